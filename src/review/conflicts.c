/* Conflict markers, told from the underlines and quoted mail that look like them. */
#include "review/scan.h"

#include "merge/conflict_markers.h"
#include "text/unicode.h"

/* Empty beyond either end of the text. */
static seqdiff_bytes line_near(const struct sd_scan *scan, uint32_t line, int distance)
{
    int64_t near = (int64_t)line + distance;
    return near < 0 || near >= scan->lines.count ? sd_string("")
                                                 : sd_trim(sd_line(&scan->lines, (uint32_t)near));
}

static seqdiff_bytes label_of(const struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    return sd_trim(sd_slice(text, scan->marker_size, text.size));
}

/* reStructuredText puts a row of any punctuation under a title, and may repeat it above. */
static bool adorns_title(const struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes above = line_near(scan, line, -1);
    return label_of(scan, line).size == 0 &&
           ((above.size > 0 && sd_text_width(above) <= scan->marker_size) ||
            sd_equal(line_near(scan, line, 0), line_near(scan, line, 2)));
}

static seqdiff_status find_conflicts(struct sd_scan *scan)
{
    scan->in_conflict = SD_ALLOC_ZEROED(scan->arena, bool, scan->lines.count);
    if (!scan->in_conflict)
        return SEQDIFF_NO_MEMORY;
    struct sd_marked_conflict found = {0};
    while (sd_next_marked_conflict(&found, &scan->lines, found.whole.end, scan->marker_size)) {
        if (adorns_title(scan, found.whole.start) && adorns_title(scan, found.whole.end - 1))
            continue;
        scan->in_conflict[found.whole.start] = true;
        scan->in_conflict[found.lines[SD_OURS].end] = true;
        scan->in_conflict[found.lines[SD_BASE].end] = true;
        scan->in_conflict[found.lines[SD_THEIRS].end] = true;
    }
    return SEQDIFF_OK;
}

/* A name, a commit with its subject in brackets, or one of git's few phrases. */
static bool is_label_of_git(seqdiff_bytes label)
{
    static const char *const phrases[] = {"Updated upstream", "Stashed changes",
                                          "Stash base",       "Temporary merge branch",
                                          "parent of ",       "merged common ancestors"};
    for (size_t at = 0; at < SD_COUNT(phrases); at++)
        if (sd_starts_with(label, phrases[at]))
            return true;
    size_t space = sd_find(label, sd_string(" "));
    seqdiff_bytes name = sd_slice(label, 0, space);
    return name.size > 0 && sd_classify(sd_char_at(name, 0).code) != SD_SYMBOL &&
           (space == label.size || label.data[space + 1] == '(' || sd_ends_with(name, "..."));
}

static bool is_quoted_mail(const struct sd_scan *scan, uint32_t line)
{
    return sd_starts_with(line_near(scan, line, -1), ">>") ||
           sd_starts_with(line_near(scan, line, 1), ">>");
}

/* Whether a marker whose fellows are gone can still be nothing else. */
static bool is_leftover(const struct sd_scan *scan, uint32_t line, char marker)
{
    if (marker != '=')
        return is_label_of_git(label_of(scan, line)) &&
               !(marker == '>' && is_quoted_mail(scan, line));
    seqdiff_bytes above = line_near(scan, line, -1);
    bool follows_code = above.size > 0 && sd_is_one_of(above.data[above.size - 1], ";{");
    return follows_code && label_of(scan, line).size == 0 && !adorns_title(scan, line);
}

seqdiff_status sd_scan_conflict_marker(struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    char marker = sd_conflict_marker(text, scan->marker_size);
    if (!marker)
        return SEQDIFF_OK;
    if (!scan->in_conflict)
        SD_TRY(find_conflicts(scan));
    if (!scan->in_conflict[line] && !is_leftover(scan, line, marker))
        return SEQDIFF_OK;
    return sd_scan_add(scan, (struct sd_fault){SD_CHECK_CONFLICT_MARKERS,
                                               (uint32_t)marker,
                                               {0, scan->marker_size},
                                               sd_trim(text)});
}
