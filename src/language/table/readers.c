/* Readers that several families of languages use. */
#include "language/table/table.h"

#include "text/unicode.h"

/* '\u{10FFFF}' and 'RIFF' have at most this many bytes between their quotes. */
enum { LONGEST_ESCAPE = 10, LONGEST_KEYWORD = 16 };

static uint32_t opener_end(const struct sd_scan *scan, const struct sd_rule *rule)
{
    return scan->at + (uint32_t)strlen(rule->open);
}

static uint32_t character_end(const struct sd_scan *scan, uint32_t at)
{
    return at < scan->size ? at + sd_char_at(sd_scan_slice(scan, 0, scan->size), at).size : at;
}

bool sd_read_signed_name(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t name = opener_end(scan, rule);
    if (!sd_is_word_start(sd_scan_byte(scan, name)))
        return false;
    sd_scan_token(scan, scan->at, sd_scan_word_end(scan, name), rule->kind);
    return true;
}

bool sd_read_character(struct sd_scan *scan, const struct sd_rule *rule)
{
    seqdiff_bytes prefix = sd_word_before(scan);
    if (prefix.size > 0 && !sd_is_among(prefix, "b L u U u8 case return"))
        return false;
    uint32_t end = character_end(scan, scan->at + 1);
    if (sd_scan_byte(scan, scan->at + 1) == '\\') {
        end++;
        while (end - scan->at <= LONGEST_ESCAPE && sd_scan_byte(scan, end) != '\'')
            end++;
    }
    if (sd_scan_byte(scan, end) != '\'')
        return false;
    sd_scan_token(scan, scan->at - (prefix.size <= 2 ? (uint32_t)prefix.size : 0), end + 1,
                  rule->kind);
    return true;
}

bool sd_read_signed_character(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t start = opener_end(scan, rule);
    bool has_backslash = scan->line[start - 1] == '\\';
    if (!has_backslash && sd_scan_byte(scan, start) == '\\') {
        has_backslash = true;
        start++;
    }
    char first = sd_scan_byte(scan, start);
    uint32_t end = character_end(scan, start);
    if (has_backslash && sd_is_word_byte(first))
        end = sd_scan_word_end(scan, end);
    else if (!has_backslash &&
             (!first || sd_is_blank(first) || sd_is_word_byte(sd_scan_byte(scan, end))))
        return false;
    sd_scan_token(scan, scan->at, end, rule->kind);
    return true;
}

bool sd_read_symbol(struct sd_scan *scan, const struct sd_rule *rule)
{
    char before = sd_scan_byte(scan, scan->at - 1);
    if (before == ':' || sd_is_word_byte(before) ||
        !sd_is_word_start(sd_scan_byte(scan, scan->at + 1)))
        return false;
    uint32_t end = sd_scan_word_end(scan, scan->at + 1);
    sd_scan_token(scan, scan->at, end + sd_is_one_of(sd_scan_byte(scan, end), "?!"), rule->kind);
    return true;
}

bool sd_read_long_bracket(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t signs = opener_end(scan, rule);
    uint32_t end = sd_scan_run_end(scan, signs, '=');
    if (sd_scan_byte(scan, end) != '[')
        return false;
    struct sd_frame *frame = sd_scan_open(scan, scan->at, end + 1, rule);
    frame->flags |= SD_SPANS_LINES;
    sd_frame_add_closer(frame, sd_string("]"));
    sd_frame_add_closer(frame, sd_scan_slice(scan, signs, end));
    sd_frame_add_closer(frame, sd_string("]"));
    return true;
}

struct sd_frame *sd_open_heredoc(struct sd_scan *scan, uint32_t at, const struct sd_rule *rule)
{
    char quote = sd_scan_byte(scan, at);
    bool is_quoted = sd_is_one_of(quote, "\"'`");
    uint32_t start = at + (is_quoted || quote == '\\');
    uint32_t end = start;
    while (end < scan->size && end - start <= SD_LONGEST_CLOSER &&
           (is_quoted ? scan->line[end] != quote : sd_is_word_byte(scan->line[end])))
        end++;
    if (end == start || end - start > SD_LONGEST_CLOSER ||
        (is_quoted ? end == scan->size : sd_is_digit(quote)))
        return NULL;
    sd_scan_token(scan, scan->at, end + is_quoted, SD_SYNTAX_STRING);
    struct sd_frame *frame = sd_scan_open_below(scan, rule);
    frame->flags |= SD_SPANS_LINES | SD_FENCED | SD_ESCAPES;
    sd_frame_add_closer(frame, sd_trim(sd_scan_slice(scan, start, end)));
    if (quote == '\'' || quote == '\\') {
        frame->inside = NULL;
        frame->flags &= ~(unsigned)SD_ESCAPES;
    }
    return frame;
}

bool sd_read_heredoc(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t at = opener_end(scan, rule);
    bool is_indented = sd_is_one_of(sd_scan_byte(scan, at), "~-");
    at += is_indented;
    /* `list <<item` and `1<<BITS` are operators. */
    bool looks_like_name = is_indented || sd_is_upper(sd_scan_byte(scan, at)) ||
                           sd_is_one_of(sd_scan_byte(scan, at), "\"'_");
    bool follows_word = sd_is_word_byte(sd_scan_byte(scan, scan->at - 1));
    if (!sd_expects_value(scan, false) && (!looks_like_name || follows_word))
        return false;
    struct sd_frame *frame = sd_open_heredoc(scan, at, rule);
    if (frame && is_indented)
        frame->flags |= SD_INDENTED_FENCE;
    return frame != NULL;
}

bool sd_skip_opener(struct sd_scan *scan, const struct sd_rule *rule)
{
    scan->at = opener_end(scan, rule);
    return true;
}

bool sd_skip_escape(struct sd_scan *scan, const struct sd_rule *rule)
{
    (void)rule;
    scan->continues = scan->at + 1 == scan->size;
    scan->at += scan->continues ? 1 : 2;
    return true;
}

/* A longer word is cut, and so equals no keyword. */
static seqdiff_bytes last_word(seqdiff_bytes code)
{
    size_t start = code.size;
    while (start > 0 && code.size - start < LONGEST_KEYWORD &&
           sd_is_word_byte(code.data[start - 1]))
        start--;
    return sd_rest(code, start);
}

seqdiff_bytes sd_word_before(const struct sd_scan *scan)
{
    return last_word(sd_scan_slice(scan, scan->done, scan->at));
}

bool sd_is_among(seqdiff_bytes word, const char *list)
{
    if (!list || word.size == 0 || word.data[0] == '\0')
        return false;
    for (const char *found = list; (found = strchr(found, word.data[0])); found++) {
        if (found > list && found[-1] != ' ')
            continue;
        size_t size = 0;
        while (size < word.size && found[size] > ' ' && found[size] == word.data[size])
            size++;
        if (size == word.size && found[size] <= ' ')
            return true;
    }
    return false;
}

bool sd_expects_value(const struct sd_scan *scan, bool bare_calls)
{
    seqdiff_bytes code = sd_scan_code_before(scan);
    if (code.size == 0)
        return true;
    char last = code.data[code.size - 1];
    if (!sd_is_word_byte(last))
        return !sd_is_one_of(last, ")]}\"$") && !sd_ends_with(code, "++") &&
               !sd_ends_with(code, "--");
    seqdiff_bytes word = last_word(code);
    bool is_member = word.size < code.size && word.data[-1] == '.';
    if (!is_member &&
        sd_is_among(word, "return typeof case in of void delete throw yield await default else do "
                          "if elsif unless while until when then and or not split grep"))
        return true;
    char next = sd_scan_byte(scan, scan->at + 1);
    return bare_calls && !sd_is_digit(word.data[0]) &&
           sd_is_blank(sd_scan_byte(scan, scan->at - 1)) && next && !sd_is_one_of(next, " \t=");
}
