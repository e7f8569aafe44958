#include "patch/file_header.h"

enum { LARGEST_HEADER = 64 << 10, REGULAR_FILE = 0100644 };

void sd_track_file_header(struct sd_buffer *header, const struct sd_scanned_line *line)
{
    if (line->role >= SD_LINE_HUNK_HEADER)
        return;
    if (line->role != SD_LINE_FILE_HEADER)
        header->size = 0;
    if (line->role >= SD_LINE_FILE_START && header->size + line->text.size <= LARGEST_HEADER &&
        sd_buffer_reserve(header, line->text.size))
        header->size += sd_without_colors(header->data + header->size, line->text).size;
}

static bool is_octal(char c)
{
    return c >= '0' && c <= '7';
}

/* Reads the escape that follows a backslash. */
static char parse_escape(seqdiff_bytes *text)
{
    static const char names[] = "abtnvfr";
    static const char named[] = "\a\b\t\n\v\f\r";
    const char *at = text->data;
    if (text->size >= 3 && is_octal(at[0]) && is_octal(at[1]) && is_octal(at[2])) {
        *text = sd_rest(*text, 3);
        return (char)((at[0] - '0') << 6 | (at[1] - '0') << 3 | (at[2] - '0'));
    }
    *text = sd_rest(*text, 1);
    if (sd_is_one_of(at[0], names))
        return named[strchr(names, at[0]) - names];
    return at[0];
}

/* Copies a name as a C string, out of its quotes if it has any. A tab ends one that has none. */
static char *parse_name(struct sd_arena *arena, seqdiff_bytes text)
{
    char *name = SD_ALLOC(arena, char, text.size + 1);
    if (!name)
        return NULL;
    size_t size = 0;
    bool is_quoted = sd_skip(&text, sd_string("\""));
    while (text.size > 0 && text.data[0] != (is_quoted ? '"' : '\t')) {
        name[size] = text.data[0];
        text = sd_rest(text, 1);
        if (is_quoted && name[size] == '\\' && text.size > 0)
            name[size] = parse_escape(&text);
        size++;
    }
    name[size] = '\0';
    return name;
}

/* What follows `start` on the first line that has it; NULL data if none does. */
static seqdiff_bytes find_line(seqdiff_bytes header, const char *start)
{
    for (seqdiff_bytes line; sd_next_field(&line, &header, '\n');)
        if (sd_skip(&line, sd_string(start)))
            return sd_slice(line, 0, line.size - sd_ends_with(line, "\r"));
    return (seqdiff_bytes){0};
}

/* `a/my file b/my file` can only be split because the names are alike. `*out` stays NULL if they
 * are not. */
static seqdiff_status parse_twin_names(const char **out, struct sd_arena *arena,
                                       seqdiff_bytes names)
{
    size_t middle = names.size / 2;
    if (names.size % 2 == 0 || names.data[middle] != ' ')
        return SEQDIFF_OK;
    const char *older = parse_name(arena, sd_slice(names, 0, middle));
    const char *newer = parse_name(arena, sd_rest(names, middle + 1));
    if (!older || !newer)
        return SEQDIFF_NO_MEMORY;
    const char *slashes[2] = {strchr(older, '/'), strchr(newer, '/')};
    if (strcmp(older, newer) == 0)
        *out = newer;
    else if (slashes[SD_OLD] && slashes[SD_NEW] && strcmp(slashes[SD_OLD], slashes[SD_NEW]) == 0)
        *out = slashes[SD_NEW] + 1;
    return SEQDIFF_OK;
}

static seqdiff_status parse_git_name(const char **out, struct sd_arena *arena, seqdiff_bytes header)
{
    static const char *const starts[] = {"rename to ", "copy to ", "diff --cc ",
                                         "diff --combined "};
    for (size_t at = 0; at < SD_COUNT(starts); at++) {
        seqdiff_bytes name = find_line(header, starts[at]);
        if (name.data)
            return (*out = parse_name(arena, name)) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
    }
    return parse_twin_names(out, arena, find_line(header, "diff --git "));
}

seqdiff_status sd_parse_file_header(struct sd_file *out, bool *is_from_git, struct sd_arena *arena,
                                    seqdiff_bytes header)
{
    const char *labels[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        labels[side] = parse_name(arena, find_line(header, side == SD_OLD ? "--- " : "+++ "));
        if (!labels[side])
            return SEQDIFF_NO_MEMORY;
        out->modes[side] = strcmp(labels[side], "/dev/null") == 0 ? 0 : REGULAR_FILE;
    }
    if (find_line(header, "deleted file ").data)
        out->modes[SD_NEW] = 0;
    const char *path = NULL;
    SD_TRY(parse_git_name(&path, arena, header));
    *is_from_git = path != NULL;
    if (!path) {
        path = labels[out->modes[SD_NEW] ? SD_NEW : SD_OLD];
        bool has_prefixes = (!out->modes[SD_OLD] || strncmp(labels[SD_OLD], "a/", 2) == 0) &&
                            strncmp(path, out->modes[SD_NEW] ? "b/" : "a/", 2) == 0;
        path += has_prefixes ? 2 : 0;
    }
    out->paths[SD_OLD] = out->paths[SD_NEW] = path;
    return SEQDIFF_OK;
}
