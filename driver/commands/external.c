/* The external diff driver. git calls it once for each file, with
 *
 *   <path>                                                  for an unmerged path, or
 *   <path> <old file> <id> <mode> <new file> <id> <mode> [<new path> [<header>]]
 *
 * after any words of the configured command. The files are as the work tree would have them. */
#include "commands/commands.h"

#include "output/print.h"
#include "output/settings.h"
#include "repo/config.h"
#include "repo/index.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <stdlib.h>

enum { PATH, OLD_FILE, OLD_ID, OLD_MODE, NEW_FILE, NEW_ID, NEW_MODE, NEW_PATH, HEADER, MOST_WORDS };
enum { SHA1_DIGITS = 40, SHA256_DIGITS = 64, MODE_DIGITS = 6 };

static bool is_id_and_mode(const char *const *words)
{
    size_t digits = strspn(words[0], "0123456789abcdef");
    return (same_text(words[0], ".") && same_text(words[1], ".")) ||
           (!words[0][digits] && (digits == SHA1_DIGITS || digits == SHA256_DIGITS) &&
            strlen(words[1]) == MODE_DIGITS && strspn(words[1], "01234567") == MODE_DIGITS);
}

static struct strings leading_words(struct strings words, uint32_t git_count)
{
    words.count -= git_count;
    if (words.count > 0 && same_text(words.items[0], diff_command.name)) {
        words.items++;
        words.count--;
    }
    return words;
}

/* How many words at the end are git's, or 0. Any path may look like an option or a command. */
static uint32_t count_git_words(struct strings words)
{
    for (uint32_t count = NEW_PATH; count <= SD_MIN(words.count, MOST_WORDS); count++) {
        const char *const *own = words.items + words.count - count;
        /* Seven dots could also be paths that the user typed. */
        bool has_a_side = !same_text(own[OLD_MODE], ".") || !same_text(own[NEW_MODE], ".");
        if (has_a_side && is_id_and_mode(own + OLD_ID) && is_id_and_mode(own + NEW_ID))
            return count;
    }
    return words.count > 0 && getenv("GIT_DIFF_PATH_COUNTER") &&
           are_only_options(&external_command, leading_words(words, 1));
}

bool is_external_call(struct strings words)
{
    return count_git_words(words) > 0;
}

bool is_unmerged_path(const char *path)
{
    find_repository();
    const char *prefix = environment("GIT_PREFIX");
    for (unsigned stage = STAGE_BASE; stage <= STAGE_THEIRS; stage++)
        if (find_in_index(path, stage) || (prefix && find_in_index(join_path(prefix, path), stage)))
            return true;
    return false;
}

/* The file holds "Subproject commit <id>", perhaps with "-dirty". */
static void read_submodule(struct version *version)
{
    struct sd_buffer file = {0};
    must_read_file(&file, version->file);
    seqdiff_bytes text = contents(&file);
    if (!skip_prefix(&text, "Subproject commit ") || !skip_id(&version->id, &text))
        die("git's file for the submodule '%s' names no commit", version->label);
    version->is_dirty = sd_starts_with(text, "-dirty");
    version->place = IN_STORE;
    sd_buffer_free(&file);
}

/* `words` are a file, an id and a mode. */
static struct version version_of(const char *const *words, const char *label)
{
    struct version version = missing_version(label);
    seqdiff_bytes id = sd_string(words[1]);
    seqdiff_bytes digits = sd_string(words[2]);
    uint64_t mode;
    if (!skip_number(&mode, &digits, 8))
        return version;
    use_id_size(id.size / 2);
    skip_id(&version.id, &id);
    version.mode = canonical_mode((uint32_t)mode);
    version.place = is_zero_id(&version.id) ? IN_FILE : IN_COPY;
    version.file = words[0];
    if (version.mode == MODE_SUBMODULE)
        read_submodule(&version);
    if (same_text(version.file, "-") && !path_exists(version.file))
        die("git does not pass its standard input on; run 'seqdiff-git --no-index' instead");
    return version;
}

/* --relative shortens the labels, but attributes go by the whole path. A file that git did not
 * copy still has it; for others, it is where the work tree has such a file. */
static void restore_paths(struct version versions[2])
{
    const char *prefix = environment("GIT_PREFIX");
    const char *label = versions[SD_NEW].label;
    bool is_relative = prefix && (config_boolean("diff.relative", false) ||
                                  (!path_exists(label) && path_exists(join_path(prefix, label))));
    const char *lost = is_relative ? prefix : "";
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        seqdiff_bytes file = sd_string(versions[side].file ? versions[side].file : "/");
        if (file.data[0] != '/' && sd_ends_with(file, versions[side].label))
            lost = copy_text(FOREVER, sd_slice(file, 0, file.size - strlen(versions[side].label)));
    }
    for (int side = SD_OLD; side <= SD_NEW; side++)
        versions[side].path = join_path(lost, versions[side].label);
}

/* Different names alone do not make a rename. Under --graph, each line has a prefix. */
static void read_header(struct pair *pair, const char *header)
{
    static const char graph[] = " |/\\_*\033[;0123456789m";
    seqdiff_bytes rest = sd_string(header + strspn(header, graph));
    uint64_t percent;
    if (!skip_prefix(&rest, "similarity index ") || !skip_number(&percent, &rest, 10) ||
        !skip_prefix(&rest, "%\n"))
        return;
    pair->similarity = (uint32_t)percent;
    pair->status = after_prefix(rest.data + strspn(rest.data, graph), "copy ") ? 'C' : 'R';
}

static void add_call(struct pairs *pairs, const char *const *words, uint32_t count)
{
    const char *new_label = count > NEW_PATH ? words[NEW_PATH] : words[PATH];
    struct version versions[2] = {version_of(words + OLD_FILE, words[PATH]),
                                  version_of(words + NEW_FILE, new_label)};
    restore_paths(versions);
    add_pair(pairs, versions[SD_OLD], versions[SD_NEW]);
    if (count > HEADER && pairs->count > 0)
        read_header(&pairs->items[0], words[HEADER]);
}

/* Whether git takes exit code 1 for "they differ". An older git would take it for a crash. */
static bool is_exit_code_trusted(const char *path)
{
    struct attributes attributes = attributes_of(FOREVER, path);
    const char *driver = attribute_text(&attributes, "diff");
    bool trusted = driver && config_in("diff", driver, "command")
                       ? config_boolean_in("diff", driver, "trustExitCode", false)
                   : getenv("GIT_EXTERNAL_DIFF")
                       ? environment_boolean("GIT_EXTERNAL_DIFF_TRUST_EXIT_CODE")
                       : config_boolean("diff.trustExitCode", false);
    return trusted && git_program() && git_is_at_least(2, 46);
}

static int run_external(struct strings words)
{
    uint32_t count = count_git_words(words);
    const char *const *git_words = words.items + words.count - count;
    /* Only under its own pager does git take a death by SIGPIPE in silence. */
    if (!environment("GIT_PAGER_IN_USE"))
        succeed_on_closed_pipe();
    unsetenv("GIT_DIFF_PATH_COUNTER");
    find_repository();
    struct diff_options options = configured_diff_options();
    struct operands operands =
        parse_options(&options, &external_command, leading_words(words, count));
    if (operands.all.count > 0)
        die_usage("'%s' is not an option, so it cannot be part of diff.external",
                  operands.all.items[0]);
    /* git has chosen the files already. */
    options.pairing.relative = NULL;
    options.pairing.submodules = IGNORE_NOTHING;
    const struct diff_settings settings = make_diff_settings(options, (struct occasion){0});
    if (sd_is_report(settings.view))
        die_usage("a report covers a whole diff, so run seqdiff-git itself rather than git diff");

    struct pairs pairs = {.pairing = &settings.pairing, .arena = FOREVER};
    if (count == 1)
        add_unmerged(&pairs, git_words[PATH]);
    else
        add_call(&pairs, git_words, count);
    bool differs = print_pairs(NULL, &pairs, &settings) & HAS_CHANGES;
    return differs && is_exit_code_trusted(pairs.items[0].versions[SD_OLD].path);
}

const struct command external_command = {
    .name = "diff",
    .summary = "Show one file's changes for git, as its diff.external.",
    .usage = "[<options>] <git's arguments>",
    .options = (const struct option_group[]){DIFF_GROUPS(0), {0}},
    .run = run_external};
