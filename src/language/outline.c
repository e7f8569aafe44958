/* Chooses the reader for a language's style, and answers questions about single items. */
#include "language/outline_reader.h"

#include "text/intern.h"
#include "text/tokens.h"

/* Generators put their notice first, or just below a licence. */
enum { NOTICE_LINES = 20 };

static seqdiff_status read_by_token(struct sd_reader *reader, enum sd_outline_style style)
{
    struct sd_outline *outline = reader->outline;
    uint32_t unpaired;
    SD_TRY(sd_read_tokens(reader, &unpaired));
    struct sd_range all = {0, outline->tokens.count - 1};
    /* In these two, brackets in running text need no partner. */
    if (style == SD_OUTLINE_TAGS)
        return sd_read_tags(reader);
    if (style == SD_OUTLINE_YAML) {
        SD_TRY(sd_check_yaml_anchors(reader));
        return sd_read_yaml(reader, all);
    }
    outline->faults += unpaired;
    outline->is_unsure |= unpaired > 0;
    return style == SD_OUTLINE_SECTIONS ? sd_read_sections(reader, all)
                                        : sd_read_code(reader, all, SD_SCOPE_TOP);
}

static seqdiff_status read_style(struct sd_reader *reader, const struct sd_language *language)
{
    switch (language ? language->outline : SD_OUTLINE_NONE) {
    case SD_OUTLINE_NONE:
        sd_open_item(reader)->opener = SD_NO_BODY;
        reader->outline->is_unsure = true;
        return SEQDIFF_OK;
    case SD_OUTLINE_HEADINGS:
        return sd_read_headings(reader);
    case SD_OUTLINE_LINES:
        return language->cell_separator ? sd_read_table(reader) : sd_read_line_list(reader);
    case SD_OUTLINE_GETTEXT:
        return sd_read_gettext(reader);
    default:
        return read_by_token(reader, language->outline);
    }
}

seqdiff_status sd_outline(struct sd_outline *out, struct sd_arena *arena,
                          const struct sd_language *language, const struct sd_lines *lines)
{
    *out = (struct sd_outline){.language = language, .text = sd_lines_whole(lines)};
    struct sd_item root = sd_plain_item(0, 0, (uint32_t)out->text.size);
    root.body = (struct sd_range){sd_starts_with(out->text, "\xef\xbb\xbf") ? 3 : 0, root.end};
    root.opener = SD_BLOCK_BODY;
    root.parent = SD_NONE;
    if (!SD_PUSH(arena, *out, root))
        return SEQDIFF_NO_MEMORY;
    struct sd_reader reader = {.outline = out, .arena = arena, .lines = lines};
    SD_TRY(read_style(&reader, language));
    out->items[0].after = out->count;
    return SEQDIFF_OK;
}

seqdiff_bytes sd_item_head_line(const struct sd_outline *outline, const struct sd_item *item)
{
    seqdiff_bytes text = sd_outline_text(outline, item->head, item->code_end);
    const char *line_end = text.size > 0 ? memchr(text.data, '\n', text.size) : NULL;
    return sd_trim_end(line_end ? sd_slice(text, 0, (size_t)(line_end - text.data)) : text);
}

/* FNV-1a, which takes a byte at a time. */
uint64_t sd_hash_loosely(seqdiff_bytes name)
{
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t at = 0; at < name.size; at++) {
        char c = name.data[at];
        int folded = sd_is_upper(c) ? c - 'A' + 'a' : sd_is_one_of(c, "_.") ? '-' : c;
        hash = (hash ^ (unsigned char)folded) * UINT64_C(1099511628211);
    }
    return hash;
}

uint64_t sd_item_identity(const struct sd_outline *outline, const struct sd_item *item)
{
    seqdiff_bytes key = sd_item_key(outline, item);
    if (key.size == 0)
        return 0;
    return 1 | (item->kind == SD_ITEM_DEPENDENCY
                    ? sd_hash_loosely(key)
                    : XXH3_64bits_withSeed(key.data, key.size, item->signature));
}

static uint32_t first_token_from(const struct sd_outline *outline, uint32_t offset)
{
    struct sd_range range = {0, outline->tokens.count - 1};
    while (range.start < range.end) {
        uint32_t middle = range.start + sd_range_size(range) / 2;
        if (outline->tokens.items[middle].start < offset)
            range.start = middle + 1;
        else
            range.end = middle;
    }
    return range.start;
}

static bool needs_space(const struct sd_code_token *before, const struct sd_code_token *token)
{
    return before->end < token->start && before->class == token->class;
}

uint64_t sd_item_fingerprint(const struct sd_outline *outline, const struct sd_item *item)
{
    const struct sd_language *language = outline->language;
    seqdiff_bytes text = sd_outline_text(outline, item->start, item->code_end);
    bool is_free_form = outline->tokens.count > 0 && language->outline == SD_OUTLINE_BRACKETS &&
                        !sd_language_has(language, SD_BLANKS_PART_WORDS);
    if (!is_free_form)
        return XXH3_64bits(text.data, text.size) | 1;
    const struct sd_code_token *first =
        &outline->tokens.items[first_token_from(outline, item->start)];
    uint64_t hash = 0;
    for (const struct sd_code_token *token = first; token->start < item->code_end; token++) {
        /* Line breaks count, and so does the white space in `a - -b` or in a long string. */
        if (token > first && token->line > token[-1].line && !token->starts_line)
            text = sd_outline_text(outline, token[-1].end, token->end);
        else
            text = sd_outline_text(outline, token->start, token->end);
        if (token > first)
            hash +=
                token->starts_line ? 2 : needs_space(token - 1, token) && !sd_bracket(*text.data);
        text = token->class == SD_CODE_COMMENT ? sd_trim(text) : text;
        hash = XXH3_64bits_withSeed(text.data, text.size, hash);
    }
    return hash | 1;
}

bool sd_is_generated(const struct sd_language *language, const struct sd_lines *lines)
{
    static const char *const notices[] = {"@generated",    "DO NOT EDIT",    "Do not edit",
                                          "autogenerated", "auto-generated", "Autogenerated"};
    for (uint32_t at = 0; at < SD_MIN(lines->count, NOTICE_LINES); at++) {
        seqdiff_bytes line = sd_trim(sd_line(lines, at));
        if (sd_comment_opener_size(language, line) == 0)
            continue;
        for (size_t notice = 0; notice < SD_COUNT(notices); notice++)
            if (sd_contains(line, notices[notice]))
                return true;
    }
    return sd_language_is(language, SD_FILE_LOCK);
}

seqdiff_bytes sd_attribute_name(const struct sd_language *language, seqdiff_bytes line)
{
    seqdiff_bytes rest = sd_trim(line);
    seqdiff_bytes none = sd_slice(rest, 0, 0);
    if (!sd_language_is(language, SD_FILE_CODE) || language->outline != SD_OUTLINE_BRACKETS ||
        (language->outline_traits & SD_OUTLINE_DECORATORS))
        return none;
    int64_t open = 0;
    for (size_t at = 0; at < rest.size; at++)
        open += sd_bracket(rest.data[at]);
    bool is_bracketed = sd_ends_with(rest, "]") &&
                        (sd_skip(&rest, sd_string("#[")) || sd_skip(&rest, sd_string("[")));
    if (open != 0 || !(is_bracketed || sd_skip(&rest, sd_string("@"))))
        return none;
    size_t size = 0;
    while (size < rest.size &&
           (sd_is_alnum(rest.data[size]) || sd_is_one_of(rest.data[size], "_.:")))
        size++;
    bool is_whole = size == rest.size || is_bracketed || sd_ends_with(rest, ")");
    return is_whole ? sd_slice(rest, 0, size) : none;
}
