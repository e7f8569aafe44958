/* Other programs. Their arguments never pass through a shell, except for a command that the user
 * configured, and even then what we add goes as separate arguments. */
#ifndef PROCESS_H
#define PROCESS_H

#include "system/memory.h"

#include <sys/types.h>

enum process_flag {
    PIPE_INPUT = 1 << 0, /* else it reads nothing */
    PIPE_OUTPUT = 1 << 1,
    DROP_ERRORS = 1 << 2,
    SHARE_INPUT = 1 << 3 /* it reads our standard input */
};

struct process {
    pid_t id;
    int input, output; /* our ends of the pipes, or -1 */
};

/* `arguments` ends with NULL. False, with errno set, if the program cannot be started. */
bool start_process(struct process *out, const char *const *arguments, unsigned flags);

/* Closes the pipes and waits. Returns the exit code, or 128 plus the signal. */
int finish_process(struct process *process);

/* Feeds a program `input` and appends what it prints. Dies if it cannot be started. */
int run_process(struct sd_buffer *out, const char *const *arguments, seqdiff_bytes input,
                unsigned flags);

/* The arguments that run a configured command, with `argument` after it unless that is NULL. */
const char *const *shell_command(struct sd_arena *arena, const char *command, const char *argument);

/* Appends a text as one word of the shell. */
void put_shell_word(struct sd_buffer *out, const char *text);

/* Buffered reading from a pipe. Start it with only `descriptor`. */
struct stream {
    int descriptor;
    struct sd_buffer buffer;
    size_t taken;
};

/* What these return is valid until the next call. False at the end of the stream. */
bool stream_bytes(seqdiff_bytes *out, struct stream *stream, size_t size);
bool stream_line(seqdiff_bytes *out, struct stream *stream);

#endif
