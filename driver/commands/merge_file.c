/* git merge-file, with conflicts merged by word. */
#include "commands/commands.h"

#include "merging/ancestors.h"
#include "merging/file_merge.h"
#include "repo/history.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"

enum { MOST_CONFLICTS = 127, EXIT_ERROR = 255, CONFIGURED = -1 };

/* Of the files and of the labels. */
static const int order[] = {SD_OURS, SD_BASE, SD_THEIRS};

struct given {
    bool to_output, quiet, merges_objects;
    int style, favor, marker_size, algorithm;
    struct strings labels;
    const char *language;
};

static const struct option_rule merge_file_rules[] = {
    /* clang-format off */
    {"stdout", 'p', NULL, "print the result, and leave <ours> as it is", SETS(struct given, to_output), .to = true},
    {"quiet", 'q', NULL, "do not name the places merged by word", SETS(struct given, quiet), .to = true},
    {NULL, 'L', "<label>", "label ours; given again, the base, then theirs", SETS(struct given, labels)},
    {"diff3", 0, NULL, "show the base in conflicts", SETS(struct given, style), .to = SEQDIFF_STYLE_DIFF3},
    {"zdiff3", 0, NULL, "the same, with common lines moved out", SETS(struct given, style), .to = SEQDIFF_STYLE_ZDIFF3},
    {"ours", 0, NULL, "take ours where a conflict is left", SETS(struct given, favor), .to = SD_FAVOR_OURS},
    {"theirs", 0, NULL, "take theirs", SETS(struct given, favor), .to = SD_FAVOR_THEIRS},
    {"union", 0, NULL, "take both", SETS(struct given, favor), .to = SD_FAVOR_BOTH},
    {"marker-size", 0, "<n>", "make markers <n> characters long", SETS(struct given, marker_size)},
    {"diff-algorithm", 0, "<name>", "histogram, myers, minimal or patience",
     SETS(struct given, algorithm), .choices = git_algorithms},
    {"object-id", 0, NULL, "merge blobs; store the result and print its id", SETS(struct given, merges_objects), .to = true},
    {"language", 0, "<name>", "take the files to be in this language, or none", SETS(struct given, language), .is_ours = true},
    {"no-stdout", SETS(struct given, to_output), .to = false},
    {"no-quiet", SETS(struct given, quiet), .to = false},
    {"no-diff3", SETS(struct given, style), .to = SEQDIFF_STYLE_MERGE},
    {"no-zdiff3", SETS(struct given, style), .to = SEQDIFF_STYLE_MERGE},
    {"no-ours", SETS(struct given, favor), .to = SD_FAVOR_NEITHER},
    {"no-theirs", SETS(struct given, favor), .to = SD_FAVOR_NEITHER},
    {"no-union", SETS(struct given, favor), .to = SD_FAVOR_NEITHER},
    {"no-marker-size", SETS(struct given, marker_size), .to = 0},
    {"no-object-id", SETS(struct given, merges_objects), .to = false},
    {0},
    /* clang-format on */
};

static void read_blob(struct sd_buffer *out, const char *name)
{
    struct object_id id;
    require_repository();
    /* git knows the empty blob whether it is stored or not. */
    struct object_id empty = hash_object("blob", sd_string(""));
    if (same_text(name, id_text(&empty).digits))
        return;
    if (!resolve_name(&id, name))
        die("'%s' names no object", name);
    if (same_id(&id, &empty))
        return;
    struct object blob = read_object(&id, OBJECT_BLOB);
    sd_put(out, blob.content);
    release_object(&blob);
}

static void store_blob(seqdiff_bytes text)
{
    struct sd_buffer id = {0};
    if (run_process(&id, git_command((const char *[]){"hash-object", "-w", "--stdin", NULL}), text,
                    0) != 0)
        die("cannot store the result");
    output_buffer(&id);
}

static void deliver(const struct given *given, seqdiff_bytes text, const char *ours)
{
    if (given->to_output)
        output(text);
    else if (given->merges_objects)
        store_blob(text);
    else if (!replace_file(user_path(ours), text, 0666))
        die_errno("cannot write '%s'", ours);
}

static struct sd_merge_format format_for(const struct given *given, struct strings names)
{
    struct sd_merge_format format = {
        .style = given->style == CONFIGURED ? conflict_style(NULL)
                                            : (seqdiff_conflict_style)given->style,
        .marker_size =
            given->marker_size > 0 ? (uint32_t)given->marker_size : SD_DEFAULT_MARKER_SIZE,
        .favor = (enum sd_favor)given->favor,
        .join_across_symbols = true};
    for (uint32_t at = 0; at < SD_VERSIONS; at++)
        format.labels[order[at]] = (at < given->labels.count ? given->labels : names).items[at];
    return format;
}

/* The first of the three names that tells a language decides, since two are often temporary. */
static const struct sd_language *language_of_names(const struct file_merge *file,
                                                   const struct given *given, struct strings names)
{
    struct language_choice choice = chosen_language(given->language);
    const struct sd_language *language = NULL;
    for (uint32_t at = 0; at < names.count && !language; at++) {
        const char *colon = given->merges_objects ? strrchr(names.items[at], ':') : NULL;
        const char *name = colon ? colon + 1 : names.items[at];
        const char *path = !repository.work_tree ? NULL
                           : colon               ? normal_path(name)
                                                 : tree_path(name);
        language = language_of_merge(file, choice, name, path);
    }
    return language;
}

static int run_merge_file(struct strings words)
{
    set_failure_code(EXIT_ERROR);
    find_repository();
    struct given given = {.style = CONFIGURED, .algorithm = SEQDIFF_HISTOGRAM};
    struct strings names = parse_options(&given, &merge_file_command, words).all;
    if (names.count != SD_VERSIONS)
        die_usage("merge-file needs three files: <ours> <base> <theirs>");
    if (given.labels.count > SD_VERSIONS)
        die_usage("-L may be given at most three times");
    struct sd_buffer versions[SD_VERSIONS] = {{0}};
    seqdiff_bytes texts[SD_VERSIONS];
    for (uint32_t at = 0; at < SD_VERSIONS; at++) {
        if (given.merges_objects)
            read_blob(&versions[at], names.items[at]);
        else
            must_read_file(&versions[at], user_path(names.items[at]));
        texts[order[at]] = contents(&versions[at]);
        if (sd_is_binary(texts[order[at]]))
            die("cannot merge the binary file '%s'", names.items[at]);
    }

    struct sd_merge_format format = format_for(&given, names);
    /* It may have been configured as git's merge driver. */
    bool is_last_merge =
        detect_ancestor_merge((struct ancestor_signs){.ours_file = names.items[0]}) ==
        NOT_AN_ANCESTOR;
    enum merge_mode mode = is_last_merge ? configured_merge_mode() : MERGE_LINES;
    struct file_merge file;
    merge_by_lines(&file, names.items[0], texts,
                   (struct line_comparison){.algorithm = (seqdiff_algorithm)given.algorithm});
    const struct sd_language *language = language_of_names(&file, &given, names);
    uint32_t settled = mode == MERGE_LINES ? 0 : merge_by_words(&file, language);
    deliver(&given, write_merge(&file, &format), names.items[0]);
    if (!given.quiet)
        announce_settled(&file, mode);
    uint32_t open = file.conflicts + (mode == MERGE_REVIEW ? settled : 0);
    free_file_merge(&file);
    for (uint32_t at = 0; at < SD_VERSIONS; at++)
        sd_buffer_free(&versions[at]);
    return (int)SD_MIN(open, MOST_CONFLICTS);
}

const struct command merge_file_command = {
    .name = "merge-file",
    .summary = "Merge three files as git merge-file does, and then by word.",
    .usage = "merge-file [<options>] <ours> <base> <theirs>",
    .options = (const struct option_group[]){{merge_file_rules, 0}, {0}},
    .run = run_merge_file};
