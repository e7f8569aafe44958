/* Merges the words of what the line merge leaves in conflict. */
#ifndef SD_WORD_MERGE_H
#define SD_WORD_MERGE_H

#include "merge/guards.h"

/* Settles the conflict, or gives it the reason of the veto. */
seqdiff_status sd_merge_words(struct sd_region *conflict, struct sd_veto *veto,
                              const struct sd_merge *merge, const struct sd_survey *survey,
                              struct sd_memory memory);

/* Merges three versions of one item by line and then by word. Appends nothing if it fails. */
seqdiff_status sd_merge_texts_by_word(struct sd_buffer *out, bool *has_failed,
                                      struct sd_memory memory,
                                      const seqdiff_bytes texts[SD_VERSIONS],
                                      const struct sd_language *language);

#endif
