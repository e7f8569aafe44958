/* The merge of one file's three versions, as all the merge commands run it. */
#ifndef FILE_MERGE_H
#define FILE_MERGE_H

#include "content/file_language.h"
#include "merge/conflict_markers.h"
#include "system/options.h"

/* The values of seqdiff.merge. */
enum merge_mode { MERGE_WORDS, MERGE_REVIEW, MERGE_LINES };

/* A bad value is a warning, since a driver that dies leaves a conflict without markers. */
enum merge_mode configured_merge_mode(void);

/* The style of this name or, for NULL, that of merge.conflictStyle. */
seqdiff_conflict_style conflict_style(const char *name);

/* git's names for its line algorithms. */
extern const struct choice git_algorithms[];

struct line_comparison {
    seqdiff_algorithm algorithm;
    unsigned ignore; /* of enum sd_ignore */
};

/* That of a `git merge` without options. */
#define DEFAULT_COMPARISON ((struct line_comparison){.algorithm = SEQDIFF_HISTOGRAM})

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
                    const seqdiff_bytes texts[SD_VERSIONS], struct line_comparison comparison);

/* `option` is the value of --language, or NULL. A bad one is a usage error. */
struct language_choice chosen_language(const char *option);

/* The language of a file with this name. `path_in_tree` is NULL where attributes do not apply. */
const struct sd_language *language_of_merge(const struct file_merge *file,
                                            struct language_choice choice, const char *name,
                                            const char *path_in_tree);

/* Returns how many conflicts it settled. A failure is a warning, and leaves the rest. */
uint32_t merge_by_words(struct file_merge *file, const struct sd_language *language);

/* "merged by word", and after it the kind in brackets if there is a narrower one. Every settled
 * place starts with the same words, so that a script can find them all. */
const char *how_settled(const struct sd_region *region);

/* Whether the line merge had a conflict, settled since or not. */
bool has_line_conflict(const struct file_merge *file);

extern const char not_in_lines[];

seqdiff_bytes write_merge(struct file_merge *file, const struct sd_merge_format *format);

/* Names each settled place of the text last written, on standard error. */
void announce_settled(const struct file_merge *file, enum merge_mode mode);

void free_file_merge(struct file_merge *file);

#endif
