/* Names in which a letter of one script poses as a letter of another. */
#include "review/scan.h"

#include "text/unicode.h"

#define NOWHERE SIZE_MAX

/* A run of letters, digits and underscores. "Foreign" is Greek, Cyrillic or Armenian. */
struct name {
    size_t start, end;
    size_t first_twin;  /* a foreign letter that looks Latin */
    size_t inner_latin; /* an ASCII letter with a foreign twin, between foreign letters */
    uint32_t latin, twins, foreign;
    bool ends_in_twins; /* no Latin letter follows the first twin */
};

static bool is_in_name(int32_t code)
{
    return code == '_' || (code != SD_INVALID_CODE && sd_classify(code) == SD_LETTER);
}

/* The n of \n and the s of %2$s are not part of the word that follows them. */
static size_t escape_size(seqdiff_bytes text, size_t at)
{
    size_t end = at + 1;
    if (text.data[at] == '%') {
        while (end < text.size &&
               (sd_is_digit(text.data[end]) || sd_is_one_of(text.data[end], "$.*-lz")))
            end++;
    } else if (text.data[at] == '\\' && end + 1 < text.size && text.data[end] == 'f' &&
               sd_is_upper(text.data[end + 1])) {
        end++; /* a font in a manual page */
    } else if (text.data[at] != '\\' && text.data[at] != ')') {
        return 0;
    }
    return end < text.size && sd_is_letter(text.data[end]) ? end + 1 - at : 0;
}

static unsigned foreign_script(int32_t code)
{
    return sd_script_of(code) & ~(unsigned)SD_SCRIPT_RIGHT_TO_LEFT;
}

static struct name read_name(seqdiff_bytes text, size_t start)
{
    struct name name = {.start = start, .first_twin = NOWHERE, .inner_latin = NOWHERE};
    unsigned before = 0;
    struct sd_char next;
    for (name.end = start; name.end < text.size; name.end += next.size) {
        next = sd_char_at(text, name.end);
        if (!is_in_name(next.code))
            break;
        unsigned script = foreign_script(next.code);
        if (script && sd_latin_twin(next.code)) {
            name.ends_in_twins |= name.twins++ == 0;
            name.first_twin = SD_MIN(name.first_twin, name.end);
        } else if (script) {
            name.foreign++;
        } else if (sd_is_letter(text.data[name.end])) {
            name.latin++;
            name.ends_in_twins = false;
            if (before && name.end + 1 < text.size &&
                foreign_script(sd_char_at(text, name.end + 1).code) == before &&
                sd_has_foreign_twin(text.data[name.end], before))
                name.inner_latin = SD_MIN(name.inner_latin, name.end);
        }
        before = script;
    }
    return name;
}

static size_t find_impostor(struct sd_scan *scan, seqdiff_bytes text, const struct name *name)
{
    /* In a translation this is a slip of the keyboard, which misleads nobody. */
    if (name->foreign > 0)
        return scan->is_translation ? NOWHERE : name->inner_latin;
    if (name->twins == 0 || name->latin + name->twins < 2)
        return NOWHERE;
    /* In a text that uses the script, a word of nothing but twins may be a real word. In a
     * translation, so may one with a mistyped Latin letter, or a Latin word with a native ending.
     */
    bool may_be_native = name->latin == 0 || (scan->is_translation &&
                                              (name->ends_in_twins || name->latin <= name->twins));
    unsigned script = sd_script_of(sd_char_at(text, name->first_twin).code);
    return may_be_native && (sd_scan_scripts(scan) & script) ? NOWHERE : name->first_twin;
}

seqdiff_status sd_scan_lookalikes(struct sd_scan *scan, uint32_t line)
{
    seqdiff_bytes text = sd_line(&scan->lines, line);
    /* Bytes of a legacy encoding can read as any letter. */
    if (sd_utf8_size(text) < text.size)
        return SEQDIFF_OK;
    for (size_t at = 0; at < text.size;) {
        struct name name = read_name(text, at + escape_size(text, at));
        size_t impostor = find_impostor(scan, text, &name);
        if (impostor != NOWHERE) {
            struct sd_fault fault = sd_character_fault(SD_CHECK_LOOKALIKE, text, impostor);
            fault.surroundings = sd_slice(text, name.start, name.end);
            SD_TRY(sd_scan_add(scan, fault));
        }
        at = name.end > at ? name.end : at + sd_char_at(text, at).size;
    }
    return SEQDIFF_OK;
}
