#include "git/color.h"

#include "system/options.h"
#include "text/lines.h"

#include <strings.h>

enum { FOREGROUND = 30, BACKGROUND = 40, BRIGHT = 60, EXTENDED = 8, LAST_INDEX = 255 };

static bool put_rgb(struct sd_buffer *out, seqdiff_bytes digits, int ground)
{
    uint64_t rgb;
    size_t size = digits.size;
    if ((size != 3 && size != 6) || !skip_number(&rgb, &digits, 16) || digits.size > 0)
        return false;
    sd_put_format(out, ";%d;2", ground + EXTENDED);
    for (int part = 2; part >= 0; part--)
        sd_put_format(
            out, ";%u",
            (unsigned)(size == 6 ? rgb >> 8 * part & 0xff : (rgb >> 4 * part & 0xf) * 17));
    return true;
}

/* Appends ";" and the parameters, or nothing for the terminal's own colour. */
static bool put_color(struct sd_buffer *out, const char *word, int ground)
{
    static const struct choice names[] = {{"black", 0},  {"red", 1},   {"green", 2},
                                          {"yellow", 3}, {"blue", 4},  {"magenta", 5},
                                          {"cyan", 6},   {"white", 7}, {NULL, 0}};
    seqdiff_bytes digits = sd_string(word);
    uint64_t index;
    int named;
    if (strcasecmp(word, "normal") == 0 || same_text(word, "-1"))
        return true;
    if (skip_prefix(&digits, "#"))
        return put_rgb(out, digits, ground);
    if (strcasecmp(word, "default") == 0)
        sd_put_format(out, ";%d", ground + EXTENDED + 1);
    else if (find_choice(&named, names, word))
        sd_put_format(out, ";%d", ground + named);
    else if (strncasecmp(word, "bright", 6) == 0 && find_choice(&named, names, word + 6))
        sd_put_format(out, ";%d", ground + BRIGHT + named);
    else if (!skip_number(&index, &digits, 10) || digits.size > 0 || index > LAST_INDEX)
        return false;
    else if (index < 16)
        sd_put_format(out, ";%d", ground + (int)(index < 8 ? index : index - 8 + BRIGHT));
    else
        sd_put_format(out, ";%d;5;%d", ground + EXTENDED, (int)index);
    return true;
}

/* The number of its parameter, or 0. */
static int attribute_of(const char *word)
{
    static const struct choice names[] = {{"bold", 1},  {"dim", 2},     {"italic", 3}, {"ul", 4},
                                          {"blink", 5}, {"reverse", 7}, {"strike", 9}, {NULL, 0}};
    const char *negated = after_prefix(word, "no");
    int number;
    if (!find_choice(&number, names, negated ? negated + (*negated == '-') : word))
        return 0;
    /* One parameter ends both bold and dim. */
    return negated ? 20 + SD_MAX(number, 2) : number;
}

const char *parse_color(struct sd_arena *arena, const char *words)
{
    struct sd_buffer colors = {0};
    uint32_t attributes = 0;
    bool resets = false;
    bool valid = true;
    int ground = FOREGROUND;
    while (valid && *(words += strspn(words, " \t\n"))) {
        const char *word = copy_text(arena, sd_bytes(words, strcspn(words, " \t\n")));
        words += strlen(word);
        if (strcasecmp(word, "reset") == 0) {
            resets = true;
        } else if (attribute_of(word)) {
            attributes |= 1U << attribute_of(word);
        } else {
            valid = ground <= BACKGROUND && put_color(&colors, word, ground);
            ground += BACKGROUND - FOREGROUND;
        }
    }
    struct sd_buffer all = {0};
    for (int number = 1; number < 32; number++)
        if (attributes >> number & 1)
            sd_put_format(&all, ";%d", number);
    sd_put_string(&all, keep_text(arena, &colors));
    const char *parameters = keep_text(arena, &all);
    if (!valid || (!resets && !*parameters))
        return valid ? "" : NULL;
    return format_text(arena, "\033[%sm", parameters + !resets);
}
