/* The workers take turns to read a batch of the input. Each then highlights its own, and the
 * results are written in order. */
#include "output/highlight.h"

#include "content/file_language.h"
#include "output/ordered.h"
#include "repo/repository.h"
#include "system/pool.h"
#include "system/stdout.h"
#include "view/filter.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

enum {
    READ_SIZE = 256 << 10,
    PIPE_SIZE = 1 << 20,
    /* Most diffs are smaller than this, and are done before threads would pay. */
    SINGLE_THREADED_BYTES = 128 << 10,
    /* Too short for a person to notice, and far longer than a program stops in the middle of a
     * file. */
    PAUSE_MILLISECONDS = 50,
};

struct worker {
    struct sd_patch_batch batch;
    struct sd_arena keep;
};

struct stream {
    int from;
    bool has_ended;
    size_t bytes_read;
    bool heeds_pauses;
    struct sd_patch_reader reader;

    const struct display *display;
    struct language_choice language;
    struct sd_filter filter;
    struct sd_git_colors colors;
    enum sd_move_scope moves;
    struct worker workers[MOST_WORKERS];
};

/* Returns 0 at the end of the input. */
static size_t read_more(struct sd_buffer *input, int from)
{
    if (!sd_buffer_reserve(input, READ_SIZE))
        die("out of memory");
    for (;;) {
        ssize_t size = read(from, input->data + input->size, READ_SIZE);
        if (size >= 0) {
            input->size += (size_t)size;
            return (size_t)size;
        }
        if (errno == EAGAIN)
            poll(&(struct pollfd){from, POLLIN, 0}, 1, -1);
        else if (errno != EINTR)
            die_errno("cannot read the input");
    }
}

static bool has_paused(const struct stream *stream)
{
    return stream->heeds_pauses && sd_reader_could_release(&stream->reader) &&
           poll(&(struct pollfd){stream->from, POLLIN, 0}, 1, PAUSE_MILLISECONDS) == 0;
}

static bool fetch_batch(void *context)
{
    struct stream *stream = context;
    struct sd_patch_batch *batch = &stream->workers[worker_number()].batch;
    for (enum sd_input_state state = SD_INPUT_FLOWS;;) {
        must(sd_next_batch(batch, &stream->reader, stream->has_ended ? SD_INPUT_ENDED : state),
             NULL);
        if (batch->text.size > 0 || stream->has_ended)
            return batch->text.size > 0;
        state = has_paused(stream) ? SD_INPUT_PAUSES : SD_INPUT_FLOWS;
        if (state == SD_INPUT_FLOWS) {
            size_t size = read_more(&stream->reader.input, stream->from);
            stream->bytes_read += size;
            stream->has_ended = size == 0;
        }
    }
}

/* Gives the file what the patch does not tell. */
static void look_up_file(struct sd_input_file *input, struct sd_arena *arena,
                         struct language_choice language)
{
    struct sd_file *file = &input->file;
    const struct sd_diff *diff = &file->diff;
    const char *path = file->paths[SD_NEW];
    if (*path && !input->is_from_git)
        path = path[0] == '/' || !repository.prefix
                   ? path
                   : format_text(arena, "%s%s", repository.prefix, path);
    file->paths[SD_OLD] = file->paths[SD_NEW] = path;
    if (diff->hunks.count == 0)
        return;
    /* A patch may name any path, and must not make us read attributes outside the work tree. */
    bool is_inside = *path && path[0] != '/' && !strstr(path, "../");
    struct attributes attributes = is_inside ? attributes_of(arena, path) : (struct attributes){0};
    int side = diff->lines[SD_NEW].count > 0 ? SD_NEW : SD_OLD;
    bool has_first_line = diff->hunks.items[0].omitted[side] == 0;
    file->space_rule = space_rule_of(&attributes);
    file->diff.language =
        language_of(language, &attributes, path,
                    has_first_line ? sd_lines_whole(&diff->lines[side]) : sd_string(""));
}

static void analyse(struct sd_section *section, const struct stream *stream, struct sd_arena *keep)
{
    const struct display *display = stream->display;
    for (uint32_t at = 0; at < section->files.count; at++) {
        look_up_file(&section->files.items[at], keep, stream->language);
        if (display->wants_syntax)
            must(sd_diff_lex(&section->files.items[at].file.diff, keep), NULL);
    }
    if (display->style.colors || stream->filter.view->needs_marks)
        must(sd_refine_section(section, (struct sd_memory){keep, worker_scratch()}, display->grain,
                               stream->moves),
             NULL);
}

static void highlight_batch(struct sd_buffer *out, size_t index, void *context)
{
    (void)index;
    struct stream *stream = context;
    struct worker *worker = &stream->workers[worker_number()];
    /* A failure shows later. This only spares the buffer from growing step by step. */
    sd_buffer_reserve(out, worker->batch.text.size * (stream->filter.style->theme ? 2 : 1));
    for (size_t offset = 0; offset < worker->batch.text.size; sd_arena_reset(&worker->keep)) {
        struct sd_section section;
        must(sd_read_section(&section, &worker->batch, &offset, &worker->keep, &stream->colors),
             NULL);
        analyse(&section, stream, &worker->keep);
        must(sd_filter_section(out, &stream->filter, &section, &worker->keep), NULL);
    }
}

static void highlight_batches(struct stream *stream)
{
    while (stream->bytes_read < SINGLE_THREADED_BYTES) {
        if (!fetch_batch(stream))
            return;
        struct sd_buffer text = {0};
        highlight_batch(&text, 0, stream);
        output_buffer(&text);
        flush_output();
    }
#ifdef F_SETPIPE_SZ
    /* The writer can then go on while every worker is busy. It need not succeed. */
    fcntl(stream->from, F_SETPIPE_SZ, PIPE_SIZE);
#endif
    run_ordered_as_fetched(fetch_batch, highlight_batch, stream);
}

static void copy_stream(int from)
{
    struct sd_buffer text = {0};
    for (; read_more(&text, from) > 0; text.size = 0) {
        output(sd_buffer_bytes(&text));
        flush_output();
    }
    sd_buffer_free(&text);
}

static enum sd_move_scope move_scope_of(const struct highlighting *highlighting)
{
    const struct display *display = highlighting->display;
    if (!display->wants_moves || highlighting->view->hides_moves)
        return SD_NO_MOVES;
    return display->moves_across_files ? SD_MOVES_BETWEEN_FILES : SD_MOVES_WITHIN_FILES;
}

void highlight_stream(int from, const struct highlighting *highlighting)
{
    const struct sd_style *style = &highlighting->display->style;
    struct stream stream = {
        .from = from,
        .display = highlighting->display,
        .language = parse_language_choice(highlighting->language ? highlighting->language : "auto"),
        .filter = {style, highlighting->view, highlighting->marks_only},
        .colors = sd_git_colors_of(style),
        .moves = move_scope_of(highlighting)};
    if (sd_filter_only_copies(&stream.filter) && !style->on_terminal) {
        copy_stream(from);
        return;
    }
    /* Moves and the width of line numbers depend on the whole file. Only for a person who waits is
     * it worth cutting one short, since the output then depends on timing. */
    bool needs_whole_files = stream.moves != SD_NO_MOVES || style->line_numbers ||
                             highlighting->view != &sd_unified_view;
    stream.heeds_pauses = style->on_terminal || !needs_whole_files;
    sd_start_reader(&stream.reader,
                    (struct sd_scan_options){.needs_colors = highlighting->needs_colored_input,
                                             .joins_files = stream.moves == SD_MOVES_BETWEEN_FILES,
                                             .parts_files = !needs_whole_files && !style->theme});
    highlight_batches(&stream);
    sd_free_reader(&stream.reader);
    for (size_t at = 0; at < MOST_WORKERS; at++) {
        sd_free_batch(&stream.workers[at].batch);
        sd_arena_free(&stream.workers[at].keep);
    }
}
