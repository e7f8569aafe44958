/* Prints a merge. Conflicts are narrowed, joined and marked as git does it, so that rerere
 * recognises them. */
#include "merge/merge.h"

struct writer {
    struct sd_buffer *out;
    const struct sd_merge *merge;
    const struct sd_merge_format *format;
    struct sd_arena *scratch;
    struct sd_region pending; /* a conflict that the next may be joined to */
    bool has_pending;
    uint32_t written; /* lines of ours that are dealt with */
    uint32_t conflicts;
};

/* 1 or 0, or -1 if the text has no line end to tell by. */
static int ends_in_crlf(const struct sd_lines *lines, uint32_t line)
{
    if (line < lines->count && !sd_ends_with(sd_line(lines, line), "\n"))
        line--;
    return line < lines->count ? sd_has_crlf(sd_line(lines, line)) : -1;
}

static const char *line_end_for(const struct sd_merge *merge, const struct sd_region *conflict)
{
    for (int side = SD_OURS; side <= SD_THEIRS; side++)
        if (ends_in_crlf(&merge->lines[side], SD_MAX(conflict->lines[side].start, 1) - 1) == 0)
            return "\n";
    return ends_in_crlf(&merge->lines[SD_BASE], 0) > 0 ? "\r\n" : "\n";
}

static void put_whole_lines(struct sd_buffer *out, seqdiff_bytes text, const char *line_end)
{
    sd_put(out, text);
    if (text.size > 0 && !sd_ends_with(text, "\n"))
        sd_put_string(out, line_end);
}

static void put_marker(const struct writer *writer, char marker, const char *label,
                       const char *line_end)
{
    sd_put_repeated(writer->out, marker, writer->format->marker_size);
    if (label)
        sd_put_format(writer->out, " %s", label);
    sd_put_string(writer->out, line_end);
}

static void put_conflict(struct writer *writer, const struct sd_region *conflict)
{
    const struct sd_merge_format *format = writer->format;
    const char *line_end = line_end_for(writer->merge, conflict);
    seqdiff_bytes ours = sd_region_text(writer->merge, conflict, SD_OURS);
    seqdiff_bytes theirs = sd_region_text(writer->merge, conflict, SD_THEIRS);
    if (format->favor != SD_FAVOR_NEITHER) {
        if (format->favor == SD_FAVOR_BOTH)
            put_whole_lines(writer->out, ours, line_end);
        sd_put(writer->out, format->favor == SD_FAVOR_OURS ? ours : theirs);
        return;
    }
    writer->conflicts++;
    put_marker(writer, '<', format->labels[SD_OURS], line_end);
    put_whole_lines(writer->out, ours, line_end);
    if (format->style != SEQDIFF_STYLE_MERGE) {
        put_marker(writer, '|', format->labels[SD_BASE], line_end);
        put_whole_lines(writer->out, sd_region_text(writer->merge, conflict, SD_BASE), line_end);
    }
    put_marker(writer, '=', NULL, line_end);
    put_whole_lines(writer->out, theirs, line_end);
    put_marker(writer, '>', format->labels[SD_THEIRS], line_end);
}

static void put_ours_until(struct writer *writer, uint32_t line)
{
    sd_put(writer->out,
           sd_lines_text(&writer->merge->lines[SD_OURS], (struct sd_range){writer->written, line}));
    writer->written = line;
}

static void flush_pending(struct writer *writer)
{
    if (!writer->has_pending)
        return;
    put_ours_until(writer, writer->pending.lines[SD_OURS].start);
    put_conflict(writer, &writer->pending);
    writer->written = writer->pending.lines[SD_OURS].end;
    writer->has_pending = false;
}

static bool joins_pending(const struct writer *writer, const struct sd_region *conflict)
{
    if (!writer->has_pending || writer->format->style != SEQDIFF_STYLE_MERGE)
        return false;
    struct sd_range between = {writer->pending.lines[SD_OURS].end, conflict->lines[SD_OURS].start};
    if (sd_range_size(between) <= SD_MOST_LINES_JOINED)
        return true;
    seqdiff_bytes text = sd_lines_text(&writer->merge->lines[SD_OURS], between);
    for (size_t at = 0; at < text.size; at++)
        if (sd_is_alnum(text.data[at]))
            return false;
    return writer->format->join_across_symbols;
}

static void add_conflict(struct writer *writer, const struct sd_region *conflict)
{
    if (joins_pending(writer, conflict)) {
        writer->pending.lines[SD_OURS].end = conflict->lines[SD_OURS].end;
        writer->pending.lines[SD_THEIRS].end = conflict->lines[SD_THEIRS].end;
        return;
    }
    flush_pending(writer);
    writer->pending = *conflict;
    writer->has_pending = true;
}

static struct sd_region without_common_ends(const struct sd_merge *merge, struct sd_region conflict)
{
    struct sd_range *ours = &conflict.lines[SD_OURS];
    struct sd_range *theirs = &conflict.lines[SD_THEIRS];
    while (ours->start < ours->end && theirs->start < theirs->end &&
           sd_equal(sd_line(&merge->compared[SD_OURS], ours->start),
                    sd_line(&merge->compared[SD_THEIRS], theirs->start))) {
        ours->start++;
        theirs->start++;
    }
    while (ours->start < ours->end && theirs->start < theirs->end &&
           sd_equal(sd_line(&merge->compared[SD_OURS], ours->end - 1),
                    sd_line(&merge->compared[SD_THEIRS], theirs->end - 1))) {
        ours->end--;
        theirs->end--;
    }
    return conflict;
}

/* Without the base on show, only the lines in which the sides differ need markers. */
static seqdiff_status add_differences(struct writer *writer, const struct sd_region *conflict)
{
    struct sd_arena keep = {0};
    struct sd_lines sides[2];
    struct sd_changes changes = {0};
    struct sd_line_options options = {.algorithm = writer->merge->algorithm,
                                      .ignore = writer->merge->ignore,
                                      .weigh_whole_text = true};
    seqdiff_status status = SEQDIFF_OK;
    for (int side = SD_OURS; side <= SD_THEIRS && status == SEQDIFF_OK; side++)
        status = sd_lines_split(&sides[side], &keep, sd_region_text(writer->merge, conflict, side));
    if (status == SEQDIFF_OK)
        status =
            sd_find_changes(&changes, (struct sd_memory){&keep, writer->scratch}, sides, &options);
    for (uint32_t at = 0; status == SEQDIFF_OK && at < changes.count; at++) {
        struct sd_region part = *conflict;
        for (int side = SD_OURS; side <= SD_THEIRS; side++) {
            part.lines[side].start += changes.items[at].lines[side].start;
            part.lines[side].end = conflict->lines[side].start + changes.items[at].lines[side].end;
        }
        add_conflict(writer, &part);
    }
    sd_arena_free(&keep);
    return status;
}

seqdiff_status sd_merge_write_part(struct sd_buffer *out, uint32_t *conflicts,
                                   struct sd_merge *merge, struct sd_arena *scratch,
                                   const struct sd_merge_format *format, struct sd_merge_part part)
{
    struct writer writer = {.out = out,
                            .merge = merge,
                            .format = format,
                            .scratch = scratch,
                            .written = part.ours.start};
    size_t counted = out->size;
    uint32_t line = 0;
    for (uint32_t at = part.regions.start; at < part.regions.end; at++) {
        struct sd_region *region = &merge->regions.items[at];
        if (region->kind == SD_CONFLICT && format->style == SEQDIFF_STYLE_MERGE) {
            SD_TRY(add_differences(&writer, region));
        } else if (region->kind == SD_CONFLICT) {
            struct sd_region shown = format->style == SEQDIFF_STYLE_ZDIFF3
                                         ? without_common_ends(merge, *region)
                                         : *region;
            add_conflict(&writer, &shown);
        } else {
            flush_pending(&writer);
            put_ours_until(&writer, region->lines[SD_OURS].start);
            if (region->kind == SD_SETTLED) {
                region->merged_line = line += sd_count_line_ends(out, counted);
                counted = out->size;
            }
            sd_put(out, region->kind == SD_SETTLED
                            ? region->text
                            : sd_region_text(merge, region, (int)region->kind));
            writer.written = region->lines[SD_OURS].end;
        }
    }
    flush_pending(&writer);
    put_ours_until(&writer, part.ours.end);
    *conflicts = writer.conflicts;
    return out->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

seqdiff_status sd_merge_write(struct sd_buffer *out, uint32_t *conflicts, struct sd_merge *merge,
                              struct sd_arena *scratch, const struct sd_merge_format *format)
{
    struct sd_merge_part all = {{0, merge->regions.count}, {0, merge->lines[SD_OURS].count}};
    return sd_merge_write_part(out, conflicts, merge, scratch, format, all);
}
