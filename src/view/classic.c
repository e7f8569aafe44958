#include "view/classic.h"

#define REVERSE "\033[7m"
#define REVERSE_OFF "\033[27m"

const char *const sd_default_colors[SD_COLOR_COUNT] = {
    [SD_COLOR_RESET] = "\033[m",
    [SD_COLOR_META] = "\033[1m",
    [SD_COLOR_FRAGMENT] = "\033[36m",
    [SD_COLOR_FUNCTION] = "",
    [SD_COLOR_CONTEXT] = "",
    [SD_COLOR_COMMIT] = "\033[33m",
    [SD_COLOR_WHITESPACE] = "\033[41m",
    [SD_COLOR_LINE_NUMBER] = "\033[36m",
    [SD_COLOR_OLD] = "\033[31m",
    [SD_COLOR_NEW] = "\033[32m",
    [SD_COLOR_OLD_MOVED] = "\033[1;35m",
    [SD_COLOR_NEW_MOVED] = "\033[1;36m",
    [SD_COLOR_OLD_MOVED_ALTERNATIVE] = "\033[1;34m",
    [SD_COLOR_NEW_MOVED_ALTERNATIVE] = "\033[1;33m",
    [SD_COLOR_OLD_MOVED_DIMMED] = "\033[2m",
    [SD_COLOR_NEW_MOVED_DIMMED] = "\033[2m",
    [SD_COLOR_OLD_MARK] = REVERSE,
    [SD_COLOR_NEW_MARK] = REVERSE,
    [SD_COLOR_OLD_FAINT] = "\033[2m",
    [SD_COLOR_NEW_FAINT] = "\033[2m",
};

/* Whether an escape sequence turns reverse video on. The 7 in "38;5;7" is a colour. */
static bool is_reversed(const char *color)
{
    if (!strchr(color, '7'))
        return false;
    bool reversed = false;
    for (int skipped = 0, last = 0; *(color += strcspn(color, "0123456789"));) {
        int number = 0;
        for (; sd_is_digit(*color); color++)
            number = SD_MIN(number * 10 + *color - '0', 1000);
        if (skipped > 0) {
            skipped--;
            number = 0;
        } else if (last == 38 || last == 48) {
            skipped = number == 2 ? 3 : 1;
        } else if (number == 7 || number == 27) {
            reversed = number == 7;
        }
        last = number;
    }
    return reversed;
}

static const char *classic_color(const struct sd_painter *painter, unsigned layers)
{
    if (layers & SD_LAYER_FAULT)
        return sd_color(painter->style, SD_COLOR_WHITESPACE);
    return layers & SD_LAYER_MOVED ? sd_color(painter->style, SD_COLOR_OLD_MOVED + painter->side)
                                   : painter->color;
}

void sd_put_classic_color(struct sd_painter *painter, unsigned layers)
{
    sd_put_short_string(painter->out, classic_color(painter, layers));
    if (layers == 0 && !painter->is_moved && painter->line->row->look == SEQDIFF_FAINT)
        sd_put_color(painter->out, painter->style, SD_COLOR_OLD_FAINT + painter->side);
}

/* The usual mark is switched on and off by two escapes, which are all that some readers, such as
 * tig, know beside plain colours. On a line that is itself reversed, they change places. */
void sd_switch_classic_layers(struct sd_painter *painter, unsigned layers)
{
    const char *mark = sd_color(painter->style, SD_COLOR_OLD_MARK + painter->side);
    bool toggles = strcmp(mark, REVERSE) == 0;
    unsigned before = painter->shown_layers & ~(unsigned)SD_LAYER_MARK;
    unsigned after = layers & ~(unsigned)SD_LAYER_MARK;
    bool was_marked = painter->shown_layers & SD_LAYER_MARK;
    if (was_marked && toggles)
        sd_put_short_string(painter->out,
                            is_reversed(classic_color(painter, before)) ? REVERSE : REVERSE_OFF);
    if (before != after || (was_marked && !toggles)) {
        sd_put_color(painter->out, painter->style, SD_COLOR_RESET);
        sd_put_classic_color(painter, after);
    }
    if (layers & SD_LAYER_MARK)
        sd_put_short_string(painter->out, toggles && is_reversed(classic_color(painter, after))
                                              ? REVERSE_OFF
                                              : mark);
}
