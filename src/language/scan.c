#include "language/scan.h"

bool sd_scan_start(struct sd_scan *scan, struct sd_lexer_tables *tables,
                   const struct sd_grammar *grammar, bool wants_words)
{
    memset(scan, 0, offsetof(struct sd_scan, frames));
    scan->line = "";
    scan->last_code = sd_string("");
    scan->wants_words = wants_words;
    scan->spans = &tables->spans;
    scan->waiting_count = 0;
    scan->vocabularies = &tables->vocabularies;
    const struct sd_vocabulary *vocabulary =
        sd_vocabulary_of(scan->vocabularies, tables->spans.arena, grammar);
    scan->top = scan->frames;
    *scan->top =
        (struct sd_frame){.vocabulary = vocabulary, .host = vocabulary, .flags = SD_SPANS_LINES};
    return vocabulary != NULL;
}

void sd_scan_copy(struct sd_scan *to, const struct sd_scan *from)
{
    size_t depth = (size_t)(from->top - from->frames);
    memcpy(to, from, offsetof(struct sd_scan, frames) + (depth + 1) * sizeof(*from->frames));
    to->top = to->frames + depth;
    to->waiting_count = from->waiting_count;
    memcpy(to->waiting, from->waiting, from->waiting_count * sizeof(*from->waiting));
}

static bool frames_agree(const struct sd_frame *one, const struct sd_frame *other)
{
    return one->vocabulary == other->vocabulary && one->host == other->host &&
           one->inside == other->inside && one->flags == other->flags &&
           one->depth == other->depth && one->kind == other->kind &&
           one->in_string == other->in_string && one->in_class == other->in_class &&
           strcmp(one->nests, other->nests) == 0 && strcmp(one->close, other->close) == 0;
}

bool sd_scans_agree(const struct sd_scan *one, const struct sd_scan *other)
{
    /* Long code that stays the last, above many comments, must not be compared for each of them. */
    enum { LONGEST_COMPARED = 256 };
    ptrdiff_t depth = one->top - one->frames;
    if (depth != other->top - other->frames || one->waiting_count + other->waiting_count > 0 ||
        one->continues != other->continues || one->overflowed != other->overflowed ||
        one->last_code.size > LONGEST_COMPARED || !sd_equal(one->last_code, other->last_code))
        return false;
    for (; depth >= 0; depth--)
        if (!frames_agree(&one->frames[depth], &other->frames[depth]))
            return false;
    return true;
}

static void add_span(struct sd_scan *scan, uint32_t start, uint32_t end, uint8_t kind)
{
    if (kind == SD_SYNTAX_PLAIN && scan->top->in_string)
        kind = SD_SYNTAX_INTERPOLATION;
    if (!scan->skims && start < end && kind != SD_SYNTAX_PLAIN)
        sd_spans_add(scan->spans, start, end, kind);
}

void sd_scan_give_out(struct sd_scan *scan, uint32_t end)
{
    const struct sd_frame *frame = scan->top;
    uint32_t start = scan->done;
    if (end <= start)
        return;
    scan->done = end;
    if (!frame->vocabulary) {
        add_span(scan, start, end, frame->kind);
        return;
    }
    seqdiff_bytes code = sd_trim_end(sd_scan_slice(scan, start, end));
    if (code.size > 0)
        scan->last_code = code;
    scan->has_code |= code.size > 0;
    unsigned habits = frame->vocabulary->grammar->habits;
    if (!scan->skims && (scan->wants_words ? habits : habits & SD_WORDS_ARE_KEYS))
        sd_spans_add_words(
            scan->spans, frame->vocabulary,
            &(struct sd_code){scan->line, start, end, scan->readable, frame->in_string});
    else
        add_span(scan, start, end, SD_SYNTAX_PLAIN);
}

static void note_token(struct sd_scan *scan, uint8_t kind)
{
    if (kind != SD_SYNTAX_COMMENT)
        scan->last_code = sd_string("\"");
}

seqdiff_bytes sd_scan_code_before(const struct sd_scan *scan)
{
    seqdiff_bytes code = sd_trim_end(sd_scan_slice(scan, scan->done, scan->at));
    return code.size > 0 ? code : scan->last_code;
}

void sd_scan_token(struct sd_scan *scan, uint32_t start, uint32_t end, uint8_t kind)
{
    end = SD_MIN(end, scan->size);
    sd_scan_give_out(scan, SD_MIN(start, end));
    add_span(scan, scan->done, end, kind);
    note_token(scan, kind);
    scan->at = scan->done = end;
}

static void fill_frame(struct sd_frame *frame, struct sd_scan *scan, const struct sd_rule *rule)
{
    const struct sd_frame *outer = scan->top;
    *frame = (struct sd_frame){.host = outer->host,
                               .inside = rule->inside,
                               .flags = rule->flags,
                               .kind = rule->kind,
                               .in_string = outer->in_string || rule->kind != SD_SYNTAX_PLAIN};
    memcpy(frame->nests, rule->nests, sizeof rule->nests);
    memcpy(frame->close, rule->close, sizeof rule->close);
    if (!(rule->flags & SD_HOLDS_CODE))
        return;
    frame->in_string = outer->in_string || rule->kind == SD_SYNTAX_STRING;
    frame->vocabulary = outer->host;
    if (!rule->grammar)
        return;
    frame->vocabulary = sd_vocabulary_of(scan->vocabularies, scan->spans->arena, rule->grammar);
    if (!frame->vocabulary)
        scan->spans->failed = true;
    else if (rule->grammar->keywords)
        frame->host = frame->vocabulary;
}

static struct sd_frame *push(struct sd_scan *scan, const struct sd_frame *frame)
{
    if (scan->top == &scan->frames[SD_DEEPEST_SYNTAX]) {
        scan->overflowed = true;
        scan->unused = *frame;
        return &scan->unused;
    }
    if (frame->vocabulary)
        scan->last_code = sd_string("");
    *++scan->top = *frame;
    return scan->top;
}

struct sd_frame *sd_scan_open(struct sd_scan *scan, uint32_t start, uint32_t end,
                              const struct sd_rule *rule)
{
    struct sd_frame frame;
    fill_frame(&frame, scan, rule);
    sd_scan_token(scan, start, end, rule->kind);
    return push(scan, &frame);
}

struct sd_frame *sd_scan_open_below(struct sd_scan *scan, const struct sd_rule *rule)
{
    bool fits = scan->waiting_count < SD_MOST_HEREDOCS;
    struct sd_frame *frame = fits ? &scan->waiting[scan->waiting_count++] : &scan->unused;
    scan->overflowed |= !fits;
    fill_frame(frame, scan, rule);
    return frame;
}

void sd_scan_open_waiting(struct sd_scan *scan)
{
    push(scan, &scan->waiting[0]);
    memmove(scan->waiting, scan->waiting + 1, --scan->waiting_count * sizeof *scan->waiting);
}

void sd_scan_close(struct sd_scan *scan, uint32_t end)
{
    if (scan->top == scan->frames) {
        scan->at = end;
        return;
    }
    sd_scan_give_out(scan, scan->at);
    uint8_t kind = scan->top->kind;
    scan->top--;
    sd_scan_token(scan, scan->at, end, kind);
}

void sd_frame_add_closer(struct sd_frame *frame, seqdiff_bytes bytes)
{
    size_t size = strlen(frame->close);
    size_t added = SD_MIN(bytes.size, SD_LONGEST_CLOSER - size);
    memcpy(frame->close + size, bytes.data, added);
    frame->close[size + added] = '\0';
}

void sd_frame_delimit(struct sd_frame *frame, char opener)
{
    static const char partners[256] = {['('] = ')', ['['] = ']', ['{'] = '}', ['<'] = '>'};
    char partner = partners[(unsigned char)opener];
    frame->nests[0] = (char)(partner ? opener : 0);
    frame->close[0] = (char)(partner ? partner : opener);
    frame->nests[1] = frame->close[1] = '\0';
}
