/* Explains the conflicts of a stopped merge, from the stages in the index. */
#include "commands/commands.h"

#include "merging/explain.h"
#include "merging/unmerged.h"
#include "output/display.h"
#include "repo/repository.h"

static void explain_regions(const struct display *display, struct file_merge *file)
{
    for (uint32_t at = 0; at < file->merge.regions.count; at++) {
        const struct sd_region *region = &file->merge.regions.items[at];
        uint32_t line = region->lines[SD_OURS].start;
        if (region->kind == SD_SETTLED)
            print_heading(display, file->name, line, "can be %s", how_settled(region));
        else if (region->kind == SD_CONFLICT)
            print_heading(display, file->name, line, "conflict: %s",
                          region->reason ? region->reason : "it could not be merged by word");
        else
            continue;
        print_region(display, file, region);
    }
}

static void explain_path(const struct display *display, const struct unmerged *unmerged,
                         struct language_choice language)
{
    struct staged_merge staged;
    const char *other = merge_stages(&staged, unmerged, language);
    if (!other) {
        explain_regions(display, &staged.file);
        other = conflict_of_path(unmerged);
    }
    if (!other && !has_line_conflict(&staged.file))
        other = not_in_lines;
    if (other)
        print_heading(display, unmerged->path, SD_NONE, "conflict: %s", other);
    free_staged_merge(&staged);
}

static int run_conflicts(struct strings words)
{
    find_repository();
    struct display_options options = configured_display();
    struct strings paths = parse_options(&options, &conflicts_command, words).all;
    struct language_choice language = chosen_language(options.language);
    require_work_tree();
    struct unmerged_paths unmerged = list_unmerged(paths);
    const struct display display = choose_display(&options, "seqdiff");
    open_pager(&display);
    for (uint32_t at = 0; at < unmerged.count; at++)
        explain_path(&display, &unmerged.items[at], language);
    return 0;
}

const struct command conflicts_command = {
    .name = "conflicts",
    .summary = "Show what each side of a stopped merge did, and why it conflicts.",
    .usage = "conflicts [<options>] [--] [<path>...]",
    .options = (const struct option_group[]){{display_rules, 0}, {0}},
    .run = run_conflicts};
