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

struct request {
    bool is_global, for_merges, for_hooks, undoes, forces, is_dry_run;
};

static const struct option_rule setup_rules[] = {
    /* clang-format off */
    {"global", 0, NULL, "for all of your repositories, not only this one", SETS(struct request, is_global), .to = true},
    {"merge", 0, NULL, "set up the merge driver and the mergetool instead", SETS(struct request, for_merges), .to = true},
    {"hooks", 0, NULL, "install the pre-commit and pre-push hooks instead", SETS(struct request, for_hooks), .to = true},
    {"undo", 0, NULL, "put back what was there before", SETS(struct request, undoes), .to = true},
    {"force", 0, NULL, "replace another tool's settings", SETS(struct request, forces), .to = true},
    {"dry-run", 0, NULL, "only print what would change", SETS(struct request, is_dry_run), .to = true},
    {0},
    /* clang-format on */
};

static const char *scope(const struct request *request)
{
    return request->is_global ? "--global" : "--local";
}

/* In the file that is being set up, and not in any that it includes. */
static struct strings stored_values(const struct request *request, const char *key)
{
    struct sd_buffer listing = {0};
    struct strings values = {0};
    ask_git(&listing,
            (const char *[]){"config", scope(request), "--null", "--get-regexp", "", NULL});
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

static const char *stored_value(const struct request *request, const char *key)
{
    return last_of(stored_values(request, key));
}

/* No values remove the key. */
static void store_all(const struct request *request, const char *key, struct strings values)
{
    if (!request->is_dry_run && values.count == 0 && stored_value(request, key))
        run_git(NULL, (const char *[]){"config", scope(request), "--unset-all", "--", key, NULL});
    for (uint32_t at = 0; !request->is_dry_run && at < values.count; at++)
        run_git(NULL,
                (const char *[]){"config", scope(request), at == 0 ? "--replace-all" : "--add",
                                 "--", key, values.items[at], NULL});
}

static void store(const struct request *request, const char *key, const char *value)
{
    store_all(request, key, (struct strings){&value, value != NULL, 1});
}

static const char *note_key(const char *key, const char *name)
{
    return format_text(FOREVER, "seqdiff-setup.%s.%s", key, name);
}

static void tell(const struct request *request, const char *done, const char *planned,
                 const char *key, const char *value)
{
    struct sd_buffer line = {0};
    sd_put_format(&line, "%s %s%s", request->is_dry_run ? planned : done, key, value ? " = " : "");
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
static const char *rival_of(const struct request *request, const struct wish *wish)
{
    const struct setting *effective = request->is_global ? NULL : config_setting(wish->key);
    const char *value = effective ? effective->value : stored_value(request, wish->key);
    bool wants_pager = true;
    if (after_prefix(wish->key, "pager.") && (!value || parse_boolean(&wants_pager, value)))
        return wants_pager ? NULL : value;
    return value && !strstr(value, "seqdiff") && !strstr(wish->key, ".seqdiff.") ? value : NULL;
}

/* False if another tool is in the way. */
static bool grant(const struct request *request, const struct wish *wish)
{
    const char *wanted = wanted_value(wish);
    const char *present = stored_value(request, wish->key);
    const char *rival = rival_of(request, wish);
    /* A command of ours with the user's own options is left alone. */
    if (present && (same_text(present, wanted) ||
                    (!request->forces && !rival && strstr(present, "seqdiff")))) {
        tell(request, "already set:", "already set:", wish->key, present);
        return true;
    }
    if (rival && !request->forces) {
        flush_output();
        warn("left %s = %s; --force replaces it", wish->key, rival);
        return false;
    }
    const char *written = stored_value(request, note_key(wish->key, "value"));
    if (!written || !present || !same_text(written, present))
        store_all(request, note_key(wish->key, "previous"), stored_values(request, wish->key));
    store(request, note_key(wish->key, "value"), wanted);
    store(request, wish->key, wanted);
    tell(request, "set", "would set", wish->key, wanted);
    return true;
}

static void take_back(const struct request *request, const struct wish *wish)
{
    const char *written = stored_value(request, note_key(wish->key, "value"));
    if (!written)
        return;
    struct strings all_previous = stored_values(request, note_key(wish->key, "previous"));
    const char *previous = last_of(all_previous);
    const char *present = stored_value(request, wish->key);
    if (present && !same_text(present, written) && !strstr(present, "seqdiff")) {
        tell(request, "kept your later", "would keep your later", wish->key, present);
    } else {
        store_all(request, wish->key, all_previous);
        tell(request, previous ? "restored" : "removed",
             previous ? "would restore" : "would remove", wish->key, previous);
    }
    store(request, note_key(wish->key, "previous"), NULL);
    store(request, note_key(wish->key, "value"), NULL);
}

static int run_setup(struct strings words)
{
    find_repository();
    struct request given = {0};
    const struct request *request = &given;
    if (parse_options(&given, &setup_command, words).all.count > 0)
        die_usage("setup takes only options");
    if (!request->is_global)
        require_repository();
    require_git("setup");
    /* --undo alone takes back everything. */
    bool is_plain = !request->for_merges && !request->for_hooks;
    struct hook_setup hooks = {wanted_value(&(struct wish){.arguments = ""}), request->is_global,
                               request->is_dry_run};
    bool complete = request->undoes || !request->for_hooks || install_hooks(&hooks);
    if (request->undoes && (request->for_hooks || is_plain))
        remove_hooks(&hooks);
    for (const struct wish *wish = wishes; wish < wishes + SD_COUNT(wishes); wish++) {
        bool is_chosen = wish->is_for_merges ? request->for_merges : is_plain;
        if (request->undoes && (is_chosen || is_plain))
            take_back(request, wish);
        else if (!request->undoes && is_chosen)
            complete &= grant(request, wish);
    }
    return complete ? 0 : 1;
}

const struct command setup_command = {
    .name = "setup",
    .summary = "Write the git configuration, or take it out again.",
    .usage = "setup [<options>]",
    .options = (const struct option_group[]){{setup_rules, 0}, {0}},
    .run = run_setup};
