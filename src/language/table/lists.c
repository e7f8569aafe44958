/* Files that are known by their name and purpose: lists, changelogs and lock files. They come
 * first in the table, since CHANGELOG.md is a changelog before it is Markdown. */
#include "language/table/table.h"

/* clang-format off */
#define LIST(its_traits) \
    .kind = SD_FILE_LINE_LIST, .traits = SD_LINE_ENDS_STATEMENT | SD_BLANKS_PART_WORDS, \
    .outline = SD_OUTLINE_LINES, .outline_traits = (its_traits)
#define HASH_COMMENTS(place) {.rules = RULES(COMMENT("#", .flags = (place)))}
#define ANY_TEXT(name) name " " name ".md " name ".rst " name ".txt " name ".markdown "

const struct sd_language sd_list_languages[] = {
    {.name = "gitignore", .aliases = "ignore-list", .files = ".*ignore", .extensions = "gitignore",
     LIST(SD_OUTLINE_NEGATIONS), .grammar = HASH_COMMENTS(SD_IN_FIRST_COLUMN)},

    {.name = "gitattributes", .aliases = "git-attributes codeowners",
     .files = ".gitattributes codeowners", LIST(SD_OUTLINE_LAST_LINE_WINS),
     .grammar = HASH_COMMENTS(SD_FIRST_ON_LINE)},

    {.name = "requirements", .aliases = "pip-requirements",
     .files = "requirements*.txt *requirements.txt requirements*.in constraints*.txt",
     LIST(SD_OUTLINE_PACKAGES), .grammar = HASH_COMMENTS(SD_AFTER_BLANK)},

    {.name = "authors", .aliases = "mailmap",
     .files = ANY_TEXT("authors") ANY_TEXT("contributors") "thanks .mailmap",
     .kind = SD_FILE_LINE_LIST, .outline = SD_OUTLINE_LINES,
     .grammar = HASH_COMMENTS(SD_IN_FIRST_COLUMN)},

    {.name = "go-mod", .aliases = "go-module", .files = "go.mod go.work", .kind = SD_FILE_DATA,
     .traits = SD_LINE_ENDS_STATEMENT | SD_BLANKS_PART_WORDS,
     .outline = SD_OUTLINE_BRACKETS, .outline_traits = SD_OUTLINE_PACKAGES,
     .grammar = {.rules = RULES(LINE_COMMENT("//"), SHORT_STRING("\"")),
                 .habits = SD_NUMBERS, .word_bytes = "-./",
                 .keywords = "exclude go module replace require retract tool toolchain use"}},

    {.name = "changelog",
     .files = ANY_TEXT("changelog") ANY_TEXT("changes") ANY_TEXT("history") ANY_TEXT("news")
         ANY_TEXT("release_notes") ANY_TEXT("release-notes") "changelog-*.md changelog.adoc",
     .kind = SD_FILE_CHANGELOG, .traits = SD_INDENT_MATTERS | SD_HARD_BREAKS,
     .outline = SD_OUTLINE_HEADINGS, .grammar = {.rules = sd_changelog_rules}},

    {.name = "json-lock",
     .files = "package-lock.json npm-shrinkwrap.json composer.lock pipfile.lock flake.lock "
         "deno.lock packages.lock.json package.resolved",
     .kind = SD_FILE_LOCK, .outline = SD_OUTLINE_BRACKETS,
     .outline_traits = SD_OUTLINE_STRICT_COMMAS, .grammar = JSON_GRAMMAR},

    {.name = "toml-lock", .files = "cargo.lock poetry.lock uv.lock pdm.lock pylock.toml gopkg.lock",
     .kind = SD_FILE_LOCK, .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_SECTIONS,
     .grammar = TOML_GRAMMAR},

    {.name = "yaml-lock",
     .files = "pnpm-lock.yaml yarn.lock gemfile.lock pubspec.lock podfile.lock",
     .kind = SD_FILE_LOCK, .traits = SD_INDENT_MATTERS | SD_LINE_ENDS_STATEMENT,
     .outline = SD_OUTLINE_YAML, .grammar = YAML_GRAMMAR},

    {.name = "line-lock", .aliases = "go-checksums",
     .files = "go.sum go.work.sum gradle.lockfile mix.lock", .kind = SD_FILE_LOCK,
     .traits = SD_LINE_ENDS_STATEMENT, .outline = SD_OUTLINE_LINES,
     .grammar = HASH_COMMENTS(SD_IN_FIRST_COLUMN)},
    {0}};
/* clang-format on */
