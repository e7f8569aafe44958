#include "output/highlight.h"

#include "content/attributes.h"
#include "system/stdout.h"
#include "view/filter.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { READ_SIZE = 64 << 10 };

/* False at the end of the input. */
static bool read_input(struct sd_buffer *input, int from)
{
    if (!sd_buffer_reserve(input, READ_SIZE))
        die("out of memory");
    for (;;) {
        ssize_t size = read(from, input->data + input->size, READ_SIZE);
        if (size >= 0) {
            input->size += (size_t)size;
            return size > 0;
        }
        if (errno == EAGAIN)
            poll(&(struct pollfd){from, POLLIN, 0}, 1, -1);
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

void highlight_stream(int from, const struct highlighting *highlighting)
{
    const struct display *display = highlighting->display;
    struct sd_filter filter = {.style = &display->style,
                               .grain = display->grain,
                               .space_rule = space_rule_of(&(struct attributes){0})};
    struct sd_buffer input = {0};
    struct sd_buffer text = {0};
    for (size_t searched = 0; read_input(&input, from); searched = input.size) {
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
