#include "repo/config.h"

#include "repo/installation.h"
#include "system/paths.h"
#include "text/intern.h"

#include <limits.h>
#include <strings.h>

/* Settings are looked up for each file of a diff, and a configuration may hold thousands. */
static struct settings loaded;
static struct sd_arena index_memory;
static struct sd_interner keys;
static const struct setting **last_of_key; /* by symbol; NULL for a key that is not set */

void use_settings(struct settings settings)
{
    loaded = settings;
    last_of_key = allocate(FOREVER, (size_t)settings.count + 1, sizeof(void *));
    must(sd_interner_init(&keys, &index_memory, settings.count), "the configuration");
    for (uint32_t at = 0; at < settings.count; at++)
        last_of_key[sd_intern(&keys, sd_string(settings.items[at].key))] = &settings.items[at];
}

const struct settings *all_settings(void)
{
    return &loaded;
}

const struct setting *config_setting(const char *key)
{
    struct sd_buffer canonical = {0};
    put_canonical_key(&canonical, sd_string(key));
    const struct setting *setting =
        last_of_key ? last_of_key[sd_interner_find(&keys, contents(&canonical))] : NULL;
    sd_buffer_free(&canonical);
    return setting;
}

const char *config_text(const char *key)
{
    const struct setting *setting = config_setting(key);
    if (setting && !setting->value)
        die("%s needs a value", key);
    return setting ? setting->value : NULL;
}

const char *config_path(const char *key)
{
    const char *value = config_text(key);
    const char *path = value ? expand_path(value) : NULL;
    if (value && !path)
        die("%s: cannot find the home folder for '%s'", key, value);
    return path;
}

const char *config_in(const char *section, const char *subsection, const char *name)
{
    struct sd_buffer key = {0};
    sd_put_format(&key, "%s.%s.%s", section, subsection, name);
    const struct setting *setting = config_setting(contents(&key).data);
    sd_buffer_free(&key);
    return !setting ? NULL : setting->value ? setting->value : "true";
}

static bool boolean_of(const char *name, const char *value)
{
    bool truth;
    if (!parse_boolean(&truth, value))
        die("%s must be true or false, not '%s'", name, value);
    return truth;
}

bool config_boolean(const char *key, bool otherwise)
{
    const struct setting *setting = config_setting(key);
    return setting ? boolean_of(key, setting->value) : otherwise;
}

bool config_boolean_in(const char *section, const char *subsection, const char *name,
                       bool otherwise)
{
    const char *value = config_in(section, subsection, name);
    bool truth = otherwise;
    if (value && !parse_boolean(&truth, value))
        die("%s.%s.%s must be true or false, not '%s'", section, subsection, name, value);
    return truth;
}

bool environment_boolean(const char *name)
{
    const char *value = environment(name);
    return value && boolean_of(name, value);
}

int64_t config_integer(const char *key, int64_t otherwise)
{
    const char *value = config_text(key);
    if (value && !parse_integer(&otherwise, value))
        die("bad numeric config value '%s' for %s", value, key);
    return otherwise;
}

int config_count(const char *key, int otherwise)
{
    int64_t count = config_integer(key, otherwise);
    if (count < 0 || count > INT_MAX)
        die("bad config variable %s: it must be from 0 to %d", key, INT_MAX);
    return (int)count;
}

bool find_choice_in_any_case(int *out, const struct choice *choices, const char *name)
{
    for (; choices->name; choices++) {
        if (strcasecmp(choices->name, name) == 0) {
            *out = choices->value;
            return true;
        }
    }
    return false;
}

int config_choice(const char *key, const struct choice *choices, int otherwise)
{
    const struct setting *setting = config_setting(key);
    bool truth;
    if (!setting ||
        (setting->value && find_choice_in_any_case(&otherwise, choices, setting->value)) ||
        (parse_boolean(&truth, setting->value) &&
         find_choice(&otherwise, choices, truth ? "true" : "false")))
        return otherwise;
    die("%s must be %s, not '%s'", key, choice_names(choices),
        setting->value ? setting->value : "");
}
