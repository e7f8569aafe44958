/* Writes and removes the git configuration. What a key held before is kept beside it, as
 * seqdiff-setup.<key>.previous, and what we wrote as seqdiff-setup.<key>.value. */
#include "commands/commands.h"

#include "commands/setup_hooks.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "repo/run_git.h"
#include "system/paths.h"
#include "system/stdout.h"
#include "view/paint.h"

struct wish {
    const char *key;
    const char *arguments; /* that follow our program's name; or NULL, and then */
    const char *value;
    bool is_for_merges;
};

static const struct wish wishes[] = {
    {"diff.external", .arguments = ""},
    {"pager.log", .arguments = " filter"},
    {"pager.show", .arguments = " filter"},
    {"interactive.diffFilter", .arguments = " filter"},
    {"merge.seqdiff.name", .value = "merge by words", .is_for_merges = true},
    {"merge.seqdiff.driver", " merge-driver %O %A %B %L %P %S %X %Y", .is_for_merges = true},
    {"merge.default", .value = "seqdiff", .is_for_merges = true},
    {"mergetool.seqdiff.cmd", " resolve --mergetool \"$BASE\" \"$LOCAL\" \"$REMOTE\" \"$MERGED\"",
     .is_for_merges = true},
    {"mergetool.seqdiff.trustExitCode", .value = "true", .is_for_merges = true},
    {"merge.tool", .value = "seqdiff", .is_for_merges = true},
};

static bool is_global, for_merges, for_hooks, undoes, forces, is_dry_run;

static const struct option_rule setup_rules[] = {
    /* clang-format off */
    {"global", 0, NULL, "for all of your repositories, not only this one", .flag = &is_global, .to = true},
    {"merge", 0, NULL, "set up the merge driver and the mergetool instead", .flag = &for_merges, .to = true},
    {"hooks", 0, NULL, "install the pre-commit and pre-push hooks instead", .flag = &for_hooks, .to = true},
    {"undo", 0, NULL, "put back what was there before", .flag = &undoes, .to = true},
    {"force", 0, NULL, "replace another tool's settings", .flag = &forces, .to = true},
    {"dry-run", 0, NULL, "only print what would change", .flag = &is_dry_run, .to = true},
    {0},
    /* clang-format on */
};

static const char *scope(void)
{
    return is_global ? "--global" : "--local";
}

/* In the file that is being set up, and not in any that it includes. */
static struct strings stored_values(const char *key)
{
    struct sd_buffer listing = {0};
    struct strings values = {0};
    ask_git(&listing, (const char *[]){"config", scope(), "--null", "--get-regexp", "", NULL});
    const char *wanted = canonical_key(FOREVER, sd_string(key));
    for (seqdiff_bytes rest = contents(&listing), entry; sd_next_field(&entry, &rest, '\0');) {
        if (skip_prefix(&entry, wanted) && (entry.size == 0 || entry.data[0] == '\n'))
            PUSH(FOREVER, values, skip_prefix(&entry, "\n") ? copy_text(FOREVER, entry) : "true");
    }
    sd_buffer_free(&listing);
    return values;
}

static const char *last_of(struct strings values)
{
    return values.count > 0 ? values.items[values.count - 1] : NULL;
}

static const char *stored_value(const char *key)
{
    return last_of(stored_values(key));
}

/* No values remove the key. */
static void store_all(const char *key, struct strings values)
{
    if (!is_dry_run && values.count == 0 && stored_value(key))
        run_git(NULL, (const char *[]){"config", scope(), "--unset-all", "--", key, NULL});
    for (uint32_t at = 0; !is_dry_run && at < values.count; at++)
        run_git(NULL, (const char *[]){"config", scope(), at == 0 ? "--replace-all" : "--add", "--",
                                       key, values.items[at], NULL});
}

static void store(const char *key, const char *value)
{
    store_all(key, (struct strings){&value, value != NULL, 1});
}

static const char *note_key(const char *key, const char *name)
{
    return format_text(FOREVER, "seqdiff-setup.%s.%s", key, name);
}

static void tell(const char *done, const char *planned, const char *key, const char *value)
{
    struct sd_buffer line = {0};
    sd_put_format(&line, "%s %s%s", is_dry_run ? planned : done, key, value ? " = " : "");
    sd_put_visible(&line, sd_string(value ? value : ""));
    sd_put_char(&line, '\n');
    output_buffer(&line);
}

/* The bare name survives an upgrade that moves the program, so it is used if the PATH has it. */
static const char *wanted_value(const struct wish *wish)
{
    if (wish->value)
        return wish->value;
    struct sd_buffer command = {0};
    if (find_program("seqdiff-git"))
        sd_put_string(&command, "seqdiff-git");
    else
        put_shell_word(&command, own_program());
    sd_put_string(&command, wish->arguments);
    return keep_text(FOREVER, &command);
}

/* The value of another tool that this wish would replace or hide, or NULL. */
static const char *rival_of(const struct wish *wish)
{
    const struct setting *effective = is_global ? NULL : config_setting(wish->key);
    const char *value = effective ? effective->value : stored_value(wish->key);
    bool wants_pager = true;
    if (after_prefix(wish->key, "pager.") && (!value || parse_boolean(&wants_pager, value)))
        return wants_pager ? NULL : value;
    return value && !strstr(value, "seqdiff") && !strstr(wish->key, ".seqdiff.") ? value : NULL;
}

/* False if another tool is in the way. */
static bool grant(const struct wish *wish)
{
    const char *wanted = wanted_value(wish);
    const char *present = stored_value(wish->key);
    const char *rival = rival_of(wish);
    /* A command of ours with the user's own options is left alone. */
    if (present &&
        (same_text(present, wanted) || (!forces && !rival && strstr(present, "seqdiff")))) {
        tell("already set:", "already set:", wish->key, present);
        return true;
    }
    if (rival && !forces) {
        flush_output();
        warn("left %s = %s; --force replaces it", wish->key, rival);
        return false;
    }
    const char *written = stored_value(note_key(wish->key, "value"));
    if (!written || !present || !same_text(written, present))
        store_all(note_key(wish->key, "previous"), stored_values(wish->key));
    store(note_key(wish->key, "value"), wanted);
    store(wish->key, wanted);
    tell("set", "would set", wish->key, wanted);
    return true;
}

static void take_back(const struct wish *wish)
{
    const char *written = stored_value(note_key(wish->key, "value"));
    if (!written)
        return;
    struct strings all_previous = stored_values(note_key(wish->key, "previous"));
    const char *previous = last_of(all_previous);
    const char *present = stored_value(wish->key);
    if (present && !same_text(present, written) && !strstr(present, "seqdiff")) {
        tell("kept your later", "would keep your later", wish->key, present);
    } else {
        store_all(wish->key, all_previous);
        tell(previous ? "restored" : "removed", previous ? "would restore" : "would remove",
             wish->key, previous);
    }
    store(note_key(wish->key, "previous"), NULL);
    store(note_key(wish->key, "value"), NULL);
}

static int run_setup(struct strings words)
{
    find_repository();
    if (parse_options(&setup_command, words).all.count > 0)
        die_usage("setup takes only options");
    if (!is_global)
        require_repository();
    require_git("setup");
    /* --undo alone takes back everything. */
    bool is_plain = !for_merges && !for_hooks;
    struct hook_setup hooks = {wanted_value(&(struct wish){.arguments = ""}), is_global,
                               is_dry_run};
    bool complete = undoes || !for_hooks || install_hooks(&hooks);
    if (undoes && (for_hooks || is_plain))
        remove_hooks(&hooks);
    for (const struct wish *wish = wishes; wish < wishes + SD_COUNT(wishes); wish++) {
        bool is_chosen = wish->is_for_merges ? for_merges : is_plain;
        if (undoes && (is_chosen || is_plain))
            take_back(wish);
        else if (!undoes && is_chosen)
            complete &= grant(wish);
    }
    return complete ? 0 : 1;
}

const struct command setup_command = {
    .name = "setup",
    .summary = "Write the git configuration, or take it out again.",
    .usage = "setup [<options>]",
    .options = (const struct option_rule *const[]){setup_rules, NULL},
    .run = run_setup};
