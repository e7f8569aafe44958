/* The JSON report. docs/reports.md is its contract: keys may be added, never changed. */
#include "view/json_text.h"
#include "view/report_parts.h"

#include <inttypes.h>

static const char *const side_names[2] = {"old", "new"};

/* Each item of a list gets a line, which keeps a large report readable by line tools. */
static void start_item(struct sd_buffer *out, uint64_t index)
{
    sd_put_string(out, index > 0 ? ",\n{" : "\n{");
}

static void put_number(struct sd_buffer *out, const char *key, uint64_t number)
{
    sd_put_string(out, ",\"");
    sd_put_string(out, key);
    sd_put_string(out, "\":");
    sd_put_number(out, number);
}

static void put_text(struct sd_buffer *out, const char *key, seqdiff_bytes text)
{
    sd_put_char(out, ',');
    sd_put_json_text(out, key, text);
}

/* An empty range is given by the line before it, as in a patch. */
static void put_range(struct sd_buffer *out, struct sd_range lines)
{
    sd_put_format(out, "\"start\":%u,\"count\":%u", lines.start + (lines.end > lines.start),
                  sd_range_size(lines));
}

/* How far into a line its characters have been counted. The spans of a list are in order. */
struct char_counter {
    seqdiff_bytes text;
    uint32_t bytes, chars;
};

static uint32_t count_chars_to(struct char_counter *counter, uint32_t offset)
{
    counter->chars += sd_char_count(sd_slice(counter->text, counter->bytes, offset));
    counter->bytes = offset;
    return counter->chars;
}

static void put_pair(struct sd_buffer *out, uint32_t start, uint32_t end)
{
    sd_put_char(out, '[');
    sd_put_number(out, start);
    sd_put_char(out, ',');
    sd_put_number(out, end);
    sd_put_char(out, ']');
}

/* Leaves the object open for more keys. */
static void start_span(struct sd_buffer *out, struct char_counter *counter, uint32_t index,
                       seqdiff_span span)
{
    sd_put_string(out, index > 0 ? ",{\"bytes\":" : "{\"bytes\":");
    put_pair(out, span.start, span.end);
    sd_put_string(out, ",\"chars\":");
    uint32_t start = count_chars_to(counter, span.start);
    put_pair(out, start, count_chars_to(counter, span.end));
}

static void put_spans(struct sd_buffer *out, seqdiff_bytes text, const seqdiff_span *spans,
                      uint32_t count)
{
    struct char_counter counter = {.text = text};
    for (uint32_t at = 0; at < count; at++) {
        start_span(out, &counter, at, spans[at]);
        sd_put_char(out, '}');
    }
}

static void put_moved_spans(struct sd_buffer *out, const struct sd_row *row)
{
    struct char_counter counter = {.text = row->text};
    sd_put_string(out, ",\"moved\":[");
    for (uint32_t at = 0; at < row->moved_count; at++) {
        start_span(out, &counter, at, row->moved[at].span);
        put_number(out, "line", row->moved[at].line + 1);
        sd_put_char(out, '}');
    }
    sd_put_char(out, ']');
}

static void put_syntax(struct sd_buffer *out, seqdiff_bytes text, struct sd_line_syntax syntax)
{
    struct char_counter counter = {.text = text};
    sd_put_string(out, ",\"syntax\":[");
    for (uint32_t at = 0; at < syntax.count; at++) {
        const struct sd_syntax_span *span = &syntax.spans[at];
        start_span(out, &counter, at, (seqdiff_span){span->start, span->end});
        put_text(out, "kind", sd_string(sd_syntax_kind_name(span->kind)));
        sd_put_char(out, '}');
    }
    sd_put_char(out, ']');
}

static void put_line(struct sd_buffer *out, const struct sd_walk *walk, bool has_syntax)
{
    const struct sd_row *row = walk->row;
    sd_put_string(out, !row                           ? "\"kind\":\"context\""
                       : walk->kind == SEQDIFF_DELETE ? "\"kind\":\"removed\""
                                                      : "\"kind\":\"added\"");
    for (int side = SD_OLD; side <= SD_NEW; side++)
        if (sd_walk_line(walk, side) != SD_NONE)
            put_number(out, side_names[side], walk->line[side] + 1);
    put_text(out, "text", walk->text);
    if (row && row->move > 0)
        put_number(out, "move", row->move - 1);
    if (row && (row->look != SEQDIFF_PLAIN || row->move > 0)) {
        sd_put_string(out, ",\"marks\":[");
        put_spans(out, row->text, row->marks, row->mark_count);
        sd_put_char(out, ']');
    }
    if (row && row->moved_count > 0)
        put_moved_spans(out, row);
    if (has_syntax)
        put_syntax(out, walk->text, sd_walk_syntax(walk));
    sd_put_char(out, '}');
}

static void put_hunk(struct sd_buffer *out, const struct sd_diff *diff, const struct sd_hunk *hunk,
                     bool has_syntax)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        sd_put_format(out, "\"%s\":{", side_names[side]);
        put_range(out, hunk->lines[side]);
        sd_put_string(out, "},");
    }
    sd_put_json_text(out, "function", hunk->function);
    sd_put_string(out, ",\"lines\":[");
    struct sd_walk walk = {.diff = diff, .hunk = hunk};
    for (uint64_t at = 0; sd_walk_next(&walk); at++) {
        start_item(out, at);
        put_line(out, &walk, has_syntax);
    }
    sd_put_string(out, "]}");
}

static void put_summary(struct sd_buffer *out, const struct sd_summary *summary)
{
    sd_put_string(out, ",\"summary\":");
    for (int fate = 0; fate < SD_FATE_COUNT; fate++)
        sd_put_format(out, "%c\"%s\":%" PRIu64, fate > 0 ? ',' : '{', sd_fate_names[fate],
                      summary->lines[fate]);
    sd_put_char(out, '}');
}

static void put_file(struct sd_buffer *out, const struct sd_file *file,
                     const struct sd_summary *summary, bool has_syntax)
{
    sd_put_json_text(out, "path", sd_string(file->paths[file->modes[SD_NEW] ? SD_NEW : SD_OLD]));
    sd_put_format(out, ",\"status\":\"%s\"", sd_status_word(file));
    if (file->status == 'R' || file->status == 'C')
        put_number(out, "similarity", file->similarity);
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        sd_put_format(out, ",\"%s\":%s", side_names[side], file->modes[side] ? "{" : "null");
        if (file->modes[side] == 0)
            continue;
        sd_put_json_text(out, "path", sd_string(file->paths[side]));
        sd_put_format(out, ",\"mode\":\"%06o\"", file->modes[side]);
        put_text(out, "id", sd_string(file->ids[side]));
        sd_put_char(out, '}');
    }
    sd_put_format(out, ",\"binary\":%s", file->binary ? "true" : "false");
    if (has_syntax && file->diff.language)
        put_text(out, "language", sd_string(file->diff.language->name));
    if (summary)
        put_summary(out, summary);
    sd_put_string(out, ",\"hunks\":[");
    for (uint32_t at = 0; at < file->diff.hunks.count; at++) {
        start_item(out, at);
        put_hunk(out, &file->diff, &file->diff.hunks.items[at], has_syntax);
    }
    sd_put_string(out, "]}");
}

static void put_move(struct sd_buffer *out, const struct sd_move *move)
{
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        sd_put_format(out, "\"%s\":{\"file\":%u,", side_names[side], move->diff[side]);
        put_range(out, move->lines[side]);
        sd_put_string(out, "},");
    }
    sd_put_format(out, "\"edited\":%s}", move->edited ? "true" : "false");
}

static void put_finding(struct sd_buffer *out, const struct sd_change_set *set,
                        const struct sd_finding *finding)
{
    sd_put_format(out, "\"check\":\"%s\",\"level\":\"%s\",\"file\":%u",
                  sd_checks[finding->check].name, sd_level_word(finding->level), finding->file);
    put_text(out, "path", sd_string(set->files[finding->file].paths[SD_NEW]));
    put_number(out, "line", finding->line + 1);
    put_number(out, "column", sd_column(finding, finding->span.start));
    put_text(out, "reason", sd_string(finding->reason));
    put_text(out, "text", finding->text);
    sd_put_string(out, ",\"span\":");
    put_spans(out, finding->text, &finding->span, 1);
    sd_put_char(out, '}');
}

static void put_commit(struct sd_buffer *out, const struct sd_report_commit *commit)
{
    sd_put_json_text(out, "id", commit->id);
    sd_put_string(out, ",\"parents\":[");
    for (uint32_t at = 0; at < commit->parent_count; at++) {
        sd_put_repeated(out, ',', at > 0);
        sd_put_json_string(out, commit->parents[at]);
    }
    sd_put_string(out, "],\"author\":{");
    sd_put_json_text(out, "name", commit->author);
    put_text(out, "email", commit->email);
    sd_put_string(out, ",\"date\":\"");
    sd_put_commit_date(out, commit);
    sd_put_string(out, "\"}");
    put_text(out, "message", commit->message);
}

static void begin(struct sd_buffer *out, const struct sd_report *report)
{
    sd_put_string(out, report->of_commits ? "{\"version\":1,\"commits\":[" : "{\"version\":1");
}

static void add(struct sd_buffer *out, const struct sd_report *report, struct sd_report_part part)
{
    const struct sd_change_set *set = part.set;
    if (part.commit) {
        start_item(out, report->sets);
        put_commit(out, part.commit);
    }
    sd_put_string(out, ",\"files\":[");
    for (uint32_t at = 0; at < set->file_count; at++) {
        start_item(out, at);
        put_file(out, &set->files[at], part.review ? &part.review->summaries[at] : NULL,
                 report->has_syntax);
    }
    sd_put_string(out, "],\"moves\":[");
    for (uint32_t at = 0; at < set->moves.count; at++) {
        start_item(out, at);
        put_move(out, &set->moves.items[at]);
    }
    sd_put_char(out, ']');
    if (part.review) {
        put_summary(out, &part.review->total);
        sd_put_string(out, ",\"findings\":[");
        for (uint32_t at = 0; at < part.review->findings.count; at++) {
            start_item(out, at);
            put_finding(out, set, &part.review->findings.items[at]);
        }
        sd_put_char(out, ']');
    }
    sd_put_repeated(out, '}', part.commit != NULL);
}

static void end(struct sd_buffer *out, const struct sd_report *report)
{
    sd_put_string(out, report->of_commits ? "]}\n" : "}\n");
}

const struct sd_view sd_json_view = {
    .name = "json", .uses = SD_FOR_DIFFS | SD_FOR_REVIEWS, .begin = begin, .add = add, .end = end};
