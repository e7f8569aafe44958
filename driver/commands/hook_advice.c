#include "commands/hook_advice.h"

#include "view/report_parts.h"

#include <inttypes.h>

/* More would not be a command to copy. */
enum { MOST_RANGE_WORDS = 12 };

/* The commits as words that still name them after the push has moved the refs. */
static const char *range_of(const struct commit_list *commits)
{
    struct sd_buffer range = {0};
    uint32_t words = commits->boundary.count;
    for (uint32_t at = 0; at < commits->count; at++) {
        const struct listed_commit *commit = &commits->items[at];
        if (same_id(&commit->id, &commit->tip) && words++ < MOST_RANGE_WORDS)
            sd_put_format(&range, " %.*s", SD_SHORT_ID_SIZE, id_text(&commit->id).digits);
    }
    for (uint32_t at = 0; at < commits->boundary.count && words <= MOST_RANGE_WORDS; at++)
        sd_put_format(&range, " ^%.*s", SD_SHORT_ID_SIZE,
                      id_text(&commits->boundary.items[at]).digits);
    const char *text = keep_text(FOREVER, &range);
    return words <= MOST_RANGE_WORDS ? text : " <the commits that were pushed>";
}

void tell_how_to_see_all(const struct review_run *run, enum hook hook,
                         const struct commit_list *commits, uint64_t left_out)
{
    const char *way = hook != PRE_COMMIT ? format_text(FOREVER, "seqdiff-git review --commits%s",
                                                       range_of(commits))
                      : run->faulty_path ? "git -c seqdiff.maxFindings=0 commit ..."
                                         : "seqdiff-git review --commits 'HEAD^!'";
    warn("%" PRIu64 " more not shown; to see them all: %s", left_out, way);
}

/* A pattern for this path alone. `?` stands in for whatever would need quoting. */
static const char *pattern_for(const char *path)
{
    char *pattern = format_text(FOREVER, "/%s", path);
    for (char *at = pattern; *at; at++)
        if (sd_is_ascii(*at) && !sd_is_alnum(*at) && !sd_is_one_of(*at, "/._-+@"))
            *at = '?';
    return pattern;
}

void explain_refusal(const struct review_run *run, enum hook hook)
{
    uint64_t errors = run->report.findings[SD_LEVEL_ERROR];
    const char *action = hook == PRE_COMMIT ? "commit" : "push";
    const char *them = errors == 1 ? "it" : "them";
    warn("the %s hook refused this %s, for %" PRIu64 " error%s",
         hook == PRE_COMMIT ? "pre-commit"
         : hook == PRE_PUSH ? "pre-push"
                            : "server's pre-receive",
         action, errors, errors == 1 ? "" : "s");
    if (hook == PRE_RECEIVE)
        warn("mend %s in the commits named above, and push again", them);
    else
        warn("mend %s%s, or skip the hook this once with 'git %s --no-verify'", them,
             hook == PRE_PUSH ? " in the commits named above" : "", action);
    warn("if it is meant, %s: %s -seqdiff-%s",
         hook == PRE_COMMIT ? "add this line to .gitattributes"
         : hook == PRE_PUSH ? "commit this line in .gitattributes"
                            : "ask for this line in the server's info/attributes",
         pattern_for(run->faulty_path), sd_checks[run->failed_check].name);
}
