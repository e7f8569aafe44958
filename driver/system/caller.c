#include "system/caller.h"

#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <unistd.h>
#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

/* git's `sh -c`, a wrapper script, and a subshell of that. */
enum { MOST_SHELLS = 3 };

/* Splits words that each end in a NUL. */
static struct strings split_words(seqdiff_bytes text, uint32_t most)
{
    struct strings words = {0};
    for (seqdiff_bytes word; words.count < most && sd_next_field(&word, &text, '\0');)
        PUSH(FOREVER, words, copy_text(FOREVER, word));
    return words;
}

#ifdef __APPLE__

/* The answer holds the count of words, the program's path, NULs for padding, and the words. */
static struct strings command_line_of(pid_t process)
{
    int name[] = {CTL_KERN, KERN_PROCARGS2, process};
    size_t size = (size_t)sysconf(_SC_ARG_MAX);
    char *answer = allocate(FOREVER, size, 1);
    uint32_t count;
    if (sysctl(name, SD_COUNT(name), answer, &size, NULL, 0) != 0 || size < sizeof(count))
        return (struct strings){0};
    memcpy(&count, answer, sizeof(count));
    size_t start = sizeof(count) + strnlen(answer + sizeof(count), size - sizeof(count));
    while (start < size && answer[start] == '\0')
        start++;
    return split_words(sd_bytes(answer + start, size - start), count);
}

static pid_t parent_of(pid_t process)
{
    int name[] = {CTL_KERN, KERN_PROC, KERN_PROC_PID, process};
    struct kinfo_proc about;
    size_t size = sizeof(about);
    bool is_known = sysctl(name, SD_COUNT(name), &about, &size, NULL, 0) == 0 && size > 0;
    return is_known ? about.kp_eproc.e_ppid : 0;
}

#else

/* Empty if it cannot be read. */
static seqdiff_bytes process_file(pid_t process, const char *name)
{
    struct sd_buffer text = {0};
    size_t size =
        read_file(&text, format_text(FOREVER, "/proc/%ld/%s", (long)process, name)) ? text.size : 0;
    return sd_bytes(keep_text(FOREVER, &text), size);
}

static struct strings command_line_of(pid_t process)
{
    return split_words(process_file(process, "cmdline"), UINT32_MAX);
}

/* The file starts "<id> (<name>) <state> <parent>", and the name may hold anything. */
static pid_t parent_of(pid_t process)
{
    const char *end = strrchr(process_file(process, "stat").data, ')');
    uint64_t parent;
    if (!end || strlen(end) < strlen(") S "))
        return 0;
    seqdiff_bytes rest = sd_string(end + strlen(") S "));
    return skip_number(&parent, &rest, 10) ? (pid_t)parent : 0;
}

#endif

static bool is_shell(const char *name)
{
    static const char *const shells[] = {"sh", "ash", "bash", "dash", "fish", "ksh", "zsh", NULL};
    return is_listed(shells, name);
}

static bool parse_git_line(struct caller *out, struct strings line)
{
    static const char *const with_value[] = {"-C",
                                             "-c",
                                             "--git-dir",
                                             "--work-tree",
                                             "--namespace",
                                             "--super-prefix",
                                             "--config-env",
                                             "--attr-source",
                                             "--shallow-file",
                                             NULL};
    const char *program = base_name(line.items[0]);
    uint32_t next = 1;
    out->command = after_prefix(program, "git-");
    if (same_text(program, "git")) {
        while (next < line.count && line.items[next][0] == '-')
            next += is_listed(with_value, line.items[next]) ? 2 : 1;
        out->command = next < line.count ? line.items[next++] : NULL;
    }
    if (out->command)
        out->words = (struct strings){line.items + next, line.count - next, 0};
    return out->command != NULL;
}

bool find_caller(struct caller *out)
{
    pid_t process = getppid();
    for (int shells = 0; shells <= MOST_SHELLS; shells++) {
        struct strings line = command_line_of(process);
        if (line.count == 0)
            return false;
        out->process = process;
        if (!is_shell(base_name(line.items[0])))
            return parse_git_line(out, line);
        process = parent_of(process);
    }
    return false;
}

const char *file_opened_by(const struct caller *caller, const char *name)
{
    const char *folder = format_text(FOREVER, "/proc/%ld/fd", (long)caller->process);
    struct strings descriptors = {0};
    if (!list_folder(&descriptors, FOREVER, folder))
        return NULL;
    for (uint32_t at = 0; at < descriptors.count; at++) {
        struct sd_buffer link = {0};
        bool is_inherited = is_listed((const char *[]){"0", "1", "2", NULL}, descriptors.items[at]);
        bool is_read = !is_inherited && read_link(&link, join_path(folder, descriptors.items[at]));
        const char *path = keep_text(FOREVER, &link);
        if (is_read && same_text(base_name(path), name))
            return path;
    }
    return NULL;
}
