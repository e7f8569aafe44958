#include "system/process.h"

#include "text/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
extern char **environ;
#endif

enum { READ_SIZE = 64 << 10, SIGNAL_EXIT = 128 };

static void close_end(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

static void open_pipe(int ends[2])
{
    if (pipe(ends) != 0 || fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 ||
        fcntl(ends[1], F_SETFD, FD_CLOEXEC) != 0)
        die_errno("cannot make a pipe");
}

static int spawn(pid_t *id, const char *const *arguments, int input, int output, unsigned flags)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t ignored_here;
    sigemptyset(&ignored_here);
    sigaddset(&ignored_here, SIGPIPE);
    sigaddset(&ignored_here, SIGXFSZ);
    if (posix_spawn_file_actions_init(&actions) || posix_spawnattr_init(&attributes) ||
        posix_spawnattr_setsigdefault(&attributes, &ignored_here) ||
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF) ||
        (input >= 0 && posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO)) ||
        (input < 0 && !(flags & SHARE_INPUT) &&
         posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0)) ||
        (output >= 0 && posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO)) ||
        ((flags & DROP_ERRORS) &&
         posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0)))
        die("out of memory");
    /* POSIX promises not to write to the arguments, but cannot say so in their type. */
    union {
        const char *const *given;
        char *const *wanted;
    } words = {arguments};
    int error = posix_spawnp(id, arguments[0], &actions, &attributes, words.wanted, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

bool start_process(struct process *out, const char *const *arguments, unsigned flags)
{
    /* A program started between pipe() and fcntl() would hold another's pipe open. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    int input[2] = {-1, -1};
    int output[2] = {-1, -1};
    pthread_mutex_lock(&lock);
    if (flags & PIPE_INPUT)
        open_pipe(input);
    if (flags & PIPE_OUTPUT)
        open_pipe(output);
    *out = (struct process){0, input[1], output[0]};
    int error = spawn(&out->id, arguments, input[0], output[1], flags);
    pthread_mutex_unlock(&lock);
    close_end(&input[0]);
    close_end(&output[1]);
    if (error) {
        close_end(&out->input);
        close_end(&out->output);
    }
    errno = error;
    return !error;
}

int finish_process(struct process *process)
{
    close_end(&process->input);
    close_end(&process->output);
    int status;
    while (waitpid(process->id, &status, 0) < 0)
        if (errno != EINTR)
            return SIGNAL_EXIT;
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_EXIT + WTERMSIG(status);
}

/* False at the end of the input. */
static bool read_some(struct sd_buffer *out, int descriptor)
{
    if (!sd_buffer_reserve(out, READ_SIZE))
        die("out of memory");
    ssize_t size;
    while ((size = read(descriptor, out->data + out->size, out->capacity - out->size - 1)) < 0)
        if (errno != EINTR)
            die_errno("cannot read from another program");
    out->size += (size_t)size;
    return size > 0;
}

/* A program may finish without reading all of its input. */
static void write_some(int *descriptor, seqdiff_bytes *input)
{
    ssize_t size = write(*descriptor, input->data, SD_MIN(input->size, READ_SIZE));
    *input = sd_slice(*input, (size_t)SD_MAX(size, 0), input->size);
    if (input->size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR))
        close_end(descriptor);
}

int run_process(struct sd_buffer *out, const char *const *arguments, seqdiff_bytes input,
                unsigned flags)
{
    struct process process;
    if (!start_process(&process, arguments, flags | PIPE_OUTPUT | (input.size ? PIPE_INPUT : 0)) ||
        (input.size > 0 && fcntl(process.input, F_SETFL, O_NONBLOCK) != 0))
        die_errno("cannot run '%s'", arguments[0]);
    while (process.input >= 0 || process.output >= 0) {
        struct pollfd ends[] = {{process.input, POLLOUT, 0}, {process.output, POLLIN, 0}};
        if (poll(ends, SD_COUNT(ends), -1) < 0 && errno != EINTR)
            die_errno("cannot wait for '%s'", arguments[0]);
        if (ends[0].revents)
            write_some(&process.input, &input);
        if (ends[1].revents && !read_some(out, process.output))
            close_end(&process.output);
    }
    return finish_process(&process);
}

const char *const *shell_command(struct sd_arena *arena, const char *command, const char *argument)
{
    const char *script = argument ? format_text(arena, "%s \"$@\"", command) : command;
    const char *arguments[] = {"/bin/sh", "-c", script, command, argument, NULL};
    return memcpy(allocate(arena, 1, sizeof(arguments)), arguments, sizeof(arguments));
}

void put_shell_word(struct sd_buffer *out, const char *text)
{
    sd_put_char(out, '\'');
    for (; *text; text++)
        sd_put(out, *text == '\'' ? sd_string("'\\''") : sd_bytes(text, 1));
    sd_put_char(out, '\'');
}

static seqdiff_bytes unread(const struct stream *stream)
{
    return sd_slice(sd_buffer_bytes(&stream->buffer), stream->taken, stream->buffer.size);
}

static bool read_more(struct stream *stream)
{
    if (stream->taken > 0) {
        stream->buffer.size -= stream->taken;
        memmove(stream->buffer.data, stream->buffer.data + stream->taken, stream->buffer.size);
        stream->taken = 0;
    }
    return read_some(&stream->buffer, stream->descriptor);
}

bool stream_bytes(seqdiff_bytes *out, struct stream *stream, size_t size)
{
    while (unread(stream).size < size)
        if (!read_more(stream))
            return false;
    *out = sd_slice(unread(stream), 0, size);
    stream->taken += size;
    return true;
}

bool stream_line(seqdiff_bytes *out, struct stream *stream)
{
    while (!sd_contains(unread(stream), "\n"))
        if (!read_more(stream))
            return false;
    *out = sd_slice(unread(stream), 0, sd_find(unread(stream), sd_string("\n")));
    stream->taken += out->size + 1;
    return true;
}
