/* The one file of git's configuration that setup changes. Edits are collected first, and then
 * reach the file all at once or not at all. */
#ifndef SETUP_CONFIG_H
#define SETUP_CONFIG_H

#include "git/config_syntax.h"

/* Where git found a setting, seen from our file. */
enum source {
    SOURCE_OWN,
    SOURCE_BELOW,  /* the system's file, or the user's under a repository's */
    SOURCE_BESIDE, /* of our scope: an include, or the user's other file. It may come after ours */
    SOURCE_ABOVE   /* outranks whatever we write */
};

struct found_setting {
    const char *key;
    const char *value; /* "true" for a key that stands alone */
    const char *origin;
    enum source source;
};

struct config_edit {
    const char *key;
    struct strings values;
    bool goes_last;
};

struct config_file {
    const char *path;
    struct {
        struct found_setting *items;
        uint32_t count, capacity;
    } found; /* all that git sees, in order of rising precedence */
    struct {
        struct config_edit *items;
        uint32_t count, capacity;
    } edits;
};

/* The section in which setup keeps its notes. */
#define NOTES_SECTION "seqdiff-setup."

struct config_file open_config_file(bool is_global);

/* These answer for the file as it was opened, without the edits. */
struct strings own_values(const struct config_file *file, const char *key);
const char *own_value(const struct config_file *file, const char *key);

#define FROM(source) (1u << (source))
enum { FROM_OTHER_FILES = FROM(SOURCE_BELOW) | FROM(SOURCE_BESIDE) };
enum { FROM_OUR_SCOPE = FROM(SOURCE_OWN) | FROM_OTHER_FILES };

/* The setting that wins among these sources, or NULL. */
const struct found_setting *winning_setting(const struct config_file *file, const char *key,
                                            unsigned sources);

/* Gives the key these values in place of its own; none remove it. */
void edit_values(struct config_file *file, const char *key, struct strings values);

/* The same with one value, or none for NULL. */
void edit_value(struct config_file *file, const char *key, const char *value);

/* Adds a value at the end of the file, where it outranks the file's includes. */
void add_last_value(struct config_file *file, const char *key, const char *value);

/* Makes the edits in a copy, which is also git's lock on the file. It goes if the program dies. */
void draft_edits(const struct config_file *file);

/* Puts the copy in the file's place. */
void commit_edits(const struct config_file *file);

#endif
