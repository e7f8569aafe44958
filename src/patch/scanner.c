#include "patch/scanner.h"

#include "text/lines.h"

enum {
    /* These bound the memory. A section that is larger than the first ends before its next hunk or
     * common line, where that costs no marks. One that is larger than the second ends anywhere. */
    LARGE_SECTION = 4 << 20,
    LARGEST_SECTION = 12 << 20,
    /* With `parts_files`, one that is larger than this ends wherever that changes nothing. */
    SMALL_SECTION = 256 << 10,
    /* About what a line costs beyond its bytes, once it is scanned and has a row. */
    LINE_WEIGHT = 256,
    /* Text is passed on in pieces of this size at most, though it have no newline. */
    LONGEST_TEXT = 1 << 20,
    RANGE_DIFF_INDENT = 4,
};

/* git draws its graph in ASCII, and jj with the box-drawing characters U+2500 to U+257F. */
static size_t graph_character_size(seqdiff_bytes text)
{
    if (text.size >= 3 && (sd_starts_with(text, "\xe2\x94") || sd_starts_with(text, "\xe2\x95")))
        return (text.data[2] & 0xc0) == 0x80 ? 3 : 0;
    return text.size > 0 && sd_is_one_of(text.data[0], "| /\\_*");
}

/* Splits off up to `most` columns of a graph. The text is what follows. */
static void split_graph(struct sd_scanned_line *line, uint32_t most)
{
    line->text = line->raw;
    for (line->graph_width = 0; line->graph_width < most; line->graph_width++) {
        seqdiff_bytes rest = line->text;
        sd_skip_colors(&rest);
        size_t size = graph_character_size(rest);
        if (size == 0)
            break;
        line->text = sd_rest(rest, size);
    }
    line->graph = sd_slice(line->raw, 0, line->raw.size - line->text.size);
}

static void split_signs(struct sd_scanned_line *line, size_t count)
{
    line->signs = sd_slice(line->text, 0, count);
    line->text = sd_rest(line->text, count);
}

static bool has_escape(seqdiff_bytes text)
{
    return memchr(text.data, '\033', text.size) != NULL;
}

static seqdiff_edit_kind kind_of(seqdiff_bytes signs)
{
    for (size_t at = 0; at < signs.size; at++)
        if (signs.data[at] != ' ')
            return signs.data[at] == '-' ? SEQDIFF_DELETE : SEQDIFF_INSERT;
    return SEQDIFF_COMMON;
}

static bool scan_hunk_line(struct sd_scanned_line *line, struct sd_scanner *scanner)
{
    static const char blanks[SD_MOST_PARENTS + 1] = "                ";
    struct sd_hunk_header *hunk = &scanner->hunk;
    split_graph(line, scanner->graph_width);
    if (line->graph_width < scanner->graph_width)
        return false;
    if (scanner->dialect != SD_UNCOLORED)
        line->color = sd_skip_colors(&line->text);
    line->dialect = (uint8_t)scanner->dialect;
    line->form = hunk->parents > 1 ? SD_COMBINED_HUNK : SD_UNIFIED_HUNK;
    if (sd_starts_with(line->text, "\\ ")) {
        line->role = SD_LINE_NOTE;
        return true;
    }
    /* With diff.suppressBlankEmpty, or after a mail program, an empty common line has no sign. */
    bool is_bare = sd_line_content(line->text).size == 0;
    if (!is_bare && line->text.size < hunk->parents)
        return false;
    split_signs(line, is_bare ? 0 : hunk->parents);
    uint32_t before[2] = {hunk->line[SD_OLD], hunk->line[SD_NEW]};
    if (!sd_count_hunk_line(hunk, is_bare ? sd_bytes(blanks, hunk->parents) : line->signs))
        return false;
    for (int side = SD_OLD; side <= SD_NEW; side++)
        line->numbers[side] = hunk->line[side] != before[side] ? before[side] : SD_NONE;
    line->role = SD_LINE_HUNK;
    line->kind = kind_of(line->signs);
    line->ends_hunk = sd_is_hunk_complete(hunk);
    return true;
}

static bool is_own_hunk_header(const struct sd_scanned_line *line)
{
    return (line->color.size > 0 || sd_starts_with(line->text, "\033") ||
            sd_contains(line->text, "@@\033[m")) &&
           sd_ends_with(sd_line_content(line->text), SD_OWN_HUNK_MARKER) &&
           sd_contains(line->text, "@@");
}

/* `git range-diff` indents a diff of two patches. Its hunks have no counts. */
static bool scan_range_diff_line(struct sd_scanned_line *line, struct sd_scanner *scanner)
{
    if (!sd_starts_with(line->raw, "    "))
        return false;
    split_graph(line, RANGE_DIFF_INDENT);
    line->color = sd_skip_colors(&line->text);
    line->form = SD_RANGE_DIFF_HUNK;
    if (sd_starts_with(line->text, "@@") && !is_own_hunk_header(line)) {
        split_signs(line, 2);
        scanner->dialect = sd_dialect_of(line->color, line->text);
        scanner->place = SD_IN_RANGE_DIFF;
        line->role = SD_LINE_HUNK_HEADER;
    } else if (scanner->place == SD_IN_RANGE_DIFF && line->text.size > 0 &&
               sd_is_one_of(line->text.data[0], " -+") &&
               (scanner->dialect != SD_UNCOLORED || line->color.size == 0)) {
        split_signs(line, 1);
        line->role = SD_LINE_HUNK;
        line->kind = kind_of(line->signs);
    } else {
        return false;
    }
    line->dialect = (uint8_t)scanner->dialect;
    return true;
}

/* The line above each diff of `git range-diff`, such as `2:  7c70389 ! 3:  054804a Subject`. */
static bool is_commit_pair(seqdiff_bytes text)
{
    for (const char *expected = ":!:"; *expected; expected++) {
        size_t digits = 0;
        for (sd_skip_colors(&text); text.size > 0 && text.data[0] != *expected;
             sd_skip_colors(&text)) {
            if (!sd_is_one_of(text.data[0], *expected == ':' ? " 0123456789" : " 0123456789abcdef"))
                return false;
            digits += text.data[0] != ' ';
            text = sd_rest(text, 1);
        }
        if (digits == 0 || text.size == 0)
            return false;
        text = sd_rest(text, 1);
    }
    return true;
}

static bool continues_file_header(seqdiff_bytes text)
{
    static const char *const starts[] = {"index ",         "--- ",          "+++ ",  "new ",
                                         "old mode ",      "deleted file ", "mode ", "similarity ",
                                         "dissimilarity ", "rename ",       "copy "};
    for (size_t at = 0; at < SD_COUNT(starts); at++)
        if (sd_starts_with(text, starts[at]))
            return true;
    return false;
}

/* A commit message may quote a diff. git puts a message four columns further in than the diff
 * itself, and its graph has two columns for each branch. The graphs of jj and hg have one more. */
static bool may_start_file(const struct sd_scanned_line *line)
{
    if (line->graph_width == 3 || sd_contains(line->graph, "\xe2"))
        return line->color.size > 0 ||
               (!sd_contains(line->graph, "|") && !sd_contains(line->graph, "*"));
    bool is_indented = sd_ends_with(line->graph, sd_contains(line->graph, "|") ? "     " : "   ");
    return line->graph_width % 2 == 0 && (line->color.size > 0 || !is_indented);
}

static bool is_commit_line(const struct sd_scanned_line *line)
{
    enum { SHORTEST_ID = 4 };
    seqdiff_bytes id = line->text;
    if (line->color.size == 0 || !sd_skip(&id, sd_string("commit ")))
        return false;
    size_t size = 0;
    while (size < id.size && sd_is_one_of(id.data[size], "0123456789abcdef"))
        size++;
    return size >= SHORTEST_ID && size < id.size && sd_is_one_of(id.data[size], " \033") &&
           !sd_contains(line->text, "\033[K");
}

/* No other program draws a band or a link on the line that starts a file. */
static bool is_own_file_start(const struct sd_scanned_line *line)
{
    seqdiff_bytes text = sd_rest(line->text, sd_link_sequence_size(line->text));
    sd_skip_colors(&text);
    return (sd_starts_with(text, "diff -") || sd_starts_with(text, "--- ")) &&
           sd_starts_with(sd_rest(line->raw, line->graph.size), "\033") &&
           (sd_contains(line->raw, "\033[K") || sd_contains(line->raw, "\033]8;;"));
}

static bool scan_hunk_header(struct sd_scanned_line *line, struct sd_scanner *scanner)
{
    struct sd_hunk_header hunk;
    if (!sd_parse_hunk_header(&hunk, line->text))
        return false;
    enum sd_dialect dialect = sd_dialect_of(line->color, sd_rest(line->text, hunk.size));
    if (dialect == SD_UNCOLORED && scanner->options.needs_colors)
        return false;
    split_signs(line, hunk.size);
    scanner->hunk = hunk;
    scanner->dialect = dialect;
    line->dialect = (uint8_t)dialect;
    line->form = hunk.parents > 1 ? SD_COMBINED_HUNK : SD_UNIFIED_HUNK;
    memcpy(line->numbers, hunk.line, sizeof(line->numbers));
    line->ends_hunk = sd_is_hunk_complete(&hunk);
    return true;
}

static void enter(struct sd_scanner *scanner, enum sd_scan_place place,
                  struct sd_scanned_line *line, enum sd_line_role role)
{
    scanner->place = place;
    scanner->graph_width = line->graph_width;
    line->role = (uint8_t)role;
}

static void enter_own_output(struct sd_scanner *scanner, struct sd_scanned_line *line)
{
    if (!sd_parse_hunk_header(&scanner->hunk, line->text))
        scanner->hunk = (struct sd_hunk_header){.parents = 1};
    enter(scanner, SD_IN_OWN_OUTPUT, line, SD_LINE_OWN);
}

/* A line that we passed on may have no escape to tell it by, but the counts still do. */
static bool scan_own_hunk_line(struct sd_scanned_line *line, struct sd_scanner *scanner)
{
    struct sd_scanner in_hunk = *scanner;
    struct sd_scanned_line scanned = *line;
    in_hunk.dialect = SD_GIT_COLORS;
    if (sd_is_hunk_complete(&scanner->hunk) || !scan_hunk_line(&scanned, &in_hunk))
        return false;
    scanner->hunk = in_hunk.hunk;
    line->role = SD_LINE_OWN;
    return true;
}

static void scan_other_line(struct sd_scanned_line *line, struct sd_scanner *scanner)
{
    split_graph(line, UINT32_MAX);
    line->color = sd_skip_colors(&line->text);
    /* git leaves the graph off this line of a combined diff. */
    if (scanner->place == SD_IN_FILE_HEADER && sd_starts_with(line->text, "mode "))
        line->graph_width = scanner->graph_width;
    bool is_colored = line->color.size > 0 || has_escape(line->text);
    bool may_be_header = is_colored || !scanner->options.needs_colors;
    /* What came before counts only if this line has the same graph beside it. */
    enum sd_scan_place place =
        line->graph_width == scanner->graph_width ? scanner->place : SD_OUTSIDE_DIFF;
    bool is_own = scanner->place == SD_IN_OWN_OUTPUT && has_escape(line->raw);

    if (is_colored && (is_own_hunk_header(line) || is_own_file_start(line)))
        enter_own_output(scanner, line);
    else if (is_own && place != SD_IN_OWN_OUTPUT)
        line->role = SD_LINE_OWN;
    else if ((line->graph_width == 0 || place != SD_OUTSIDE_DIFF || line->color.size > 0) &&
             scan_hunk_header(line, scanner))
        enter(scanner, SD_IN_HUNK, line, SD_LINE_HUNK_HEADER);
    else if ((place == SD_IN_FILE_HEADER && continues_file_header(line->text)) ||
             (place == SD_AFTER_OLD_LABEL && sd_starts_with(line->text, "+++ ")))
        enter(scanner, SD_IN_FILE_HEADER, line, SD_LINE_FILE_HEADER);
    else if (may_be_header && sd_starts_with(line->text, "diff -") && may_start_file(line))
        enter(scanner, SD_IN_FILE_HEADER, line, SD_LINE_FILE_START);
    else if (is_own)
        enter(scanner, SD_IN_OWN_OUTPUT, line, SD_LINE_OWN);
    else if (may_be_header && line->graph_width == 0 && sd_starts_with(line->text, "--- "))
        enter(scanner, SD_AFTER_OLD_LABEL, line, SD_LINE_FILE_START);
    else if (may_be_header && is_commit_pair(line->text))
        enter(scanner, SD_AFTER_COMMIT_PAIR, line, SD_LINE_TEXT);
    else
        enter(scanner, SD_OUTSIDE_DIFF, line, is_commit_line(line) ? SD_LINE_COMMIT : SD_LINE_TEXT);
}

static bool is_in_file(enum sd_scan_place place)
{
    return place == SD_IN_FILE_HEADER || place == SD_IN_HUNK || place == SD_IN_RANGE_DIFF;
}

/* A file that is new or lost as a whole has nothing to compare. Without git's colours, though, only
 * its end tells which blank lines are errors. */
static bool may_part_hunk(const struct sd_scanner *scanner)
{
    const struct sd_hunk_header *hunk = &scanner->hunk;
    return scanner->options.parts_files && scanner->section_weight > SMALL_SECTION &&
           hunk->parents == 1 && sd_colors_whole_lines(scanner->dialect) &&
           (hunk->line[SD_OLD] + hunk->lines_left[SD_OLD] == 0 ||
            hunk->line[SD_NEW] + hunk->lines_left[SD_NEW] == 0);
}

/* A script may have no other sign of its language, so its hunks must stay with its first line. */
static inline void note_interpreter(struct sd_scanner *scanner, const struct sd_scanned_line *line)
{
    if (line->numbers[SD_OLD] == 0 || line->numbers[SD_NEW] == 0)
        scanner->is_script |= sd_contains(line->text, "#!");
}

/* `place` is where the line before left off. */
static void assign_section(struct sd_scanned_line *line, struct sd_scanner *scanner,
                           enum sd_scan_place place)
{
    size_t weight = scanner->section_weight;
    bool goes_on_waiting = scanner->awaits_file && weight > 0 && weight <= LARGE_SECTION &&
                           (line->role == SD_LINE_TEXT || line->role == SD_LINE_FILE_START);
    scanner->has_seen_file |= line->role > SD_LINE_FILE_START;
    scanner->awaits_file = line->role == SD_LINE_COMMIT
                               ? !scanner->has_seen_file
                               : goes_on_waiting && line->role == SD_LINE_TEXT;
    if (goes_on_waiting || scanner->awaits_file) {
        line->starts_section = !goes_on_waiting;
        scanner->section_weight = (goes_on_waiting ? weight : 0) + line->raw.size + LINE_WEIGHT;
        return;
    }
    /* This line alone follows the header of a binary file, and must not part the files. */
    bool is_text = line->role == SD_LINE_OWN || line->role == SD_LINE_COMMIT ||
                   (line->role == SD_LINE_TEXT &&
                    !(place == SD_IN_FILE_HEADER && sd_starts_with(line->text, "Binary files ")));
    bool is_changed = line->role == SD_LINE_HUNK && line->kind != SEQDIFF_COMMON;
    bool must_follow = line->role == SD_LINE_NOTE || place == SD_AFTER_OLD_LABEL;
    scanner->is_script &= line->role != SD_LINE_FILE_START;
    if (line->role == SD_LINE_HUNK)
        note_interpreter(scanner, line);
    bool parts_file =
        line->role == SD_LINE_HUNK_HEADER
            ? scanner->options.parts_files && weight > SMALL_SECTION && !scanner->is_script
            : is_changed && place == SD_IN_HUNK && may_part_hunk(scanner);
    line->starts_section = weight == 0 || is_text || parts_file ||
                           (line->role == SD_LINE_FILE_START && !scanner->options.joins_files) ||
                           (line->role == SD_LINE_HUNK_HEADER && !is_in_file(place)) ||
                           (weight > LARGE_SECTION && !is_changed && !must_follow) ||
                           (weight > LARGEST_SECTION && line->role != SD_LINE_FILE_HEADER);
    weight = line->starts_section ? 0 : weight;
    scanner->section_weight = is_text ? 0 : weight + line->raw.size + LINE_WEIGHT;
}

static struct sd_scanned_line text_line(seqdiff_bytes raw)
{
    seqdiff_bytes none = sd_slice(raw, 0, 0);
    return (struct sd_scanned_line){.raw = raw,
                                    .graph = none,
                                    .color = none,
                                    .signs = none,
                                    .text = raw,
                                    .numbers = {SD_NONE, SD_NONE},
                                    .kind = SEQDIFF_COMMON};
}

static void scan_whole_line(struct sd_scanned_line *line, struct sd_scanner *scanner)
{
    enum sd_scan_place place = scanner->place;
    if (place == SD_IN_HUNK && scan_hunk_line(line, scanner))
        return;
    if (place == SD_IN_OWN_OUTPUT && scan_own_hunk_line(line, scanner))
        return;
    if ((place == SD_AFTER_COMMIT_PAIR || place == SD_IN_RANGE_DIFF) &&
        scan_range_diff_line(line, scanner))
        return;
    *line = text_line(line->raw);
    if (line->raw.size < LONGEST_TEXT / 2)
        scan_other_line(line, scanner);
    else
        scanner->place = SD_OUTSIDE_DIFF;
}

/* Where to cut a long line, so that no character is cut in two. */
static size_t piece_size(seqdiff_bytes text)
{
    size_t size = LONGEST_TEXT;
    while (size > LONGEST_TEXT - 3 && (text.data[size] & 0xc0) == 0x80)
        size--;
    return size;
}

bool sd_scan_line(struct sd_scanned_line *out, struct sd_scanner *scanner, seqdiff_bytes *rest,
                  size_t searched, bool is_final)
{
    enum sd_scan_place place = scanner->place;
    bool comes_whole = place == SD_IN_HUNK || place == SD_IN_RANGE_DIFF ||
                       place == SD_IN_OWN_OUTPUT || rest->size <= LONGEST_TEXT;
    size_t limit = comes_whole ? rest->size : LONGEST_TEXT;
    const char *newline =
        searched < limit ? memchr(rest->data + searched, '\n', limit - searched) : NULL;
    if (!newline && comes_whole && (!is_final || rest->size == 0))
        return false;
    size_t size = newline       ? (size_t)(newline - rest->data) + 1
                  : comes_whole ? rest->size
                                : piece_size(*rest);
    *out = text_line(sd_slice(*rest, 0, size));
    *rest = sd_rest(*rest, size);
    if (!newline && !comes_whole)
        scanner->place = SD_IN_LONG_LINE;
    else if (place == SD_IN_LONG_LINE)
        scanner->place = SD_OUTSIDE_DIFF;
    else
        scan_whole_line(out, scanner);
    assign_section(out, scanner, place);
    return true;
}

static inline bool scan_usual_line(struct sd_scanned_line *out, struct sd_scanner *scanner,
                                   seqdiff_bytes *rest)
{
    struct sd_hunk_header *hunk = &scanner->hunk;
    if (scanner->place != SD_IN_HUNK || scanner->graph_width > 0 || hunk->parents > 1 ||
        scanner->section_weight == 0 || scanner->section_weight > LARGE_SECTION ||
        may_part_hunk(scanner))
        return false;
    const char *newline = memchr(rest->data, '\n', rest->size);
    if (!newline)
        return false;
    seqdiff_bytes raw = sd_slice(*rest, 0, (size_t)(newline - rest->data) + 1);
    seqdiff_bytes body = raw;
    seqdiff_bytes color =
        scanner->dialect == SD_UNCOLORED ? sd_slice(raw, 0, 0) : sd_skip_colors(&body);
    char sign = body.data[0];
    bool is_on[2] = {sign == ' ' || sign == '-', sign == ' ' || sign == '+'};
    if (!(is_on[SD_OLD] || is_on[SD_NEW]) || hunk->lines_left[SD_OLD] < is_on[SD_OLD] ||
        hunk->lines_left[SD_NEW] < is_on[SD_NEW])
        return false;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        out->numbers[side] = is_on[side] ? hunk->line[side] : SD_NONE;
        hunk->line[side] += is_on[side];
        hunk->lines_left[side] -= is_on[side];
    }
    out->raw = raw;
    out->graph = sd_slice(raw, 0, 0);
    out->color = color;
    out->signs = sd_slice(body, 0, 1);
    out->text = sd_rest(body, 1);
    out->graph_width = 0;
    out->role = SD_LINE_HUNK;
    out->kind = kind_of(out->signs);
    out->dialect = (uint8_t)scanner->dialect;
    out->form = SD_UNIFIED_HUNK;
    out->ends_hunk = hunk->lines_left[SD_OLD] == 0 && hunk->lines_left[SD_NEW] == 0;
    out->starts_section = false;
    note_interpreter(scanner, out);
    scanner->section_weight += raw.size + LINE_WEIGHT;
    *rest = sd_rest(*rest, raw.size);
    return true;
}

bool sd_scan_usual_line(struct sd_scanned_line *out, struct sd_scanner *scanner,
                        seqdiff_bytes *rest)
{
    return scan_usual_line(out, scanner, rest);
}

void sd_skip_usual_lines(struct sd_scanner *scanner, seqdiff_bytes *rest)
{
    struct sd_scanned_line unused;
    while (scan_usual_line(&unused, scanner, rest))
        continue;
}

bool sd_may_end_section(const struct sd_scanner *scanner)
{
    return scanner->place == SD_IN_HUNK ? sd_is_hunk_complete(&scanner->hunk)
                                        : scanner->place != SD_AFTER_OLD_LABEL;
}
