/* A terminal's replies come in among the keys that the user types, and one that does not know a
 * query says nothing. So each query is followed by a request for the device attributes, which
 * every terminal answers: once that answer is in, nothing more is on its way. */
#include "system/terminal.h"

#include "system/descriptor.h"
#include "system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum {
    /* Only a terminal that answers nothing costs this much. A reply that came later would land on
     * the screen, so both are many times a slow round trip. */
    LOCAL_PATIENCE_MS = 500,
    REMOTE_PATIENCE_MS = 2000,
    SHORTEST_REPLY = sizeof("\033[?6c") - 1,
    MOST_INPUT = 1024
};

enum color_depth terminal_color_depth(void)
{
    static const char *const signs_of_256[] = {"256",     "direct",  "truecolor", "kitty",  "foot",
                                               "ghostty", "wezterm", "alacritty", "contour"};
    const char *claim = environment("COLORTERM");
    const char *name = environment("TERM");
    if (claim && (same_text(claim, "truecolor") || same_text(claim, "24bit")))
        return TRUE_COLOR;
    for (size_t at = 0; name && at < SD_COUNT(signs_of_256); at++)
        if (strstr(name, signs_of_256[at]))
            return INDEXED_COLORS;
    return name ? FEW_COLORS : INDEXED_COLORS;
}

uint32_t width_of_terminal(int descriptor)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

/* The Linux console and Emacs print a query that they do not know. GNU screen hands it on, and
 * the reply comes after screen's own attributes. */
static bool takes_queries(void)
{
    const char *name = environment("TERM");
    return name && !same_text(name, "dumb") && !after_prefix(name, "linux") &&
           !after_prefix(name, "eterm") && !(environment("STY") && !environment("TMUX"));
}

/* The terminal on standard output, to read from; or -1 if another job has it. Where there is no
 * job control, it is ours if it is standard input too. */
static int open_own_terminal(void)
{
    if (!isatty(STDOUT_FILENO))
        return -1;
    pid_t foreground = tcgetpgrp(STDOUT_FILENO);
    if (foreground != -1)
        return foreground == getpgrp() ? open("/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;
    struct stat input;
    struct stat output;
    bool is_same = fstat(STDIN_FILENO, &input) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
                   isatty(STDIN_FILENO) && input.st_rdev == output.st_rdev;
    return is_same ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : -1;
}

static int64_t milliseconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static size_t waiting_bytes(int terminal)
{
    int count = 0;
    return ioctl(terminal, FIONREAD, &count) == 0 ? (size_t)count : 0;
}

/* What was read, sorted into replies and the user's keys. */
struct input {
    char bytes[MOST_INPUT];
    size_t size;
    struct sd_buffer replies, keys;
    bool has_attributes;
};

/* The size of the reply that `text` starts with, or 0. One that is cut short takes all the rest. */
static size_t reply_size(seqdiff_bytes text)
{
    bool is_attributes = sd_starts_with(text, "\033[?");
    if (!is_attributes && !sd_starts_with(text, "\033]"))
        return 0;
    for (size_t size = 3; size < text.size; size++) {
        seqdiff_bytes start = sd_slice(text, 0, size);
        if (is_attributes ? sd_ends_with(start, "c")
                          : sd_ends_with(start, "\a") || sd_ends_with(start, "\033\\"))
            return size;
    }
    return text.size;
}

static void sort_input(struct input *input)
{
    input->replies.size = input->keys.size = 0;
    for (seqdiff_bytes rest = sd_bytes(input->bytes, input->size); rest.size > 0;) {
        size_t size = reply_size(rest);
        seqdiff_bytes part = sd_slice(rest, 0, SD_MAX(size, 1));
        if (sd_starts_with(part, "\033[?"))
            input->has_attributes |= sd_ends_with(part, "c");
        else
            sd_put(size > 0 ? &input->replies : &input->keys, part);
        rest = sd_rest(rest, part.size);
    }
}

static bool read_input(struct input *input, int terminal, size_t size)
{
    ssize_t got =
        read(terminal, input->bytes + input->size, SD_MIN(size, MOST_INPUT - input->size));
    input->size += got > 0 ? (size_t)got : 0;
    sort_input(input);
    return got > 0;
}

/* Reads byte by byte, so that keys behind the last reply stay where they are. Keys in front of it
 * must be read; but until there are enough bytes for a reply, poll() stays quiet, so a few keys on
 * a silent terminal are not touched either. */
static void await_replies(struct input *input, int terminal, struct termios mode)
{
    int64_t deadline = milliseconds_now() +
                       (environment("SSH_CONNECTION") ? REMOTE_PATIENCE_MS : LOCAL_PATIENCE_MS);
    for (int64_t left; !input->has_attributes && (left = deadline - milliseconds_now()) > 0;) {
        int ready = poll(&(struct pollfd){terminal, POLLIN, 0}, 1, (int)left);
        if (ready < 0 && errno == EINTR)
            continue;
        /* With a minimum of none, read() cannot block, even if another process got there first. */
        mode.c_cc[VMIN] = 0;
        if (ready <= 0 || (input->size == 0 && tcsetattr(terminal, TCSANOW, &mode) != 0) ||
            !read_input(input, terminal, 1))
            break;
    }
    /* Keys can only be put back at the end of the queue, so the later ones must come out too. */
    if (input->keys.size > 0 && waiting_bytes(terminal) > 0)
        read_input(input, terminal, waiting_bytes(terminal));
}

static void put_keys_back(int terminal, seqdiff_bytes keys)
{
    for (size_t at = 0; at < keys.size && ioctl(terminal, TIOCSTI, keys.data + at) == 0;)
        at++;
}

static void ask_quietly(struct sd_buffer *out, int terminal, const char *query)
{
    struct termios usual;
    /* A pager, an editor or a prompt for a password has changed these, and is reading. */
    if (tcgetattr(terminal, &usual) != 0 || !(usual.c_lflag & ICANON) || !(usual.c_lflag & ECHO))
        return;
    struct termios quiet = usual;
    quiet.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    quiet.c_cc[VMIN] = SHORTEST_REPLY;
    quiet.c_cc[VTIME] = 0;
    if (tcsetattr(terminal, TCSANOW, &quiet) != 0)
        return;
    struct input input = {0};
    /* Someone who is typing ahead keeps the keys, and goes without an answer. */
    if (waiting_bytes(terminal) == 0 && write_all(STDOUT_FILENO, sd_string(query)) &&
        write_all(STDOUT_FILENO, sd_string("\033[c")))
        await_replies(&input, terminal, quiet);
    tcsetattr(terminal, TCSANOW, &usual);
    put_keys_back(terminal, sd_buffer_bytes(&input.keys));
    sd_put(out, sd_buffer_bytes(&input.replies));
    sd_buffer_free(&input.replies);
    sd_buffer_free(&input.keys);
}

void ask_terminal(struct sd_buffer *out, const char *query)
{
    int terminal = takes_queries() ? open_own_terminal() : -1;
    if (terminal < 0)
        return;
    /* An interrupt waits until the terminal echoes again. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    if (pthread_sigmask(SIG_BLOCK, &all, &before) == 0) {
        ask_quietly(out, terminal, query);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    close(terminal);
}
