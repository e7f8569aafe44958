#include "content/functions.h"

#include "repo/config.h"
#include "system/pool.h"

#include <locale.h>
#include <regex.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* A minified file has no function line worth the search, which can take quadratic time. */
enum { MOST_BYTES_SEARCHED = 4096 };

struct pattern {
    regex_t regex;
    bool refuses;
};

struct rule {
    const char *driver;
    locale_t locale; /* the user's, for the user's own patterns; else 0 */
    struct pattern **items;
    uint32_t count, capacity;
    struct rule *next;
};

static bool search(seqdiff_bytes *name, seqdiff_bytes line, const struct rule *rule)
{
    char text[MOST_BYTES_SEARCHED + 1];
    size_t size = SD_MIN(line.size, MOST_BYTES_SEARCHED);
    memcpy(text, line.data, size);
    text[size] = '\0';
    for (uint32_t at = 0; at < rule->count; at++) {
        const struct pattern *pattern = rule->items[at];
        regmatch_t groups[2];
        /* Asking for no groups is much faster, and most lines do not match. */
        if (regexec(&pattern->regex, text, 0, NULL, 0) != 0)
            continue;
        if (pattern->refuses || regexec(&pattern->regex, text, SD_COUNT(groups), groups, 0) != 0)
            return false;
        regmatch_t group = groups[groups[1].rm_so >= 0];
        *name = sd_slice(line, (size_t)group.rm_so, (size_t)group.rm_eo);
        return true;
    }
    return false;
}

static bool matches_rule(seqdiff_bytes *name, seqdiff_bytes line, void *context)
{
    const struct rule *rule = context;
    locale_t usual = uselocale(rule->locale);
    bool found = search(name, line, rule);
    uselocale(usual);
    return found;
}

/* Any line that starts with a name, unless it is a label. C is too common to leave to regexec. */
static bool starts_c_function(seqdiff_bytes *name, seqdiff_bytes line, void *context)
{
    (void)context;
    seqdiff_bytes rest = line;
    *name = line;
    if (skip_prefix(&rest, "::"))
        rest = sd_trim(rest);
    if (rest.size == 0 || !(sd_is_letter(rest.data[0]) || rest.data[0] == '_'))
        return false;
    while (line.size > 0 && (sd_is_alnum(line.data[0]) || line.data[0] == '_'))
        line = sd_slice(line, 1, line.size);
    if (!skip_prefix(&line, ":"))
        return true;
    line = sd_trim(line);
    return line.size > 0 && !sd_starts_with(line, "//") && !sd_starts_with(line, "/*");
}

static void compile(struct rule *rule, const char *patterns, int flags)
{
    for (seqdiff_bytes rest = sd_string(patterns), line; sd_next_field(&line, &rest, '\n');) {
        struct pattern *pattern = ALLOCATE(FOREVER, struct pattern, 1);
        pattern->refuses = skip_prefix(&line, "!");
        if (regcomp(&pattern->regex, copy_text(FOREVER, line), flags) != 0)
            die("the function pattern of diff.%s is not a regular expression: %.*s", rule->driver,
                (int)line.size, line.data);
        PUSH(FOREVER, *rule, pattern);
    }
    if (rule->count > 0 && rule->items[rule->count - 1]->refuses)
        die("diff.%s: Last expression must not be negated: %s", rule->driver, patterns);
}

/* Each worker compiles its own, since a regex_t lets in one thread at a time. */
static struct rule *rule_for(const char *driver, const char *patterns, int flags, bool is_users)
{
    static struct rule *rules[MOST_WORKERS];
    struct rule **first = &rules[worker_number()];
    for (struct rule *rule = *first; rule; rule = rule->next)
        if (same_text(rule->driver, driver))
            return rule;
    struct rule *rule = ALLOCATE(FOREVER, struct rule, 1);
    *rule = (struct rule){.driver = driver, .next = *first};
    rule->locale = is_users ? newlocale(LC_CTYPE_MASK, "", (locale_t)0) : (locale_t)0;
    locale_t usual = uselocale(rule->locale);
    compile(rule, patterns, flags);
    uselocale(usual);
    return *first = rule;
}

bool use_function_rule(struct sd_line_options *options, const char *driver)
{
    const char *patterns = config_in("diff", driver, "xfuncname");
    int flags = REG_EXTENDED;
    if (!patterns && (patterns = config_in("diff", driver, "funcname")))
        flags = 0;
    if (!patterns && same_text(driver, "cpp")) {
        options->is_function = starts_c_function;
        return true;
    }
    bool any_case = false;
    bool is_users = patterns;
    patterns = patterns ? patterns : built_in_function_patterns(&any_case, driver);
    if (!patterns)
        return false;
    options->is_function = matches_rule;
    options->function_context =
        rule_for(driver, patterns, flags | (any_case ? REG_ICASE : 0), is_users);
    return true;
}
