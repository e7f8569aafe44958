/* Everything that decides a diff. A command reads the configuration and then its words into
 * diff_options, makes diff_settings of them once, and passes those down as a constant. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "changes/pairing.h"
#include "content/file_language.h"
#include "output/comparison.h"
#include "output/display.h"
#include "output/printout.h"

struct diff_options {
    struct pairing pairing;
    struct comparison comparison;
    struct printout printout;
    struct display_options display;
};

/* The option groups of a command whose own struct has diff_options at this offset. */
/* clang-format off */
#define COMPARING_GROUPS(at) \
    {comparison_rules, (at) + offsetof(struct diff_options, comparison)}, \
    {pairing_rules, (at) + offsetof(struct diff_options, pairing)}
#define DISPLAY_GROUP(at) {display_rules, (at) + offsetof(struct diff_options, display)}
#define DIFF_GROUPS(at) \
    COMPARING_GROUPS(at), \
    {printout_rules, (at) + offsetof(struct diff_options, printout)}, \
    {layout_rules, (at) + offsetof(struct diff_options, display)}, \
    DISPLAY_GROUP(at)
/* clang-format on */

/* It also sizes the pool of threads. */
struct diff_options configured_diff_options(void);

/* What a command knows beyond its options. It may all be left zero. */
struct occasion {
    const char *mnemonics;      /* the letters of diff.mnemonicPrefix for the two sides */
    const char *git_command;    /* whose pager to use */
    const struct sd_view *view; /* in place of the one that the options choose */
    bool swaps_prefixes;        /* once more than the sides */
    bool appends;               /* to the file of --output */
    bool is_of_two_files;       /* outside any repository */
};

struct diff_settings {
    struct pairing pairing;
    struct comparison comparison;
    struct printout printout;
    struct display display;
    const struct sd_view *view;
    struct language_choice language;
    bool omits_headers; /* for two files in the normal format, as POSIX has it */
};

/* Opens the file of --output. Dies on options that contradict each other. */
struct diff_settings make_diff_settings(struct diff_options options, struct occasion occasion);

#endif
