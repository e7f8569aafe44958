#include "output/background.h"

#include "repo/config.h"
#include "system/paths.h"
#include "system/terminal.h"
#include "text/lines.h"

#define COLOR_REPLY "\033]11;rgb"

/* The reply holds "rgb:1e1e/1e1e/1e1e", with one to four digits in each part. The weights are
 * those of luma in Rec. 601, in thousandths. */
static enum sd_background parse_reply(seqdiff_bytes reply)
{
    static const uint64_t weights[] = {299, 587, 114};
    reply = sd_rest(reply, sd_find(reply, sd_string(COLOR_REPLY)));
    if (!skip_prefix(&reply, COLOR_REPLY ":") && !skip_prefix(&reply, COLOR_REPLY "a:"))
        return SD_BACKGROUND_UNKNOWN;
    uint64_t luma = 0;
    for (size_t part = 0; part < SD_COUNT(weights); part++) {
        size_t size = reply.size;
        uint64_t level;
        if (!skip_number(&level, &reply, 16) || size - reply.size > 4)
            return SD_BACKGROUND_UNKNOWN;
        luma += weights[part] * level / ((UINT64_C(1) << 4 * (size - reply.size)) - 1);
        skip_prefix(&reply, "/");
    }
    return luma < 500 ? SD_BACKGROUND_DARK : SD_BACKGROUND_LIGHT;
}

enum sd_background ask_background(void)
{
    struct sd_buffer reply = {0};
    ask_terminal(&reply, "\033]11;?\033\\");
    enum sd_background background = parse_reply(contents(&reply));
    sd_buffer_free(&reply);
    return background;
}

/* "15;0" or "0;default;15": the last field is the background, as one of the 16 colours. */
static enum sd_background background_of_variable(void)
{
    enum { WHITE = 7, BRIGHT_BLACK = 8, LAST = 15 };
    const char *value = environment("COLORFGBG");
    const char *last = value ? strrchr(value, ';') : NULL;
    seqdiff_bytes digits = sd_string(last ? last + 1 : "");
    uint64_t color;
    if (!skip_number(&color, &digits, 10) || digits.size > 0 || color > LAST)
        return SD_BACKGROUND_UNKNOWN;
    return color < WHITE || color == BRIGHT_BLACK ? SD_BACKGROUND_DARK : SD_BACKGROUND_LIGHT;
}

enum sd_background find_background(bool may_ask)
{
    static const struct choice names[] = {{"auto", SD_BACKGROUND_UNKNOWN},
                                          {"dark", SD_BACKGROUND_DARK},
                                          {"light", SD_BACKGROUND_LIGHT},
                                          {NULL, 0}};
    enum sd_background background =
        (enum sd_background)config_choice(BACKGROUND_KEY, names, SD_BACKGROUND_UNKNOWN);
    if (background == SD_BACKGROUND_UNKNOWN && may_ask)
        background = ask_background();
    return background == SD_BACKGROUND_UNKNOWN ? background_of_variable() : background;
}
