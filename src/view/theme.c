#include "view/theme.h"

#include <stdio.h>

static void add_parameters(struct sd_escape *escape, const char *format, ...) SD_PRINTF(2, 3);

/* The escape is whole after each call: its final `m` becomes the next `;`. */
static void add_parameters(struct sd_escape *escape, const char *format, ...)
{
    if (escape->size == 0) {
        memcpy(escape->text, "\033[", 2);
        escape->size = 2;
    } else {
        escape->text[escape->size - 1] = ';';
    }
    va_list arguments;
    va_start(arguments, format);
    escape->size += (uint8_t)vsnprintf(escape->text + escape->size,
                                       sizeof(escape->text) - escape->size, format, arguments);
    va_end(arguments);
}

static struct sd_escape escape_of(struct sd_swatch swatch, bool is_bold, bool has_true_color)
{
    struct sd_escape escape = {.lingers = is_bold};
    uint32_t rgb = swatch.true_ground;
    if (is_bold)
        add_parameters(&escape, "1m");
    if (swatch.indexed_ground != 0 && has_true_color)
        add_parameters(&escape, "48;2;%u;%u;%um", rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
    else if (swatch.indexed_ground != 0)
        add_parameters(&escape, "48;5;%um", swatch.indexed_ground);
    if (swatch.ink != 0)
        add_parameters(&escape, "38;5;%um", swatch.ink);
    else
        add_parameters(&escape, "39m");
    return escape;
}

/* Among the 256 colours, a mark's background is only one step from its band's. */
static bool is_bold_pen(enum sd_pen pen, bool has_true_color)
{
    bool is_mark = pen == SD_PEN_OLD_MARK || pen == SD_PEN_NEW_MARK;
    return pen == SD_PEN_COMMIT || pen == SD_PEN_FILE_NAME || (is_mark && !has_true_color);
}

void sd_make_theme(struct sd_theme *out, const struct sd_palette *palette, bool has_true_color)
{
    out->knows_paper = !palette->paper_inks;
    out->has_true_color = has_true_color;
    for (enum sd_pen pen = 0; pen < SD_PEN_COUNT; pen++)
        out->pens[pen] =
            escape_of(sd_swatch_of(palette, pen), is_bold_pen(pen, has_true_color), has_true_color);
    for (enum sd_syntax_kind kind = 0; kind < SD_SYNTAX_KINDS; kind++) {
        struct sd_syntax_inks inks = sd_syntax_inks_of(palette, kind);
        uint8_t on_band = has_true_color ? inks.on_true_band : inks.on_indexed_band;
        out->syntax_on_paper[kind] =
            escape_of((struct sd_swatch){.ink = inks.on_paper}, false, false);
        out->syntax_on_band[kind] = escape_of((struct sd_swatch){.ink = on_band}, false, false);
    }
}

bool sd_override_escape(struct sd_escape *escape, const char *sequence)
{
    size_t size = strlen(sequence);
    if (size >= sizeof(escape->text) - escape->size)
        return false;
    memcpy(escape->text + escape->size, sequence, size + 1);
    escape->size += (uint8_t)size;
    escape->lingers = true;
    return true;
}
