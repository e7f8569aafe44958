#include "repo/pathspec.h"

#include "git/object_syntax.h"
#include "git/wildmatch.h"
#include "repo/config.h"
#include "repo/repository.h"
#include "system/files.h"
#include "system/paths.h"
#include "text/lines.h"

#include <strings.h>

enum magic { TOP = 1 << 0, EXCLUDE = 1 << 1, GLOB = 1 << 2, LITERAL = 1 << 3, ANY_CASE = 1 << 4 };

static const char wildcards[] = "*?[\\";

/* Returns the path that follows the magic. */
static const char *skip_magic(unsigned *magic, const char *word)
{
    static const struct choice names[] = {{"top", TOP},
                                          {"exclude", EXCLUDE},
                                          {"glob", GLOB},
                                          {"literal", LITERAL},
                                          {"icase", ANY_CASE},
                                          {"", 0},
                                          {NULL, 0}};
    if (word[0] != ':')
        return word;
    if (word[1] != '(') {
        for (word++; sd_is_one_of(*word, "/!^"); word++)
            *magic |= *word == '/' ? TOP : EXCLUDE;
        return word + (*word == ':');
    }
    const char *end = strchr(word, ')');
    if (!end)
        die("the pathspec '%s' lacks a ')'", word);
    for (seqdiff_bytes rest = sd_bytes(word + 2, (size_t)(end - word - 2)), name;
         sd_next_field(&name, &rest, ',');) {
        int bit;
        if (!find_choice(&bit, names, copy_text(FOREVER, name)))
            die("the pathspec magic '%.*s' in '%s' is not supported", (int)name.size, name.data,
                word);
        *magic |= (unsigned)bit;
    }
    return end + 1;
}

static struct path_pattern parse_pattern(const char *word)
{
    if (word[0] == '\0')
        die("an empty string is not a pathspec; use '.' for everything");
    unsigned magic = environment_boolean("GIT_LITERAL_PATHSPECS") ? LITERAL : 0;
    const char *path = magic ? word : skip_magic(&magic, word);
    if ((magic & GLOB) && (magic & LITERAL))
        die("the pathspec '%s' cannot be both literal and glob", word);
    if (!(magic & (GLOB | LITERAL)))
        magic |= (environment_boolean("GIT_GLOB_PATHSPECS") ? GLOB : 0) |
                 (environment_boolean("GIT_NOGLOB_PATHSPECS") ? LITERAL : 0);
    magic |= environment_boolean("GIT_ICASE_PATHSPECS") ? ANY_CASE : 0;

    const char *text = magic & TOP ? path : tree_path(path);
    if (!text)
        die("'%s' is outside the repository", path);
    /* The name of the user's folder is never a pattern. */
    size_t literal =
        magic & TOP ? 0 : sd_common_prefix(sd_string(text), sd_string(repository.prefix));
    while (literal > 0 && text[literal - 1] != '/')
        literal--;
    literal += strcspn(text + literal, magic & LITERAL ? "" : wildcards);
    return (struct path_pattern){text, literal, magic};
}

struct pathspec parse_pathspec(struct strings words)
{
    struct pathspec pathspec = {0};
    bool includes = words.count == 0;
    for (uint32_t at = 0; at < words.count; at++) {
        PUSH(FOREVER, pathspec, parse_pattern(words.items[at]));
        includes |= !(pathspec.items[at].magic & EXCLUDE);
    }
    if (!includes)
        PUSH(FOREVER, pathspec, (struct path_pattern){"", 0, 0});
    return pathspec;
}

static bool starts_alike(const struct path_pattern *pattern, const char *path, size_t size)
{
    return (pattern->magic & ANY_CASE ? strncasecmp : strncmp)(pattern->text, path, size) == 0;
}

static bool pattern_matches(const struct path_pattern *pattern, const char *path, uint32_t mode)
{
    size_t size = strlen(pattern->text);
    if (mode == MODE_SUBMODULE && size == strlen(path) + 1 && pattern->text[size - 1] == '/')
        size--;
    if (size == 0 || (starts_alike(pattern, path, size) &&
                      (path[size] == '\0' || path[size] == '/' || path[size - 1] == '/')))
        return true;
    size_t literal = pattern->literal_size;
    return literal < size && starts_alike(pattern, path, literal) &&
           matches_wildcards(pattern->text + literal, path + literal,
                             (pattern->magic & GLOB ? WILD_PATH : 0) |
                                 (pattern->magic & ANY_CASE ? WILD_ANY_CASE : 0));
}

bool pathspec_matches(const struct pathspec *pathspec, const char *path, uint32_t mode)
{
    bool included = pathspec->count == 0;
    for (uint32_t at = 0; at < pathspec->count; at++) {
        const struct path_pattern *pattern = &pathspec->items[at];
        if (!pattern_matches(pattern, path, mode))
            continue;
        if (pattern->magic & EXCLUDE)
            return false;
        included = true;
    }
    return included;
}

bool pathspec_enters(const struct pathspec *pathspec, const char *folder)
{
    for (uint32_t at = 0; at < pathspec->count; at++) {
        const struct path_pattern *pattern = &pathspec->items[at];
        if (!(pattern->magic & EXCLUDE) &&
            starts_alike(pattern, folder, SD_MIN(pattern->literal_size, strlen(folder))))
            return true;
    }
    return pathspec->count == 0;
}

bool looks_like_pathspec(const char *word)
{
    if (strpbrk(word, "*?[") || after_prefix(word, ":("))
        return true;
    unsigned magic = 0;
    const char *path = skip_magic(&magic, word);
    if (magic == 0)
        return path_exists(user_path(word));
    return *path == '\0' || path_exists(magic & TOP ? path : user_path(path));
}
