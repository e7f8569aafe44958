#include "patch/reader.h"

#include "patch/file_header.h"

/* Large enough that handing a batch to a thread costs little beside its work. */
enum { BATCH_SIZE = 64 << 10 };

/* Where a section starts. */
struct cut {
    size_t offset;
    struct sd_scanner scanner;
    bool is_in_file, is_in_hunk;
};

void sd_start_reader(struct sd_patch_reader *out, struct sd_scan_options options)
{
    *out = (struct sd_patch_reader){.start.scanner.options = options,
                                    .current.scanner.options = options};
}

static void copy_buffer(struct sd_buffer *out, seqdiff_bytes text)
{
    out->size = 0;
    sd_put(out, text);
}

static struct cut cut_here(const struct sd_patch_reader *reader)
{
    struct cut cut = {reader->scanned, reader->current.scanner, true, true};
    cut.scanner.section_weight = 0;
    return cut;
}

/* Scans on, and returns the last cut that it comes to. It stops at one inside a file, so that the
 * file's header is still at hand. */
static struct cut find_cut(struct sd_patch_reader *reader, bool is_final)
{
    struct sd_scanner *scanner = &reader->current.scanner;
    struct cut cut = {.offset = reader->given};
    seqdiff_bytes rest = sd_rest(sd_buffer_bytes(&reader->input), reader->scanned);
    while (cut.offset == reader->given ||
           (!cut.is_in_file && cut.offset - reader->given < BATCH_SIZE)) {
        if (reader->searched == 0) {
            sd_skip_usual_lines(scanner, &rest);
            reader->scanned = reader->input.size - rest.size;
        }
        struct sd_scanner before = *scanner;
        struct sd_scanned_line line;
        if (!sd_scan_line(&line, scanner, &rest, reader->searched, is_final)) {
            reader->searched = rest.size;
            return is_final ? cut_here(reader) : cut;
        }
        if (line.starts_section)
            cut = (struct cut){reader->scanned, before, line.role >= SD_LINE_FILE_HEADER,
                               line.role >= SD_LINE_HUNK};
        reader->scanned += line.raw.size;
        reader->searched = 0;
        sd_track_file_header(&reader->current.file_header, &line);
        if (scanner->section_weight == 0)
            cut = (struct cut){reader->scanned, *scanner, false, false};
    }
    return cut;
}

static void drop_given_input(struct sd_patch_reader *reader)
{
    if (reader->given == 0)
        return;
    reader->input.size -= reader->given;
    memmove(reader->input.data, reader->input.data + reader->given, reader->input.size);
    reader->scanned -= reader->given;
    reader->given = 0;
}

bool sd_reader_could_release(const struct sd_patch_reader *reader)
{
    return reader->scanned > reader->given && reader->scanned == reader->input.size &&
           sd_may_end_section(&reader->current.scanner);
}

seqdiff_status sd_next_batch(struct sd_patch_batch *out, struct sd_patch_reader *reader,
                             enum sd_input_state state)
{
    struct cut cut = find_cut(reader, state == SD_INPUT_ENDED);
    if (cut.offset == reader->given && state == SD_INPUT_PAUSES &&
        sd_reader_could_release(reader)) {
        cut = cut_here(reader);
        reader->current.scanner = cut.scanner;
    }
    copy_buffer(&out->text, sd_slice(sd_buffer_bytes(&reader->input), reader->given, cut.offset));
    if (cut.offset == reader->given) {
        drop_given_input(reader);
    } else {
        out->start.scanner = reader->start.scanner;
        copy_buffer(&out->start.file_header, sd_buffer_bytes(&reader->start.file_header));
        out->stops_short = cut.is_in_hunk;
        reader->given = cut.offset;
        reader->start.scanner = cut.scanner;
        copy_buffer(&reader->start.file_header,
                    cut.is_in_file ? sd_buffer_bytes(&reader->current.file_header) : sd_string(""));
    }
    bool failed = reader->input.failed || reader->start.file_header.failed ||
                  reader->current.file_header.failed || out->text.failed ||
                  out->start.file_header.failed;
    return failed ? SEQDIFF_NO_MEMORY : SEQDIFF_OK;
}

void sd_free_reader(struct sd_patch_reader *reader)
{
    sd_buffer_free(&reader->input);
    sd_buffer_free(&reader->start.file_header);
    sd_buffer_free(&reader->current.file_header);
}

void sd_free_batch(struct sd_patch_batch *batch)
{
    sd_buffer_free(&batch->text);
    sd_buffer_free(&batch->lines);
    sd_buffer_free(&batch->start.file_header);
}
