/* One page that needs no network, and works without scripts. */
#include "view/html.h"

#include "view/paint.h"

#include <inttypes.h>

/* A longer list of files starts folded, so that the findings and the diff are in reach. */
enum { LONGEST_OPEN_LIST = 40 };

/* Files that start further down are built only when they are needed; see html_script.c. */
enum { ROWS_BUILT_AT_ONCE = 20000 };

static void begin(struct sd_buffer *out, const struct sd_report *report)
{
    sd_put_format(
        out,
        "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n"
        "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
        "style-src 'unsafe-inline'; script-src '%s'; base-uri 'none'; form-action 'none'\">\n"
        "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n",
        sd_html_script_hash);
    sd_put_format(out, "<title>%s</title>\n<style>\n", report->of_commits ? "Commits" : "Changes");
    sd_put_html_style(out);
    sd_put_string(out, "</style></head><body>\n"
                       "<input type=radio name=view id=unified checked>"
                       "<input type=radio name=view id=split>\n"
                       "<nav><b>seqdiff-git</b><label for=unified>Unified</label>"
                       "<label for=split>Side by side</label></nav>\n<main>\n");
}

static void put_commit(struct sd_buffer *out, const struct sd_report_commit *commit)
{
    seqdiff_bytes body = sd_trim(commit->message);
    seqdiff_bytes line;
    sd_next_field(&line, &body, '\n');
    sd_put_string(out, "<header><h1>");
    sd_put_html_text(out, sd_subject(commit));
    sd_put_string(out, "</h1><div><code>");
    sd_put_html_text(out, commit->id);
    sd_put_string(out, "</code> · <bdi>");
    sd_put_html_text(out, commit->author);
    sd_put_string(out, "</bdi> &lt;<bdi>");
    sd_put_html_text(out, commit->email);
    sd_put_string(out, "</bdi>&gt; · <time>");
    sd_put_commit_date(out, commit);
    sd_put_string(out, "</time></div>");
    if (body.size > 0) {
        sd_put_string(out, "<pre>");
        while (sd_next_field(&line, &body, '\n')) {
            sd_put_html_text(out, sd_trim_end(line));
            sd_put_char(out, '\n');
        }
        sd_put_string(out, "</pre>");
    }
    sd_put_string(out, "</header>\n");
}

static void put_file_name(const struct sd_page *page, uint32_t index)
{
    struct sd_buffer *out = page->out;
    const struct sd_file *file = &page->set->files[index];
    const uint32_t *modes = file->modes;
    sd_put_string(out, "<a href=#");
    sd_put_file_anchor(page, index);
    sd_put_string(out, "><bdi>");
    if (modes[SD_OLD] && modes[SD_NEW] && strcmp(file->paths[SD_OLD], file->paths[SD_NEW]) != 0) {
        sd_put_html_text(out, sd_string(file->paths[SD_OLD]));
        sd_put_string(out, "</bdi> → <bdi>");
    }
    sd_put_html_text(out, sd_string(file->paths[modes[SD_NEW] ? SD_NEW : SD_OLD]));
    sd_put_string(out, "</bdi></a>");
    if (file->status != 'M')
        sd_put_format(out, " <small>%s</small>", sd_status_word(file));
    if (modes[SD_OLD] && modes[SD_NEW] && modes[SD_OLD] != modes[SD_NEW])
        sd_put_format(out, " <small>mode %06o → %06o</small>", modes[SD_OLD], modes[SD_NEW]);
    if (file->binary)
        sd_put_string(out, " <small>binary</small>");
}

static void put_count_cells(struct sd_buffer *out, const uint64_t *counts, int count)
{
    for (int at = 0; at < count; at++) {
        sd_put_string(out, "<td>");
        if (counts[at] > 0)
            sd_put_number(out, counts[at]);
    }
}

static void put_file_list(const struct sd_page *page, const struct sd_review *review)
{
    struct sd_buffer *out = page->out;
    uint32_t count = page->set->file_count;
    sd_put_format(out, "<details class=files%s><summary><b>%u file%s changed</b>",
                  count <= LONGEST_OPEN_LIST ? " open" : "", count, count == 1 ? "" : "s");
    if (review) {
        sd_put_string(out, " · lines: ");
        sd_put_summary(out, &review->total);
    }
    sd_put_string(out, "</summary><table><tr><th>file");
    for (int fate = 0; review && fate < SD_FATE_COUNT; fate++)
        sd_put_format(out, "<th>%s", sd_fate_names[fate]);
    sd_put_string(out, review ? "" : "<th>added<th>removed");
    for (uint32_t at = 0; at < count; at++) {
        uint64_t lines[2];
        sd_put_string(out, "\n<tr><td>");
        put_file_name(page, at);
        sd_file_count_lines(lines, &page->set->files[at]);
        if (review)
            put_count_cells(out, review->summaries[at].lines, SD_FATE_COUNT);
        else
            put_count_cells(out, (const uint64_t[]){lines[SD_NEW], lines[SD_OLD]}, 2);
    }
    sd_put_string(out, "</table></details>\n");
}

static void put_finding(const struct sd_page *page, const struct sd_finding *finding)
{
    struct sd_buffer *out = page->out;
    const struct sd_file *file = &page->set->files[finding->file];
    const char *level = sd_level_word(finding->level);
    sd_put_format(out, "\n<li class=%s><b>%s</b> <a href=#", level, level);
    if (sd_page_has_line(file, finding->line))
        sd_put_line_anchor(page, finding->file, SD_NEW, finding->line);
    else
        sd_put_file_anchor(page, finding->file);
    sd_put_string(out, "><bdi>");
    sd_put_html_text(out, sd_string(file->paths[SD_NEW]));
    sd_put_format(out, "</bdi>:%u:%u</a> ", finding->line + 1,
                  sd_column(finding, finding->span.start));
    sd_put_html_text(out, sd_string(finding->reason));
    sd_put_format(out, " <small>%s</small>", sd_checks[finding->check].name);

    struct sd_excerpt excerpt;
    sd_excerpt_of(&excerpt, finding);
    if (excerpt.row.text.size > 0) {
        sd_put_string(out, excerpt.cut_before ? "<pre>…" : "<pre>");
        sd_put_html_row(out, &excerpt.row, finding->line == 0);
        sd_put_string(out, excerpt.cut_after ? "…</pre>" : "</pre>");
    }
}

static void put_findings(const struct sd_page *page, const struct sd_review *review)
{
    uint64_t counts[SD_LEVEL_COUNT] = {0};
    for (uint32_t at = 0; at < review->findings.count; at++)
        counts[review->findings.items[at].level]++;
    sd_put_string(page->out, "<details class=findings open><summary><b>");
    sd_put_finding_counts(page->out, counts);
    sd_put_string(page->out, "</b></summary><ul>");
    for (uint32_t at = 0; at < review->findings.count; at++)
        put_finding(page, &review->findings.items[at]);
    sd_put_string(page->out, "</ul></details>\n");
}

/* `--rows` stands in for the height of a file until the browser needs to lay it out. */
static void put_file(const struct sd_page *page, uint32_t index, bool is_built_later)
{
    struct sd_buffer *out = page->out;
    const struct sd_file *file = &page->set->files[index];
    uint64_t lines[2];
    sd_file_count_lines(lines, file);
    uint64_t rows = sd_patch_height(&file->diff);
    sd_put_string(out, "<details class=file open id=");
    sd_put_file_anchor(page, index);
    sd_put_format(out, " style=\"--rows:%" PRIu64 ";--digits:%u\"><summary>", rows,
                  SD_MAX(sd_line_number_digits(&file->diff), 3));
    put_file_name(page, index);
    if (rows > 0)
        sd_put_format(out, "<span><ins>+%" PRIu64 "</ins> <del>−%" PRIu64 "</del></span>",
                      lines[SD_NEW], lines[SD_OLD]);
    sd_put_string(out, is_built_later ? "</summary><div class=\"code later\"><noscript>"
                                      : "</summary><div class=code>");
    sd_put_html_hunks(page, index);
    sd_put_string(out, is_built_later ? "</noscript></div></details>\n" : "</div></details>\n");
}

static void add(struct sd_buffer *out, const struct sd_report *report, struct sd_report_part part)
{
    struct sd_page page = {out, part.set, report->files};
    if (part.commit)
        put_commit(out, part.commit);
    if (part.set->file_count == 0)
        return;
    put_file_list(&page, part.review);
    if (part.review)
        put_findings(&page, part.review);
    uint64_t rows = report->rows;
    for (uint32_t at = 0; at < part.set->file_count; at++) {
        put_file(&page, at, rows > ROWS_BUILT_AT_ONCE);
        rows += sd_patch_height(&part.set->files[at].diff);
    }
}

static void end(struct sd_buffer *out, const struct sd_report *report)
{
    sd_put_string(out, report->files == 0 ? "<p>No changes.</p>" : "");
    sd_put_string(out, "</main>");
    if (report->rows > ROWS_BUILT_AT_ONCE)
        sd_put_html_script(out);
    sd_put_string(out, "</body></html>\n");
}

const struct sd_view sd_html_view = {.name = "html",
                                     .uses = SD_FOR_DIFFS | SD_FOR_REVIEWS,
                                     .needs_syntax = true,
                                     .begin = begin,
                                     .add = add,
                                     .end = end};
