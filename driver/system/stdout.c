#include "system/stdout.h"

#include "system/descriptor.h"
#include "system/paths.h"
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    BUFFER_SIZE = 64 << 10,
    PIPE_SIZE = 1 << 20,
    DEFAULT_WIDTH = 80,
    WIDEST = 1 << 15,
    SHELL_CANNOT_RUN = 126,
    SHELL_CANNOT_FIND = 127
};

static char pending[BUFFER_SIZE];
static size_t pending_size;
static bool closed_pipe_is_success;
static struct process pager;
static const char *pager_command;

static int stop_pager(void)
{
    if (!pager_command)
        return 0;
    pager_command = NULL;
    send_messages_to(STDERR_FILENO);
    close(STDOUT_FILENO);
    return finish_process(&pager);
}

static void wait_for_pager(void)
{
    stop_pager();
}

static void finish_pager(void)
{
    const char *command = pager_command;
    int code = stop_pager();
    if (code == SHELL_CANNOT_RUN || code == SHELL_CANNOT_FIND)
        die("cannot run the pager '%s'", command);
}

static void write_out(seqdiff_bytes bytes)
{
#ifdef F_SETPIPE_SZ
    /* Long output flows with far fewer task switches through a large pipe. It need not succeed. */
    static bool enlarged;
    if (!enlarged && bytes.size >= BUFFER_SIZE / 2) {
        enlarged = true;
        fcntl(STDOUT_FILENO, F_SETPIPE_SZ, PIPE_SIZE);
    }
#endif
    if (write_all(STDOUT_FILENO, bytes))
        return;
    if (errno != EPIPE)
        die_errno("cannot write the output");
    if (closed_pipe_is_success)
        _exit(0);
    finish_pager();
    die_of_signal(SIGPIPE);
}

void flush_output(void)
{
    write_out(sd_bytes(pending, pending_size));
    pending_size = 0;
}

void output(seqdiff_bytes bytes)
{
    if (bytes.size > BUFFER_SIZE - pending_size)
        flush_output();
    /* A person who is waiting sees each file when it is ready. */
    if (bytes.size >= BUFFER_SIZE / 2 || pager_command) {
        flush_output();
        write_out(bytes);
    } else if (bytes.size > 0) {
        memcpy(pending + pending_size, bytes.data, bytes.size);
        pending_size += bytes.size;
    }
}

void output_buffer(struct sd_buffer *buffer)
{
    output(contents(buffer));
    sd_buffer_free(buffer);
}

void output_format(const char *format, ...)
{
    struct sd_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    sd_put_format_list(&text, format, arguments);
    va_end(arguments);
    output_buffer(&text);
}

void emit(struct sd_buffer *out, seqdiff_bytes bytes)
{
    if (out)
        sd_put(out, bytes);
    else
        output(bytes);
}

void finish_output(void)
{
    flush_output();
    finish_pager();
}

void succeed_on_closed_pipe(void)
{
    closed_pipe_is_success = true;
    struct pollfd end = {STDOUT_FILENO, POLLOUT, 0};
    if (poll(&end, 1, 0) > 0 && (end.revents & POLLERR))
        _exit(0);
}

void redirect_output(const char *path, bool empties_it)
{
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | (empties_it ? O_TRUNC : 0), 0666);
    if (file < 0 || dup2(file, STDOUT_FILENO) < 0)
        die_errno("cannot write '%s'", path);
    if (file != STDOUT_FILENO)
        close(file);
    unsetenv("GIT_PAGER_IN_USE");
}

void start_pager(const char *command)
{
    const char *program = copy_text(FOREVER, sd_bytes(command, strcspn(command, " \t")));
    if (!strpbrk(program, "|&;<>()$`\\\"'*?[#~={!\n") && *program && !find_program(program)) {
        warn("cannot find the pager '%s'; printing without it", program);
        return;
    }
    if (setenv("COLUMNS", format_text(FOREVER, "%u", terminal_width()), 0) != 0 ||
        setenv("LESS", "FRX", 0) != 0 || setenv("LV", "-c", 0) != 0 ||
        !start_process(&pager, shell_command(FOREVER, command, NULL), PIPE_INPUT))
        die_errno("cannot run the pager '%s'", command);
    pager_command = command;
    on_failure(wait_for_pager);
    if (dup2(pager.input, STDOUT_FILENO) < 0)
        die_errno("cannot connect to the pager");
    /* Only our own messages go there. A program that we start must not hold the pager open. */
    if (isatty(STDERR_FILENO))
        send_messages_to(STDOUT_FILENO);
}

uint32_t terminal_width(void)
{
    uint64_t columns;
    const char *given = environment("COLUMNS");
    if (given && skip_number(&columns, &(seqdiff_bytes){given, strlen(given)}, 10) && columns > 0)
        return (uint32_t)SD_MIN(columns, WIDEST);
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                           : DEFAULT_WIDTH;
}
