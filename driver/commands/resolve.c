/* Merges by word in the files that a stopped merge has left with markers. */
#include "commands/commands.h"

#include "content/convert.h"
#include "merging/explain.h"
#include "merging/unmerged.h"
#include "output/display.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/stdout.h"

#include <sys/stat.h>

enum { TOOL_BASE, TOOL_LOCAL, TOOL_REMOTE, TOOL_MERGED, TOOL_FILES };

struct request {
    bool is_dry_run, adds, is_mergetool;
    struct display_options shown;
    struct display display; /* this and `language` are made from `shown` */
    struct language_choice language;
};

static const struct option_rule resolve_rules[] = {
    /* clang-format off */
    {"dry-run", 'n', NULL, "show what would be merged, and change nothing", SETS(struct request, is_dry_run), .to = true},
    {"add", 0, NULL, "stage each file in which no conflict is left", SETS(struct request, adds), .to = true},
    {"mergetool", 0, NULL, "read the four files of git mergetool", SETS(struct request, is_mergetool), .to = true},
    {0},
    /* clang-format on */
};

/* The file with markers, as git would store it. */
struct marked_file {
    const char *path;
    uint32_t marker_size;
    struct conversion conversion;
    bool is_converted;
    struct sd_buffer text;
};

/* A conversion is used only if it leads back to the same bytes, so that it can lose nothing. */
static void load_marked(struct marked_file *out, const char *path, const char *path_in_tree)
{
    struct attributes attributes =
        path_in_tree ? attributes_of(FOREVER, path_in_tree) : (struct attributes){0};
    *out = (struct marked_file){.path = path, .marker_size = marker_size_of(&attributes)};
    must_read_file(&out->text, path);
    if (path_in_tree)
        out->conversion = conversion_for(path_in_tree, &attributes);
    if (!converts(&out->conversion))
        return;
    struct sd_buffer stored = {0};
    struct sd_buffer back = {0};
    sd_put(&stored, contents(&out->text));
    convert_to_git(&stored, &out->conversion);
    sd_put(&back, contents(&stored));
    convert_to_work_tree(&back, &out->conversion);
    out->is_converted = sd_equal(contents(&back), contents(&out->text));
    if (out->is_converted) {
        out->text.size = 0;
        sd_put(&out->text, contents(&stored));
    }
    sd_buffer_free(&stored);
    sd_buffer_free(&back);
}

static void save(const struct marked_file *marked, struct sd_buffer *text)
{
    if (marked->is_converted)
        convert_to_work_tree(text, &marked->conversion);
    if (!replace_file(marked->path, contents(text), 0666))
        die_errno("cannot write '%s'", marked->path);
}

/* No markers is no proof of a merge: a failed driver leaves none either, and only ours. */
static bool is_the_word_merge(struct file_merge *file, struct marked_file *marked)
{
    seqdiff_bytes merged = write_merge(file, &(struct sd_merge_format){.marker_size = 1});
    return file->conflicts == 0 && sd_equal(merged, contents(&marked->text));
}

static void print_settled(const struct request *request, struct file_merge *file)
{
    for (uint32_t at = 0; at < file->merge.regions.count; at++) {
        const struct sd_region *region = &file->merge.regions.items[at];
        if (sd_is_applied(region)) {
            print_heading(&request->display, file->name, region->merged_line, "%s%s",
                          request->is_dry_run ? "would be " : "", how_settled(region));
            print_region(&request->display, file, region);
        }
    }
}

static bool leave(const struct request *request, const char *path, const char *obstacle)
{
    print_heading(&request->display, path, SD_NONE, "left as it is: %s", obstacle);
    return false;
}

/* Returns whether the file is, or would be, wholly merged. `other` is a conflict that it has
 * beside those in its lines, or NULL. */
static bool resolve_file(const struct request *request, struct file_merge *file,
                         struct marked_file *marked, const char *other)
{
    if (!has_line_conflict(file))
        return leave(request, file->name,
                     other ? other : format_text(FOREVER, "the conflict is %s", not_in_lines));
    struct sd_buffer text = {0};
    must(sd_settle_marked(&text, &file->merge, memory_of_merge(file), contents(&marked->text),
                          marked->marker_size),
         file->name);
    uint32_t left = sd_count_marked(contents(&text), marked->marker_size);
    bool changes = !sd_equal(contents(&text), contents(&marked->text));
    /* git mergetool undoes whatever a tool did short of success. */
    bool is_futile = changes && request->is_mergetool && (left > 0 || other);
    if (changes && !is_futile) {
        if (!request->is_dry_run)
            save(marked, &text);
        print_settled(request, file);
    }
    sd_buffer_free(&text);

    const char *hint = is_futile ? "; 'seqdiff-git resolve' can merge the rest" : "";
    if (left > 0)
        print_heading(&request->display, file->name, SD_NONE, "%u conflict%s left%s", left,
                      left == 1 ? "" : "s", hint);
    else if (!changes && !is_the_word_merge(file, marked))
        return leave(request, file->name, "it has no markers; check it, then add it");
    else if (other)
        print_heading(&request->display, file->name, SD_NONE, "conflict left: %s%s", other,
                      is_futile ? hint : "; check it, then add it");
    else
        print_heading(&request->display, file->name, SD_NONE, "no conflict left");
    return left == 0 && !other;
}

/* Where the work tree cannot hold the executable bit, it is taken from the stages. */
static void stage(const struct request *request, const struct unmerged *unmerged)
{
    const char *mode = config_boolean("core.fileMode", true)   ? "--add"
                       : merged_mode(unmerged) == MODE_PROGRAM ? "--chmod=+x"
                                                               : "--chmod=-x";
    flush_output();
    run_git(NULL, (const char *[]){"update-index", mode, "--", unmerged->path, NULL});
    print_heading(&request->display, unmerged->path, SD_NONE, "staged");
}

static bool resolve_path(const struct request *request, const struct unmerged *unmerged)
{
    struct staged_merge staged;
    struct marked_file marked = {0};
    struct stat status;
    const char *obstacle = merge_stages(&staged, unmerged, request->language);
    if (!obstacle && (lstat(unmerged->path, &status) != 0 || !S_ISREG(status.st_mode)))
        obstacle = "the work tree has no such file";
    if (!obstacle)
        load_marked(&marked, unmerged->path, unmerged->path);
    bool is_merged = obstacle
                         ? leave(request, unmerged->path, obstacle)
                         : resolve_file(request, &staged.file, &marked, conflict_of_path(unmerged));
    if (is_merged && request->adds && !request->is_dry_run)
        stage(request, unmerged);
    sd_buffer_free(&marked.text);
    free_staged_merge(&staged);
    return is_merged;
}

static bool resolve_paths(const struct request *request, struct strings words)
{
    require_work_tree();
    if (request->adds && !request->is_dry_run)
        require_git("--add");
    struct unmerged_paths unmerged = list_unmerged(words);
    bool are_merged = true;
    for (uint32_t at = 0; at < unmerged.count; at++)
        are_merged &= resolve_path(request, &unmerged.items[at]);
    return are_merged;
}

/* All four files are as the work tree would have them. */
static bool resolve_for_mergetool(const struct request *request, struct strings files)
{
    static const int order[] = {
        [SD_OURS] = TOOL_LOCAL, [SD_THEIRS] = TOOL_REMOTE, [SD_BASE] = TOOL_BASE};
    if (files.count != TOOL_FILES)
        die_usage("--mergetool needs four files: <base> <local> <remote> <merged>");
    if (request->adds)
        die_usage("--add does not go with --mergetool, since git mergetool stages the file");
    const char *name = files.items[TOOL_MERGED];
    /* With no diff.tool, git difftool runs merge.tool, and passes one file as base and result. */
    if (environment("GIT_DIFF_PATH_COUNTER") && same_text(name, files.items[TOOL_BASE]))
        die("git difftool ran our mergetool, which shows no diff; set diff.tool, or run "
            "'seqdiff-git setup --merge' again if that once set merge.tool");
    const char *path_in_tree = repository.work_tree ? tree_path(name) : NULL;
    const struct unmerged *unmerged = path_in_tree ? find_unmerged(path_in_tree) : NULL;
    struct marked_file marked;
    struct sd_buffer versions[SD_VERSIONS] = {{0}};
    seqdiff_bytes texts[SD_VERSIONS];
    load_marked(&marked, user_path(name), path_in_tree);
    for (int version = 0; version < SD_VERSIONS; version++) {
        must_read_file(&versions[version], user_path(files.items[order[version]]));
        if (marked.is_converted)
            convert_to_git(&versions[version], &marked.conversion);
        texts[version] = contents(&versions[version]);
    }
    struct file_merge file;
    bool is_text = merge_by_lines(&file, name, texts, DEFAULT_COMPARISON);
    if (is_text)
        merge_by_words(&file, language_of_merge(&file, request->language, name, path_in_tree));
    bool is_merged = is_text ? resolve_file(request, &file, &marked,
                                            unmerged ? conflict_of_path(unmerged) : NULL)
                             : leave(request, name, binary_obstacle);
    free_file_merge(&file);
    sd_buffer_free(&marked.text);
    for (int version = 0; version < SD_VERSIONS; version++)
        sd_buffer_free(&versions[version]);
    return is_merged;
}

static int run_resolve(struct strings words)
{
    find_repository();
    struct request request = {.shown = configured_display()};
    /* The four files come last and unmarked, whatever they are called. */
    bool names_files = words.count == TOOL_FILES + 1 && same_text(words.items[0], "--mergetool");
    struct strings operands = names_files ? (struct strings){words.items + 1, TOOL_FILES, 0}
                                          : parse_options(&request, &resolve_command, words).all;
    request.is_mergetool |= names_files;
    request.language = chosen_language(request.shown.language);
    request.display = choose_display(&request.shown, NULL);
    return !(request.is_mergetool ? resolve_for_mergetool : resolve_paths)(&request, operands);
}

const struct command resolve_command = {
    .name = "resolve",
    .summary = "Merge by word what a stopped merge has left in conflict.",
    .usage = "resolve [<options>] [--] [<path>...]\n"
             "resolve --mergetool <base> <local> <remote> <merged>",
    .options = (const struct option_group[]){{resolve_rules, 0},
                                             {display_rules, offsetof(struct request, shown)},
                                             {0}},
    .run = run_resolve};
