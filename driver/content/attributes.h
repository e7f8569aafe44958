/* The attributes of a path. Any thread may ask. */
#ifndef ATTRIBUTES_H
#define ATTRIBUTES_H

#include "git/attribute_syntax.h"
#include "git/object_id.h"
#include "text/whitespace.h"

/* Takes .gitattributes files from this tree, not from the work tree and the index; a zero id
 * means none. No other thread may be asking meanwhile. Earlier answers stay valid. */
void read_attributes_from(const struct object_id *tree);

/* Whether the user has named such a tree, with GIT_ATTR_SOURCE or attr.tree. */
bool has_configured_attribute_tree(void);

/* git does not read the index to compare two commits, or for --no-index. A .gitattributes that is
 * only there then does not count, and neither do the line ends of a staged file. */
void read_attributes_without_index(void);
bool is_index_ignored(void);

struct attributes attributes_of(struct sd_arena *arena, const char *path);

/* NULL, ATTRIBUTE_SET, ATTRIBUTE_UNSET or a text. */
const char *attribute(const struct attributes *attributes, const char *name);

/* NULL unless the attribute has a text. */
const char *attribute_text(const struct attributes *attributes, const char *name);

/* The <name> of the diff.<name> settings that apply, or NULL. */
const char *diff_driver_of(const struct attributes *attributes);

/* From the `whitespace` attribute and core.whitespace. */
struct sd_space_rule space_rule_of(const struct attributes *attributes);

uint32_t marker_size_of(const struct attributes *attributes);

#endif
