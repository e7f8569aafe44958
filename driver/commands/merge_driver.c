/* git's merge driver. Whatever is in the file of ours when it ends is the result, so a driver that
 * fails before writing would leave a conflict with no markers and none of their edits. */
#include "commands/commands.h"

#include "merging/ancestors.h"
#include "merging/strategy.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"

enum { BASE, OURS, THEIRS, MARKER_SIZE, PATH, BASE_LABEL, OURS_LABEL, THEIRS_LABEL, MOST_WORDS };

/* From git 2.42, a code above 128 abandons the merge. */
enum { EXIT_CONFLICT = 1, EXIT_ABANDON = 255 };

struct given {
    const char *language;
};

static const struct option_rule driver_rules[] = {
    /* clang-format off */
    {"language", 0, "<name>", "take the file to be in this language, or none", SETS(struct given, language), .is_ours = true},
    {0},
    /* clang-format on */
};

struct call {
    const char *files[SD_VERSIONS];
    const char *path;
    struct sd_merge_format format;
    struct line_comparison comparison;
    enum merge_mode mode;
    const char *language_name; /* checked late, so that a bad one still leaves markers */
    enum ancestor_merge ancestor;
};

/* A git that does not know a placeholder passes it on as it is. */
static const char *word_or(struct strings words, uint32_t at, const char *otherwise)
{
    static const char *const placeholders[MOST_WORDS] = {
        [MARKER_SIZE] = "%L", "%P", "%S", "%X", "%Y"};
    return at < words.count && !same_text(words.items[at], placeholders[at]) ? words.items[at]
                                                                             : otherwise;
}

/* With -X ours or -X theirs git leaves no conflict, and what git merges cleanly stays git's. */
static void apply_strategy(struct call *call)
{
    /* rerere passes empty labels, and replays a resolution without the command's options. */
    bool is_rerere = same_text(call->format.labels[SD_OURS], "");
    struct strategy strategy = strategy_of_caller(call->format.labels[SD_OURS]);
    call->format.style = strategy.style;
    call->format.favor =
        is_rerere || call->ancestor == AN_ANCESTOR ? SD_FAVOR_NEITHER : strategy.favor;
    call->comparison =
        is_rerere ? (struct line_comparison){.algorithm = SEQDIFF_MYERS} : strategy.comparison;
    call->mode =
        is_rerere || call->ancestor != NOT_AN_ANCESTOR || strategy.favor != SD_FAVOR_NEITHER
            ? MERGE_LINES
            : configured_merge_mode();
}

static struct call read_call(struct strings words)
{
    int marker_size = option_number("the marker size", word_or(words, MARKER_SIZE, "0"));
    struct call call = {
        .files = {user_path(words.items[OURS]), user_path(words.items[THEIRS]),
                  user_path(words.items[BASE])},
        .path = word_or(words, PATH, words.items[OURS]),
        .format = {.marker_size = marker_size > 0 ? (uint32_t)marker_size : SD_DEFAULT_MARKER_SIZE,
                   .labels = {word_or(words, OURS_LABEL, "ours"),
                              word_or(words, THEIRS_LABEL, "theirs"),
                              word_or(words, BASE_LABEL, "base")}}};
    call.ancestor = detect_ancestor_merge(
        (struct ancestor_signs){.ours_file = words.items[OURS],
                                .ours_label = word_or(words, OURS_LABEL, NULL),
                                .path = word_or(words, PATH, NULL),
                                .marker_size = (uint32_t)marker_size});
    apply_strategy(&call);
    return call;
}

static void write_result(const struct call *call, seqdiff_bytes text)
{
    if (!replace_file(call->files[SD_OURS], text, 0666))
        die_errno("%s: cannot write the merge, so it has none of their changes", call->path);
}

static int merge_binary(const struct call *call, const seqdiff_bytes texts[SD_VERSIONS])
{
    enum sd_favor favor = call->format.favor;
    /* With ours as the ancestor, the last merge would take theirs and report no conflict. */
    if (call->ancestor == AN_ANCESTOR)
        write_result(call, texts[SD_BASE]);
    else if (favor == SD_FAVOR_THEIRS)
        write_result(call, texts[SD_THEIRS]);
    else if (favor != SD_FAVOR_OURS)
        warn("%s: cannot merge binary files; ours is kept", call->path);
    return favor == SD_FAVOR_OURS || favor == SD_FAVOR_THEIRS ? 0 : EXIT_CONFLICT;
}

static int merge_text(const struct call *call, struct file_merge *file)
{
    /* The line merge is written first, to stand if the word merge fails or is killed. */
    write_result(call, write_merge(file, &call->format));
    set_failure_code(EXIT_CONFLICT);
    if (file->conflicts == 0)
        return 0;
    if (call->mode == MERGE_LINES)
        return EXIT_CONFLICT;
    const char *path_in_tree =
        repository.git_dir && call->path[0] != '/' ? normal_path(call->path) : NULL;
    if (merge_by_words(file, language_of_merge(file, chosen_language(call->language_name),
                                               call->path, path_in_tree)) == 0)
        return EXIT_CONFLICT;
    if (!replace_file(call->files[SD_OURS], write_merge(file, &call->format), 0666))
        die_errno("%s: cannot write the word merge, so the line merge stands", call->path);
    announce_settled(file, call->mode);
    return file->conflicts > 0 || call->mode == MERGE_REVIEW ? EXIT_CONFLICT : 0;
}

static int run_merge_driver(struct strings words)
{
    /* A path or a label may look like an option, so only the first word can be one. */
    struct given given = {0};
    if (words.count == 1 || (words.count > 1 && after_prefix(words.items[0], "--language="))) {
        parse_options(&given, &merge_driver_command, (struct strings){words.items, 1, 0});
        words = (struct strings){words.items + 1, words.count - 1, 0};
    }
    if (words.count <= THEIRS || words.count > MOST_WORDS)
        die_usage("merge-driver needs the words %%O %%A %%B, and may have %%L %%P %%S %%X %%Y");
    set_failure_code(EXIT_ABANDON);
    find_repository();
    struct call call = read_call(words);
    call.language_name = given.language;
    struct sd_buffer versions[SD_VERSIONS] = {{0}};
    seqdiff_bytes texts[SD_VERSIONS];
    for (int version = 0; version < SD_VERSIONS; version++) {
        must_read_file(&versions[version], call.files[version]);
        texts[version] = contents(&versions[version]);
    }
    struct file_merge file;
    int code = merge_by_lines(&file, call.path, texts, call.comparison)
                   ? merge_text(&call, &file)
                   : merge_binary(&call, texts);
    free_file_merge(&file);
    for (int version = 0; version < SD_VERSIONS; version++)
        sd_buffer_free(&versions[version]);
    return code;
}

const struct command merge_driver_command = {
    .name = "merge-driver",
    .summary = "Merge one file for git, as merge.<name>.driver.",
    .usage = "merge-driver [--language=<name>] %O %A %B %L %P %S %X %Y",
    .options = (const struct option_group[]){{driver_rules, 0}, {0}},
    .run = run_merge_driver};
