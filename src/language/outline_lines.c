/* Reads the styles that need no tokens: line lists, tables, gettext catalogues, and prose. */
#include "language/outline_reader.h"

/* Markdown has six levels of heading, and reStructuredText as many as it has signs to underline
 * with. In a changelog, a paragraph such as "Fixed:" is a heading below all of those. */
enum { MOST_UNDERLINES = 32, PARAGRAPH_LEVEL = MOST_UNDERLINES + 1, SHORTEST_UNDERLINE = 3 };

/* Without its line end, and without a byte order mark. Empty past the last line. */
static seqdiff_bytes line_at(const struct sd_reader *reader, uint32_t at)
{
    if (at >= reader->lines->count)
        return sd_rest(reader->outline->text, reader->outline->text.size);
    seqdiff_bytes line = sd_line_content(sd_line(reader->lines, at));
    return at == 0 ? sd_rest(line, reader->outline->items[0].body.start) : line;
}

static bool is_blank(const struct sd_reader *reader, uint32_t at)
{
    return sd_trim_end(line_at(reader, at)).size == 0;
}

static uint32_t skip_blank_lines(const struct sd_reader *reader, uint32_t at)
{
    while (at < reader->lines->count && is_blank(reader, at))
        at++;
    return at;
}

/* From the first to the last byte that is no white space. Neither end line may be blank. */
static struct sd_range bytes_of(const struct sd_reader *reader, uint32_t first, uint32_t end)
{
    const char *text = reader->outline->text.data;
    seqdiff_bytes last = sd_trim_end(line_at(reader, end - 1));
    return (struct sd_range){(uint32_t)(sd_trim(line_at(reader, first)).data - text),
                             (uint32_t)(last.data + last.size - text)};
}

static struct sd_item item_of(const struct sd_reader *reader, uint32_t first, uint32_t head,
                              uint32_t end)
{
    struct sd_range own = bytes_of(reader, head, end);
    return sd_plain_item(bytes_of(reader, first, end).start, own.start, own.end);
}

/* Passes the comments that lead into the line at the result. If a blank line follows them
 * instead, they become an item, and `first` moves on to the next. */
static seqdiff_status find_head(struct sd_reader *reader, uint32_t *first, uint32_t *head)
{
    for (;;) {
        *head = *first = skip_blank_lines(reader, *first);
        while (sd_starts_with(sd_trim(line_at(reader, *head)), "#"))
            ++*head;
        if (*head == *first || !is_blank(reader, *head))
            return SEQDIFF_OK;
        struct sd_item item = item_of(reader, *first, *first, *head);
        item.kind = SD_ITEM_COMMENT;
        SD_TRY(sd_add_item(reader, item));
        *first = *head;
    }
}

seqdiff_status sd_read_line_list(struct sd_reader *reader)
{
    for (uint32_t first = 0, head;;) {
        SD_TRY(find_head(reader, &first, &head));
        if (head >= reader->lines->count)
            return SEQDIFF_OK;
        /* A package owns the hashes and the notes that are indented below it. */
        bool is_package = sd_reader_has(reader, SD_OUTLINE_PACKAGES);
        uint32_t indent = sd_indent_width(line_at(reader, head));
        uint32_t end = head + 1;
        while (!is_blank(reader, end) && (sd_indent_width(line_at(reader, end)) > indent ||
                                          sd_ends_with(line_at(reader, end - 1), "\\")))
            end++;
        struct sd_item item = item_of(reader, first, head, end);
        item.kind = is_package ? SD_ITEM_DEPENDENCY : SD_ITEM_LINE;
        item.key = bytes_of(reader, head, head + 1);
        if (is_package)
            item.key = sd_package_name(reader->outline, item.key);
        item.is_unordered = !sd_reader_has(reader, SD_OUTLINE_LAST_LINE_WINS) &&
                            !(sd_reader_has(reader, SD_OUTLINE_NEGATIONS) &&
                              reader->outline->text.data[item.head] == '!');
        SD_TRY(sd_add_item(reader, item));
        first = end;
    }
}

seqdiff_status sd_read_table(struct sd_reader *reader)
{
    char separator = reader->outline->language->cell_separator;
    uint32_t columns = SD_NONE;
    for (uint32_t first = 0; (first = skip_blank_lines(reader, first)) < reader->lines->count;) {
        uint32_t separators = 0;
        uint32_t end = first;
        bool is_quoted = false;
        for (uint32_t at = first; at < reader->lines->count && (at == first || is_quoted); at++) {
            seqdiff_bytes line = line_at(reader, at);
            for (size_t byte = 0; byte < line.size; byte++) {
                is_quoted ^= line.data[byte] == '"' && separator != '\t';
                separators += line.data[byte] == separator && !is_quoted;
            }
            end = is_blank(reader, at) ? end : at + 1;
        }
        columns = columns == SD_NONE ? separators : columns;
        reader->outline->faults += separators != columns || is_quoted;
        SD_TRY(sd_add_item(reader, item_of(reader, first, first, end)));
        first = end;
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_read_gettext(struct sd_reader *reader)
{
    for (uint32_t first = 0, head;;) {
        SD_TRY(find_head(reader, &first, &head));
        if (head >= reader->lines->count)
            return SEQDIFF_OK;
        uint32_t end = head + 1;
        while (!is_blank(reader, end) && !sd_starts_with(line_at(reader, end), "msgstr"))
            end++;
        struct sd_range key = bytes_of(reader, head, end);
        while (sd_starts_with(line_at(reader, end), "msgstr") ||
               sd_starts_with(line_at(reader, end), "\""))
            end++;
        struct sd_item item = item_of(reader, first, head, end);
        item.kind = SD_ITEM_MESSAGE;
        item.key = key;
        item.is_unordered = true;
        SD_TRY(sd_add_item(reader, item));
        first = end;
    }
}

seqdiff_bytes sd_version_in(seqdiff_bytes heading)
{
    for (size_t start = 0, end; start < heading.size; start = end + 1) {
        for (end = start; end < heading.size && sd_is_digit(heading.data[end]);)
            end++;
        if (end == start || end + 1 >= heading.size || heading.data[end] != '.' ||
            !sd_is_digit(heading.data[end + 1]))
            continue;
        while (end < heading.size &&
               (sd_is_alnum(heading.data[end]) || sd_is_one_of(heading.data[end], ".-")))
            end++;
        return sd_slice(heading, start, end);
    }
    return sd_slice(heading, 0, 0);
}

struct prose {
    struct sd_reader *reader;
    bool is_changelog;
    char underlines[MOST_UNDERLINES + 1]; /* in the order of their first use, which is their rank */
    uint32_t levels[SD_OUTLINE_DEEPEST];  /* of the open sections, by depth */
    uint32_t last_end;                    /* of the last item */
};

static size_t count_repeats(seqdiff_bytes text)
{
    size_t count = 0;
    while (count < text.size && text.data[count] == text.data[0])
        count++;
    return count;
}

static bool is_underline(const struct sd_reader *reader, uint32_t at)
{
    seqdiff_bytes line = sd_trim_end(line_at(reader, at));
    return line.size >= SHORTEST_UNDERLINE && sd_is_one_of(line.data[0], "=-~^\"'*+#_") &&
           count_repeats(line) == line.size;
}

static bool is_bullet(seqdiff_bytes line)
{
    line = sd_trim(line);
    return line.size > 1 && sd_is_one_of(line.data[0], "-*+") && sd_is_blank(line.data[1]);
}

/* The size of the label that a line such as `[docs]: https://...` or `.. _docs: https://...`
 * gives an address to, or 0. */
static size_t link_label_size(seqdiff_bytes line)
{
    size_t size = sd_starts_with(line, "[")      ? sd_find(line, sd_string("]: "))
                  : sd_starts_with(line, ".. _") ? sd_find(line, sd_string(": "))
                                                 : line.size;
    return size < sd_trim_end(line).size ? size : 0;
}

/* The level of a heading that starts at this line, or 0. `end` gets the line after it. */
static uint32_t heading_level(struct prose *prose, uint32_t at, uint32_t *end)
{
    const struct sd_reader *reader = prose->reader;
    seqdiff_bytes line = line_at(reader, at);
    size_t hashes = sd_starts_with(line, "#") ? count_repeats(line) : 0;
    *end = at + 1;
    if (hashes > 0 && hashes < SD_MIN(line.size, PARAGRAPH_LEVEL) && sd_is_blank(line.data[hashes]))
        return (uint32_t)hashes;
    uint32_t title = at + is_underline(reader, at);
    if (is_blank(reader, title) || is_bullet(line) || !is_underline(reader, title + 1))
        return 0;
    *end = title + 2;
    char sign = line_at(reader, title + 1).data[0];
    size_t rank = strcspn(prose->underlines, (char[]){sign, '\0'});
    prose->underlines[rank] = sign;
    return (uint32_t)rank + 1;
}

/* The line after a block of code between fences, or `at` if none starts there. */
static uint32_t skip_fenced(const struct sd_reader *reader, uint32_t at)
{
    seqdiff_bytes fence = sd_trim(line_at(reader, at));
    size_t size = count_repeats(fence);
    if (!sd_starts_with(fence, "```") || sd_contains(sd_rest(fence, size), "`"))
        return at;
    uint32_t end = at + 1;
    for (uint32_t next = end; next < reader->lines->count; next++) {
        seqdiff_bytes line = sd_trim(line_at(reader, next));
        end = line.size > 0 ? next + 1 : end;
        if (sd_starts_with(line, "```") && count_repeats(line) >= size)
            return end;
    }
    reader->outline->faults++;
    return end;
}

/* A paragraph ends at a blank line. A list's entry goes on while the lines are indented. */
static uint32_t skip_paragraph(struct prose *prose, uint32_t first)
{
    const struct sd_reader *reader = prose->reader;
    bool is_link = link_label_size(line_at(reader, first)) > 0;
    bool is_entry = is_link || is_bullet(line_at(reader, first));
    uint32_t indent = sd_indent_width(line_at(reader, first));
    for (uint32_t end = first, next = first;;) {
        end = SD_MAX(next + 1, skip_fenced(reader, next));
        next = skip_blank_lines(reader, end);
        seqdiff_bytes line = line_at(reader, next);
        uint32_t heading_end;
        if (next >= reader->lines->count)
            return end;
        if (is_entry && sd_indent_width(line) > indent)
            continue;
        if (next > end || is_link || is_bullet(line) ||
            heading_level(prose, next, &heading_end) > 0)
            return end;
    }
}

static void end_sections(struct prose *prose, uint32_t level)
{
    struct sd_reader *reader = prose->reader;
    while (reader->depth > 0 && prose->levels[reader->depth] >= level) {
        struct sd_item *section = sd_open_item(reader);
        section->body.end = section->code_end = section->tail = section->end = prose->last_end;
        sd_end_item(reader);
    }
}

/* `level` is that of a heading, and 0 for anything else. */
static struct sd_item item_of_prose(const struct prose *prose, uint32_t first, uint32_t end,
                                    uint32_t *level)
{
    seqdiff_bytes line = line_at(prose->reader, first);
    struct sd_item item = item_of(prose->reader, first, first, end);
    struct sd_range whole = {item.head, item.end};
    seqdiff_bytes text = sd_outline_text(prose->reader->outline, whole.start, whole.end);
    if (*level == 0 && link_label_size(line) > 0) {
        item.kind = SD_ITEM_KEY;
        item.key = (struct sd_range){item.head, item.head + (uint32_t)link_label_size(line)};
    } else if (*level == 0 && prose->is_changelog && is_bullet(line)) {
        item.kind = SD_ITEM_ENTRY;
        item.key = whole;
    } else if (*level > 0 || prose->is_changelog) {
        bool is_release = *level > 0 && prose->is_changelog &&
                          (sd_version_in(text).size > 0 || sd_contains(text, "Unreleased"));
        *level = *level > 0 ? *level : PARAGRAPH_LEVEL;
        item.kind = is_release ? SD_ITEM_RELEASE : SD_ITEM_SECTION;
        item.key = whole;
        item.opener = SD_BLOCK_BODY;
        item.body = (struct sd_range){item.end, item.end};
    }
    item.is_unordered = item.kind != SD_ITEM_OTHER && item.kind != SD_ITEM_SECTION;
    return item;
}

/* The bars in a row of a Markdown table, or 0 for any other line. */
static uint32_t count_bars(seqdiff_bytes line)
{
    uint32_t bars = 0;
    line = sd_trim(line);
    for (size_t at = 0; sd_starts_with(line, "|") && at < line.size;
         at += line.data[at] == '\\' ? 2 : 1)
        bars += line.data[at] == '|';
    return bars;
}

static uint32_t count_uneven_rows(const struct sd_reader *reader)
{
    uint32_t uneven = 0;
    for (uint32_t at = 0, first_row = 0; at < reader->lines->count; at++) {
        uint32_t bars = count_bars(line_at(reader, at));
        first_row = first_row == 0 || bars == 0 ? bars : first_row;
        uneven += bars != first_row;
    }
    return uneven;
}

seqdiff_status sd_read_headings(struct sd_reader *reader)
{
    struct prose prose = {.reader = reader,
                          .is_changelog =
                              sd_language_is(reader->outline->language, SD_FILE_CHANGELOG)};
    for (uint32_t first = 0, end; (first = skip_blank_lines(reader, first)) < reader->lines->count;
         first = end) {
        uint32_t level = heading_level(&prose, first, &end);
        if (level == 0)
            end = skip_paragraph(&prose, first);
        struct sd_item item = item_of_prose(&prose, first, end, &level);
        if (level > 0) {
            end_sections(&prose, level);
            SD_TRY(sd_begin_item(reader, item));
            prose.levels[reader->depth] = level;
        } else {
            SD_TRY(sd_add_item(reader, item));
        }
        prose.last_end = item.end;
    }
    end_sections(&prose, 0);
    reader->outline->faults += count_uneven_rows(reader);
    return SEQDIFF_OK;
}
