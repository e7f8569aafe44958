#include "content/file_language.h"

#include "system/fail.h"
#include "text/lines.h"

struct language_choice parse_language_choice(const char *name)
{
    if (same_text(name, "auto"))
        return (struct language_choice){0};
    const struct sd_language *language = sd_language_named(sd_string(name));
    if (!language && !same_text(name, "none"))
        die_usage("unknown language '%s'; --list-languages shows those that are known", name);
    return (struct language_choice){true, language};
}

static const struct sd_language *named_by(const struct attributes *attributes, const char *name)
{
    const char *value = attributes ? attribute_text(attributes, name) : NULL;
    return value ? sd_language_named(sd_string(value)) : NULL;
}

const struct sd_language *language_of(struct language_choice choice,
                                      const struct attributes *attributes, const char *path,
                                      seqdiff_bytes text)
{
    if (choice.is_given)
        return choice.language;
    const struct sd_language *named = named_by(attributes, "linguist-language");
    if (!named)
        named = named_by(attributes, "diff");
    const struct sd_language *found = sd_language_of_file(sd_string(path ? path : ""), text);
    /* `*.md diff=markdown` and `*.json diff=json` say how a file is written. They do not make a
     * changelog or a lock file an ordinary one, which would be merged with less care. */
    bool is_special =
        sd_language_is(found, SD_FILE_LOCK) || sd_language_is(found, SD_FILE_CHANGELOG);
    return !named || (is_special && found->outline == named->outline) ? found : named;
}

static void put_each(struct sd_buffer *out, const char *prefix, const char *list)
{
    for (seqdiff_bytes rest = sd_string(list ? list : ""), word;
         sd_next_field(&word, &rest, ' ');) {
        sd_put_string(out, prefix);
        sd_put(out, word);
    }
}

void put_language_list(struct sd_buffer *out)
{
    struct strings names = {0};
    while (sd_language_at(names.count)) {
        const char *name = sd_language_at(names.count)->name;
        PUSH(FOREVER, names, name);
    }
    sort_strings(&names);
    for (uint32_t at = 0; at < names.count; at++) {
        const struct sd_language *language = sd_language_named(sd_string(names.items[at]));
        sd_put_format(out, "%-14s", language->name);
        put_each(out, " *.", language->extensions);
        put_each(out, " ", language->files);
        sd_put_char(out, '\n');
    }
}
