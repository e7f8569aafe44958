#include "merging/git_options.h"

struct use {
    const struct git_option *option; /* NULL for a word that is none of the list */
    const char *value;               /* if it is in the same word */
    bool is_negated;
};

static struct use parse_long(const struct git_option *options, const char *word)
{
    const char *negated = after_prefix(word, "no-");
    const char *name = negated ? negated : word;
    size_t size = strcspn(name, "=");
    for (; size > 0 && options->name; options++)
        if (strncmp(options->name, name, size) == 0)
            return (struct use){options, name[size] ? name + size + 1 : NULL, negated != NULL};
    return (struct use){0};
}

/* The first listed letter ends the bundle, since only those with a value have letters here. */
static struct use parse_bundle(const struct git_option *options, const char *letters)
{
    for (; *letters; letters++)
        for (const struct git_option *option = options; option->name; option++)
            if (option->letter == *letters)
                return (struct use){option, letters[1] ? letters + 1 : NULL, false};
    return (struct use){0};
}

struct strings values_of_option(struct strings words, const struct git_option *options,
                                const char *name)
{
    struct strings values = {0};
    for (uint32_t at = 0; at < words.count; at++) {
        const char *word = words.items[at];
        if (same_text(word, "--") || same_text(word, "--end-of-options"))
            break;
        if (word[0] != '-')
            continue;
        struct use use =
            word[1] == '-' ? parse_long(options, word + 2) : parse_bundle(options, word + 1);
        if (!use.option)
            continue;
        if (use.option->value == NEEDS_VALUE && !use.value && !use.is_negated &&
            at + 1 < words.count)
            use.value = words.items[++at];
        if (!same_text(use.option->name, name))
            continue;
        if (use.is_negated)
            values.count = 0;
        else
            PUSH(FOREVER, values, use.value ? use.value : "");
    }
    return values;
}

struct strings split_stored_words(const char *text)
{
    static const char spaces[] = " \t\r\n";
    struct strings words = {0};
    while (*(text += strspn(text, spaces))) {
        struct sd_buffer word = {0};
        for (char quote = 0; *text && (quote || !sd_is_one_of(*text, spaces)); text++) {
            if (quote ? *text == quote : sd_is_one_of(*text, "'\""))
                quote = (char)(quote ? 0 : *text);
            else if (*text == '\\' && quote != '\'' && text[1])
                sd_put_char(&word, *++text);
            else
                sd_put_char(&word, *text);
        }
        PUSH(FOREVER, words, keep_text(FOREVER, &word));
    }
    return words;
}
