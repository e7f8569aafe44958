#include "commands/setup_plan.h"

#include "system/paths.h"
#include "view/paint.h"

/* Whether a word of a shell command is one of these programs, in any folder. */
static bool runs_one_of(const char *command, const char *const *programs)
{
    static const char separators[] = " \t\n|;&()'\"";
    while (*(command += strspn(command, separators))) {
        size_t size = strcspn(command, separators);
        if (is_listed(programs, base_name(copy_text(FOREVER, sd_bytes(command, size)))))
            return true;
        command += size;
    }
    return false;
}

enum holder holder_of(const char *key, const char *value)
{
    static const char *const ours[] = {"seqdiff-git", "git-seqdiff", "seqdiff", NULL};
    static const char *const highlighters[] = {
        "cdiff", "colordiff", "diff-highlight", "diff-so-fancy",   "diffnav", "diffr",
        "difft", "dunk",      "riff",           "git-split-diffs", "ydiff",   NULL};
    static const char *const keys_of_tools[] = {"diff.external", "interactive.diffFilter",
                                                "merge.default", NULL};
    bool is_on;
    if (!value || (after_prefix(key, "pager.") && parse_boolean(&is_on, value) && is_on))
        return HOLDER_NOBODY;
    if (runs_one_of(value, ours))
        return HOLDER_US;
    if (runs_one_of(value, (const char *[]){"delta", NULL}))
        return HOLDER_DELTA;
    return is_listed(keys_of_tools, key) || runs_one_of(value, highlighters) ? HOLDER_OTHER_TOOL
                                                                             : HOLDER_USER;
}

static bool is_rival(enum holder holder)
{
    return holder == HOLDER_DELTA || holder == HOLDER_OTHER_TOOL;
}

static bool is_tool(enum holder holder)
{
    return holder == HOLDER_US || is_rival(holder);
}

static const char *note_key(const char *key, const char *name)
{
    return format_text(FOREVER, NOTES_SECTION "%s.%s", key, name);
}

static const char *last_of(struct strings values)
{
    return values.count > 0 ? values.items[values.count - 1] : NULL;
}

/* Whether the key is still as setup left it. */
static bool is_as_noted(const struct plan *plan, const char *key)
{
    const char *written = own_value(&plan->file, note_key(key, "value"));
    const char *present = own_value(&plan->file, key);
    return written && same_text(written, present ? present : "");
}

static void report(struct plan *plan, const char *done, const char *planned, const char *key,
                   const char *value)
{
    sd_put_format(&plan->report, "%s %s%s", plan->is_dry_run ? planned : done, key,
                  value ? " = " : "");
    sd_put_visible(&plan->report, sd_string(value ? value : ""));
    sd_put_char(&plan->report, '\n');
}

/* False, with a refusal, if the setting needs --force. */
static bool may_replace(struct plan *plan, const char *key, const struct found_setting *found)
{
    bool is_delta = holder_of(key, found->value) == HOLDER_DELTA;
    if (plan->forces || (is_delta && plan->replaces_delta))
        return true;
    plan->has_met_delta |= is_delta;
    PUSH(FOREVER, plan->refusals,
         format_text(FOREVER, "left %s = %s; --force replaces it (it is in %s)", key, found->value,
                     found->origin));
    return false;
}

static void remark_on(struct plan *plan, const char *key, const struct found_setting *found)
{
    PUSH(FOREVER, plan->remarks,
         format_text(FOREVER, "%s = %s still applies here, from %s", key, found->value,
                     found->origin));
}

static void remark_on_rival_above(struct plan *plan, const char *key)
{
    const struct found_setting *above = winning_setting(&plan->file, key, FROM(SOURCE_ABOVE));
    if (above && is_rival(holder_of(key, above->value)))
        remark_on(plan, key, above);
}

/* A NULL value removes the key. The note of what came before is written only once, so that it
 * survives any number of later setups. */
static void change(struct plan *plan, const char *key, const char *value)
{
    struct config_file *file = &plan->file;
    if (!is_as_noted(plan, key))
        edit_values(file, note_key(key, "previous"), own_values(file, key));
    edit_value(file, note_key(key, "value"), value ? value : "");
    const struct found_setting *winner = winning_setting(file, key, FROM_OUR_SCOPE);
    if (value && winner && winner->source == SOURCE_BESIDE)
        add_last_value(file, key, value);
    else
        edit_value(file, key, value);
    if (value)
        report(plan, "set", "would set", key, value);
    else
        report(plan, "removed", "would remove", key, own_value(file, key));
}

void plan_to_set(struct plan *plan, struct wish wish)
{
    remark_on_rival_above(plan, wish.key);
    const struct found_setting *found = winning_setting(&plan->file, wish.key, FROM_OUR_SCOPE);
    const char *value = found ? found->value : NULL;
    bool is_own = found && found->source == SOURCE_OWN;
    bool is_wanted = value && same_text(value, wish.value);
    bool is_from_setup = is_own && (is_as_noted(plan, wish.key) ||
                                    (wish.outdated && same_text(value, wish.outdated)));
    enum holder holder = is_wanted || is_from_setup ? HOLDER_NOBODY : holder_of(wish.key, value);
    bool is_in_the_way =
        found && (is_rival(holder) || (holder == HOLDER_USER && wish.manner == NEEDS_FORCE));
    /* A command of ours with the user's own options is left alone. */
    if (is_own && (is_wanted || (holder == HOLDER_US && !plan->forces)))
        report(plan, "already set:", "already set:", wish.key, value);
    else if (holder == HOLDER_USER && wish.manner == YIELDS)
        report(plan, "kept your", "would keep your", wish.key, value);
    else if (!is_in_the_way || may_replace(plan, wish.key, found))
        change(plan, wish.key, wish.value);
}

void plan_to_clear(struct plan *plan, const char *key, const char *stand_in)
{
    const struct config_file *file = &plan->file;
    const struct found_setting *winner = winning_setting(file, key, FROM_OUR_SCOPE);
    const struct found_setting *other = winning_setting(file, key, FROM_OTHER_FILES);
    const struct found_setting *own = winning_setting(file, key, FROM(SOURCE_OWN));
    const char *previous =
        is_as_noted(plan, key) ? own_value(file, note_key(key, "previous")) : NULL;
    if (!winner || !is_tool(holder_of(key, winner->value))) {
        remark_on_rival_above(plan, key);
    } else if (winner == own && holder_of(key, previous) == HOLDER_USER) {
        plan_to_restore(plan, key);
    } else if (stand_in && other && is_rival(holder_of(key, other->value))) {
        plan_to_set(plan, (struct wish){.key = key, .value = stand_in, .manner = REPLACES});
    } else {
        remark_on_rival_above(plan, key);
        if (!stand_in && other && is_tool(holder_of(key, other->value)))
            remark_on(plan, key, other);
        enum holder holder = holder_of(key, own ? own->value : NULL);
        if (own && (holder == HOLDER_US || (is_rival(holder) && may_replace(plan, key, own))))
            change(plan, key, NULL);
    }
}

bool plan_to_restore(struct plan *plan, const char *key)
{
    struct config_file *file = &plan->file;
    if (!own_value(file, note_key(key, "value")))
        return false;
    struct strings all_previous = own_values(file, note_key(key, "previous"));
    const char *previous = last_of(all_previous);
    const char *present = own_value(file, key);
    if (present && !is_as_noted(plan, key) && holder_of(key, present) != HOLDER_US) {
        report(plan, "kept your later", "would keep your later", key, present);
    } else {
        edit_values(file, key, all_previous);
        if (previous)
            report(plan, "restored", "would restore", key, previous);
        else if (present)
            report(plan, "removed", "would remove", key, NULL);
    }
    edit_value(file, note_key(key, "previous"), NULL);
    edit_value(file, note_key(key, "value"), NULL);
    return true;
}
