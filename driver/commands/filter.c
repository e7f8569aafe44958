/* Highlights a diff on standard input, line for line. */
#include "commands/commands.h"

#include "content/attributes.h"
#include "output/display.h"
#include "repo/repository.h"
#include "system/stdout.h"
#include "view/filter.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { READ_SIZE = 64 << 10 };

/* False at the end of the input. */
static bool read_input(struct sd_buffer *input)
{
    if (!sd_buffer_reserve(input, READ_SIZE))
        die("out of memory");
    for (;;) {
        ssize_t size = read(STDIN_FILENO, input->data + input->size, READ_SIZE);
        if (size >= 0) {
            input->size += (size_t)size;
            return size > 0;
        }
        if (errno == EAGAIN)
            poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, -1);
        else if (errno != EINTR)
            die_errno("cannot read the input");
    }
}

/* Takes the whole lines off the input, which has none before `searched`. */
static void filter_lines(struct sd_buffer *out, struct sd_filter *filter, struct sd_buffer *input,
                         size_t searched)
{
    size_t start = 0;
    for (const char *end; (end = memchr(input->data + searched, '\n', input->size - searched));) {
        searched = (size_t)(end - input->data) + 1;
        must(sd_filter_line(out, filter, sd_bytes(input->data + start, searched - start)), NULL);
        start = searched;
    }
    if (start > 0)
        memmove(input->data, input->data + start, input->size - start);
    input->size -= start;
}

static void send(struct sd_buffer *text)
{
    output(contents(text));
    flush_output();
    text->size = 0;
}

static void highlight_input(const struct display *display)
{
    struct sd_filter filter = {.style = &display->style,
                               .grain = display->grain,
                               .space_rule = space_rule_of(&(struct attributes){0})};
    struct sd_buffer input = {0};
    struct sd_buffer text = {0};
    for (size_t searched = 0; read_input(&input); searched = input.size) {
        filter_lines(&text, &filter, &input, searched);
        send(&text);
    }
    if (input.size > 0)
        must(sd_filter_line(&text, &filter, contents(&input)), NULL);
    must(sd_filter_flush(&text, &filter), NULL);
    send(&text);
    sd_buffer_free(&input);
    sd_buffer_free(&text);
    sd_filter_free(&filter);
}

static int run_filter_command(struct strings words)
{
    find_repository();
    struct display_options options = configured_display();
    /* Its output is seldom a terminal, and colour is all that it is there for. */
    options.color = ON_TERMINAL;
    if (parse_options(&options, &filter_command, words).all.count > 0)
        die_usage("filter reads standard input and takes no file");
    if (options.color == ON_TERMINAL)
        options.color = is_color_welcome() ? ALWAYS : NEVER;
    const struct display display = choose_display(&options, "seqdiff");
    open_pager(&display);
    highlight_input(&display);
    return 0;
}

const struct command filter_command = {
    .name = "filter",
    .summary = "Highlight a diff on standard input, line for line.",
    .usage = "filter [<options>]",
    .options = (const struct option_group[]){{display_rules, 0}, {0}},
    .run = run_filter_command};
