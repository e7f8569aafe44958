#include "view/report_parts.h"

#include "text/unicode.h"
#include "view/paint.h"

#include <inttypes.h>

enum { EXCERPT_REACH = 80 };

const char *sd_status_word(const struct sd_file *file)
{
    switch (file->status) {
    case 'A':
        return "added";
    case 'D':
        return "deleted";
    case 'R':
        return "renamed";
    case 'C':
        return "copied";
    case 'T':
        return "type-changed";
    case 'U':
        return "unmerged";
    default:
        return "modified";
    }
}

seqdiff_bytes sd_subject(const struct sd_report_commit *commit)
{
    seqdiff_bytes message = sd_trim(commit->message);
    return sd_trim_end(sd_slice(message, 0, sd_find(message, sd_string("\n"))));
}

static bool is_leap_year(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

void sd_put_commit_date(struct sd_buffer *out, const struct sd_report_commit *commit)
{
    static const int month_days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const int64_t day = 86400;
    const int64_t last_second = INT64_C(253402300799); /* of the year 9999 */
    /* A commit can hold any numbers; the result must still parse as a date. */
    int32_t zone = commit->zone > -24 * 60 && commit->zone < 24 * 60 ? commit->zone : 0;
    int64_t local = SD_MIN(SD_MAX(commit->time, 0), last_second - day) + (int64_t)zone * 60;
    int64_t days = (local + day) / day + 364; /* since the start of 1969 */
    int seconds = (int)((local + day) % day);
    int year = 1969;
    int month = 0;
    for (; days >= 365 + is_leap_year(year); year++)
        days -= 365 + is_leap_year(year);
    for (int length; days >= (length = month_days[month] + (month == 1 && is_leap_year(year)));
         month++)
        days -= length;
    int minutes = zone < 0 ? -zone : zone;
    sd_put_format(out, "%04d-%02d-%02dT%02d:%02d:%02d%c%02d:%02d", year, month + 1, (int)days + 1,
                  seconds / 3600, seconds / 60 % 60, seconds % 60, zone < 0 ? '-' : '+',
                  minutes / 60, minutes % 60);
}

void sd_put_finding_counts(struct sd_buffer *out, const uint64_t counts[SD_LEVEL_COUNT])
{
    for (enum sd_level level = SD_LEVEL_ERROR; level >= SD_LEVEL_WARN; level--)
        sd_put_format(out, "%" PRIu64 " %s%s%s", counts[level], sd_level_word(level),
                      counts[level] == 1 ? "" : "s", level == SD_LEVEL_ERROR ? ", " : "");
}

void sd_put_summary(struct sd_buffer *out, const struct sd_summary *summary)
{
    const char *separator = "";
    for (int fate = 0; fate < SD_FATE_COUNT; fate++) {
        if (summary->lines[fate] > 0) {
            sd_put_format(out, "%s%" PRIu64 " %s", separator, summary->lines[fate],
                          sd_fate_names[fate]);
            separator = ", ";
        }
    }
    if (!*separator)
        sd_put_string(out, "none");
}

uint32_t sd_char_count(seqdiff_bytes text)
{
    size_t at = sd_ascii_size(text);
    uint32_t count = (uint32_t)at;
    for (; at < text.size; count++)
        at += sd_char_at(text, at).size;
    return count;
}

static bool continues_character(char c)
{
    return ((unsigned char)c & 0xc0) == 0x80;
}

void sd_excerpt_of(struct sd_excerpt *out, const struct sd_finding *finding)
{
    seqdiff_bytes text = finding->text;
    seqdiff_span span = finding->span;
    uint32_t size = SD_MAX((uint32_t)sd_line_content(text).size, span.end);
    span.end = SD_MIN(span.end, span.start + EXCERPT_REACH);
    while (span.end < finding->span.end && continues_character(text.data[span.end]))
        span.end++;
    uint32_t start = SD_MAX(span.start, EXCERPT_REACH) - EXCERPT_REACH;
    uint32_t end = SD_MIN(span.end + EXCERPT_REACH, size);
    while (start > 0 && start < span.start && continues_character(text.data[start]))
        start++;
    while (end < size && end > span.end && continues_character(text.data[end]))
        end--;
    *out = (struct sd_excerpt){sd_row_of(sd_slice(text, start, end)),
                               {span.start - start, span.end - start},
                               start > 0,
                               end < size};
    out->row.marks = &out->mark;
    out->row.mark_count = span.start < span.end;
    out->row.look = SEQDIFF_MARKED;
}

void sd_put_visible_utf8(struct sd_buffer *out, seqdiff_bytes text)
{
    while (text.size > 0) {
        size_t size = sd_utf8_size(text);
        sd_put_visible(out, sd_slice(text, 0, size));
        if (size < text.size)
            sd_put_format(out, "<%02X>", (unsigned char)text.data[size++]);
        text = sd_slice(text, size, text.size);
    }
}
