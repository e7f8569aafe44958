/* Renders every report from arbitrary names and contents, and reads each back as its consumer
 * would. The input is fields between tildes: name, old and new text, twice, then a message. */
#include "support/sample_review.h"
#include "support/support.h"

#include "text/unicode.h"

#include <utf8proc.h>

enum { FILES = 2, COPIES = 2 };

struct reader {
    seqdiff_bytes rest;
    struct sd_buffer string; /* the last that was read */
    struct sd_buffer found;  /* the exact bytes of each path, text and message */
};

static bool take(seqdiff_bytes *rest, const char *prefix)
{
    if (!sd_starts_with(*rest, prefix))
        return false;
    *rest = sd_slice(*rest, strlen(prefix), rest->size);
    return true;
}

static seqdiff_bytes take_all_of(seqdiff_bytes *rest, const char *set)
{
    size_t size = 0;
    while (size < rest->size && sd_is_one_of(rest->data[size], set))
        size++;
    seqdiff_bytes taken = sd_slice(*rest, 0, size);
    *rest = sd_slice(*rest, size, rest->size);
    return taken;
}

static uint32_t take_digit(seqdiff_bytes *rest, const char *digits)
{
    REQUIRE(rest->size > 0 && sd_is_one_of(rest->data[0], digits));
    uint32_t digit = (uint32_t)(strchr(digits, rest->data[0]) - digits);
    *rest = sd_slice(*rest, 1, rest->size);
    return digit;
}

static int32_t take_code_unit(seqdiff_bytes *rest)
{
    uint32_t unit = 0;
    for (int at = 0; at < 4; at++)
        unit = unit << 4 | take_digit(rest, "0123456789abcdef");
    return (int32_t)unit;
}

static void read_string(struct reader *reader)
{
    seqdiff_bytes *rest = &reader->rest;
    reader->string.size = 0;
    REQUIRE(take(rest, "\""));
    while (!take(rest, "\"")) {
        if (take(rest, "\\u")) {
            int32_t code = take_code_unit(rest);
            if (code >= 0xd800 && code < 0xdc00) {
                REQUIRE(take(rest, "\\u"));
                code = 0x10000 + ((code - 0xd800) << 10) + take_code_unit(rest) - 0xdc00;
            }
            uint8_t bytes[4];
            REQUIRE(utf8proc_codepoint_valid(code));
            sd_put(&reader->string,
                   sd_bytes((char *)bytes, (size_t)utf8proc_encode_char(code, bytes)));
        } else if (take(rest, "\\")) {
            sd_put_char(&reader->string, "\n\t\r\"\\"[take_digit(rest, "ntr\"\\")]);
        } else {
            REQUIRE(rest->size > 0 && (unsigned char)rest->data[0] >= ' ');
            sd_put_char(&reader->string, rest->data[0]);
            *rest = sd_slice(*rest, 1, rest->size);
        }
    }
}

static void put_from_base64(struct sd_buffer *out, seqdiff_bytes text)
{
    uint32_t bits = 0;
    REQUIRE(text.size % 4 == 0);
    for (int count = 0; text.size > 0 && text.data[0] != '=';) {
        bits = (bits & 0xff) << 6 | take_digit(&text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                                      "abcdefghijklmnopqrstuvwxyz0123456789+/");
        count += 6;
        if (count >= 8) {
            count -= 8;
            sd_put_char(out, (char)(bits >> count & 0xff));
        }
    }
}

static void read_value(struct reader *reader);

static void read_member(struct reader *reader, size_t *last_text)
{
    read_string(reader);
    seqdiff_bytes key = sd_buffer_bytes(&reader->string);
    bool is_text = take(&key, "path") || take(&key, "text") || take(&key, "message");
    bool is_base64 = take(&key, "_base64");
    REQUIRE(take(&reader->rest, ":"));
    read_value(reader);
    if (is_text && is_base64) {
        reader->found.size = *last_text;
        put_from_base64(&reader->found, sd_buffer_bytes(&reader->string));
    } else if (is_text) {
        *last_text = reader->found.size;
        sd_put(&reader->found, sd_buffer_bytes(&reader->string));
    }
}

static void read_value(struct reader *reader)
{
    seqdiff_bytes *rest = &reader->rest;
    size_t last_text = 0;
    take(rest, "\n");
    if (take(rest, "{")) {
        do
            read_member(reader, &last_text);
        while (take(rest, ","));
        REQUIRE(take(rest, "}"));
    } else if (take(rest, "[")) {
        for (bool more = !sd_starts_with(*rest, "]"); more; more = take(rest, ","))
            read_value(reader);
        REQUIRE(take(rest, "]"));
    } else if (sd_starts_with(*rest, "\"")) {
        read_string(reader);
    } else {
        REQUIRE(take(rest, "true") || take(rest, "false") || take(rest, "null") ||
                take(rest, "0") || take_all_of(rest, "0123456789").size > 0);
    }
}

/* `expected` is NULL where only the syntax is checked. */
static void check_json(seqdiff_bytes report, const struct sd_buffer *expected)
{
    struct reader reader = {.rest = report};
    read_value(&reader);
    REQUIRE(sd_equal(reader.rest, sd_string("\n")));
    REQUIRE(!expected || sd_equal(sd_buffer_bytes(&reader.found), sd_buffer_bytes(expected)));
    sd_buffer_free(&reader.string);
    sd_buffer_free(&reader.found);
}

/* Appends the texts that the JSON must carry, in its order, and returns how many are lines. */
static size_t list_texts(struct sd_buffer *out, const struct sample *sample)
{
    size_t lines = 0;
    for (const struct sd_file *file = sample->files; file < sample->files + FILES; file++) {
        for (int copy = 0; copy < 3; copy++)
            sd_put_string(out, file->paths[SD_NEW]);
        for (uint32_t at = 0; at < file->diff.hunks.count; at++) {
            struct sd_walk walk = {.diff = &file->diff, .hunk = &file->diff.hunks.items[at]};
            for (; sd_walk_next(&walk); lines++)
                sd_put(out, walk.text);
        }
    }
    for (uint32_t at = 0; at < sample->review.findings.count; at++) {
        const struct sd_finding *finding = &sample->review.findings.items[at];
        REQUIRE(finding->span.start <= finding->span.end &&
                finding->span.end <= finding->text.size);
        sd_put_string(out, sample->files[finding->file].paths[SD_NEW]);
        sd_put(out, finding->text);
    }
    return lines;
}

static bool is_among(seqdiff_bytes word, const char *words)
{
    seqdiff_bytes rest = sd_string(words);
    for (seqdiff_bytes known; sd_next_field(&known, &rest, ' ');)
        if (sd_equal(word, known))
            return true;
    return false;
}

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzLR0123456789-"

/* Passes over text up to `end`, in which nothing may be markup. */
static void skip_html_text(seqdiff_bytes *rest, char end)
{
    while (rest->size > 0 && rest->data[0] != end) {
        if (take(rest, "&lt;") || take(rest, "&gt;") || take(rest, "&amp;") || take(rest, "&quot;"))
            continue;
        REQUIRE(!sd_is_one_of(rest->data[0], "<>&\""));
        *rest = sd_slice(*rest, 1, rest->size);
    }
}

static void check_link(seqdiff_bytes page, seqdiff_bytes target)
{
    struct sd_buffer id = {0};
    sd_put_format(&id, " id=%.*s%c", (int)target.size, target.data,
                  sd_contains(target, "L") || sd_contains(target, "R") ? '>' : ' ');
    REQUIRE(sd_contains(page, sd_buffer_string(&id)));
    sd_buffer_free(&id);
}

static void check_html(seqdiff_bytes page, size_t lines)
{
    seqdiff_bytes rest = sd_slice(page, sd_find(page, sd_string("<main>")), page.size);
    int64_t depth = 2;
    for (; rest.size > 0; skip_html_text(&rest, '<')) {
        REQUIRE(take(&rest, "<"));
        bool closes = take(&rest, "/");
        seqdiff_bytes tag = take_all_of(&rest, NAME_CHARACTERS);
        if (!is_among(tag, "tr td th li")) {
            REQUIRE(is_among(tag,
                             "html body main header h1 h4 div code bdi time pre details summary "
                             "b table ul a small span ins del p i mark"));
            depth += closes ? -1 : 1;
        }
        lines -= !closes && is_among(tag, "p");
        while (take(&rest, " ")) {
            seqdiff_bytes name = take_all_of(&rest, NAME_CHARACTERS);
            if (is_among(name, "href")) {
                REQUIRE(take(&rest, "=#"));
                seqdiff_bytes target = take_all_of(&rest, NAME_CHARACTERS);
                /* A line's link to itself would only make the search slow. */
                if (rest.size < 2 || !sd_is_digit(rest.data[1]))
                    check_link(page, target);
            } else if (take(&rest, "=\"")) {
                REQUIRE(is_among(name, "class style data-t"));
                skip_html_text(&rest, '"');
                REQUIRE(take(&rest, "\""));
            } else {
                REQUIRE(is_among(name, "class id data-n open"));
                take_all_of(&rest, "=" NAME_CHARACTERS);
            }
        }
        REQUIRE(take(&rest, ">"));
    }
    REQUIRE(depth == 0 && lines == 0);
}

static void check_annotations(seqdiff_bytes rest, size_t findings)
{
    for (seqdiff_bytes line, path; sd_next_field(&line, &rest, '\n'); findings--) {
        REQUIRE(take(&line, "::error file=") || take(&line, "::warning file="));
        REQUIRE(sd_next_field(&path, &line, ',') && !sd_contains(path, ":"));
        for (seqdiff_bytes plain; sd_next_field(&plain, &path, '%') && path.size > 0;)
            REQUIRE(path.size >= 2 && is_among(sd_slice(path, 0, 2), "25 0D 0A 3A 2C"));
        REQUIRE(take(&line, "line="));
    }
    REQUIRE(findings == 0);
}

/* Nothing in a report may act on a terminal or reorder what is around it. */
static void check_harmless(seqdiff_bytes report, bool is_utf8)
{
    REQUIRE(!is_utf8 || sd_utf8_size(report) == report.size);
    struct sd_char next;
    for (size_t at = 0; at < report.size; at += next.size) {
        next = sd_char_at(report, at);
        bool ends_line =
            next.code == '\n' || sd_starts_with(sd_slice(report, at, report.size), "\r\n");
        REQUIRE(next.code < 0 || next.code >= ' ' || next.code == '\t' || ends_line);
        REQUIRE(!sd_is_bidi_control(next.code));
    }
}

static seqdiff_bytes next_field(seqdiff_bytes *rest)
{
    seqdiff_bytes field = sd_string("");
    sd_next_field(&field, rest, '~');
    return field;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    seqdiff_bytes rest = sd_bytes((const char *)data, size);
    struct sd_buffer names[FILES] = {{0}};
    struct sample_file files[FILES] = {{0}};
    for (int at = 0; at < FILES; at++) {
        sd_put(&names[at], next_field(&rest));
        files[at].path = sd_buffer_string(&names[at]);
        files[at].texts[SD_OLD] = next_field(&rest);
        files[at].texts[SD_NEW] = next_field(&rest);
    }
    struct sd_report_commit commit = {rest, &rest, 1, rest, rest, (int64_t)size << 24, 60, rest};
    struct sd_review_options options = sd_review_defaults();
    options.most_changed = 8;
    struct sample sample;
    review_sample(&sample, files, FILES, &options);

    struct sd_buffer texts = {0};
    size_t lines = 0;
    for (int copy = 0; copy < COPIES; copy++) {
        sd_put(&texts, commit.message);
        lines += list_texts(&texts, &sample);
    }
    struct sd_buffer out = {0};
    for (const struct sd_view *const *row = sd_views; *row; row++) {
        const struct sd_view *format = *row;
        if (!sd_is_report(format))
            continue;
        report_sample(&out, &sample, format, &commit);
        seqdiff_bytes report = sd_buffer_bytes(&out);
        check_harmless(report, format != &sd_review_text_view);
        if (format == &sd_json_view || format == &sd_sarif_view)
            check_json(report, format == &sd_json_view ? &texts : NULL);
        else if (format == &sd_html_view)
            check_html(report, lines);
        else if (format == &sd_github_view)
            check_annotations(report, (size_t)COPIES * sample.review.findings.count);
    }

    sd_buffer_free(&out);
    sd_buffer_free(&texts);
    free_sample(&sample);
    for (int at = 0; at < FILES; at++)
        sd_buffer_free(&names[at]);
    return 0;
}
