#include "system/scratch_folder.h"

#include "system/paths.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *_Atomic folder;
static const char *remover;

/* A signal handler may not read a folder, but it may start a program. */
void remove_scratch_folder(void)
{
    const char *path = atomic_exchange(&folder, NULL);
    pid_t child = path ? fork() : -1;
    if (child == 0)
        _exit(execl(remover, "rm", "-rf", "--", path, (char *)NULL));
    if (child > 0)
        waitpid(child, NULL, 0);
}

const char *make_scratch_folder(void)
{
    if (!remover) {
        remover = find_program("rm") ? find_program("rm") : "/bin/rm";
        on_failure(remove_scratch_folder);
    }
    char *path = format_text(FOREVER, "%s/seqdiff-XXXXXX", temporary_root());
    if (!mkdtemp(path))
        die_errno("cannot make a temporary folder in '%s'", temporary_root());
    folder = path;
    return path;
}
