#include "view/links.h"

#define LINK_START "\033]8;;"
#define LINK_END "\033\\"

/* No byte of a name or a format can end the escape sequence, since only printable ASCII stays. */
static void put_url_byte(struct sd_buffer *out, char c, bool stays)
{
    if (stays)
        sd_put_char(out, c);
    else
        sd_put_format(out, "%%%02X", (unsigned char)c);
}

static void put_url_path(struct sd_buffer *out, const char *path)
{
    for (; *path; path++)
        put_url_byte(out, *path, sd_is_alnum(*path) || sd_is_one_of(*path, "/-._~"));
}

static void put_absolute_path(struct sd_buffer *out, const char *folder, const char *path)
{
    if (path[0] != '/') {
        put_url_path(out, folder);
        sd_put_repeated(out, '/', !sd_ends_with(sd_string(folder), "/"));
    }
    put_url_path(out, path);
}

bool sd_open_link(struct sd_buffer *out, const struct sd_style *style, const char *path,
                  uint32_t line)
{
    if (!style->links.format || !path)
        return false;
    sd_put_string(out, LINK_START);
    for (seqdiff_bytes rest = sd_string(style->links.format); rest.size > 0;) {
        if (sd_skip(&rest, sd_string("{path}"))) {
            put_absolute_path(out, style->links.folder, path);
        } else if (sd_skip(&rest, sd_string("{line}"))) {
            sd_put_number(out, (uint64_t)line + 1);
        } else {
            char c = rest.data[0];
            put_url_byte(out, c, sd_is_ascii(c) && c > ' ' && c <= '~');
            rest = sd_rest(rest, 1);
        }
    }
    sd_put_string(out, LINK_END);
    return true;
}

void sd_close_link(struct sd_buffer *out)
{
    sd_put_string(out, LINK_START LINK_END);
}

const char *sd_linked_path(const struct sd_file *file)
{
    bool is_gone = !file || (file->modes[SD_NEW] == 0 && file->modes[SD_OLD] != 0);
    return is_gone ? NULL : file->paths[SD_NEW];
}
