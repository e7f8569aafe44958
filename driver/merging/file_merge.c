#include "merging/file_merge.h"

#include "repo/config.h"

const struct choice git_algorithms[] = {
    {"histogram", SEQDIFF_HISTOGRAM}, {"myers", SEQDIFF_MYERS},   {"minimal", SEQDIFF_MINIMAL},
    {"patience", SEQDIFF_PATIENCE},   {"default", SEQDIFF_MYERS}, {NULL, 0}};

/* The choices are listed in the order of their values. */
static int lenient_choice(const char *key, const struct choice *choices, int unset, int unknown)
{
    const struct setting *setting = config_setting(key);
    int value = unset;
    if (!setting || (setting->value && find_choice(&value, choices, setting->value)))
        return value;
    warn("%s must be %s, not '%s'; taking it as %s", key, choice_names(choices),
         setting->value ? setting->value : "", choices[unknown].name);
    return unknown;
}

enum merge_mode configured_merge_mode(void)
{
    static const struct choice modes[] = {
        {"words", MERGE_WORDS}, {"review", MERGE_REVIEW}, {"lines", MERGE_LINES}, {NULL, 0}};
    return (enum merge_mode)lenient_choice("seqdiff.merge", modes, MERGE_WORDS, MERGE_LINES);
}

seqdiff_conflict_style conflict_style(const char *name)
{
    static const struct choice styles[] = {{"merge", SEQDIFF_STYLE_MERGE},
                                           {"diff3", SEQDIFF_STYLE_DIFF3},
                                           {"zdiff3", SEQDIFF_STYLE_ZDIFF3},
                                           {NULL, 0}};
    int style;
    if (!name || !find_choice(&style, styles, name))
        style =
            lenient_choice("merge.conflictStyle", styles, SEQDIFF_STYLE_MERGE, SEQDIFF_STYLE_MERGE);
    return (seqdiff_conflict_style)style;
}

bool merge_by_lines(struct file_merge *out, const char *name,
                    const seqdiff_bytes texts[SD_VERSIONS], struct line_comparison comparison)
{
    *out = (struct file_merge){.name = name};
    seqdiff_status status = sd_merge_lines_ignoring(&out->merge, memory_of_merge(out), texts,
                                                    comparison.algorithm, comparison.ignore);
    if (status != SEQDIFF_BINARY)
        must(status, name);
    return status == SEQDIFF_OK;
}

struct language_choice chosen_language(const char *option)
{
    return parse_language_choice(option ? option : "auto");
}

const struct sd_language *language_of_merge(const struct file_merge *file,
                                            struct language_choice choice, const char *name,
                                            const char *path_in_tree)
{
    /* The #! line is the base's, so that swapping the sides changes nothing. */
    const struct sd_lines *base = &file->merge.lines[SD_BASE];
    struct attributes attributes =
        path_in_tree ? attributes_of(FOREVER, path_in_tree) : (struct attributes){0};
    return language_of(choice, &attributes, name,
                       sd_lines_text(base, (struct sd_range){0, base->count}));
}

uint32_t merge_by_words(struct file_merge *file, const struct sd_language *language)
{
    file->merge.language = language;
    seqdiff_status status = sd_settle(&file->merge, memory_of_merge(file));
    if (status != SEQDIFF_OK)
        warn("%s: cannot merge by word: %s", file->name, seqdiff_status_message(status));
    uint32_t settled = 0;
    for (uint32_t at = 0; at < file->merge.regions.count; at++)
        settled += file->merge.regions.items[at].kind == SD_SETTLED;
    return settled;
}

/* Scripts look for the words that the first release printed, so every place starts with them. */
const char *how_settled(const struct sd_region *region)
{
    static const char by_word[] = "merged by word";
    return same_text(region->how, by_word) ? by_word
                                           : format_text(FOREVER, "%s (%s)", by_word, region->how);
}

bool has_line_conflict(const struct file_merge *file)
{
    for (uint32_t at = 0; at < file->merge.regions.count; at++) {
        enum sd_region_kind kind = file->merge.regions.items[at].kind;
        if (kind == SD_CONFLICT || kind == SD_SETTLED)
            return true;
    }
    return false;
}

const char not_in_lines[] = "not in its lines, but from a rename, an attribute or a driver";

seqdiff_bytes write_merge(struct file_merge *file, const struct sd_merge_format *format)
{
    file->text.size = 0;
    must(sd_merge_write(&file->text, &file->conflicts, &file->merge, &file->scratch, format),
         file->name);
    return contents(&file->text);
}

void announce_settled(const struct file_merge *file, enum merge_mode mode)
{
    for (uint32_t at = 0; at < file->merge.regions.count; at++)
        if (file->merge.regions.items[at].kind == SD_SETTLED)
            warn("%s:%u: %s%s", file->name, file->merge.regions.items[at].merged_line + 1,
                 how_settled(&file->merge.regions.items[at]),
                 mode == MERGE_REVIEW ? "; review it, then add the file" : "");
}

void free_file_merge(struct file_merge *file)
{
    sd_buffer_free(&file->text);
    sd_arena_free(&file->keep);
    sd_arena_free(&file->scratch);
}
