/* Conflict markers, told from the underlines and quoted mail that look like them. They come in
 * three families:
 *
 *     git               jj                               git's, after a Markdown formatter
 *     <<<<<<< HEAD      <<<<<<< Conflict 1 of 1          # <<<<<<< HEAD
 *     ours              %%%%%%% Changes from base        theirs
 *     ||||||| base      +ours
 *     =======           +++++++ Contents of side #2      > > > > > > > topic
 *     theirs            theirs
 *     >>>>>>> topic     >>>>>>> Conflict 1 of 1 ends
 *
 * The markers of one conflict have one length. Both tools go past the usual length where conflicts
 * may nest, so any length from the file's marker size up counts. */
#include "review/scan.h"

#include "text/unicode.h"

/* git adds two characters for each level of nesting, and jj four. Conflicts whose lengths differ by
 * less than this can be open at once, and a row that is longer still is no lone marker. */
enum { MARKER_LENGTHS = 16 };

struct marker {
    char sign; /* 0 if the line is no marker */
    uint32_t length;
    seqdiff_span span;
    bool is_reformatted;
};

/* Takes `sign` off the text as often as it comes, with `gap` between each two. */
static uint32_t skip_run(seqdiff_bytes *text, const char *sign, const char *gap)
{
    uint32_t count = 0;
    for (seqdiff_bytes rest = *text; sd_skip(&rest, sd_string(sign));) {
        *text = rest;
        count++;
        if (!sd_skip(&rest, sd_string(gap)))
            break;
    }
    return count;
}

/* A formatter takes `=======` for the underline of a heading and `>>>>>>>` for seven quotations.
 * It may also escape the opening marker, and indent either as part of a list. */
static struct marker parse_reformatted(seqdiff_bytes line)
{
    seqdiff_bytes rest = sd_rest(line, sd_indent_size(line));
    sd_skip(&rest, sd_string("# "));
    struct marker marker = {.span.start = (uint32_t)(line.size - rest.size),
                            .is_reformatted = true};
    if (sd_starts_with(rest, "> >")) {
        marker.sign = '>';
        marker.length = skip_run(&rest, ">", " ");
    } else {
        marker.sign = '<';
        marker.length = skip_run(&rest, "\\<", "");
        marker.length += skip_run(&rest, "<", "");
    }
    marker.span.end = (uint32_t)(line.size - rest.size);
    return marker;
}

static struct marker marker_of(const struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    struct marker marker = {0};
    if (text.size > 0 && sd_is_one_of(text.data[0], "<|=>%+-\\"))
        marker.sign = text.data[0];
    while (marker.sign && marker.length < text.size && text.data[marker.length] == marker.sign)
        marker.span.end = ++marker.length;
    if (marker.length < scan->marker_size)
        marker = parse_reformatted(text);
    bool ends = marker.span.end == text.size || sd_is_space(text.data[marker.span.end]);
    return ends && marker.length >= scan->marker_size ? marker : (struct marker){0};
}

/* Empty beyond either end of the text. */
static seqdiff_bytes line_near(const struct sd_scan *scan, uint32_t line, int distance)
{
    int64_t near = (int64_t)line + distance;
    return near < 0 || near >= scan->lines.count ? sd_string("")
                                                 : sd_trim(sd_line(&scan->lines, (uint32_t)near));
}

static seqdiff_bytes label_of(const struct sd_scan *scan, uint32_t line)
{
    return sd_trim(sd_rest(sd_line(&scan->lines, line), marker_of(scan, line).span.end));
}

/* reStructuredText puts a row of any punctuation under a title, and may repeat it above. */
static bool adorns_title(const struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes above = line_near(scan, line, -1);
    return label_of(scan, line).size == 0 &&
           ((above.size > 0 && sd_text_width(above) <= marker_of(scan, line).length) ||
            sd_equal(line_near(scan, line, 0), line_near(scan, line, 2)));
}

/* Of several `=======` only the first is git's; the rest are underlines in their text. */
static void note_conflict(struct sd_scan *scan, uint32_t first, uint32_t last, uint32_t length)
{
    const char *expected = "|=%+-";
    if (adorns_title(scan, first) && adorns_title(scan, last))
        return;
    scan->in_conflict[first] = scan->in_conflict[last] = true;
    for (uint32_t line = first + 1; line < last; line++) {
        struct marker marker = marker_of(scan, line);
        if (marker.length != length || !sd_is_one_of(marker.sign, expected) ||
            (marker.sign == '-' && adorns_title(scan, line)))
            continue;
        scan->in_conflict[line] = true;
        expected = marker.sign == '=' ? "" : marker.sign == '|' ? "=" : "%+-\\";
    }
}

struct open_conflict {
    uint32_t length; /* 0 if there is none */
    uint32_t start;  /* a line */
    bool is_divided;
};

static seqdiff_status find_conflicts(struct sd_scan *scan)
{
    /* A reformatted opener may be a mere example, so it must not displace a real one. */
    struct open_conflict plain[MARKER_LENGTHS] = {0};
    struct open_conflict of_any_form[MARKER_LENGTHS] = {0};
    scan->in_conflict = SD_ALLOC_ZEROED(scan->arena, bool, scan->lines.count);
    if (!scan->in_conflict)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t line = 0; line < scan->lines.count; line++) {
        struct marker marker = marker_of(scan, line);
        uint32_t slot = marker.length % MARKER_LENGTHS;
        struct open_conflict *open = marker.is_reformatted ? &of_any_form[slot] : &plain[slot];
        if (marker.sign == '<')
            *open = of_any_form[slot] = (struct open_conflict){marker.length, line, false};
        if (!marker.sign || open->length != marker.length)
            continue;
        open->is_divided |= sd_is_one_of(marker.sign, "=%+");
        if (marker.sign == '>' && (open->is_divided || marker.is_reformatted)) {
            note_conflict(scan, open->start, line, marker.length);
            plain[slot].length = of_any_form[slot].length = 0;
        }
    }
    return SEQDIFF_OK;
}

/* What the tools write of their own accord. After a rename, git writes <branch>:<path>. */
static bool is_sure_label(seqdiff_bytes label)
{
    static const char *const phrases[] = {"Updated upstream", "Stashed changes",
                                          "Stash base",       "Temporary merge branch",
                                          "parent of ",       "merged common ancestors"};
    for (size_t at = 0; at < SD_COUNT(phrases); at++)
        if (sd_starts_with(label, phrases[at]))
            return true;
    if (sd_skip(&label, sd_string("Conflict ")) || sd_skip(&label, sd_string("conflict ")))
        return sd_contains(label, " of ") && sd_is_digit(label.data[0]);
    size_t colon = sd_find(label, sd_string(":"));
    return sd_equal(label, sd_string("HEAD")) ||
           (colon > 0 && colon + 1 < label.size && !sd_contains(label, " ") &&
            label.data[colon + 1] != '/');
}

/* A branch's name, or a commit with its subject: "topic", "1a2b3c4 (Fix it)", "1a2b3c4... Fix". */
static bool is_likely_label(seqdiff_bytes label)
{
    size_t space = sd_find(label, sd_string(" "));
    seqdiff_bytes name = sd_slice(label, 0, space);
    return name.size > 0 && sd_classify(sd_char_at(name, 0).code) != SD_SYMBOL &&
           (space == label.size || label.data[space + 1] == '(' || sd_ends_with(name, "..."));
}

static bool is_quotation(seqdiff_bytes line)
{
    return sd_starts_with(line, ">>") || sd_starts_with(line, "> >");
}

/* Whether a marker whose fellows are gone can still be nothing else. */
static bool is_leftover(const struct sd_scan *scan, uint32_t line, struct marker marker)
{
    seqdiff_bytes label = label_of(scan, line);
    seqdiff_bytes above = line_near(scan, line, -1);
    bool has_usual_length = marker.length == scan->marker_size;
    if (marker.sign == '=') {
        bool follows_code = above.size > 0 && sd_is_one_of(above.data[above.size - 1], ";{");
        /* Code has no titles that end so, however short its line. */
        return has_usual_length && follows_code && label.size == 0 &&
               (sd_language_is(scan->language, SD_FILE_CODE) || !adorns_title(scan, line));
    }
    if (!sd_is_one_of(marker.sign, "<|>") || marker.length >= scan->marker_size + MARKER_LENGTHS ||
        (marker.sign == '>' && (is_quotation(above) || is_quotation(line_near(scan, line, 1)))))
        return false;
    /* Elsewhere `#` starts a comment, and an indented marker is an example even in Markdown. */
    if (marker.is_reformatted && (!sd_language_has(scan->language, SD_HARD_BREAKS) ||
                                  sd_indent_size(sd_line(&scan->lines, line)) > 0))
        return false;
    /* A longer row before one word is more often a banner in a log. */
    return is_sure_label(label) || (has_usual_length && is_likely_label(label));
}

seqdiff_status sd_scan_conflict_marker(struct sd_scan *scan, uint32_t line)
{
    struct marker marker = marker_of(scan, line);
    if (!marker.sign)
        return SEQDIFF_OK;
    if (!scan->in_conflict)
        SD_TRY(find_conflicts(scan));
    if (!scan->in_conflict[line] && !is_leftover(scan, line, marker))
        return SEQDIFF_OK;
    return sd_scan_add(scan, (struct sd_fault){SD_CHECK_CONFLICT_MARKERS, (uint32_t)marker.sign,
                                               marker.span, sd_trim(sd_line(&scan->lines, line))});
}
