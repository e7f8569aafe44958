/* The review for a terminal or a log. It is never a patch, so nothing hidden is let through. */
#include "view/review_text.h"

#include "text/unicode.h"
#include "view/paint.h"
#include "view/report_parts.h"
#include "view/stat.h"

#include <inttypes.h>

enum { NARROWEST_COLUMN = 6, TAB_WIDTH = 4 };

/* Keeps a line of the user's from starting a line of ours, where a CI runner would obey it. */
#define GUTTER "  | "

static int column_width(const struct sd_review *review, int fate)
{
    size_t digits = sd_digit_count(review->total.lines[fate]);
    return (int)SD_MAX(SD_MAX(strlen(sd_fate_names[fate]), digits), NARROWEST_COLUMN);
}

static void put_counts(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_review *review, const struct sd_summary *summary)
{
    static const int colors[SD_FATE_COUNT] = {SD_COLOR_NEW, SD_COLOR_OLD, SD_COLOR_COMMIT,
                                              SD_COLOR_NEW_MOVED, SD_COLOR_NEW_FAINT};
    for (int fate = 0; fate < SD_FATE_COUNT; fate++) {
        if (summary->lines[fate] == 0)
            sd_put_format(out, "%*s  ", column_width(review, fate), "-");
        else
            sd_put_format(out, "%s%*" PRIu64 "%s  ", sd_color(style, colors[fate]),
                          column_width(review, fate), summary->lines[fate],
                          sd_color(style, SD_COLOR_RESET));
    }
}

static void put_notes(struct sd_buffer *out, const struct sd_file *file)
{
    const uint32_t *modes = file->modes;
    if (file->status != 'M' && file->status != 'R')
        sd_put_format(out, " (%s)", sd_status_word(file));
    else if (modes[SD_OLD] != modes[SD_NEW])
        sd_put_format(out, " (mode %06o => %06o)", modes[SD_OLD], modes[SD_NEW]);
    if (file->binary)
        sd_put_string(out, " (binary)");
}

static void put_summary(struct sd_buffer *out, const struct sd_style *style,
                        struct sd_report_part part)
{
    sd_put_color(out, style, SD_COLOR_META);
    for (int fate = 0; fate < SD_FATE_COUNT; fate++)
        sd_put_format(out, "%*s  ", column_width(part.review, fate), sd_fate_names[fate]);
    sd_put_format(out, "file%s\n", sd_color(style, SD_COLOR_RESET));
    for (uint32_t at = 0; at < part.set->file_count; at++) {
        put_counts(out, style, part.review, &part.review->summaries[at]);
        sd_put_path_change(out, style, part.set->files[at].paths);
        put_notes(out, &part.set->files[at]);
        sd_put_char(out, '\n');
    }
    if (part.set->file_count > 1) {
        put_counts(out, style, part.review, &part.review->total);
        sd_put_format(out, "in %u files\n", part.set->file_count);
    }
}

/* Tabs become spaces, so that the carets are under the fault wherever the line is printed. */
static size_t put_without_tabs(struct sd_buffer *out, seqdiff_bytes text)
{
    size_t width = 0;
    while (text.size > 0) {
        size_t size = sd_find(text, sd_string("\t"));
        size_t spaces = size < text.size ? TAB_WIDTH : 0;
        sd_put(out, sd_slice(text, 0, size));
        sd_put_repeated(out, ' ', spaces);
        width += sd_text_width(sd_slice(text, 0, size)) + spaces;
        text = sd_slice(text, SD_MIN(size + 1, text.size), text.size);
    }
    return width;
}

static void put_excerpt(struct sd_buffer *out, const struct sd_style *style,
                        const struct sd_finding *finding)
{
    struct sd_excerpt excerpt;
    sd_excerpt_of(&excerpt, finding);
    if (excerpt.row.text.size == 0)
        return;
    size_t before = excerpt.cut_before ? strlen("...") : 0;
    size_t marked = 0;
    sd_put_string(out, excerpt.cut_before ? GUTTER "..." : GUTTER);
    struct sd_pieces pieces = sd_pieces_of(&excerpt.row, finding->line == 0);
    while (sd_next_piece(&pieces)) {
        if (pieces.marked)
            sd_put_color(out, style, SD_COLOR_NEW_MARK);
        size_t width = put_without_tabs(out, pieces.text);
        if (pieces.marked) {
            sd_put_color(out, style, SD_COLOR_RESET);
            marked += width;
        } else if (marked == 0) {
            before += width;
        }
    }
    sd_put_string(out, excerpt.cut_after ? "...\n" : "\n");
    if (marked > 0) {
        sd_put_string(out, GUTTER);
        sd_put_repeated(out, ' ', before);
        sd_put_repeated(out, '^', marked);
        sd_put_char(out, '\n');
    }
}

void sd_put_finding_text(struct sd_buffer *out, const struct sd_style *style,
                         const struct sd_change_set *set, const struct sd_finding *finding)
{
    const char *reset = sd_color(style, SD_COLOR_RESET);
    const char *path = set->files[finding->file].paths[SD_NEW];
    sd_put_color(out, style, SD_COLOR_META);
    sd_put_path(out, style, sd_is_one_of(path[0], ": ") ? "./" : "", path);
    sd_put_format(
        out, ":%u:%u:%s %s%s:%s %s [%s]\n", finding->line + 1,
        sd_column(finding, finding->span.start), reset,
        sd_color(style, finding->level == SD_LEVEL_ERROR ? SD_COLOR_OLD : SD_COLOR_COMMIT),
        sd_level_word(finding->level), reset, finding->reason, sd_checks[finding->check].name);
    put_excerpt(out, style, finding);
}

void sd_put_commit_title(struct sd_buffer *out, const struct sd_style *style,
                         const struct sd_report_commit *commit)
{
    sd_put_format(out, "%scommit ", sd_color(style, SD_COLOR_COMMIT));
    sd_put_visible(out, sd_short_id(commit));
    sd_put_format(out, "%s ", sd_color(style, SD_COLOR_RESET));
    sd_put_visible(out, sd_subject(commit));
    sd_put_char(out, '\n');
}

static void put_word_diff(struct sd_buffer *out, const struct sd_style *style,
                          const struct sd_file *file)
{
    if (file->diff.hunks.count == 0)
        return;
    sd_put_char(out, '\n');
    sd_render_labels(out, style, file);
    (style->colors ? sd_render_words_color : sd_render_words_plain)(out, style, file);
}

static uint64_t finding_count(const struct sd_report *report)
{
    return report->findings[SD_LEVEL_WARN] + report->findings[SD_LEVEL_ERROR];
}

static void add(struct sd_buffer *out, const struct sd_report *report, struct sd_report_part part)
{
    struct sd_style style = *report->style;
    style.on_terminal = true;
    uint32_t findings = part.review->findings.count;
    bool summarizes = report->detail >= SD_DETAIL_SUMMARY;
    if (part.commit && (summarizes || findings > 0)) {
        sd_put_repeated(out, '\n', summarizes ? report->sets > 0 : finding_count(report) > 0);
        sd_put_commit_title(out, &style, part.commit);
    }
    if (summarizes && part.set->file_count > 0) {
        put_summary(out, &style, part);
        sd_put_repeated(out, '\n', findings > 0);
    }
    for (uint32_t at = 0; at < findings; at++)
        sd_put_finding_text(out, &style, part.set, &part.review->findings.items[at]);
    for (uint32_t at = 0; report->detail >= SD_DETAIL_WORD_DIFF && at < part.set->file_count; at++)
        put_word_diff(out, &style, &part.set->files[at]);
}

static void end(struct sd_buffer *out, const struct sd_report *report)
{
    if (finding_count(report) == 0)
        return;
    sd_put_char(out, '\n');
    sd_put_finding_counts(out, report->findings);
    sd_put_char(out, '\n');
}

const struct sd_view sd_review_text_view = {
    .name = "text", .uses = SD_FOR_REVIEWS, .add = add, .end = end};
