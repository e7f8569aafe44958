#include "view/stat.h"

#include "text/unicode.h"
#include "view/paint.h"

#include <inttypes.h>

/* In " name | 12 ++--", the spaces, the bar and a spare column at the end. All three are git's. */
enum { DECORATION = 6, NARROWEST_NAME = 10, NARROWEST_GRAPH = 6 };

struct layout {
    int64_t name, number, graph;
    uint64_t most_lines;
};

void sd_put_path_change(struct sd_buffer *out, const struct sd_style *style,
                        const char *const paths[2])
{
    seqdiff_bytes older = sd_string(paths[SD_OLD]);
    seqdiff_bytes newer = sd_string(paths[SD_NEW]);
    if (sd_equal(older, newer) || sd_path_needs_quotes(style, older.data) ||
        sd_path_needs_quotes(style, newer.data)) {
        if (!sd_equal(older, newer)) {
            sd_put_path(out, style, "", older.data);
            sd_put_string(out, " => ");
        }
        sd_put_path(out, style, "", newer.data);
        return;
    }
    size_t head = sd_common_prefix(older, newer);
    while (head > 0 && older.data[head - 1] != '/')
        head--;
    /* The two may share one slash, as in a/{ => b}/c. */
    size_t tail =
        SD_MIN(sd_common_suffix(older, newer), SD_MIN(older.size, newer.size) - head + (head > 0));
    while (tail > 0 && older.data[older.size - tail] != '/')
        tail--;
    sd_put_text(out, style, sd_slice(older, 0, head));
    sd_put_repeated(out, '{', head + tail > 0);
    sd_put_text(out, style, sd_slice(older, head, SD_MAX(head, older.size - tail)));
    sd_put_string(out, " => ");
    sd_put_text(out, style, sd_slice(newer, head, SD_MAX(head, newer.size - tail)));
    sd_put_repeated(out, '}', head + tail > 0);
    sd_put_text(out, style, sd_slice(older, older.size - tail, older.size));
}

static struct layout natural_layout(struct sd_buffer *name, const struct sd_style *style,
                                    const struct sd_stat *stats, size_t count)
{
    struct layout layout = {0};
    for (const struct sd_stat *stat = stats; stat < stats + count; stat++) {
        name->size = 0;
        sd_put_path_change(name, style, stat->paths);
        layout.name = SD_MAX(layout.name, (int64_t)sd_text_width(sd_buffer_bytes(name)));
        if (stat->status == 'U') {
            layout.graph = SD_MAX(layout.graph, (int64_t)strlen("rged"));
        } else if (stat->binary) {
            size_t sizes = strlen(" ->  bytes") + sd_digit_count(stat->counts[SD_OLD]) +
                           sd_digit_count(stat->counts[SD_NEW]);
            layout.graph = SD_MAX(layout.graph, (int64_t)sizes);
            layout.number = (int64_t)strlen("Bin");
        } else {
            layout.most_lines =
                SD_MAX(layout.most_lines, stat->counts[SD_OLD] + stat->counts[SD_NEW]);
        }
    }
    layout.number = SD_MAX(layout.number, sd_digit_count(layout.most_lines));
    layout.graph = SD_MAX(layout.graph, (int64_t)layout.most_lines);
    return layout;
}

/* As in git: if the names and the graph do not both fit, the graph gets three eighths of the width.
 */
static void fit_layout(struct layout *layout, struct sd_stat_limits limits)
{
    int64_t fixed = layout->number + DECORATION;
    int64_t width = SD_MAX(limits.width, fixed + NARROWEST_NAME + NARROWEST_GRAPH);
    int64_t widest_graph = limits.graph_width ? limits.graph_width : INT64_MAX;
    layout->graph = SD_MIN(layout->graph, widest_graph);
    if (limits.name_width)
        layout->name = SD_MIN(layout->name, limits.name_width);
    if (layout->name + fixed + layout->graph <= width)
        return;
    if (layout->graph > width * 3 / 8 - fixed)
        layout->graph = SD_MIN(SD_MAX(width * 3 / 8 - fixed, NARROWEST_GRAPH), widest_graph);
    if (layout->name > width - fixed - layout->graph)
        layout->name = width - fixed - layout->graph;
    else
        layout->graph = width - fixed - layout->name;
}

static void put_fitted_name(struct sd_buffer *out, seqdiff_bytes name, int64_t room)
{
    int64_t width = (int64_t)sd_text_width(name);
    sd_put_char(out, ' ');
    if (width > room) {
        sd_put_string(out, "...");
        room = SD_MAX(room - 3, 0);
        while (width > room) {
            size_t size = sd_grapheme_size(name, 0);
            width -= (int64_t)sd_text_width(sd_slice(name, 0, size));
            name = sd_slice(name, size, name.size);
        }
        if (sd_contains(name, "/"))
            name = sd_slice(name, sd_find(name, sd_string("/")), name.size);
        width = (int64_t)sd_text_width(name);
    }
    sd_put(out, name);
    sd_put_repeated(out, ' ', (size_t)(room - width));
    sd_put_string(out, " | ");
}

static uint64_t scaled(uint64_t lines, const struct layout *layout)
{
    return lines == 0 ? 0 : 1 + lines * (uint64_t)(layout->graph - 1) / layout->most_lines;
}

static void put_graph(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_stat *stat, const struct layout *layout)
{
    uint64_t bars[2] = {stat->counts[SD_OLD], stat->counts[SD_NEW]};
    uint64_t total = bars[SD_OLD] + bars[SD_NEW];
    sd_put_format(out, "%*" PRIu64 "%s", (int)layout->number, total, total ? " " : "");
    if (layout->most_lines > 0 && (uint64_t)layout->graph <= layout->most_lines) {
        total = SD_MAX(scaled(total, layout), (uint64_t)(bars[SD_OLD] && bars[SD_NEW] ? 2 : 0));
        int smaller = bars[SD_NEW] < bars[SD_OLD] ? SD_NEW : SD_OLD;
        bars[smaller] = scaled(bars[smaller], layout);
        bars[!smaller] = total - bars[smaller];
    }
    for (int side = SD_NEW; side >= SD_OLD; side--) {
        if (bars[side] > 0) {
            sd_put_color(out, style, SD_COLOR_OLD + side);
            sd_put_repeated(out, side == SD_NEW ? '+' : '-', (size_t)bars[side]);
            sd_put_color(out, style, SD_COLOR_RESET);
        }
    }
}

static void put_sizes(struct sd_buffer *out, const struct sd_style *style,
                      const struct sd_stat *stat, const struct layout *layout)
{
    const char *reset = sd_color(style, SD_COLOR_RESET);
    sd_put_format(out, "%*s", (int)layout->number, "Bin");
    if (stat->counts[SD_OLD] || stat->counts[SD_NEW])
        sd_put_format(out, " %s%" PRIu64 "%s -> %s%" PRIu64 "%s bytes",
                      sd_color(style, SD_COLOR_OLD), stat->counts[SD_OLD], reset,
                      sd_color(style, SD_COLOR_NEW), stat->counts[SD_NEW], reset);
}

void sd_render_stat(struct sd_buffer *out, const struct sd_style *style,
                    const struct sd_stat *stats, size_t count, struct sd_stat_limits limits)
{
    size_t shown = limits.files ? SD_MIN(count, limits.files) : count;
    struct sd_buffer name = {0};
    struct layout layout = natural_layout(&name, style, stats, shown);
    fit_layout(&layout, limits);
    for (const struct sd_stat *stat = stats; stat < stats + shown; stat++) {
        name.size = 0;
        sd_put_path_change(&name, style, stat->paths);
        put_fitted_name(out, sd_buffer_bytes(&name), layout.name);
        if (stat->status == 'U')
            sd_put_string(out, "Unmerged");
        else
            (stat->binary ? put_sizes : put_graph)(out, style, stat, &layout);
        sd_put_char(out, '\n');
    }
    if (shown < count)
        sd_put_string(out, " ...\n");
    sd_render_shortstat(out, stats, count);
    out->failed |= name.failed;
    sd_buffer_free(&name);
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

void sd_render_shortstat(struct sd_buffer *out, const struct sd_stat *stats, size_t count)
{
    if (count == 0)
        return;
    uint64_t files = 0;
    uint64_t lost = 0;
    uint64_t newer = 0;
    for (const struct sd_stat *stat = stats; stat < stats + count; stat++) {
        files += stat->status != 'U';
        lost += stat->binary ? 0 : stat->counts[SD_OLD];
        newer += stat->binary ? 0 : stat->counts[SD_NEW];
    }
    sd_put_format(out, " %" PRIu64 " file%s changed", files, plural(files));
    if (files > 0 && (newer > 0 || lost == 0))
        sd_put_format(out, ", %" PRIu64 " insertion%s(+)", newer, plural(newer));
    if (files > 0 && (lost > 0 || newer == 0))
        sd_put_format(out, ", %" PRIu64 " deletion%s(-)", lost, plural(lost));
    sd_put_char(out, '\n');
}

static void put_field(struct sd_buffer *out, const struct sd_style *style, const char *path,
                      char separator, bool nul_terminated)
{
    if (nul_terminated) {
        (style->on_terminal ? sd_put_visible : sd_put)(out, sd_string(path));
        sd_put_char(out, '\0');
    } else {
        sd_put_path(out, style, "", path);
        sd_put_char(out, separator);
    }
}

void sd_render_numstat(struct sd_buffer *out, const struct sd_style *style,
                       const struct sd_stat *stat, bool nul_terminated)
{
    if (stat->binary)
        sd_put_string(out, "-\t-\t");
    else
        sd_put_format(out, "%" PRIu64 "\t%" PRIu64 "\t", stat->counts[SD_NEW],
                      stat->counts[SD_OLD]);
    if (!nul_terminated) {
        sd_put_path_change(out, style, stat->paths);
        sd_put_char(out, '\n');
        return;
    }
    if (strcmp(stat->paths[SD_OLD], stat->paths[SD_NEW]) != 0) {
        sd_put_char(out, '\0');
        put_field(out, style, stat->paths[SD_OLD], '\0', true);
    }
    put_field(out, style, stat->paths[SD_NEW], '\0', true);
}

void sd_render_name(struct sd_buffer *out, const struct sd_style *style, const struct sd_stat *stat,
                    bool with_status, bool nul_terminated)
{
    bool has_origin = stat->status == 'R' || stat->status == 'C';
    if (with_status) {
        sd_put_char(out, stat->status);
        if (has_origin)
            sd_put_format(out, "%03u", stat->similarity);
        sd_put_char(out, nul_terminated ? '\0' : '\t');
        if (has_origin)
            put_field(out, style, stat->paths[SD_OLD], '\t', nul_terminated);
    }
    int side = with_status && !has_origin && stat->status != 'A' ? SD_OLD : SD_NEW;
    put_field(out, style, stat->paths[side], '\n', nul_terminated);
}
