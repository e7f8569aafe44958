/* The merge of one file's three versions, as all the merge commands run it. */
#ifndef FILE_MERGE_H
#define FILE_MERGE_H

#include "merge/conflict_markers.h"
#include "system/memory.h"

/* The values of seqdiff.merge. */
enum merge_mode { MERGE_WORDS, MERGE_REVIEW, MERGE_LINES };

/* A bad value is a warning, since a driver that dies leaves a conflict without markers. */
enum merge_mode configured_merge_mode(void);
seqdiff_conflict_style configured_conflict_style(void);

/* Borrows the texts. A zeroed one may be freed. */
struct file_merge {
    const char *name; /* for messages */
    struct sd_arena keep, scratch;
    struct sd_merge merge;
    struct sd_buffer text; /* this and `conflicts` are from the last write_merge() */
    uint32_t conflicts;
};

static inline struct sd_memory memory_of_merge(struct file_merge *file)
{
    return (struct sd_memory){&file->keep, &file->scratch};
}

/* False if a text is binary. */
bool merge_by_lines(struct file_merge *out, const char *name,
                    const seqdiff_bytes texts[SD_VERSIONS], seqdiff_algorithm algorithm);

/* Returns how many conflicts it settled. A failure is a warning, and leaves the rest. */
uint32_t merge_by_words(struct file_merge *file);

seqdiff_bytes write_merge(struct file_merge *file, const struct sd_merge_format *format);

/* Names each settled place of the text last written, on standard error. */
void announce_settled(const struct file_merge *file, enum merge_mode mode);

void free_file_merge(struct file_merge *file);

#endif
