#include "system/fail.h"

#include "system/descriptor.h"
#include "view/paint.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum { MOST_CLEANUPS = 4 };

static int failure_code = EXIT_FATAL;
static void (*_Atomic cleanups[MOST_CLEANUPS])(void);
static atomic_uint cleanup_count;
static atomic_int message_descriptor = STDERR_FILENO;
static atomic_bool is_ending;

void set_failure_code(int code)
{
    failure_code = code;
}

void send_messages_to(int descriptor)
{
    message_descriptor = descriptor;
}

/* `cause` is an errno value, or 0. */
SD_PRINTF(2, 0) static void report(int cause, const char *format, va_list arguments)
{
    struct sd_buffer message = {0};
    struct sd_buffer line = {0};
    sd_put_format_list(&message, format, arguments);
    if (cause != 0)
        sd_put_format(&message, ": %s", strerror(cause));
    sd_put_string(&line, "seqdiff-git: ");
    sd_put_visible(&line, sd_buffer_bytes(&message));
    sd_put_char(&line, '\n');
    /* There is nowhere left to report a failure of this write. */
    (void)write_all(message_descriptor, message.failed || line.failed
                                            ? sd_string("seqdiff-git: out of memory\n")
                                            : sd_buffer_bytes(&line));
    sd_buffer_free(&message);
    sd_buffer_free(&line);
}

static void run_cleanups(void)
{
    for (size_t at = MOST_CLEANUPS; at-- > 0;) {
        void (*cleanup)(void) = atomic_exchange(&cleanups[at], NULL);
        if (cleanup)
            cleanup();
    }
}

void stop_if_ending(void)
{
    while (is_ending)
        pause();
}

/* Of several threads that fail, the first reports and the rest wait here for the end. */
static void claim_the_end(void)
{
    if (atomic_exchange(&is_ending, true))
        stop_if_ending();
}

SD_PRINTF(3, 0)
static _Noreturn void end_with(int code, int cause, const char *format, va_list arguments)
{
    claim_the_end();
    report(cause, format, arguments);
    run_cleanups();
    /* Not exit(), whose handlers would pull libraries from under the other threads. */
    _exit(code);
}

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    end_with(failure_code, 0, format, arguments);
}

void die_errno(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    end_with(failure_code, errno, format, arguments);
}

void die_usage(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    end_with(EXIT_USAGE, 0, format, arguments);
}

void warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(0, format, arguments);
    va_end(arguments);
}

void must(seqdiff_status status, const char *subject)
{
    if (status != SEQDIFF_OK && subject)
        die("%s: %s", subject, seqdiff_status_message(status));
    if (status != SEQDIFF_OK)
        die("%s", seqdiff_status_message(status));
}

static _Noreturn void end_by(int signal_number)
{
    run_cleanups();
    struct sigaction action = {.sa_handler = SIG_DFL};
    sigaction(signal_number, &action, NULL);
    (void)raise(signal_number);
    _exit(EXIT_FATAL + signal_number);
}

void die_of_signal(int signal_number)
{
    claim_the_end();
    end_by(signal_number);
}

static void handle_signal(int signal_number)
{
    /* A second interrupt, meant for the pager, must not end the wait for it. */
    if (!atomic_exchange(&is_ending, true))
        end_by(signal_number);
}

void on_failure(void (*cleanup)(void))
{
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    unsigned slot = atomic_fetch_add(&cleanup_count, 1);
    if (slot >= MOST_CLEANUPS)
        die("too many clean-up steps");
    cleanups[slot] = cleanup;
    for (size_t at = 0; slot == 0 && at < SD_COUNT(signals); at++) {
        struct sigaction action = {.sa_handler = handle_signal, .sa_flags = SA_NODEFER};
        struct sigaction before;
        if (sigaction(signals[at], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(signals[at], &action, NULL);
    }
}
