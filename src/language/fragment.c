/* The evidence is the first delimiter in the lines: if it looks like a closer, its opener must be
 * above them. Here the quotes follow the end of a sentence, where no string would start:
 *
 *         Returns the size.
 *         """
 *         return len(self.items)
 */
#include "language/fragment.h"

#include "language/scan.h"

/* Where the first delimiter of a rule stands. */
struct sighting {
    seqdiff_bytes above;         /* the nearest line that is not blank, trimmed */
    seqdiff_bytes before, after; /* on its line */
    bool at_end_of_paragraph;
};

static char last_byte(seqdiff_bytes text)
{
    return (char)(text.size > 0 ? text.data[text.size - 1] : 0);
}

static struct sighting sighting_at(seqdiff_bytes text, size_t at, size_t size)
{
    size_t start = at;
    while (start > 0 && text.data[start - 1] != '\n')
        start--;
    struct sighting sighting = {.above = sd_trim_end(sd_slice(text, 0, start)),
                                .before = sd_slice(text, start, at),
                                .after = sd_string("")};
    seqdiff_bytes rest = sd_rest(text, at + size);
    seqdiff_bytes below = sd_string("");
    sd_next_field(&sighting.after, &rest, '\n');
    sighting.after = sd_trim_end(sighting.after);
    sd_next_field(&below, &rest, '\n');
    sighting.at_end_of_paragraph = sd_trim(below).size == 0;
    return sighting;
}

/* Whether a value could start after this byte. */
static bool leads_to_value(char byte)
{
    return sd_is_one_of(byte, "=([{,:+\\");
}

static bool quote_seems_to_close(const struct sighting *seen, const struct sd_rule *rule)
{
    seqdiff_bytes before = sd_trim(seen->before);
    if (rule->flags & SD_FENCED)
        return before.size == 0 && seen->after.size == 0 && seen->at_end_of_paragraph;
    if (before.size == 0 && seen->after.size == 0)
        return seen->above.size > 0 ? !leads_to_value(last_byte(seen->above))
                                    : seen->at_end_of_paragraph;
    if (before.size == 0 && sd_is_one_of(seen->after.data[0], ",;)"))
        return seen->after.size <= 2;
    /* After text, only a long quote is evidence enough: a short one may be in a comment. */
    char touching = last_byte(seen->before);
    bool may_be_prefix = sd_is_one_of(touching, "rRfFbBu");
    return strlen(rule->close) > 1 && !leads_to_value(last_byte(before)) && before.size > 0 &&
           !sd_is_blank(touching) && !may_be_prefix &&
           (seen->after.size == 0 || sd_is_one_of(seen->after.data[0], ",;)"));
}

/* Whether every line starts as those in the middle of a block comment do by custom. */
static bool all_start_with_star(const struct sd_lines *lines)
{
    bool any = false;
    for (uint32_t at = 0; at < lines->count; at++) {
        seqdiff_bytes line = sd_trim(sd_line(lines, at));
        if (line.size > 0 && (line.data[0] != '*' || (line.size > 1 && !sd_is_blank(line.data[1]))))
            return false;
        any |= line.size > 0;
    }
    return any;
}

/* The offset of the closer that shows the rule to be open, or more if there is no such sign. */
static size_t evidence_for(const struct sd_rule *rule, const struct sd_lines *lines)
{
    seqdiff_bytes text = sd_lines_whole(lines);
    size_t size = strlen(rule->close);
    size_t at = sd_find(text, sd_bytes(rule->close, size));
    if (at == text.size)
        return rule->close[0] == '*' && all_start_with_star(lines) ? at : SIZE_MAX;
    struct sighting seen = sighting_at(text, at, size);
    if (strcmp(rule->open, rule->close) == 0)
        return quote_seems_to_close(&seen, rule) ? at : SIZE_MAX;
    bool was_opened = sd_contains(sd_slice(text, 0, at + size), rule->open);
    return rule->kind == SD_SYNTAX_COMMENT && size > 1 && !was_opened && seen.after.size == 0
               ? at
               : SIZE_MAX;
}

const struct sd_rule *sd_guess_open_rule(const struct sd_grammar *grammar,
                                         const struct sd_lines *lines)
{
    const struct sd_rule *best = NULL;
    size_t earliest = SIZE_MAX;
    for (const struct sd_rule *rule = grammar->rules; rule && rule->open[0]; rule++) {
        if (!rule->close[0] || !(rule->flags & SD_SPANS_LINES) ||
            (rule->flags & (SD_HOLDS_CODE | SD_ENDS_AT_BLANK_LINE)))
            continue;
        size_t at = evidence_for(rule, lines);
        if (at < earliest) {
            earliest = at;
            best = rule;
        }
    }
    return best;
}
