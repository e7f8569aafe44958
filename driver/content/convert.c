#include "content/convert.h"

#include "content/filters.h"
#include "repo/config.h"
#include "repo/index.h"
#include "repo/objects.h"

#include <errno.h>
#include <iconv.h>
#include <strings.h>

enum {
    PRINTABLE_PER_CONTROL = 128, /* git's measure of text */
    LONGEST_CHARACTER = 16       /* in bytes, with a shift sequence, in any encoding */
};

/* git compares the values of attributes exactly, but the names of encodings and the values of
 * settings in any case. */
static bool is_exactly(const char *value, const char *word)
{
    return value && same_text(value, word);
}

static bool is_word(const char *value, const char *word)
{
    return value && strcasecmp(value, word) == 0;
}

/* `text`, or its older name `crlf`. A value that git does not know counts as none. */
static const char *text_attribute(const struct attributes *attributes, const char *name)
{
    const char *text = attribute_text(attributes, name);
    return !text || same_text(text, "auto") || same_text(text, "input")
               ? attribute(attributes, name)
               : NULL;
}

static void choose_line_ends(struct conversion *conversion, const struct attributes *attributes)
{
    enum { AUTOCRLF_OFF, AUTOCRLF_ON, AUTOCRLF_INPUT };
    static const struct choice choices[] = {
        {"true", AUTOCRLF_ON}, {"false", AUTOCRLF_OFF}, {"input", AUTOCRLF_INPUT}, {NULL, 0}};
    int autocrlf = config_choice("core.autocrlf", choices, AUTOCRLF_OFF);
    const char *text = text_attribute(attributes, "text");
    const char *eol = attribute_text(attributes, "eol");
    text = text ? text : text_attribute(attributes, "crlf");
    if (!is_exactly(eol, "lf") && !is_exactly(eol, "crlf"))
        eol = is_exactly(text, "input") ? "lf" : NULL;
    if (text == ATTRIBUTE_UNSET)
        conversion->line_ends = KEEP_LINE_ENDS;
    else if (!is_exactly(text, "auto") && (text == ATTRIBUTE_SET || eol))
        conversion->line_ends = CONVERT_LINE_ENDS;
    else if (is_exactly(text, "auto") || autocrlf != AUTOCRLF_OFF)
        conversion->line_ends = CONVERT_IF_TEXT;
    conversion->wants_crlf = eol                        ? is_exactly(eol, "crlf")
                             : autocrlf != AUTOCRLF_OFF ? autocrlf == AUTOCRLF_ON
                                                        : is_word(config_text("core.eol"), "crlf");
}

struct conversion conversion_for(const char *path, const struct attributes *attributes)
{
    const char *filter = attribute_text(attributes, "filter");
    const char *encoding = attribute_text(attributes, "working-tree-encoding");
    if (attribute(attributes, "working-tree-encoding") == ATTRIBUTE_SET)
        die("%s: working-tree-encoding needs the name of an encoding", path);
    bool is_utf8 =
        !encoding || !*encoding || is_word(encoding, "UTF-8") || is_word(encoding, "UTF8");
    struct conversion conversion = {.path = path,
                                    .filter =
                                        filter && is_filter_configured(filter) ? filter : NULL,
                                    .encoding = is_utf8 ? NULL : encoding,
                                    .has_ident = attribute(attributes, "ident") == ATTRIBUTE_SET};
    choose_line_ends(&conversion, attributes);
    return conversion;
}

static void replace_text(struct sd_buffer *text, struct sd_buffer *replacement)
{
    sd_buffer_free(text);
    *text = *replacement;
}

static bool run_iconv(struct sd_buffer *out, iconv_t converter, const struct sd_buffer *text)
{
    char *in = text->data;
    size_t in_left = text->size;
    /* The last call, with no input, closes an encoding that shifts between states. */
    for (bool closed = false; !closed;) {
        if (!sd_buffer_reserve(out, in_left + LONGEST_CHARACTER))
            die("out of memory");
        char *end = out->data + out->size;
        size_t room = out->capacity - out->size - 1;
        closed = in_left == 0;
        if (iconv(converter, closed ? NULL : &in, &in_left, &end, &room) == (size_t)-1 &&
            errno != E2BIG)
            return false;
        out->size = (size_t)(end - out->data);
    }
    return true;
}

bool reencode(struct sd_buffer *text, const char *from, const char *to)
{
    /* These are git's names, not iconv's. */
    bool adds_mark = is_word(to, "UTF-16LE-BOM") || is_word(to, "UTF-16BE-BOM");
    bool little_endian = is_word(to, "UTF-16LE-BOM");
    from = is_word(from, "UTF-16LE-BOM") ? "UTF-16"
           : is_word(from, "latin-1")    ? "ISO-8859-1"
                                         : from;
    iconv_t converter = iconv_open(!adds_mark ? to : little_endian ? "UTF-16LE" : "UTF-16BE", from);
    if ((intptr_t)converter == -1)
        return false;
    struct sd_buffer result = {0};
    sd_put_string(&result, !adds_mark ? "" : little_endian ? "\xff\xfe" : "\xfe\xff");
    bool done = run_iconv(&result, converter, text);
    iconv_close(converter);
    if (done)
        replace_text(text, &result);
    else
        sd_buffer_free(&result);
    return done;
}

/* UTF-16 and UTF-32 need a byte order mark; the names that give the order forbid one. */
static bool has_right_mark(seqdiff_bytes text, const char *encoding)
{
    if (strncasecmp(encoding, "UTF", 3) != 0)
        return true;
    const char *kind = encoding + 3 + (encoding[3] == '-');
    bool has_mark = sd_starts_with(text, "\xff\xfe") || sd_starts_with(text, "\xfe\xff") ||
                    (text.size >= 4 && memcmp(text.data, "\0\0\xfe\xff", 4) == 0);
    if (!after_prefix(kind, "16") && !after_prefix(kind, "32"))
        return true;
    return kind[2] == '\0' ? has_mark
                           : !has_mark || !(is_word(kind + 2, "LE") || is_word(kind + 2, "BE"));
}

/* git's test for text=auto, which is stricter than the one for diffs. */
static bool looks_like_text(seqdiff_bytes text)
{
    size_t controls = 0;
    size_t printable = 0;
    text.size -= sd_ends_with(text, "\032");
    for (size_t at = 0; at < text.size; at++) {
        unsigned char c = (unsigned char)text.data[at];
        if (c == '\0' || (c == '\r' && !sd_starts_with(sd_slice(text, at, text.size), "\r\n")))
            return false;
        if ((c >= ' ' && c != 0x7f) || sd_is_one_of((char)c, "\b\t\033\f"))
            printable++;
        else if (c != '\r' && c != '\n')
            controls++;
    }
    return controls <= printable / PRINTABLE_PER_CONTROL;
}

/* A file that was committed with CRLF keeps it. */
static bool is_staged_with_crlf(const char *path)
{
    if (is_index_ignored())
        return false;
    const struct index_entry *entry = find_in_index(path, STAGE_MERGED);
    entry = entry ? entry : find_in_index(path, STAGE_OURS);
    if (!entry || !is_regular(entry->mode))
        return false;
    struct object blob = read_object(&entry->id, OBJECT_BLOB);
    bool has_crlf = sd_contains(blob.content, "\r\n") && looks_like_text(blob.content);
    release_object(&blob);
    return has_crlf;
}

static void remove_carriage_returns(struct sd_buffer *text, const struct conversion *conversion)
{
    if (!sd_contains(contents(text), "\r\n") ||
        (conversion->line_ends == CONVERT_IF_TEXT &&
         (!looks_like_text(contents(text)) || is_staged_with_crlf(conversion->path))))
        return;
    size_t size = 0;
    for (size_t at = 0; at < text->size; at++)
        if (text->data[at] != '\r' || text->data[at + 1] != '\n')
            text->data[size++] = text->data[at];
    text->size = size;
}

static void add_carriage_returns(struct sd_buffer *text, const struct conversion *conversion)
{
    seqdiff_bytes older = contents(text);
    if (conversion->line_ends == CONVERT_IF_TEXT &&
        (sd_contains(older, "\r") || !looks_like_text(older)))
        return;
    struct sd_buffer result = {0};
    for (size_t at = 0; at < older.size; at++) {
        if (older.data[at] == '\n' && (at == 0 || older.data[at - 1] != '\r'))
            sd_put_char(&result, '\r');
        sd_put_char(&result, older.data[at]);
    }
    replace_text(text, &result);
}

/* Writes each $Id$ or $Id: ... $ with this id, or with none. */
static void rewrite_idents(struct sd_buffer *text, const char *id)
{
    struct sd_buffer result = {0};
    seqdiff_bytes rest = contents(text);
    for (size_t start; (start = sd_find(rest, sd_string("$Id"))) < rest.size;) {
        sd_put(&result, sd_slice(rest, 0, start + strlen("$Id")));
        rest = sd_slice(rest, start + strlen("$Id"), rest.size);
        seqdiff_bytes value = sd_slice(rest, 0, sd_find(rest, sd_string("$")));
        if (value.size == rest.size || sd_contains(value, "\n") ||
            (value.size && value.data[0] != ':'))
            continue;
        sd_put_format(&result, "%s%s%s$", id ? ": " : "", id ? id : "", id ? " " : "");
        rest = sd_slice(rest, value.size + 1, rest.size);
    }
    sd_put(&result, rest);
    replace_text(text, &result);
}

void convert_to_git(struct sd_buffer *text, const struct conversion *conversion)
{
    if (conversion->filter)
        run_filter(text, conversion->filter, "clean", conversion->path);
    if (conversion->encoding && text->size > 0 &&
        !(has_right_mark(contents(text), conversion->encoding) &&
          reencode(text, conversion->encoding, "UTF-8")))
        warn("'%s' cannot be read as %s, so it is taken as it is", conversion->path,
             conversion->encoding);
    if (conversion->line_ends != KEEP_LINE_ENDS)
        remove_carriage_returns(text, conversion);
    if (conversion->has_ident)
        rewrite_idents(text, NULL);
}

void convert_to_work_tree(struct sd_buffer *text, const struct conversion *conversion)
{
    if (conversion->has_ident) {
        struct object_id id = hash_object("blob", contents(text));
        struct id_text name = id_text(&id);
        rewrite_idents(text, name.digits);
    }
    if (conversion->line_ends != KEEP_LINE_ENDS && conversion->wants_crlf)
        add_carriage_returns(text, conversion);
    if (conversion->encoding && text->size > 0 && !reencode(text, "UTF-8", conversion->encoding))
        warn("'%s' cannot be written as %s, so it stays UTF-8", conversion->path,
             conversion->encoding);
    if (conversion->filter)
        run_filter(text, conversion->filter, "smudge", conversion->path);
}
