#include "output/pager.h"

#include "repo/config.h"
#include "system/descriptor.h"

#include <stdlib.h>
#include <unistd.h>

const char *pager_of(const char *git_command)
{
    const char *key = format_text(FOREVER, "pager.%s", git_command);
    const struct setting *own = config_setting(key);
    bool wanted = true;
    bool is_switch = !own || parse_boolean(&wanted, own->value);
    const char *candidates[] = {getenv("GIT_PAGER"),       is_switch ? NULL : own->value,
                                config_text("core.pager"), config_text("seqdiff.pager"),
                                getenv("PAGER"),           "less"};
    for (size_t at = 0; (wanted || !is_switch) && at < SD_COUNT(candidates); at++) {
        const char *pager = candidates[at];
        /* Our own filter has nothing to add, and as the filter's pager it would never end. */
        if (pager && !(strstr(pager, "seqdiff") && strstr(pager, " filter")))
            return *pager && !same_text(pager, "cat") ? pager : NULL;
    }
    return NULL;
}

static void set_variable(const char *name, const char *value, bool overwrites)
{
    if (setenv(name, value, overwrites) != 0)
        die_errno("cannot set %s", name);
}

/* less drops the escape that fills a band to the edge, unless it is told that one ends with K. */
void prepare_pager_for_bands(void)
{
    set_variable("LESSANSIENDCHARS", "mK", false);
}

/* Without a search of its own, `n` in less repeats the last one of its history file. A pattern on
 * the command line would also jump to the first match, past a summary, and complain if there is
 * none. The file is a pipe, so nothing is left to clean up. */
void prepare_pager_for_navigation(void)
{
    static const char history[] = ".less-history-file:\n.search\n"
                                  "\"^([*|][ *|/\\_.-]*)?(diff -|commit [0-9a-f]+)\n";
    int ends[2];
    if (pipe(ends) != 0 || !write_all(ends[1], sd_string(history)) || close(ends[1]) != 0)
        die_errno("cannot prepare the pager");
    set_variable("LESSHISTFILE", format_text(FOREVER, "/dev/fd/%d", ends[0]), true);
}
