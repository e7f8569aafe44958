#include "patch/section.h"

#include "patch/excerpt.h"
#include "patch/file_header.h"
#include "refine/moves.h"

static struct sd_input_file *last_file(struct sd_section *section)
{
    return section->files.count > 0 ? &section->files.items[section->files.count - 1] : NULL;
}

/* The file that the next line would continue, or NULL. */
static struct sd_input_file *open_file(struct sd_section *section)
{
    struct sd_input_file *file = last_file(section);
    return file && file->lines.end == section->lines.count ? file : NULL;
}

/* Call it while `header` is still the file's. */
static seqdiff_status close_file(struct sd_section *section, struct sd_arena *arena,
                                 const struct sd_buffer *header)
{
    struct sd_input_file *file = open_file(section);
    if (!file)
        return SEQDIFF_OK;
    const struct sd_scanned_line *first = &section->lines.items[file->lines.start].scanned;
    if (sd_range_size(file->lines) == 1 && first->role == SD_LINE_FILE_START &&
        sd_starts_with(first->text, "--- ")) {
        section->files.count--;
        return SEQDIFF_OK;
    }
    return sd_parse_file_header(&file->file, &file->is_from_git, arena, sd_buffer_bytes(header));
}

static seqdiff_status add_to_file(struct sd_section *section, struct sd_arena *arena,
                                  const struct sd_scanned_line *line)
{
    uint32_t at = section->lines.count;
    if ((line->role == SD_LINE_FILE_START || !open_file(section)) &&
        !SD_PUSH(arena, section->files, (struct sd_input_file){.lines = {at, at}}))
        return SEQDIFF_NO_MEMORY;
    struct sd_input_file *file = last_file(section);
    file->lines.end++;
    if (line->role < SD_LINE_HUNK_HEADER)
        return SEQDIFF_OK;
    if ((line->role == SD_LINE_HUNK_HEADER || file->hunks.count == 0) &&
        !SD_PUSH(arena, file->hunks, (struct sd_input_hunk){.lines = {at, at}}))
        return SEQDIFF_NO_MEMORY;
    struct sd_input_hunk *hunk = &file->hunks.items[file->hunks.count - 1];
    hunk->lines.end++;
    if (line->role != SD_LINE_NOTE)
        hunk->is_broken = !line->ends_hunk && line->form != SD_RANGE_DIFF_HUNK;
    return SEQDIFF_OK;
}

/* The place for one more line, which is not counted yet. NULL if memory runs out. */
static struct sd_input_line *next_line(struct sd_section *section, struct sd_buffer *room)
{
    room->size = section->lines.count * sizeof(struct sd_input_line);
    if (!sd_buffer_reserve(room, sizeof(struct sd_input_line)))
        return NULL;
    section->lines.items = (void *)room->data;
    struct sd_input_line *line = &section->lines.items[section->lines.count];
    line->index = line->change = SD_NONE;
    line->side = SD_OLD;
    line->has_space_error = false;
    return line;
}

static seqdiff_status count_line(struct sd_section *section, struct sd_arena *arena,
                                 struct sd_buffer *header)
{
    const struct sd_scanned_line *line = &section->lines.items[section->lines.count].scanned;
    if (line->raw.size > SEQDIFF_MAX_LENGTH / 2)
        return SEQDIFF_TOO_LARGE;
    if (line->role <= SD_LINE_FILE_START)
        SD_TRY(close_file(section, arena, header));
    if (line->role < SD_LINE_HUNK_HEADER)
        sd_track_file_header(header, line);
    if (line->role >= SD_LINE_FILE_START)
        SD_TRY(add_to_file(section, arena, line));
    section->lines.count++;
    return header->failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

/* Sets `*stops_short` if the next section goes on with this one's last hunk. */
static seqdiff_status read_lines(struct sd_section *section, bool *stops_short,
                                 struct sd_patch_batch *batch, size_t *offset,
                                 struct sd_arena *arena)
{
    struct sd_scanner *scanner = &batch->start.scanner;
    seqdiff_bytes rest = sd_rest(sd_buffer_bytes(&batch->text), *offset);
    *stops_short = batch->stops_short;
    do {
        struct sd_input_line *line = next_line(section, &batch->lines);
        if (!line)
            return SEQDIFF_NO_MEMORY;
        if (!sd_scan_usual_line(&line->scanned, scanner, &rest)) {
            struct sd_scanner after = *scanner;
            if (!sd_scan_line(&line->scanned, &after, &rest, 0, true))
                break;
            if (line->scanned.starts_section && section->lines.count > 0) {
                *stops_short = line->scanned.role >= SD_LINE_HUNK;
                break;
            }
            *scanner = after;
        }
        SD_TRY(count_line(section, arena, &batch->start.file_header));
        *offset += line->scanned.raw.size;
    } while (scanner->section_weight > 0);
    return close_file(section, arena, &batch->start.file_header);
}

seqdiff_status sd_read_section(struct sd_section *out, struct sd_patch_batch *batch, size_t *offset,
                               struct sd_arena *arena, const struct sd_git_colors *colors)
{
    *out = (struct sd_section){0};
    bool stops_short;
    SD_TRY(read_lines(out, &stops_short, batch, offset, arena));
    out->is_among_diffs = batch->start.scanner.has_seen_file;
    struct sd_input_file *last = open_file(out);
    if (stops_short && last && last->hunks.count > 0)
        last->hunks.items[last->hunks.count - 1].is_broken = false;
    for (uint32_t at = 0; at < out->files.count; at++)
        SD_TRY(sd_build_excerpt(out, &out->files.items[at], arena, colors));
    return SEQDIFF_OK;
}

static seqdiff_status find_moves_between_files(struct sd_section *section, struct sd_memory memory,
                                               enum sd_grain grain)
{
    struct sd_diff **diffs = SD_ALLOC(memory.keep, struct sd_diff *, section->files.count);
    if (!diffs)
        return SEQDIFF_NO_MEMORY;
    uint32_t count = 0;
    for (uint32_t at = 0; at < section->files.count; at++)
        if (section->files.items[at].follows_moves)
            diffs[count++] = &section->files.items[at].file.diff;
    struct sd_moves moves = {0};
    return count > 0 ? sd_find_moves(&moves, diffs, count, memory, grain) : SEQDIFF_OK;
}

seqdiff_status sd_refine_section(struct sd_section *section, struct sd_memory memory,
                                 enum sd_grain grain, enum sd_move_scope scope)
{
    if (section->has_marked_moves)
        scope = SD_NO_MOVES;
    if (scope == SD_MOVES_BETWEEN_FILES)
        SD_TRY(find_moves_between_files(section, memory, grain));
    for (uint32_t at = 0; at < section->files.count; at++) {
        struct sd_input_file *file = &section->files.items[at];
        struct sd_moves moves = {0};
        if (scope == SD_MOVES_WITHIN_FILES && file->follows_moves)
            SD_TRY(sd_refine_file(&file->file.diff, &moves, memory, grain));
        else
            SD_TRY(sd_diff_refine(&file->file.diff, memory, grain));
    }
    return SEQDIFF_OK;
}
