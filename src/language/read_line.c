#include "language/read_line.h"

enum {
    LONGEST_PREFIX = 3,
    PLACE_FLAGS = SD_IN_FIRST_COLUMN | SD_FIRST_ON_LINE | SD_AFTER_BLANK | SD_NOT_AFTER_WORD
};

static bool is_first_on_line(const struct sd_scan *scan)
{
    uint32_t at = scan->at;
    while (at > 0 && sd_is_blank(scan->line[at - 1]))
        at--;
    return at == 0;
}

static bool is_in_place(const struct sd_scan *scan, unsigned flags)
{
    if (!(flags & PLACE_FLAGS) || scan->at == 0)
        return true;
    char before = scan->line[scan->at - 1];
    if (flags & SD_NOT_AFTER_WORD)
        return !sd_is_word_byte(before);
    if (flags & SD_AFTER_BLANK)
        return sd_is_blank(before);
    return (flags & SD_FIRST_ON_LINE) && is_first_on_line(scan);
}

static uint32_t prefix_start(const struct sd_scan *scan, const char *prefixes)
{
    uint32_t start = scan->at;
    while (start > scan->done && scan->at - start < LONGEST_PREFIX &&
           sd_is_word_byte(scan->line[start - 1]) && strchr(prefixes, scan->line[start - 1]))
        start--;
    return sd_is_word_byte(sd_scan_byte(scan, start - 1)) ? scan->at : start;
}

static uint32_t rest_of_line_end(const struct sd_scan *scan)
{
    if (!(scan->top->flags & SD_CLOSES_FROM_INSIDE))
        return scan->size;
    seqdiff_bytes rest = sd_scan_slice(scan, scan->at, scan->size);
    return scan->at + (uint32_t)sd_find(rest, sd_string(scan->top->close));
}

/* With the scan just past a string. */
static void make_key_if_colon_follows(struct sd_scan *scan, unsigned flags)
{
    struct sd_spans *spans = scan->spans;
    if ((flags & SD_MAY_BE_KEY) && spans->next != spans->first &&
        sd_scan_byte(scan, sd_scan_blanks_end(scan, scan->at)) == ':')
        spans->next[-1].kind = SD_SYNTAX_KEY;
}

/* Most strings and comments are plain text that ends on its line. They need no frame, and reading
 * them at once is several times as fast. False for any other. */
static bool read_at_once(struct sd_scan *scan, const struct sd_rule *rule, uint32_t start,
                         uint32_t text)
{
    enum { PLAIN_FLAGS = PLACE_FLAGS | SD_SPANS_LINES | SD_ESCAPES | SD_MAY_BE_KEY };
    if (rule->inside || rule->nests[0] || !rule->close[0] || (rule->flags & ~(unsigned)PLAIN_FLAGS))
        return false;
    const char *line = scan->line;
    for (uint32_t at = text; at < scan->size; at++) {
        const char *found = memchr(line + at, rule->close[0], scan->size - at);
        if (!found)
            break;
        at = (uint32_t)(found - line);
        uint32_t backslashes = 0;
        while ((rule->flags & SD_ESCAPES) && at - backslashes > text &&
               line[at - backslashes - 1] == '\\')
            backslashes++;
        uint32_t size = backslashes % 2 == 0 ? sd_scan_match(scan, at, rule->close) : 0;
        if (size > 0) {
            sd_scan_token(scan, start, at + size, rule->kind);
            make_key_if_colon_follows(scan, rule->flags);
            return true;
        }
    }
    return false;
}

static bool apply_rule(struct sd_scan *scan, const struct sd_rule *rule)
{
    uint32_t size = sd_scan_match(scan, scan->at, rule->open);
    if (size == 0 || !is_in_place(scan, rule->flags))
        return false;
    if (rule->read)
        return rule->read(scan, rule);
    uint32_t start = rule->prefixes ? prefix_start(scan, rule->prefixes) : scan->at;
    if (!rule->close[0] && !(rule->flags & (SD_SPANS_LINES | SD_ESCAPES)))
        sd_scan_token(scan, start, rest_of_line_end(scan), rule->kind);
    else if (!read_at_once(scan, rule, start, scan->at + size))
        sd_scan_open(scan, start, scan->at + size, rule);
    return true;
}

/* After the first part of s/a/b/ or s{a}{b}, the same frame goes on as the second. */
static void start_second_part(struct sd_scan *scan, uint32_t at)
{
    struct sd_frame *frame = scan->top;
    frame->flags &= ~(unsigned)SD_TWO_PARTS;
    if (frame->nests[0] && (at = sd_scan_blanks_end(scan, at)) < scan->size)
        sd_frame_delimit(frame, scan->line[at++]);
    else if (frame->nests[0])
        frame->nests[0] = '\0';
    scan->at = at;
}

static void close_frame(struct sd_scan *scan, uint32_t end)
{
    const struct sd_frame *frame = scan->top;
    unsigned flags = frame->flags;
    if (flags & SD_LONG_CLOSER)
        end = sd_scan_run_end(scan, end, scan->line[end - 1]);
    while ((flags & SD_TAKES_OPTIONS) && sd_is_letter(sd_scan_byte(scan, end)))
        end++;
    sd_scan_close(scan, end);
    make_key_if_colon_follows(scan, flags);
}

/* Reads the top frame's closer, or what nests in it, if the scan is at one. */
static bool read_delimiter(struct sd_scan *scan)
{
    struct sd_frame *frame = scan->top;
    uint32_t size = frame->flags & SD_FENCED ? 0 : sd_scan_match(scan, scan->at, frame->close);
    if (size == 0 || frame->in_class) {
        size = sd_scan_match(scan, scan->at, frame->nests);
        frame->depth += size > 0;
        scan->at += size;
        return size > 0;
    }
    uint32_t end = scan->at + size;
    if ((frame->flags & SD_DOUBLED_CLOSER) && sd_scan_match(scan, end, frame->close)) {
        scan->at = end + size;
    } else if (frame->depth > 0) {
        frame->depth--;
        scan->at = end;
    } else if (frame->flags & SD_TWO_PARTS) {
        start_second_part(scan, end);
    } else {
        close_frame(scan, end);
    }
    return true;
}

/* The first byte from `at` on that starts a rule, a closer or what nests in the frame, or else
 * `size`.
 */
static inline uint32_t next_stop_in_code(const struct sd_frame *frame, const char *text,
                                         uint32_t at, uint32_t size, uint32_t readable)
{
    for (; at < size; at += SD_VECTOR_SIZE) {
        sd_vector bytes = sd_vector_within(text + at, readable - at);
        sd_vector stops = sd_are_in(bytes, frame->vocabulary->openers);
        if (frame->close[0])
            stops |=
                sd_are(bytes, (uint8_t)frame->close[0]) | sd_are(bytes, (uint8_t)frame->nests[0]);
        uint32_t bits = sd_bits(stops);
        if (bits)
            return SD_MIN(at + (uint32_t)__builtin_ctz(bits), size);
    }
    return size;
}

/* Reads on to the next byte that may open or close something, and over it. */
static void read_code(struct sd_scan *scan)
{
    const struct sd_frame *frame = scan->top;
    const uint8_t *first_rule = frame->vocabulary->first_rule;
    const unsigned char *line = (const unsigned char *)scan->line;
    uint32_t at = next_stop_in_code(frame, scan->line, scan->at, scan->size, scan->readable);
    scan->at = at;
    if (at == scan->size || (frame->close[0] && read_delimiter(scan)))
        return;
    if (first_rule[line[at]]) {
        const struct sd_rule *rule = &frame->vocabulary->grammar->rules[first_rule[line[at]] - 1];
        for (; rule->open[0] == scan->line[at]; rule++)
            if (apply_rule(scan, rule))
                return;
    }
    scan->at++;
}

static uint32_t next_stop_in_text(const struct sd_scan *scan)
{
    /* Besides the frame's delimiters: the escape, classes, and the start of every inside rule. */
    static const bool stops[256] = {
        ['\\'] = 1, ['['] = 1, [']'] = 1, ['$'] = 1, ['#'] = 1, ['{'] = 1, ['`'] = 1, ['"'] = 1};
    const struct sd_frame *frame = scan->top;
    const char *line = scan->line;
    char closer = (char)(frame->flags & SD_FENCED ? 0 : frame->close[0]);
    char nester = frame->nests[0];
    uint32_t at = scan->at;
    if (!frame->inside && !nester && !(frame->flags & SD_ESCAPES)) {
        const char *found = closer ? memchr(line + at, closer, scan->size - at) : NULL;
        return found ? (uint32_t)(found - line) : scan->size;
    }
    while (at < scan->size && !stops[(unsigned char)line[at]] && line[at] != closer &&
           line[at] != nester)
        at++;
    return at;
}

static void read_text(struct sd_scan *scan)
{
    struct sd_frame *frame = scan->top;
    scan->at = next_stop_in_text(scan);
    if (scan->at == scan->size || read_delimiter(scan))
        return;
    char byte = scan->line[scan->at];
    for (const struct sd_rule *rule = frame->inside; rule && rule->open[0]; rule++)
        if (rule->open[0] == byte && apply_rule(scan, rule))
            return;
    scan->at++;
    if (byte == '\\' && (frame->flags & SD_ESCAPES)) {
        scan->continues = scan->at == scan->size;
        scan->at += !scan->continues;
    } else if ((byte == '[' || byte == ']') && (frame->flags & SD_HAS_CLASSES)) {
        frame->in_class = byte == '[';
    }
}

/* The end of the frame's closer if this line is its fence, else 0. */
static uint32_t fence_end(const struct sd_scan *scan, const struct sd_frame *frame, uint32_t indent)
{
    uint32_t size = sd_scan_match(scan, indent, frame->close);
    if (size == 0 || (indent > 0 && !(frame->flags & SD_INDENTED_FENCE)))
        return 0;
    uint32_t end = indent + size;
    if (frame->flags & SD_LONG_CLOSER)
        end = sd_scan_run_end(scan, end, scan->line[end - 1]);
    bool fits = frame->flags & SD_TEXT_AFTER_FENCE ? !sd_is_word_byte(sd_scan_byte(scan, end))
                                                   : sd_scan_blanks_end(scan, end) == scan->size;
    return fits ? end : 0;
}

static uint8_t kind_of_line_break(const struct sd_frame *frame)
{
    if (!frame->vocabulary && frame->kind == SD_SYNTAX_COMMENT)
        return SD_SYNTAX_COMMENT;
    return frame->in_string ? SD_SYNTAX_STRING : SD_SYNTAX_PLAIN;
}

/* Closes the outermost frame that this line ends, as its fence or by its indent, with all that
 * is open inside it. Returns what the line starts in. */
static uint8_t close_blocks(struct sd_scan *scan)
{
    uint32_t indent = SD_NONE;
    for (struct sd_frame *frame = scan->frames + 1; frame <= scan->top; frame++) {
        if (!(frame->flags & (SD_FENCED | SD_ENDS_AT_OUTDENT | SD_ENDS_AT_BLANK_LINE)))
            continue;
        indent = indent == SD_NONE ? sd_scan_blanks_end(scan, 0) : indent;
        uint32_t end = frame->flags & SD_FENCED ? fence_end(scan, frame, indent) : 0;
        if (end > 0) {
            scan->top = frame;
            sd_scan_close(scan, end);
            return kind_of_line_break(frame);
        }
        if (indent == scan->size ? frame->flags & SD_ENDS_AT_BLANK_LINE
                                 : (frame->flags & SD_ENDS_AT_OUTDENT) && indent < frame->depth)
            scan->top = frame - 1;
    }
    return kind_of_line_break(scan->top);
}

static void end_line(struct sd_scan *scan)
{
    sd_scan_give_out(scan, scan->size);
    if (scan->continues)
        return;
    while (!(scan->top->flags & SD_SPANS_LINES))
        scan->top--;
    if (scan->waiting_count > 0 && scan->top->vocabulary)
        sd_scan_open_waiting(scan);
}

void sd_read_line(struct sd_line_syntax *out, struct sd_scan *scan, const struct sd_lines *lines,
                  uint32_t index)
{
    seqdiff_bytes line = sd_line_content(sd_line(lines, index));
    scan->line = line.data;
    scan->size = (uint32_t)line.size;
    scan->readable = lines->starts[lines->count] - lines->starts[index];
    scan->at = scan->done = 0;
    scan->skims = !out;
    scan->has_code = false;
    struct sd_spans *spans = scan->spans;
    spans->first = spans->next;

    uint8_t starts_in = scan->top == scan->frames ? SD_SYNTAX_PLAIN : close_blocks(scan);
    const struct sd_vocabulary *vocabulary = scan->top->vocabulary;
    bool is_continuation = scan->continues;
    scan->continues = false;
    if (vocabulary && vocabulary->grammar->start_line && scan->at == 0 && !is_continuation)
        vocabulary->grammar->start_line(scan);
    while (scan->at < scan->size) {
        if (scan->top->vocabulary)
            read_code(scan);
        else
            read_text(scan);
    }
    end_line(scan);
    if (out)
        *out = (struct sd_line_syntax){
            spans->first, spans->first ? (uint32_t)(spans->next - spans->first) : 0, starts_in};
}

/* Passes over the lines in which nothing opens, all in one search. Returns the first other line. */
static uint32_t skip_quiet_lines(struct sd_scan *scan, const struct sd_lines *lines,
                                 struct sd_range range)
{
    const struct sd_vocabulary *vocabulary = scan->top->vocabulary;
    if (scan->top != scan->frames || scan->continues || vocabulary->grammar->start_line)
        return range.start;
    uint32_t opener = next_stop_in_code(scan->top, lines->text, lines->starts[range.start],
                                        lines->starts[range.end], lines->starts[lines->count]);
    uint32_t line = range.start;
    while (line < range.end && lines->starts[line + 1] <= opener)
        line++;
    for (uint32_t last = line; last-- > range.start;) {
        seqdiff_bytes code = sd_trim_end(sd_line(lines, last));
        if (code.size > 0) {
            scan->last_code = code;
            break;
        }
    }
    return line;
}

void sd_skim_lines(struct sd_scan *scan, const struct sd_lines *lines, struct sd_range range)
{
    while ((range.start = skip_quiet_lines(scan, lines, range)) < range.end)
        sd_read_line(NULL, scan, lines, range.start++);
}

bool sd_is_left_open(const struct sd_scan *scan)
{
    for (const struct sd_frame *frame = scan->frames + 1; frame <= scan->top; frame++) {
        if (frame->flags & (SD_ENDS_AT_OUTDENT | SD_ENDS_AT_BLANK_LINE))
            return false;
        if (!(frame->flags & SD_MAY_STAY_OPEN))
            return true;
    }
    return false;
}
