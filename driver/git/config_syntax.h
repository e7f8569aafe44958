/* The text of git's configuration: its files, its -c variable, and its values. */
#ifndef CONFIG_SYNTAX_H
#define CONFIG_SYNTAX_H

#include "system/memory.h"

struct setting {
    const char *key;   /* the section and the name are in lower case */
    const char *value; /* NULL for a key that stands alone, which means true */
};

struct settings {
    struct setting *items;
    uint32_t count, capacity;
};

/* Appends a file's settings. Returns 0, or the number of the first bad line. */
uint32_t parse_config(struct settings *out, struct sd_arena *arena, seqdiff_bytes text);

/* The same for GIT_CONFIG_PARAMETERS. False if it is malformed. */
bool parse_config_parameters(struct settings *out, struct sd_arena *arena, seqdiff_bytes text);

/* Only a subsection keeps its case: Remote.Fork.URL becomes remote.Fork.url. */
void put_canonical_key(struct sd_buffer *out, seqdiff_bytes key);
const char *canonical_key(struct sd_arena *arena, seqdiff_bytes key);

/* The last setting of a key, or NULL. It searches the whole list. */
const struct setting *find_setting(const struct settings *settings, const char *key);

/* The part of a key between a start such as "remote." and an end such as ".url", or NULL. */
const char *subsection_of(const char *key, const char *section, const char *name);

bool parse_boolean(bool *out, const char *value);

/* With an optional k, m or g. */
bool parse_integer(int64_t *out, const char *value);

/* Takes a C-quoted name off the front of `text`. NULL if there is none. */
const char *skip_quoted(struct sd_arena *arena, seqdiff_bytes *text);

#endif
