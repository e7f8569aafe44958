/* git's summaries: --stat, --numstat, --shortstat, --name-only and --name-status. */
#ifndef SD_STAT_H
#define SD_STAT_H

#include "view/render.h"

struct sd_stat {
    const char *paths[2];
    char status;
    uint32_t similarity;
    bool binary;
    uint64_t counts[2]; /* lost and new lines; for a binary file, its two sizes */
};

/* A limit of 0 is no limit. */
struct sd_stat_limits {
    uint32_t width, name_width, graph_width, files;
};

void sd_render_stat(struct sd_buffer *out, const struct sd_style *style,
                    const struct sd_stat *stats, size_t count, struct sd_stat_limits limits);
void sd_render_shortstat(struct sd_buffer *out, const struct sd_stat *stats, size_t count);

/* With `nul_terminated` (git's -z), names are not quoted. */
void sd_render_numstat(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_stat *stat, bool nul_terminated);
void sd_render_name(struct sd_buffer *out, const struct sd_style *style, const struct sd_stat *stat,
                    bool with_status, bool nul_terminated);

/* One name, or two as dir/{old => new}. */
void sd_put_path_change(struct sd_buffer *out, const struct sd_style *style,
                        const char *const paths[2]);

#endif
