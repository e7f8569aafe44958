#include "review/reasons.h"

#include "text/unicode.h"

static const char *name_of(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *name;
    } names[] = {
        {0x000d, "carriage return"},
        {0x001b, "escape"},
        {0x00ad, "soft hyphen"},
        {0x200b, "zero-width space"},
        {0x200c, "zero-width non-joiner"},
        {0x200d, "zero-width joiner"},
        {0x200e, "left-to-right mark"},
        {0x200f, "right-to-left mark"},
        {0x202a, "left-to-right embedding"},
        {0x202b, "right-to-left embedding"},
        {0x202d, "left-to-right override"},
        {0x202e, "right-to-left override"},
        {0x2060, "word joiner"},
        {0x2066, "left-to-right isolate"},
        {0x2067, "right-to-left isolate"},
        {0x2068, "first-strong isolate"},
        {0xfeff, "byte order mark"},
    };
    for (size_t at = 0; at < SD_COUNT(names); at++)
        if (names[at].code == code)
            return names[at].name;
    return code < 0xa0 ? "control character" : "character";
}

static seqdiff_status report_lookalike(const struct sd_reviewer *reviewer,
                                       struct sd_finding finding, const struct sd_fault *fault)
{
    int32_t code = (int32_t)fault->detail;
    if (code >= 0x80)
        return sd_add_finding(reviewer, finding, "%s U+%04X in a name looks like Latin '%c'",
                              sd_script_name(sd_script_of(code)), fault->detail,
                              sd_latin_twin(code));
    unsigned script = sd_script_of(sd_char_before(finding.text, fault->span.start).code);
    return sd_add_finding(reviewer, finding, "Latin '%c' in a name looks like the %s around it",
                          (char)code, sd_script_name(script));
}

seqdiff_status sd_report_fault(const struct sd_reviewer *reviewer, const struct sd_fault *fault,
                               uint32_t file, uint32_t line, seqdiff_bytes text)
{
    struct sd_finding finding = {
        .check = fault->check, .file = file, .line = line, .text = text, .span = fault->span};
    switch (fault->check) {
    case SD_CHECK_CONFLICT_MARKERS:
        return sd_add_finding(reviewer, finding, "leftover conflict marker");
    case SD_CHECK_BIDI:
        return sd_add_finding(reviewer, finding,
                              "%s U+%04X can make this line read differently from how it runs",
                              name_of(fault->detail), fault->detail);
    case SD_CHECK_INVISIBLE:
        return sd_add_finding(reviewer, finding, "invisible %s U+%04X", name_of(fault->detail),
                              fault->detail);
    case SD_CHECK_LOOKALIKE:
        return report_lookalike(reviewer, finding, fault);
    default:
        return sd_add_finding(reviewer, finding, "%s", sd_space_error_text(fault->detail));
    }
}
