#include "commands/check_runner.h"

#include "commands/review_limits.h"
#include "content/file_language.h"
#include "output/commit_header.h"

void begin_review(struct review_run *out, const struct review_options *options, bool of_commits,
                  bool may_page)
{
    struct diff_options diff = options->diff;
    if (diff.display.grain == SD_GRAIN_NONE)
        diff.display.grain = SD_GRAIN_CHAR;
    *out = (struct review_run){.options = options};
    out->settings =
        make_diff_settings(diff, (struct occasion){.git_command = may_page ? "review" : NULL,
                                                   .view = sd_views[options->format]});
    open_pager(&out->settings.display);
    out->report = begin_report(&out->settings, of_commits);
}

static unsigned exemptions_of(struct sd_arena *arena, const struct attributes *attributes)
{
    bool from_all = attribute(attributes, "seqdiff-review") == ATTRIBUTE_UNSET;
    unsigned exempt = 0;
    for (int check = 0; check < SD_CHECK_COUNT; check++) {
        if (from_all ||
            attribute(attributes, format_text(arena, "seqdiff-%s", sd_checks[check].name)) ==
                ATTRIBUTE_UNSET)
            exempt |= sd_check_bit((enum sd_check)check);
    }
    return exempt;
}

static struct sd_review_input input_for(struct reported_set *set, const struct pairs *pairs,
                                        uint32_t index, struct language_choice language)
{
    const struct version *versions = pairs->items[set->origins[index]].versions;
    struct loaded_pair *loaded = &set->whole.loaded[set->origins[index]];
    struct sd_review_input input = {0};
    uint32_t marker_sizes[2];
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        /* A deleted file still counts towards the size, so its own path decides. */
        const struct attributes *attributes =
            &loaded->attributes[versions[side].mode ? side : !side];
        input.exempt[side] = exemptions_of(&set->arena, attributes);
        marker_sizes[side] = marker_size_of(attributes);
    }
    input.marker_size = marker_sizes[SD_NEW];
    if (marker_sizes[SD_OLD] > marker_sizes[SD_NEW])
        input.exempt[SD_OLD] |= sd_check_bit(SD_CHECK_CONFLICT_MARKERS);
    /* A file that was only renamed has not been read. */
    bool must_read = sd_checks_gained(&set->shown.files[index], &input) != 0;
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (must_read && !loaded->contents[side].bytes.data)
            load_content(&loaded->contents[side], &versions[side], &loaded->attributes[side]);
        input.contents[side] = loaded->contents[side].bytes;
    }
    input.language = language_of(language, &loaded->attributes[SD_NEW], versions[SD_NEW].path,
                                 input.contents[SD_NEW]);
    return input;
}

/* A change against one parent, with its review. */
struct checked_change {
    struct reported_set set;
    struct sd_review review;
};

static void check_pairs(struct checked_change *out, const struct review_run *run,
                        const struct pairs *pairs, bool is_merge)
{
    struct reported_set *set = &out->set;
    struct sd_review_options checks = run->options->checks;
    /* The lines of a merge were counted in the commits that it joins. */
    checks.most_changed = is_merge ? 0 : (uint64_t)run->options->most_changed;
    const char *named = run->options->diff.display.language;
    struct language_choice language = parse_language_choice(named ? named : "auto");
    load_reported_set(set, pairs, &run->settings);
    struct sd_review_input *inputs =
        ALLOCATE(&set->arena, struct sd_review_input, set->shown.file_count);
    for (uint32_t at = 0; at < set->shown.file_count; at++)
        inputs[at] = input_for(set, pairs, at, language);
    must(sd_review(&out->review, (struct sd_memory){&set->arena, worker_scratch()}, &set->shown,
                   inputs, &checks),
         "the review");
}

/* Drops the findings that a review of `pairs` lacks. */
static void confirm_findings(struct checked_change *change, const struct review_run *run,
                             const struct pairs *pairs, bool is_merge)
{
    struct checked_change other;
    check_pairs(&other, run, pairs, is_merge);
    must(sd_review_intersect(&change->review, &change->set.shown, &other.review, &other.set.shown,
                             worker_scratch()),
         "the review");
    free_reported_set(&other.set);
}

static const struct sd_finding *first_error(const struct sd_review *review)
{
    for (uint32_t at = 0; at < review->findings.count; at++)
        if (review->findings.items[at].level == SD_LEVEL_ERROR)
            return &review->findings.items[at];
    return NULL;
}

/* Frees the change. `commit` may be NULL. */
static void report_change(struct review_run *run, struct checked_change *change,
                          const struct commit *commit)
{
    const struct sd_change_set *shown = &change->set.shown;
    const struct sd_finding *error = run->faulty_path ? NULL : first_error(&change->review);
    if (error) {
        run->faulty_path = copy_text(FOREVER, sd_string(shown->files[error->file].paths[SD_NEW]));
        run->failed_check = error->check;
    }
    if (run->digest)
        add_to_digest(run->digest, &run->report, shown, commit, &change->review);
    else
        add_to_report(&run->report, &change->set, commit, &change->review);
    free_reported_set(&change->set);
}

void review_pairs(struct review_run *run, const struct pairs *pairs)
{
    struct checked_change change;
    check_pairs(&change, run, pairs, false);
    report_change(run, &change, NULL);
}

static struct pairs staged_pairs(const struct review_run *run, const struct object_id *tree)
{
    struct pairs pairs = {.pairing = &run->settings.pairing};
    compare_tree_to_index(&pairs, tree, &(struct pathspec){0});
    finish_pairs(&pairs);
    return pairs;
}

void review_index(struct review_run *run, const struct object_ids *parent_trees)
{
    struct checked_change change;
    struct pairs pairs = staged_pairs(run, &parent_trees->items[0]);
    check_pairs(&change, run, &pairs, parent_trees->count > 1);
    for (uint32_t at = 1; at < parent_trees->count && change.review.findings.count > 0; at++) {
        struct pairs other = staged_pairs(run, &parent_trees->items[at]);
        confirm_findings(&change, run, &other, true);
    }
    report_change(run, &change, NULL);
}

/* A commit without parents is compared with the empty tree. */
static struct pairs pairs_of_commit(struct sd_arena *arena, const struct review_run *run,
                                    const struct commit *commit, uint32_t parent)
{
    struct pairs pairs = {.pairing = &run->settings.pairing, .arena = arena};
    struct object_id tree = {{0}};
    if (commit->parents.count > 0)
        tree = tree_of(&commit->parents.items[parent]);
    limit_paths(commit, &tree);
    compare_trees(&pairs, &tree, &commit->tree, &(struct pathspec){0});
    limit_repeated_contents(commit, &pairs);
    finish_pairs(&pairs);
    return pairs;
}

void review_commit(struct review_run *run, const struct listed_commit *listed, unsigned rules)
{
    struct sd_arena arena = {0};
    struct commit commit;
    read_commit(&commit, &arena, &listed->id);
    decode_commit(&commit, &arena);
    if (rules & MAY_LACK_PARENTS)
        drop_missing_parents(&commit);
    if (rules & ATTRIBUTES_FROM_COMMITS) {
        struct object_id tip_tree = tree_of(&listed->tip);
        read_attributes_from(&tip_tree);
    }
    bool is_merge = commit.parents.count > 1;
    struct checked_change change;
    struct pairs pairs = pairs_of_commit(&arena, run, &commit, 0);
    check_pairs(&change, run, &pairs, is_merge);
    for (uint32_t at = 1; at < commit.parents.count && change.review.findings.count > 0; at++) {
        struct sd_arena other_arena = {0};
        struct pairs other = pairs_of_commit(&other_arena, run, &commit, at);
        confirm_findings(&change, run, &other, true);
        sd_arena_free(&other_arena);
    }
    /* An exemption may have been removed since, along with the file that needed it. */
    if ((rules & ATTRIBUTES_FROM_COMMITS) && first_error(&change.review)) {
        read_attributes_from(&commit.tree);
        confirm_findings(&change, run, &pairs, is_merge);
    }
    /* A merge's words are those of the commits that it joins. */
    enum sd_report_detail detail = run->report.detail;
    run->report.detail = is_merge ? SD_MIN(detail, SD_DETAIL_SUMMARY) : detail;
    report_change(run, &change, &commit);
    run->report.detail = detail;
    sd_arena_free(&arena);
}

int end_review(const struct review_run *run)
{
    end_report(&run->report);
    return run->report.findings[SD_LEVEL_ERROR] > 0;
}
