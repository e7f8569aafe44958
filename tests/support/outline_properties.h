/* What must hold for the outline of any text. */
#ifndef TEST_OUTLINE_PROPERTIES_H
#define TEST_OUTLINE_PROPERTIES_H

#include "language/outline.h"

/* Outlines the text into `arena`, and requires that the items nest and leave out nothing but
 * white space. */
struct sd_outline checked_outline(struct sd_arena *arena, const struct sd_language *language,
                                  seqdiff_bytes text);

#endif
