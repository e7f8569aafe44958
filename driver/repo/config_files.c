#include "repo/config_files.h"

#include "git/attribute_syntax.h"
#include "git/wildmatch.h"
#include "repo/config.h"
#include "repo/installation.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

/* git's own limit. */
enum { DEEPEST_INCLUDE = 10 };

struct loader {
    struct settings settings;
    const struct settings *first_pass; /* for includes that depend on the remotes */
    bool needs_second_pass;
};

struct settings read_config_file(const char *path)
{
    struct settings settings = {0};
    struct sd_buffer text = {0};
    if (!read_file(&text, path) && errno != ENOENT && errno != ENOTDIR)
        die_errno("cannot read '%s'", path);
    uint32_t bad_line = parse_config(&settings, FOREVER, contents(&text));
    if (bad_line)
        die("bad config line %u in '%s'", bad_line, path);
    sd_buffer_free(&text);
    return settings;
}

static const char *with_contents(const char *pattern)
{
    return sd_ends_with(sd_string(pattern), "/") ? format_text(FOREVER, "%s**", pattern) : pattern;
}

static bool git_dir_matches(const char *pattern, const char *file, unsigned flags)
{
    const char *real_file = file ? real_path(file) : NULL;
    const char *home = pattern[0] == '~' && pattern[1] == '/' ? environment("HOME") : NULL;
    if (home && real_path(home))
        pattern = join_path(real_path(home), pattern + 2);
    else if (after_prefix(pattern, "./") && real_file)
        pattern = join_path(folder_of(real_file), pattern + 2);
    else
        pattern = join_path("**", expand_path(pattern) ? expand_path(pattern) : pattern);
    pattern = with_contents(pattern);
    /* The pattern may name the folder as the shell knows it, through a link. */
    const char *shown = environment("PWD") ? join_path(environment("PWD"), ".git") : NULL;
    const char *real = shown ? real_path(shown) : NULL;
    return matches_wildcards(pattern, repository.git_dir, flags) ||
           (real && same_text(real, repository.git_dir) &&
            matches_wildcards(pattern, shown, flags));
}

static const char *ask_for_head(void)
{
    struct sd_buffer answer = {0};
    ask_git(&answer, (const char *[]){"symbolic-ref", "-q", "HEAD", NULL});
    answer.size = sd_line_content(contents(&answer)).size;
    return keep_text(FOREVER, &answer);
}

const char *current_branch(void)
{
    const char *head = repository.uses_reftable ? ask_for_head() : read_head(repository.git_dir);
    return head ? after_prefix(head, "refs/heads/") : NULL;
}

static bool branch_matches(const char *pattern)
{
    const char *branch = current_branch();
    return branch && matches_wildcards(with_contents(pattern), branch, WILD_PATH);
}

static bool remote_matches(struct loader *loader, const char *pattern)
{
    loader->needs_second_pass = true;
    for (uint32_t at = 0; loader->first_pass && at < loader->first_pass->count; at++) {
        const struct setting *setting = &loader->first_pass->items[at];
        if (setting->value && subsection_of(setting->key, "remote.", ".url") &&
            matches_wildcards(pattern, setting->value, WILD_PATH))
            return true;
    }
    return false;
}

static bool is_include(struct loader *loader, const char *key, const char *file)
{
    const char *condition = subsection_of(key, "includeif.", ".path");
    const char *pattern;
    if (!condition)
        return same_text(key, "include.path");
    if ((pattern = after_prefix(condition, "hasconfig:remote.*.url:")))
        return remote_matches(loader, pattern);
    if (!repository.git_dir)
        return false;
    if ((pattern = after_prefix(condition, "gitdir:")))
        return git_dir_matches(pattern, file, WILD_PATH);
    if ((pattern = after_prefix(condition, "gitdir/i:")))
        return git_dir_matches(pattern, file, WILD_PATH | WILD_ANY_CASE);
    return (pattern = after_prefix(condition, "onbranch:")) && branch_matches(pattern);
}

/* `file` is where the settings came from, or NULL. */
static void add_settings(struct loader *loader, struct settings settings, const char *file,
                         int depth)
{
    for (uint32_t at = 0; at < settings.count; at++) {
        struct setting setting = settings.items[at];
        PUSH(FOREVER, loader->settings, setting);
        if (!is_include(loader, setting.key, file))
            continue;
        const char *path = setting.value ? expand_path(setting.value) : NULL;
        if (!path)
            die("bad value for %s", setting.key);
        if (depth == DEEPEST_INCLUDE)
            die("config files include each other more than %d deep, at '%s'", depth, path);
        path = file ? join_path(folder_of(file), path) : path;
        add_settings(loader, read_config_file(path), path, depth + 1);
    }
}

static void add_file(struct loader *loader, const char *path)
{
    add_settings(loader, read_config_file(path), path, 0);
}

/* Like git, passes over a file that it may not read, as when HOME is still another user's. */
static void add_outer_file(struct loader *loader, const char *path)
{
    if (path && access(path, R_OK) == 0)
        add_file(loader, path);
}

static struct settings settings_of_environment(void)
{
    struct settings settings = {0};
    int64_t count = 0;
    if (environment("GIT_CONFIG_COUNT") && !parse_integer(&count, getenv("GIT_CONFIG_COUNT")))
        die("GIT_CONFIG_COUNT is not a number");
    if (count < 0)
        die("GIT_CONFIG_COUNT is negative");
    for (long at = 0; at < count; at++) {
        const char *key = getenv(format_text(FOREVER, "GIT_CONFIG_KEY_%ld", at));
        const char *value = getenv(format_text(FOREVER, "GIT_CONFIG_VALUE_%ld", at));
        if (!key || !value)
            die("GIT_CONFIG_KEY_%ld or GIT_CONFIG_VALUE_%ld is missing", at, at);
        PUSH(FOREVER, settings, (struct setting){canonical_key(FOREVER, sd_string(key)), value});
    }
    const char *parameters = environment("GIT_CONFIG_PARAMETERS");
    if (parameters && !parse_config_parameters(&settings, FOREVER, sd_string(parameters)))
        die("GIT_CONFIG_PARAMETERS is malformed");
    return settings;
}

static void add_everything(struct loader *loader)
{
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    if (!environment_boolean("GIT_CONFIG_NOSYSTEM"))
        add_outer_file(loader, system ? system : system_file("gitconfig"));
    add_outer_file(loader, global ? global : user_file("config"));
    add_outer_file(loader, global ? NULL : expand_home("~/.gitconfig"));
    if (repository.git_dir)
        add_file(loader, join_path(repository.common_dir, "config"));
    if (repository.has_worktree_config)
        add_file(loader, join_path(repository.git_dir, "config.worktree"));
    add_settings(loader, settings_of_environment(), NULL, 0);
}

void load_config(void)
{
    struct loader loader = {0};
    add_everything(&loader);
    struct settings first_pass = loader.settings;
    if (loader.needs_second_pass) {
        loader = (struct loader){.first_pass = &first_pass};
        add_everything(&loader);
    }
    use_settings(loader.settings);
    /* git refuses rules that contradict each other even where there is nothing to check. */
    parse_space_rule(config_text("core.whitespace"));
}
