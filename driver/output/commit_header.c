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

/* Paints the line that was put together in `text`, and empties that for the next. */
static void put_field(struct sd_buffer *out, const struct sd_style *style, struct sd_buffer *text)
{
    sd_put_heading(out, style, SD_HEADING_COMMIT_FIELD, contents(text), NULL);
    sd_put_char(out, '\n');
    text->size = 0;
}

static void put_without_colors(struct sd_buffer *out, seqdiff_bytes text)
{
    for (seqdiff_bytes part; sd_next_field(&part, &text, '\033'); sd_next_field(&part, &text, 'm'))
        sd_put(out, part);
}

/* A theme's band runs behind the names of the refs, and git's colours for them would end it. */
static void put_first_line(struct sd_buffer *out, const struct sd_style *style,
                           const struct commit *commit, seqdiff_bytes decoration)
{
    struct sd_buffer text = {0};
    sd_put_format(&text, "commit %s", id_text(&commit->id).digits);
    if (style->theme)
        put_without_colors(&text, decoration);
    sd_put_heading(out, style, SD_HEADING_COMMIT, contents(&text), NULL);
    if (!style->theme)
        sd_put(out, decoration);
    sd_put_char(out, '\n');
    sd_buffer_free(&text);
}

static void put_fields(struct sd_buffer *out, const struct commit *commit,
                       const struct diff_settings *settings)
{
    const struct sd_style *style = &settings->display.style;
    struct sd_buffer text = {0};
    if (commit->parents.count > 1) {
        sd_put_string(&text, "Merge:");
        for (uint32_t at = 0; at < commit->parents.count; at++)
            sd_put_format(&text, " %s",
                          short_id(&commit->parents.items[at], settings->printout.abbrev).digits);
        put_field(out, style, &text);
    }
    sd_put_string(&text, "Author: ");
    sd_put(&text, commit->author.name);
    sd_put_string(&text, " <");
    sd_put(&text, commit->author.email);
    sd_put_char(&text, '>');
    put_field(out, style, &text);
    sd_put_string(&text, "Date:   ");
    put_date(&text, &commit->author);
    put_field(out, style, &text);
    sd_buffer_free(&text);
}

static void put_message(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes message)
{
    bool has_started = false;
    for (seqdiff_bytes rest = sd_trim_end(message), line; sd_next_field(&line, &rest, '\n');) {
        line = sd_trim_end(line);
        if (!has_started && line.size > 0)
            sd_put_char(out, '\n');
        has_started |= line.size > 0;
        if (has_started)
            put_message_line(out, style, line);
    }
}

static void put_notes(struct sd_buffer *out, const struct sd_style *style, seqdiff_bytes notes)
{
    sd_put_string(out, "\nNotes:\n");
    for (seqdiff_bytes line; notes.size > 0 && sd_next_field(&line, &notes, '\n');) {
        sd_put_string(out, "    ");
        sd_put_text(out, style, line);
        sd_put_char(out, '\n');
    }
}

void put_decorated_commit(struct sd_buffer *out, const struct commit *commit,
                          const struct commit_extras *extras, const struct diff_settings *settings)
{
    const struct sd_style *style = &settings->display.style;
    bool is_decorated = extras && extras->decoration.size > 0;
    put_first_line(out, style, commit, is_decorated ? extras->decoration : sd_string(""));
    put_fields(out, commit, settings);
    put_message(out, style, commit->message);
    if (extras && extras->notes.size > 0)
        put_notes(out, style, extras->notes);
}
