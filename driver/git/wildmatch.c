#include "git/wildmatch.h"

#include "system/memory.h"

#include <ctype.h>

static bool is_in_class(seqdiff_bytes name, int c, bool *known)
{
    static const struct {
        const char *name;
        int (*test)(int);
    } classes[] = {{"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank},
                   {"cntrl", iscntrl}, {"digit", isdigit}, {"graph", isgraph},
                   {"lower", islower}, {"print", isprint}, {"punct", ispunct},
                   {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit}};
    for (size_t at = 0; at < SD_COUNT(classes); at++)
        if (sd_equal(name, sd_string(classes[at].name)))
            return classes[at].test(c);
    *known = false;
    return false;
}

/* Advances past one character, which may be escaped. Gives -1 at the end of the pattern. */
static int read_character(const char **pattern)
{
    *pattern += **pattern == '\\';
    return **pattern ? (unsigned char)*(*pattern)++ : -1;
}

/* `set` follows the opening bracket. Returns the rest of the pattern, or NULL if it is broken. */
static const char *match_set(bool *matched, const char *set, int c, int other_case)
{
    bool negated = *set == '!' || *set == '^';
    bool found = false;
    bool well_formed = true;
    set += negated;
    do {
        const char *end = after_prefix(set, "[:") ? strchr(set + 2, ']') : NULL;
        if (end && end > set + 2 && end[-1] == ':') {
            seqdiff_bytes name = sd_bytes(set + 2, (size_t)(end - set - 3));
            found |=
                is_in_class(name, c, &well_formed) || is_in_class(name, other_case, &well_formed);
            set = end + 1;
            continue;
        }
        int low = read_character(&set);
        int high = low;
        if (set[0] == '-' && set[1] && set[1] != ']') {
            set++;
            high = read_character(&set);
        }
        well_formed &= high >= 0;
        found |= c == low || (c >= low && c <= high) || (other_case >= low && other_case <= high);
    } while (well_formed && *set != ']');
    *matched = found != negated;
    return well_formed ? set + 1 : NULL;
}

/* Returns the rest of the pattern if its first element matches `letter`, or NULL. */
static const char *match_one(const char *pattern, char letter, unsigned flags)
{
    int c = (unsigned char)letter;
    int other_case = (flags & WILD_ANY_CASE) && sd_is_letter(letter) ? c ^ ' ' : c;
    bool matched = true;
    if (*pattern == '?' || *pattern == '[') {
        pattern = *pattern == '?' ? pattern + 1 : match_set(&matched, pattern + 1, c, other_case);
        return matched && !((flags & WILD_PATH) && c == '/') ? pattern : NULL;
    }
    int wanted = read_character(&pattern);
    return wanted == c || wanted == other_case ? pattern : NULL;
}

/* Most patterns end in a plain letter, as `*.c` does, and that turns most names down at once. */
static bool ends_otherwise(const char *pattern, const char *text)
{
    if (!*pattern || !*text)
        return false;
    char wanted = pattern[strlen(pattern) - 1];
    return sd_is_alnum(wanted) && (wanted | ' ') != (text[strlen(text) - 1] | ' ');
}

/* A place to go on from after giving a star more of the text. */
struct retry {
    const char *pattern, *text;
};

/* A star first matches nothing, and after a mismatch one character more. So for `*.c` and "a.b.c",
 * `.c` is tried against "a.b.c", ".b.c", "b.c" and ".c". Only the last * and the last ** ever need
 * another try: whatever an earlier one could match in addition, the later one can match too. */
bool matches_wildcards(const char *pattern, const char *text, unsigned flags)
{
    if (ends_otherwise(pattern, text))
        return false;
    const char *start = pattern;
    struct retry star = {0};
    struct retry folders = {0};
    while (*pattern || *text) {
        const char *rest = pattern + strspn(pattern, "*");
        bool spans_folders = (flags & WILD_PATH) && rest - pattern >= 2 &&
                             (pattern == start || pattern[-1] == '/') && (!*rest || *rest == '/');
        if (spans_folders && !*rest)
            return true;
        if (spans_folders) {
            folders = (struct retry){pattern = rest + 1, text};
            star.pattern = NULL;
        } else if (rest > pattern) {
            star = (struct retry){pattern = rest, text};
        } else if (*text && (rest = match_one(pattern, *text, flags))) {
            pattern = rest;
            text++;
        } else if (star.pattern && *star.text && !((flags & WILD_PATH) && *star.text == '/')) {
            pattern = star.pattern;
            text = ++star.text;
        } else if (folders.pattern && (rest = strchr(folders.text, '/'))) {
            pattern = folders.pattern;
            text = folders.text = rest + 1;
            star.pattern = NULL;
        } else {
            return false;
        }
    }
    return true;
}
