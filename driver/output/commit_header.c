#include "output/commit_header.h"

#include "content/convert.h"
#include "repo/short_id.h"
#include "text/unicode.h"
#include "view/paint.h"

#include <time.h>

enum { TAB_WIDTH = 8 };

static void decode(seqdiff_bytes *text, struct sd_arena *arena, const char *encoding)
{
    struct sd_buffer copy = {0};
    sd_put(&copy, *text);
    reencode(&copy, encoding, "UTF-8");
    text->size = copy.size;
    text->data = keep_text(arena, &copy);
}

void decode_commit(struct commit *commit, struct sd_arena *arena)
{
    if (commit->encoding.size == 0)
        return;
    const char *encoding = copy_text(arena, commit->encoding);
    decode(&commit->author.name, arena, encoding);
    decode(&commit->author.email, arena, encoding);
    decode(&commit->message, arena, encoding);
    commit->encoding.size = 0;
}

/* In the author's own time zone, and in English whatever the locale. */
static void put_date(struct sd_buffer *out, const struct signature *signature)
{
    static const char days[] = "SunMonTueWedThuFriSat";
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    int64_t shift = (signature->offset / 100 * 60 + signature->offset % 100) * 60;
    time_t local = signature->time < INT64_MAX / 2 ? (time_t)(signature->time + shift) : 0;
    struct tm date;
    if (!gmtime_r(&local, &date))
        date = (struct tm){.tm_mday = 1, .tm_year = 70, .tm_wday = 4};
    sd_put_format(out, "%.3s %.3s %d %02d:%02d:%02d %ld %+05d", days + 3 * date.tm_wday,
                  months + 3 * date.tm_mon, date.tm_mday, date.tm_hour, date.tm_min, date.tm_sec,
                  date.tm_year + 1900L, signature->offset);
}

static void put_message_line(struct sd_buffer *out, const struct sd_style *style,
                             seqdiff_bytes line)
{
    sd_put_string(out, "    ");
    for (seqdiff_bytes part; sd_next_field(&part, &line, '\t');) {
        sd_put_text(out, style, part);
        if (line.size > 0)
            sd_put_repeated(out, ' ', TAB_WIDTH - sd_text_width(part) % TAB_WIDTH);
    }
    sd_put_char(out, '\n');
}

void put_commit_header(struct sd_buffer *out, const struct commit *commit,
                       const struct diff_settings *settings)
{
    const struct sd_style *style = &settings->display.style;
    sd_put_format(out, "%scommit %s%s\n", sd_color(style, SD_COLOR_COMMIT),
                  id_text(&commit->id).digits, sd_color(style, SD_COLOR_RESET));
    for (uint32_t at = 0; commit->parents.count > 1 && at < commit->parents.count; at++)
        sd_put_format(out, "%s %s%s", at == 0 ? "Merge:" : "",
                      short_id(&commit->parents.items[at], settings->printout.abbrev).digits,
                      at + 1 == commit->parents.count ? "\n" : "");
    sd_put_string(out, "Author: ");
    sd_put_text(out, style, commit->author.name);
    sd_put_string(out, " <");
    sd_put_text(out, style, commit->author.email);
    sd_put_string(out, ">\nDate:   ");
    put_date(out, &commit->author);
    sd_put_char(out, '\n');
    bool has_started = false;
    for (seqdiff_bytes rest = sd_trim_end(commit->message), line;
         sd_next_field(&line, &rest, '\n');) {
        line = sd_trim_end(line);
        if (!has_started && line.size > 0)
            sd_put_char(out, '\n');
        has_started |= line.size > 0;
        if (has_started)
            put_message_line(out, style, line);
    }
}
