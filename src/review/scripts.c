/* Which script a letter belongs to, and which letters pass for Latin ones. */
#include "review/scan.h"

#include "text/unicode.h"

#include <utf8proc.h>

/* Only letters that common fonts draw like their twin. Greek alpha, nu and rho are left out:
 * they can be told apart, and formulas join them to Latin letters on purpose. */
static const struct twin {
    uint16_t code;
    char latin;
} twins[] = {
    {0x037f, 'J'}, {0x0391, 'A'}, {0x0392, 'B'}, {0x0395, 'E'}, {0x0396, 'Z'}, {0x0397, 'H'},
    {0x0399, 'I'}, {0x039a, 'K'}, {0x039c, 'M'}, {0x039d, 'N'}, {0x039f, 'O'}, {0x03a1, 'P'},
    {0x03a4, 'T'}, {0x03a5, 'Y'}, {0x03a7, 'X'}, {0x03bf, 'o'}, {0x03f2, 'c'}, {0x03f3, 'j'},
    {0x03f9, 'C'}, {0x0405, 'S'}, {0x0406, 'I'}, {0x0408, 'J'}, {0x0410, 'A'}, {0x0412, 'B'},
    {0x0415, 'E'}, {0x041a, 'K'}, {0x041c, 'M'}, {0x041d, 'H'}, {0x041e, 'O'}, {0x0420, 'P'},
    {0x0421, 'C'}, {0x0422, 'T'}, {0x0423, 'Y'}, {0x0425, 'X'}, {0x0430, 'a'}, {0x0435, 'e'},
    {0x043e, 'o'}, {0x0440, 'p'}, {0x0441, 'c'}, {0x0443, 'y'}, {0x0445, 'x'}, {0x0455, 's'},
    {0x0456, 'i'}, {0x0458, 'j'}, {0x0474, 'V'}, {0x0475, 'v'}, {0x04ae, 'Y'}, {0x04bb, 'h'},
    {0x04c0, 'I'}, {0x04cf, 'l'}, {0x0501, 'd'}, {0x051a, 'Q'}, {0x051b, 'q'}, {0x051c, 'W'},
    {0x051d, 'w'}, {0x054d, 'U'}, {0x054f, 'S'}, {0x0555, 'O'}, {0x0570, 'h'}, {0x0578, 'n'},
    {0x057d, 'u'}, {0x0581, 'g'}, {0x0585, 'o'},
};

unsigned sd_script_of(int32_t code)
{
    if (code < 0x0370)
        return 0;
    const utf8proc_property_t *property = utf8proc_get_property(code);
    if (property->category < UTF8PROC_CATEGORY_LU || property->category > UTF8PROC_CATEGORY_LO)
        return 0;
    if (property->bidi_class == UTF8PROC_BIDI_CLASS_R ||
        property->bidi_class == UTF8PROC_BIDI_CLASS_AL)
        return SD_SCRIPT_RIGHT_TO_LEFT;
    return code < 0x0400   ? SD_SCRIPT_GREEK
           : code < 0x0530 ? SD_SCRIPT_CYRILLIC
           : code < 0x0590 ? SD_SCRIPT_ARMENIAN
                           : 0;
}

const char *sd_script_name(unsigned script)
{
    return script == SD_SCRIPT_GREEK      ? "Greek"
           : script == SD_SCRIPT_CYRILLIC ? "Cyrillic"
           : script == SD_SCRIPT_ARMENIAN ? "Armenian"
                                          : "Latin";
}

char sd_latin_twin(int32_t code)
{
    size_t low = 0;
    for (size_t high = SD_COUNT(twins); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (twins[middle].code == code)
            return twins[middle].latin;
        if (twins[middle].code < code)
            low = middle + 1;
        else
            high = middle;
    }
    return '\0';
}

bool sd_has_foreign_twin(char letter, unsigned script)
{
    for (size_t at = 0; at < SD_COUNT(twins); at++)
        if (twins[at].latin == letter && sd_script_of(twins[at].code) == script)
            return true;
    return false;
}

static unsigned scripts_in(seqdiff_bytes text)
{
    unsigned scripts = 0;
    for (size_t at = 0; (at += sd_ascii_size(sd_slice(text, at, text.size))) < text.size;) {
        struct sd_char next = sd_char_at(text, at);
        unsigned script = sd_script_of(next.code);
        if ((script & ~scripts) && !sd_latin_twin(next.code))
            scripts |= script;
        at += next.size;
    }
    return scripts;
}

unsigned sd_scan_scripts(struct sd_scan *scan)
{
    if (!scan->knows_scripts)
        scan->scripts = scripts_in(sd_lines_whole(&scan->lines));
    scan->knows_scripts = true;
    return scan->scripts;
}
