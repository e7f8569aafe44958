#include "language/language.h"

#include "language/table/table.h"

/* Where a file name fits two rows, the earlier is taken. */
static const struct sd_language *const families[] = {
    sd_list_languages,   sd_c_languages,    sd_managed_languages, sd_javascript_languages,
    sd_script_languages, sd_perl_languages, sd_shell_languages,   sd_functional_languages,
    sd_markup_languages, sd_data_languages, sd_yaml_languages,    sd_prose_languages};

struct row_walk {
    size_t family;
    const struct sd_language *row;
};

/* Start with a zeroed walk. */
static bool next_row(struct row_walk *walk)
{
    walk->row = walk->row ? walk->row + 1 : families[0];
    if (!walk->row->name && ++walk->family < SD_COUNT(families))
        walk->row = families[walk->family];
    return walk->row->name != NULL;
}

const struct sd_language *sd_language_at(size_t index)
{
    for (struct row_walk walk = {0}; next_row(&walk); index--)
        if (index == 0)
            return walk.row;
    return NULL;
}

/* Room for the longest name in the table. A longer one is in no list. */
struct folded_word {
    char text[32];
};

/* In lower case, with hyphens for spaces, as Linguist's names are written in attributes. */
static struct folded_word fold(seqdiff_bytes word)
{
    struct folded_word folded = {{0}};
    for (size_t at = 0; word.size < sizeof folded.text && at < word.size; at++) {
        char c = word.data[at];
        folded.text[at] = (char)(sd_is_upper(c) ? c - 'A' + 'a' : c == ' ' || !c ? '-' : c);
    }
    return folded;
}

const struct sd_language *sd_language_named(seqdiff_bytes name)
{
    struct folded_word word = fold(name);
    for (struct row_walk walk = {0}; next_row(&walk);)
        if (strcmp(word.text, walk.row->name) == 0 ||
            sd_is_among(sd_string(word.text), walk.row->aliases))
            return walk.row;
    return NULL;
}

static bool fits_pattern(seqdiff_bytes name, seqdiff_bytes pattern)
{
    size_t at = 0;
    while (at < pattern.size && at < name.size && pattern.data[at] != '*' &&
           pattern.data[at] == (sd_is_upper(name.data[at]) ? name.data[at] | ' ' : name.data[at]))
        at++;
    if (at == pattern.size || pattern.data[at] != '*')
        return at == pattern.size && at == name.size;
    size_t tail = pattern.size - at - 1;
    return name.size >= at + tail &&
           fits_pattern(sd_rest(name, name.size - tail), sd_rest(pattern, at + 1));
}

static const struct sd_language *by_file_name(seqdiff_bytes name)
{
    for (struct row_walk walk = {0}; next_row(&walk);) {
        seqdiff_bytes rest = sd_string(walk.row->files ? walk.row->files : "");
        for (seqdiff_bytes pattern; sd_next_field(&pattern, &rest, ' ');)
            if (fits_pattern(name, pattern))
                return walk.row;
    }
    return NULL;
}

/* What follows the last `separator`, or all of the text. */
static seqdiff_bytes last_part(seqdiff_bytes text, char separator)
{
    size_t start = text.size;
    while (start > 0 && text.data[start - 1] != separator)
        start--;
    return sd_rest(text, start);
}

const struct sd_language *sd_language_of_extension(seqdiff_bytes extension)
{
    struct folded_word word = fold(extension);
    for (struct row_walk walk = {0}; next_row(&walk);)
        if (sd_is_among(sd_string(word.text), walk.row->extensions))
            return walk.row;
    return NULL;
}

static const struct sd_language *by_name(seqdiff_bytes name)
{
    const struct sd_language *language = by_file_name(name);
    seqdiff_bytes extension = last_part(name, '.');
    if (language || extension.size == name.size)
        return language;
    return sd_language_of_extension(extension);
}

/* config.h.in is C, and Makefile.orig is Make. */
static seqdiff_bytes without_template_ending(seqdiff_bytes name)
{
    seqdiff_bytes ending = last_part(name, '.');
    if (ending.size < name.size &&
        sd_is_among(sd_string(fold(ending).text), "in dist example sample orig bak"))
        name.size -= ending.size + 1;
    return name;
}

/* The "python" of "#!/usr/bin/env -S python3.12 -u". */
static seqdiff_bytes interpreter_of(seqdiff_bytes text)
{
    seqdiff_bytes line;
    if (!sd_skip(&text, sd_string("#!")) || !sd_next_field(&line, &text, '\n'))
        return sd_string("");
    for (seqdiff_bytes word; sd_next_field(&word, &line, ' ');) {
        word = last_part(sd_trim(word), '/');
        if (word.size == 0 || word.data[0] == '-' || sd_contains(word, "=") ||
            sd_equal(word, sd_string("env")))
            continue;
        while (word.size > 0 && sd_is_one_of(word.data[word.size - 1], "0123456789."))
            word.size--;
        return word;
    }
    return sd_string("");
}

const struct sd_language *sd_language_of_file(seqdiff_bytes path, seqdiff_bytes text)
{
    seqdiff_bytes name = path.size > 0 ? last_part(path, '/') : sd_string("");
    seqdiff_bytes shorter = without_template_ending(name);
    const struct sd_language *language = by_name(name);
    if (!language && shorter.size < name.size)
        language = by_name(shorter);
    if (language || !sd_starts_with(text, "#!"))
        return language;
    struct folded_word interpreter = fold(interpreter_of(text));
    for (struct row_walk walk = {0}; next_row(&walk);)
        if (sd_is_among(sd_string(interpreter.text), walk.row->interpreters))
            return walk.row;
    return NULL;
}

bool sd_is_translation(seqdiff_bytes path)
{
    static const char folder_words[][12] = {"locale", "i18n", "l10n", "translation"};
    seqdiff_bytes name = last_part(path, '/');
    seqdiff_bytes extension = last_part(name, '.');
    if (extension.size < name.size &&
        sd_is_among(sd_string(fold(extension).text), "po pot xlf xliff ftl arb resx strings"))
        return true;
    for (size_t at = 0; at < SD_COUNT(folder_words); at++)
        if (sd_contains(sd_slice(path, 0, path.size - name.size), folder_words[at]))
            return true;
    return false;
}

static size_t shared_opener_size(seqdiff_bytes text)
{
    static const char openers[][5] = {"/*", "//", "--", "%%", ";;", "<!--", "(*", "{-", "\"\"\""};
    for (size_t at = 0; at < SD_COUNT(openers); at++)
        if (sd_starts_with(text, openers[at]))
            return strlen(openers[at]);
    /* Not #include, #[derive] or #id. */
    return text.data[0] == '#' &&
           (text.size == 1 || !(sd_is_alnum(text.data[1]) || text.data[1] == '['));
}

size_t sd_comment_opener_size(const struct sd_language *language, seqdiff_bytes text)
{
    if (text.size == 0)
        return 0;
    bool is_lone_star = text.data[0] == '*' && (text.size == 1 || sd_is_space(text.data[1]));
    if (!language)
        return is_lone_star ? 1 : shared_opener_size(text);
    for (const struct sd_rule *rule = language->grammar.rules; rule && rule->open[0]; rule++) {
        bool is_comment = rule->kind == SD_SYNTAX_COMMENT;
        if (is_comment && is_lone_star && rule->close[0] == '*')
            return 1;
        /* The first rule decides, so that PHP's #[ hides its #. */
        if (rule->open[0] == text.data[0] && sd_starts_with(text, rule->open))
            return is_comment ? strlen(rule->open) : 0;
    }
    return 0;
}
