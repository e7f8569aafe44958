#include "support/shown.h"

void shown_init(struct shown *shown, seqdiff_bytes older, seqdiff_bytes newer,
                struct shown_options options)
{
    *shown = (struct shown){
        .texts = {older, newer}, .options = options, .file.space_rule = SD_SPACE_RULE_DEFAULT};
    struct sd_memory memory = {&shown->keep, &shown->scratch};
    struct sd_diff *diff = &shown->file.diff;
    REQUIRE(sd_diff_lines(diff, memory, shown->texts, &options.lines) == SEQDIFF_OK);
    REQUIRE(sd_refine_file(diff, options.moves ? &shown->moves : NULL, memory, options.grain) ==
            SEQDIFF_OK);
}

void shown_free(struct shown *shown)
{
    sd_arena_free(&shown->keep);
    sd_arena_free(&shown->scratch);
    sd_buffer_free(&shown->out);
}

seqdiff_bytes shown_render(struct shown *shown, renderer_fn render, struct sd_style style)
{
    shown->out.size = 0;
    render(&shown->out, &style, &shown->file);
    REQUIRE(!shown->out.failed);
    return sd_buffer_bytes(&shown->out);
}

void make_edited_texts(struct sd_buffer texts[2], uint64_t *seed, const char *const *words,
                       uint32_t word_count)
{
    static const char *const gaps[] = {"", "", "", " ", " ", " ", " ", "\n", "\n\t", "\n\n", "  "};
    uint32_t rarity = 2 + random_below(seed, 30);
    struct sd_buffer moved = {0};
    for (uint32_t left = 1 + random_below(seed, random_below(seed, 50) ? 80 : 3000); left > 0;
         left--) {
        bool is_gap = left % 2;
        const char *const *choices = is_gap ? gaps : words;
        uint32_t count = is_gap ? SD_COUNT(gaps) : word_count;
        const char *older = choices[random_below(seed, count)];
        const char *other = choices[random_below(seed, count)];
        uint32_t edit = random_below(seed, 3 * rarity);
        sd_put_string(&texts[SD_OLD], edit == 0 ? "" : older);
        sd_put_string(&texts[SD_NEW], edit == 1 ? "" : edit == 2 ? other : older);
        if (moved.size == 0 && random_below(seed, 100) == 0) {
            moved = texts[SD_NEW];
            texts[SD_NEW] = (struct sd_buffer){0};
        }
    }
    sd_put(&texts[SD_NEW], sd_buffer_bytes(&moved));
    REQUIRE(!texts[SD_OLD].failed && !texts[SD_NEW].failed && !moved.failed);
    sd_buffer_free(&moved);
}

void put_without_space(struct sd_buffer *out, seqdiff_bytes text)
{
    for (size_t at = 0; at < text.size; at++)
        if (!sd_is_space(text.data[at]))
            sd_put_char(out, text.data[at]);
}
