#include "view/theme.h"

/* The escape is whole after each call: its final `m` becomes the next `;`. The external driver
 * makes a theme for each file, which is too often for printf. */
static void add_parameter(struct sd_escape *escape, uint8_t number)
{
    char *text = escape->text;
    if (escape->size == 0) {
        text[escape->size++] = '\033';
        text[escape->size++] = '[';
    } else {
        text[escape->size - 1] = ';';
    }
    for (int place = number >= 100 ? 100 : number >= 10 ? 10 : 1; place > 0; place /= 10)
        text[escape->size++] = (char)('0' + number / place % 10);
    text[escape->size++] = 'm';
}

static struct sd_escape escape_of(struct sd_swatch swatch, bool is_bold, bool has_true_color)
{
    enum { BOLD = 1, INK = 38, USUAL_INK = 39, GROUND = 48, BY_RGB = 2, BY_INDEX = 5 };
    struct sd_escape escape = {.lingers = is_bold};
    if (is_bold)
        add_parameter(&escape, BOLD);
    if (swatch.indexed_ground != 0) {
        add_parameter(&escape, GROUND);
        add_parameter(&escape, has_true_color ? BY_RGB : BY_INDEX);
        for (int shift = 16; has_true_color && shift >= 0; shift -= 8)
            add_parameter(&escape, (uint8_t)(swatch.true_ground >> shift));
        if (!has_true_color)
            add_parameter(&escape, swatch.indexed_ground);
    }
    add_parameter(&escape, swatch.ink != 0 ? INK : USUAL_INK);
    if (swatch.ink != 0) {
        add_parameter(&escape, BY_INDEX);
        add_parameter(&escape, swatch.ink);
    }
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
