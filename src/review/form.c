/* Checks on a file as a whole. Each reports once, at the first place that shows the fault. */
#include "review/checks.h"

#include "text/encoding.h"
#include "text/unicode.h"

#define UTF8_MARK "\xef\xbb\xbf"

enum encoding { ASCII, UTF8, UTF8_WITH_MARK, UTF16_LE, UTF16_BE, LEGACY, BINARY };

static const char *const encoding_names[] = {
    "ASCII",    "UTF-8",    "UTF-8 with a byte order mark",
    "UTF-16LE", "UTF-16BE", "an encoding that is not UTF-8",
    "binary"};

struct line_ends {
    uint32_t lf, crlf;
};

static struct line_ends count_line_ends(const struct sd_lines *lines)
{
    struct line_ends ends = {0};
    for (uint32_t at = 0; at < lines->count; at++) {
        seqdiff_bytes line = sd_line(lines, at);
        if (sd_has_crlf(line))
            ends.crlf++;
        else
            ends.lf += sd_ends_with(line, "\n");
    }
    return ends;
}

bool sd_is_crlf_text(const struct sd_lines *lines)
{
    struct line_ends ends = count_line_ends(lines);
    return ends.crlf > ends.lf;
}

static seqdiff_status check_line_ends(const struct sd_reviewer *reviewer, uint32_t file)
{
    const struct sd_lines *lines = reviewer->set->files[file].diff.lines;
    struct line_ends older = count_line_ends(&lines[SD_OLD]);
    struct line_ends newer = count_line_ends(&lines[SD_NEW]);
    bool was_crlf = older.crlf > older.lf;
    uint32_t odd_before = was_crlf ? older.lf : older.crlf;
    uint32_t odd = was_crlf ? newer.lf : newer.crlf;
    bool flipped = odd > (was_crlf ? newer.crlf : newer.lf);
    /* In a file that was mixed already, only a change of the majority is reported. */
    if (older.lf == older.crlf || odd <= odd_before || (odd_before > 0 && !flipped))
        return SEQDIFF_OK;

    struct sd_finding finding = {.check = SD_CHECK_LINE_ENDS, .file = file};
    while (sd_has_crlf(sd_line(&lines[SD_NEW], finding.line)) == was_crlf)
        finding.line++;
    finding.text = sd_line(&lines[SD_NEW], finding.line);
    finding.span = (seqdiff_span){(uint32_t)sd_line_content(finding.text).size,
                                  (uint32_t)finding.text.size - 1};
    const char *before = was_crlf ? "CRLF" : "LF";
    const char *now = was_crlf ? "LF" : "CRLF";
    if (flipped)
        return sd_add_finding(reviewer, finding, "line ends changed from %s to %s", before, now);
    return sd_add_finding(reviewer, finding, "%u %s in %s, in a file whose lines end in %s", odd,
                          odd == 1 ? "line ends" : "lines end", now, before);
}

static enum encoding encoding_of(seqdiff_bytes content)
{
    if (sd_is_utf16(content))
        return content.data[0] == '\xff' ? UTF16_LE : UTF16_BE;
    if (sd_is_binary(content))
        return BINARY;
    if (sd_utf8_size(content) < content.size)
        return LEGACY;
    if (sd_starts_with(content, UTF8_MARK))
        return UTF8_WITH_MARK;
    return sd_ascii_size(content) == content.size ? ASCII : UTF8;
}

/* Points the finding at the character that starts at an offset of the whole text. */
static void point_at(struct sd_finding *finding, const struct sd_lines *lines, size_t offset)
{
    if (offset >= sd_lines_whole(lines).size)
        return;
    while (lines->starts[finding->line + 1] <= offset)
        finding->line++;
    finding->text = sd_line(lines, finding->line);
    uint32_t start = (uint32_t)offset - lines->starts[finding->line];
    uint32_t size =
        sd_is_ascii(finding->text.data[start]) ? 0 : sd_char_at(finding->text, start).size;
    finding->span = (seqdiff_span){start, start + size};
}

static seqdiff_status check_encoding(const struct sd_reviewer *reviewer, uint32_t file)
{
    const seqdiff_bytes *contents = reviewer->inputs[file].contents;
    if (contents[SD_OLD].size == 0 || contents[SD_NEW].size == 0)
        return SEQDIFF_OK;
    enum encoding older = encoding_of(contents[SD_OLD]);
    enum encoding newer = encoding_of(contents[SD_NEW]);
    /* ASCII is also UTF-8 and any legacy encoding. */
    if (older == newer || older == BINARY || (older == ASCII && newer == UTF8) ||
        (newer == ASCII && (older == UTF8 || older == LEGACY)))
        return SEQDIFF_OK;

    struct sd_finding finding = {.check = SD_CHECK_ENCODING, .file = file};
    const struct sd_file *entry = &reviewer->set->files[file];
    if (!entry->binary && entry->diff.changes.count > 0) {
        seqdiff_bytes text = sd_lines_whole(&entry->diff.lines[SD_NEW]);
        point_at(&finding, &entry->diff.lines[SD_NEW],
                 newer == LEGACY   ? sd_utf8_size(text)
                 : older == LEGACY ? sd_ascii_size(text)
                                   : 0);
    }
    return sd_add_finding(reviewer, finding, "encoding changed from %s to %s",
                          encoding_names[older], encoding_names[newer]);
}

static seqdiff_status check_last_lines(const struct sd_reviewer *reviewer, uint32_t file)
{
    const struct sd_file *entry = &reviewer->set->files[file];
    uint32_t line = sd_new_blank_lines_at_end(entry->diff.lines);
    if (!(entry->space_rule.errors & SD_BLANK_AT_EOF) || line == SD_NONE)
        return SEQDIFF_OK;
    /* A patch may end in an empty line of context, and a table in a row of empty cells. */
    const struct sd_language *language = reviewer->inputs[file].language;
    if (sd_language_is(language, SD_FILE_PATCH) ||
        (sd_language_is(language, SD_FILE_TABLE) &&
         sd_ends_with(sd_line_content(sd_line(&entry->diff.lines[SD_NEW], line)), "\t")))
        return SEQDIFF_OK;
    struct sd_finding finding = {.check = SD_CHECK_WHITESPACE,
                                 .file = file,
                                 .line = line,
                                 .text = sd_line(&entry->diff.lines[SD_NEW], line)};
    return sd_add_finding(reviewer, finding, "%s", sd_space_error_text(SD_BLANK_AT_EOF));
}

seqdiff_status sd_check_form(const struct sd_reviewer *reviewer, uint32_t file)
{
    const struct sd_file *entry = &reviewer->set->files[file];
    unsigned checks = sd_checks_for(reviewer, file, SD_NEW);
    if (checks & sd_check_bit(SD_CHECK_ENCODING))
        SD_TRY(check_encoding(reviewer, file));
    if (entry->binary || entry->diff.changes.count == 0)
        return SEQDIFF_OK;
    if (checks & sd_check_bit(SD_CHECK_LINE_ENDS))
        SD_TRY(check_line_ends(reviewer, file));
    return checks & sd_check_bit(SD_CHECK_WHITESPACE) ? check_last_lines(reviewer, file)
                                                      : SEQDIFF_OK;
}
