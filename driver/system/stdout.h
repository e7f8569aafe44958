/* Standard output and the pager. One thread at a time may write. A failed write is fatal; a closed
 * pipe ends the program without a word. */
#ifndef STDOUT_H
#define STDOUT_H

#include "base/buffer.h"

void output(seqdiff_bytes bytes);
void output_format(const char *format, ...) SD_PRINTF(1, 2);

/* Outputs what the buffer holds, and frees it. */
void output_buffer(struct sd_buffer *buffer);

/* Appends to `out`, or outputs if that is NULL. */
void emit(struct sd_buffer *out, seqdiff_bytes bytes);

void flush_output(void);

/* Also waits for the pager. main() calls it. */
void finish_output(void);

/* Makes a closed pipe end the program with 0 rather than SIGPIPE, at once if it is closed now. */
void succeed_on_closed_pipe(void);

/* Sends the output to the end of a file from now on, as if the user had redirected it. */
void redirect_output(const char *path, bool empties_it);

/* Sends the output through a shell command from now on. */
void start_pager(const char *command);

uint32_t terminal_width(void);

#endif
