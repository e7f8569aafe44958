/* The text of a .gitattributes file. */
#ifndef ATTRIBUTE_SYNTAX_H
#define ATTRIBUTE_SYNTAX_H

#include "system/memory.h"
#include "text/whitespace.h"

/* The values of `name` and of `-name`; compare by address. `!name` gives NULL. */
extern const char ATTRIBUTE_SET[], ATTRIBUTE_UNSET[];

struct attribute {
    const char *name, *value;
};

struct attributes {
    struct attribute *items;
    uint32_t count, capacity;
};

struct attribute_rule {
    const char *pattern; /* of a macro, its name */
    bool is_macro;
    bool is_anchored; /* matches the path below its file's folder, not just the last name */
    struct attributes attributes;
};

struct attribute_rules {
    struct attribute_rule *items;
    uint32_t count, capacity;
};

/* Like git, passes over the lines that it cannot use. */
void parse_attributes(struct attribute_rules *out, struct sd_arena *arena, seqdiff_bytes text);

/* The value of core.whitespace or of the `whitespace` attribute, which may be NULL. Rules that
 * contradict each other are fatal. */
struct sd_space_rule parse_space_rule(const char *words);

#endif
