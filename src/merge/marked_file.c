/* Settles conflicts in a file that has markers. The line merge is written anew and compared with
 * the file, so whatever differs from it, for any reason, counts as a person's edit and stays. */
#include "merge/conflict_markers.h"

/* Regions whose markers may be shared, so that they can only be replaced together. */
struct unit {
    struct sd_merge_part part;
    struct sd_range line_regions; /* those that the part's regions stand for */
    struct sd_range lines;        /* of the line merge; once found, of the marked text */
};

struct units {
    struct unit *items;
    uint32_t count, capacity;
};

struct job {
    const struct sd_merge *merge;
    struct sd_merge by_lines;
    struct sd_memory memory;
    struct sd_lines marked;
    struct sd_merge_format format;
};

static bool ends_in_open_line(const struct sd_buffer *text, size_t start)
{
    return text->size > start && text->data[text->size - 1] != '\n';
}

static seqdiff_status read_labels(struct job *job, const struct sd_marked_conflict *conflict)
{
    for (int version = 0; version < SD_VERSIONS; version++) {
        uint32_t at = version == SD_THEIRS ? conflict->whole.end : conflict->lines[version].start;
        seqdiff_bytes line = sd_line_content(sd_line(&job->marked, at - 1));
        if (line.size <= job->format.marker_size)
            continue;
        seqdiff_bytes label = sd_slice(line, job->format.marker_size + 1, line.size);
        char *copy = SD_ALLOC_ZEROED(job->memory.keep, char, label.size + 1);
        if (!copy)
            return SEQDIFF_NO_MEMORY;
        job->format.labels[version] = memcpy(copy, label.data, label.size);
    }
    return SEQDIFF_OK;
}

static bool share_markers(const struct job *job, const struct sd_region *above,
                          const struct sd_region *below)
{
    const struct sd_region *last = &job->merge->line_regions.items[above->replaces.end - 1];
    const struct sd_region *first = &job->merge->line_regions.items[below->replaces.start];
    return job->format.style == SEQDIFF_STYLE_MERGE && last->kind == SD_CONFLICT &&
           first->kind == SD_CONFLICT &&
           first->lines[SD_OURS].start - last->lines[SD_OURS].end <= SD_MOST_LINES_JOINED;
}

static struct unit unit_from(const struct job *job, uint32_t first)
{
    const struct sd_regions *regions = &job->merge->regions;
    uint32_t last = first;
    while (last + 1 < regions->count &&
           share_markers(job, &regions->items[last], &regions->items[last + 1]))
        last++;
    return (struct unit){
        .part = {{first, last + 1},
                 {regions->items[first].lines[SD_OURS].start,
                  regions->items[last].lines[SD_OURS].end}},
        .line_regions = {regions->items[first].replaces.start, regions->items[last].replaces.end}};
}

static seqdiff_status write_line_merge(struct sd_buffer *out, struct units *units, struct job *job)
{
    const struct sd_lines *ours = &job->by_lines.lines[SD_OURS];
    struct unit unit = {0};
    while (unit.part.regions.end < job->merge->regions.count) {
        struct unit next = unit_from(job, unit.part.regions.end);
        struct sd_merge_part part = {next.line_regions, next.part.ours};
        struct sd_range between = {unit.part.ours.end, part.ours.start};
        uint32_t conflicts;
        sd_put(out, sd_lines_text(ours, between));
        size_t start = out->size;
        SD_TRY(sd_merge_write_part(out, &conflicts, &job->by_lines, job->memory.scratch,
                                   &job->format, part));
        uint32_t line = unit.lines.end + sd_range_size(between);
        uint32_t count = sd_count_line_ends(out, start) + ends_in_open_line(out, start);
        unit = next;
        unit.lines = (struct sd_range){line, line + count};
        if (conflicts > 0 && !SD_PUSH(job->memory.keep, *units, unit))
            return SEQDIFF_NO_MEMORY;
    }
    sd_put(out, sd_lines_text(ours, (struct sd_range){unit.part.ours.end, ours->count}));
    return out->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

static seqdiff_status keep_untouched(struct units *units, const struct job *job,
                                     seqdiff_bytes line_merge)
{
    struct sd_lines texts[2] = {[SD_NEW] = job->marked};
    struct sd_changes changes;
    SD_TRY(sd_lines_split(&texts[SD_OLD], job->memory.keep, line_merge));
    SD_TRY(sd_find_changes(&changes, job->memory, texts,
                           &(struct sd_line_options){.algorithm = SEQDIFF_HISTOGRAM}));
    uint32_t kept = 0;
    uint32_t next = 0;
    uint32_t offset = 0; /* modulo 2^32 */
    for (uint32_t at = 0; at < units->count; at++) {
        struct unit unit = units->items[at];
        for (; next < changes.count && changes.items[next].lines[SD_OLD].end <= unit.lines.start;
             next++)
            offset = changes.items[next].lines[SD_NEW].end - changes.items[next].lines[SD_OLD].end;
        if (next < changes.count && changes.items[next].lines[SD_OLD].start < unit.lines.end)
            continue;
        unit.lines = (struct sd_range){unit.lines.start + offset, unit.lines.end + offset};
        units->items[kept++] = unit;
    }
    units->count = kept;
    return SEQDIFF_OK;
}

static seqdiff_status find_units(struct units *out, struct job *job)
{
    struct sd_buffer line_merge = {0};
    *out = (struct units){0};
    seqdiff_status status = write_line_merge(&line_merge, out, job);
    if (status == SEQDIFF_OK)
        status = keep_untouched(out, job, sd_buffer_bytes(&line_merge));
    sd_buffer_free(&line_merge);
    return status;
}

/* The configuration cannot tell the style, since `git checkout --conflict` may have chosen it. */
static seqdiff_status find_style_and_units(struct units *out, struct job *job)
{
    struct units others;
    job->format.style = SEQDIFF_STYLE_DIFF3;
    SD_TRY(find_units(&others, job));
    job->format.style = SEQDIFF_STYLE_ZDIFF3;
    SD_TRY(find_units(out, job));
    if (others.count >= out->count) {
        job->format.style = SEQDIFF_STYLE_DIFF3;
        *out = others;
    }
    if (out->count > 0)
        return SEQDIFF_OK;
    job->format.style = SEQDIFF_STYLE_MERGE;
    return find_units(out, job);
}

static seqdiff_status replace_units(struct sd_buffer *out, struct sd_merge *merge,
                                    const struct job *job, struct units units)
{
    uint32_t done = 0;
    uint32_t line = 0;
    for (uint32_t at = 0; at < units.count; at++) {
        struct unit unit = units.items[at];
        uint32_t conflicts;
        sd_put(out, sd_lines_text(&job->marked, (struct sd_range){done, unit.lines.start}));
        line += unit.lines.start - done;
        size_t start = out->size;
        SD_TRY(sd_merge_write_part(out, &conflicts, merge, job->memory.scratch, &job->format,
                                   unit.part));
        for (uint32_t index = unit.part.regions.start; index < unit.part.regions.end; index++)
            merge->regions.items[index].merged_line += line;
        done = unit.lines.end;
        /* The merge ends without a line end, but someone has added lines after the markers. */
        if (ends_in_open_line(out, start) && done < job->marked.count)
            sd_put_string(out, sd_has_crlf(sd_line(&job->marked, done - 1)) ? "\r\n" : "\n");
        line += sd_count_line_ends(out, start);
    }
    sd_put(out, sd_lines_text(&job->marked, (struct sd_range){done, job->marked.count}));
    return out->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

seqdiff_status sd_settle_marked(struct sd_buffer *out, struct sd_merge *merge,
                                struct sd_memory memory, seqdiff_bytes marked, uint32_t marker_size)
{
    struct job job = {.merge = merge,
                      .by_lines = *merge,
                      .memory = memory,
                      .format = {.marker_size = marker_size}};
    struct sd_marked_conflict first;
    struct units units = {0};
    for (uint32_t at = 0; at < merge->regions.count; at++)
        merge->regions.items[at].merged_line = SD_NONE;
    SD_TRY(sd_lines_split(&job.marked, memory.keep, marked));
    if (sd_next_marked_conflict(&first, &job.marked, 0, marker_size)) {
        job.by_lines.regions = merge->line_regions;
        SD_TRY(read_labels(&job, &first));
        SD_TRY(find_style_and_units(&units, &job));
    }
    return replace_units(out, merge, &job, units);
}
