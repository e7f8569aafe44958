/* What the command-line tests cannot arrange: a file that shrinks at just the wrong moment. */
/* The fortified read() is inline, and could not be replaced. */
#undef _FORTIFY_SOURCE

#include "system/files.h"

#include "system/paths.h"

#include <setjmp.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

static const char *file_to_shrink;

/* Takes the place of the C library's. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t read(int descriptor, void *buffer, size_t size)
{
    if (file_to_shrink && truncate(file_to_shrink, 1) != 0)
        abort();
    return readv(descriptor, &(struct iovec){buffer, size}, 1);
}

static void a_file_that_shrinks_is_fatal(void **state)
{
    (void)state;
    const char *path = write_temporary_file("shrinks", sd_string("more than one byte"));
    int errors[2];
    assert_int_equal(pipe(errors), 0);
    struct sd_buffer text = {0};
    pid_t child = fork();
    if (child == 0) {
        dup2(errors[1], STDERR_FILENO);
        file_to_shrink = path;
        must_read_file(&text, path);
        _exit(0);
    }
    close(errors[1]);
    int status;
    assert_true(read_descriptor(&text, errors[0], "the pipe"));
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(WEXITSTATUS(status), EXIT_FATAL);
    assert_true(sd_ends_with(contents(&text), "shrinks' shrank while it was being read\n"));
    assert_false(path_exists(path));
    sd_buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_file_that_shrinks_is_fatal)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
