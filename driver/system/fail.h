/* How the program ends and complains. The program, unlike the library, stops at the first error.
 * Messages are one line on standard error, with hidden characters spelled out. */
#ifndef FAIL_H
#define FAIL_H

#include "base/common.h"

enum { EXIT_FATAL = 128, EXIT_USAGE = 129 };

/* The exit code of die(), where git's is not EXIT_FATAL. */
void set_failure_code(int code);

void send_messages_to(int descriptor);

/* Any thread may call these. */
_Noreturn void die(const char *format, ...) SD_PRINTF(1, 2);
_Noreturn void die_errno(const char *format, ...) SD_PRINTF(1, 2);
_Noreturn void die_usage(const char *format, ...) SD_PRINTF(1, 2);
_Noreturn void die_of_signal(int signal_number);
void warn(const char *format, ...) SD_PRINTF(1, 2);

/* Dies on a failure, naming `subject` unless it is NULL. */
void must(seqdiff_status status, const char *subject);

/* Never returns if another thread is ending the program. */
void stop_if_ending(void);

/* Runs `cleanup` if the program dies or is interrupted, so it must be safe in a signal handler. */
void on_failure(void (*cleanup)(void));

#endif
