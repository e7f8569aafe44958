/* The parsers of git's own formats. The first byte chooses one. Where a format can be written as
 * well as read, what is read back must be what was written. */
#include "support/support.h"

#include "git/attribute_syntax.h"
#include "git/color.h"
#include "git/config_syntax.h"
#include "git/index_syntax.h"
#include "git/object_syntax.h"
#include "git/wildmatch.h"
#include "repo/repository.h"
#include "repo/short_id.h"
#include "system/process.h"
#include "view/render.h"

#include <fnmatch.h>
#include <strings.h>

enum { LONGEST_PATTERN = 24 };

static void put_quoted(struct sd_buffer *out, const char *text)
{
    sd_put_char(out, '"');
    for (; *text; text++) {
        sd_put_repeated(out, '\\', sd_is_one_of(*text, "\"\\\n"));
        sd_put_char(out, (char)(*text == '\n' ? 'n' : *text));
    }
    sd_put_char(out, '"');
}

static void check_config(struct sd_arena *arena, seqdiff_bytes input)
{
    struct settings settings = {0};
    uint32_t lines = 1;
    for (size_t at = 0; at < input.size; at++)
        lines += input.data[at] == '\n';
    REQUIRE(parse_config(&settings, arena, input) <= lines + 1);
    for (uint32_t at = 0; at < settings.count; at++) {
        int64_t number;
        bool truth;
        if (parse_integer(&number, settings.items[at].value))
            REQUIRE(parse_boolean(&truth, settings.items[at].value) && truth == (number != 0));
    }
    const char *value = copy_text(arena, input);
    struct sd_buffer file = {0};
    sd_put_string(&file, "[Section]Key = ");
    put_quoted(&file, value);
    settings.count = 0;
    REQUIRE(parse_config(&settings, arena, contents(&file)) == 0 && settings.count == 1);
    REQUIRE(same_text(settings.items[0].key, "section.key") &&
            same_text(settings.items[0].value, value));
    sd_buffer_free(&file);
}

static void check_parameters(struct sd_arena *arena, seqdiff_bytes input)
{
    struct settings settings = {0};
    parse_config_parameters(&settings, arena, input);
    const char *value = copy_text(arena, input);
    struct sd_buffer variable = {0};
    sd_put_string(&variable, "'A.B.C'=");
    put_shell_word(&variable, value);
    settings.count = 0;
    REQUIRE(parse_config_parameters(&settings, arena, contents(&variable)) && settings.count == 1);
    REQUIRE(same_text(settings.items[0].key, "a.B.c") && same_text(settings.items[0].value, value));
    sd_buffer_free(&variable);
}

static void check_quoting(struct sd_arena *arena, seqdiff_bytes input)
{
    const char *name = copy_text(arena, input);
    struct sd_buffer printed = {0};
    skip_quoted(arena, &input);
    sd_put_path(&printed, &(struct sd_style){.quote_non_ascii = true}, "", name);
    seqdiff_bytes rest = contents(&printed);
    const char *unquoted = skip_quoted(arena, &rest);
    REQUIRE(unquoted ? rest.size == 0 && same_text(unquoted, name) : same_text(rest.data, name));
    sd_buffer_free(&printed);
}

static void check_attributes(struct sd_arena *arena, seqdiff_bytes input)
{
    struct attribute_rules rules = {0};
    parse_attributes(&rules, arena, input);
    for (uint32_t at = 0; at < rules.count; at++) {
        const struct attributes *attributes = &rules.items[at].attributes;
        for (uint32_t index = 0; index < attributes->count; index++)
            REQUIRE(*attributes->items[index].name &&
                    !strpbrk(attributes->items[index].name, " =!"));
    }
}

/* Tries every way for ** to take folders, and leaves each name to the C library. */
static bool matches_slowly(struct sd_arena *arena, const char *pattern, const char *text)
{
    size_t size = strcspn(pattern, "/");
    const char *text_rest = strchr(text, '/');
    if (size >= 2 && strspn(pattern, "*") == size)
        return !pattern[size] || matches_slowly(arena, pattern + size + 1, text) ||
               (text_rest && matches_slowly(arena, pattern, text_rest + 1));
    if (fnmatch(copy_text(arena, sd_bytes(pattern, size)),
                copy_text(arena, sd_bytes(text, strcspn(text, "/"))), 0) != 0)
        return false;
    return pattern[size] && text_rest ? matches_slowly(arena, pattern + size + 1, text_rest + 1)
                                      : !pattern[size] && !text_rest;
}

static void check_pattern(struct sd_arena *arena, seqdiff_bytes input)
{
    seqdiff_bytes first = {"", 0};
    sd_next_field(&first, &input, '\n');
    const char *pattern = copy_text(arena, first);
    const char *text = copy_text(arena, input);
    matches_wildcards(pattern, text, WILD_PATH | WILD_ANY_CASE);
    /* The C library reads broken sets and escapes in its own way. */
    if (first.size > LONGEST_PATTERN || input.size > LONGEST_PATTERN || strpbrk(pattern, "[\\"))
        return;
    REQUIRE(matches_wildcards(pattern, text, 0) == (fnmatch(pattern, text, 0) == 0));
    REQUIRE(matches_wildcards(pattern, text, WILD_PATH) == matches_slowly(arena, pattern, text));
}

static void check_color(struct sd_arena *arena, seqdiff_bytes input)
{
    const char *color = parse_color(arena, copy_text(arena, input));
    if (color && *color)
        REQUIRE(after_prefix(color, "\033[") &&
                same_text(color + 2 + strspn(color + 2, "0123456789;"), "m"));
}

static void check_tree(struct sd_arena *arena, seqdiff_bytes input)
{
    (void)arena;
    struct tree_entry entry;
    while (skip_tree_entry(&entry, &input)) {
        REQUIRE(entry.name.size > 0 && !memchr(entry.name.data, '\0', entry.name.size));
        REQUIRE(canonical_mode(entry.mode) == entry.mode);
        REQUIRE(memcmp(input.data - id_size(), entry.id.bytes, id_size()) == 0);
    }
}

static void check_commit(struct sd_arena *arena, seqdiff_bytes input)
{
    struct commit commit;
    if (!parse_commit(&commit, arena, input))
        return;
    REQUIRE(strncasecmp(input.data + strlen("tree "), id_text(&commit.tree).digits,
                        2 * id_size()) == 0);
    REQUIRE(commit.message.data + commit.message.size == input.data + input.size);
    REQUIRE(!sd_contains(commit.author.name, "\n") && commit.author.time >= 0);
}

static void check_pack_index(struct sd_arena *arena, seqdiff_bytes input)
{
    (void)arena;
    struct id_table table;
    if (!parse_pack_index(&table, input))
        return;
    struct object_id id = {{0}};
    memcpy(id.bytes, input.data + input.size - id_size(), id_size());
    REQUIRE(digits_shared_with(&table, &id) < 2 * id_size());
}

static void check_index(struct sd_arena *arena, seqdiff_bytes input)
{
    struct index whole;
    struct index some;
    if (parse_index(&whole, arena, input, NULL))
        return;
    REQUIRE(whole.count == big_endian(input.data + 8, 4) &&
            !parse_index(&some, arena, input, ".c"));
    uint32_t found = 0;
    for (uint32_t at = 0; at < whole.count; at++)
        if (sd_ends_with(sd_string(whole.items[at].path), ".c"))
            REQUIRE(found < some.count &&
                    same_text(whole.items[at].path, some.items[found++].path));
    REQUIRE(found == some.count);
    for (uint32_t at = 0; at < whole.trees.count; at++)
        REQUIRE(!*whole.trees.items[at].folder ||
                sd_ends_with(sd_string(whole.trees.items[at].folder), "/"));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const checks[])(struct sd_arena *, seqdiff_bytes) = {
        check_config, check_parameters, check_quoting, check_attributes, check_pattern,
        check_color,  check_tree,       check_commit,  check_pack_index, check_index};
    if (size == 0)
        return 0;
    struct sd_arena arena = {0};
    checks[(uint8_t)(data[0] - '0') % SD_COUNT(checks)](&arena,
                                                        sd_bytes((const char *)data + 1, size - 1));
    sd_arena_free(&arena);
    return 0;
}
