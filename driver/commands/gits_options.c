#include "commands/gits_options.h"

#define NEEDED "<value>"
#define OPTIONAL "[<value>]"

const struct option_rule patch_shaping_rules[] = {
    {"ignore-matching-lines", 'I', NEEDED, .is_gits = true},
    {"no-ignore-matching-lines", 0, NULL, .is_gits = true},
    {"anchored", 0, NEEDED, .is_gits = true},
    {"word-diff-regex", 0, NEEDED, .is_gits = true},
    {"color-moved-ws", 0, NEEDED, .is_gits = true},
    {"no-color-moved-ws", 0, NULL, .is_gits = true},

    {"line-prefix", 0, NEEDED, .is_gits = true},
    {"output-indicator-new", 0, NEEDED, .is_gits = true},
    {"output-indicator-old", 0, NEEDED, .is_gits = true},
    {"output-indicator-context", 0, NEEDED, .is_gits = true},
    {"break-rewrites", 'B', OPTIONAL, .is_gits = true},
    {"irreversible-delete", 'D', NULL, .is_gits = true},
    {"submodule", 0, OPTIONAL, .is_gits = true},
    {0},
};

const struct option_rule gits_other_rules[] = {
    {"raw", 0, NULL, .is_gits = true},
    {"patch-with-raw", 0, NULL, .is_gits = true},
    {"patch-with-stat", 0, NULL, .is_gits = true},
    {"summary", 0, NULL, .is_gits = true},
    {"compact-summary", 0, NULL, .is_gits = true},
    {"dirstat", 'X', OPTIONAL, .is_gits = true},
    {"cumulative", 0, NULL, .is_gits = true},
    {"dirstat-by-file", 0, OPTIONAL, .is_gits = true},
    {"stat-width", 0, NEEDED, .is_gits = true},
    {"stat-name-width", 0, NEEDED, .is_gits = true},
    {"stat-graph-width", 0, NEEDED, .is_gits = true},
    {"stat-count", 0, NEEDED, .is_gits = true},
    {"find-copies-harder", 0, NULL, .is_gits = true},
    {"rename-empty", 0, NULL, .is_gits = true},
    {"no-rename-empty", 0, NULL, .is_gits = true},
    {"follow", 0, NULL, .is_gits = true},
    {"ext-diff", 0, NULL, .is_gits = true},
    {"ita-invisible-in-index", 0, NULL, .is_gits = true},
    {"ita-visible-in-index", 0, NULL, .is_gits = true},
    {NULL, 'S', NEEDED, .is_gits = true},
    {NULL, 'G', NEEDED, .is_gits = true},
    {"pickaxe-all", 0, NULL, .is_gits = true},
    {"pickaxe-regex", 0, NULL, .is_gits = true},
    {"find-object", 0, NEEDED, .is_gits = true},
    {"rotate-to", 0, NEEDED, .is_gits = true},
    {"skip-to", 0, NEEDED, .is_gits = true},
    {NULL, 'L', NEEDED, .is_gits = true},
    {"author", 0, NEEDED, .is_gits = true},
    {"committer", 0, NEEDED, .is_gits = true},
    {"grep", 0, NEEDED, .is_gits = true},
    {"grep-reflog", 0, NEEDED, .is_gits = true},
    {0},
};
