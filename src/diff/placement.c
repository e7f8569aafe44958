/* Chooses where a block that can slide should stand. Each place is charged for its two edges and
 * for its shape, and the cheapest wins. The left place below starts with a closing line and leaves
 * a bracket that it did not open, so the right one is shown:
 *
 *      if (a) {          if (a) {
 *     +}                 }
 *     +if (b) {         +if (b) {
 *      }                +}
 *
 * tests/bench/fit_placement.py fits the costs to places that people rated, and prints them. It has
 * a twin of each trait, so a change here needs one there. */
#include "diff/slide.h"
#include "text/tokens.h"

enum {
    /* For each edge */
    COST_BELOW_BLANKS = -27,
    COST_AT_END_OF_FILE = -16,
    COST_BELOW_CLOSER = -11,
    COST_ABOVE_COMMENT = -12,
    COST_BELOW_LEAD_IN = 19,
    COST_BELOW_OPENER = 8,
    COST_ABOVE_OUTDENT = 5,
    /* For the block */
    COST_STARTS_WITH_CLOSER = 23,
    COST_STARTS_INSIDE_INDENT = 23,
    COST_STARTS_INSIDE_BRACKETS = 22,
    COST_EDGES_INDENTED_MORE = 30,
    COST_LOWEST_PLACE = -27,
};

/* Bounds on the work for one block. */
enum { MOST_PLACES = 100, MOST_BLANKS = 20, MOST_LINES_READ = 24, MOST_BYTES_READ = 200 };

struct place {
    int cost;
    uint32_t indent; /* of the first text below each edge, added up */
};

static seqdiff_bytes readable_line(const struct sd_lines *lines, uint32_t at)
{
    seqdiff_bytes line = sd_line(lines, at);
    return sd_trim_end(sd_slice(line, 0, SD_MIN(line.size, MOST_BYTES_READ)));
}

static bool starts_with_any(seqdiff_bytes text, const char *const *prefixes)
{
    for (; text.size > 0 && *prefixes; prefixes++)
        if (text.data[0] == (*prefixes)[0] && sd_starts_with(text, *prefixes))
            return true;
    return false;
}

static bool ends_with_one_of(seqdiff_bytes text, const char *set)
{
    return text.size > 0 && sd_is_one_of(text.data[text.size - 1], set);
}

static bool is_closer(seqdiff_bytes text)
{
    static const char *const prefixes[] = {")",      "]",    "}",    "</",    "*/",
                                           "#endif", "@end", "=cut", "=back", NULL};
    static const char *const words[] = {"end", "fi",  "done",  "esac", "END",
                                        "EOF", "EOT", "endif", ""};
    if (text.size == 0)
        return false;
    if (starts_with_any(text, prefixes))
        return true;
    while (ends_with_one_of(text, "'\"`;,.)"))
        text.size--;
    for (size_t at = 0; at < SD_COUNT(words); at++)
        if (sd_equal(text, sd_string(words[at])))
            return true;
    return false;
}

static bool starts_comment(seqdiff_bytes text)
{
    static const char *const prefixes[] = {"/*",     "//",   "--", "%%", ";;",
                                           "\"\"\"", "<!--", "(*", "{-", NULL};
    if (sd_starts_with(text, "#"))
        return text.size == 1 || !(sd_is_alnum(text.data[1]) || text.data[1] == '[');
    return starts_with_any(text, prefixes);
}

/* A comment, annotation or condition that belongs to the line below it. */
static bool is_lead_in(seqdiff_bytes text)
{
    static const char *const prefixes[] = {"@", "#[", "#if", "* ", NULL};
    return starts_comment(text) || sd_ends_with(text, "*/") ||
           (starts_with_any(text, prefixes) && !is_closer(text));
}

/* Charges for the edge above line `at`, and returns the first text below it. */
static seqdiff_bytes charge_edge(struct place *place, const struct sd_lines *lines, uint32_t at)
{
    seqdiff_bytes above = {"", 0};
    seqdiff_bytes below = {"", 0};
    uint32_t blanks_above = 0;
    uint32_t blanks_below = 0;
    while (blanks_above < SD_MIN(at, MOST_BLANKS) &&
           (above = readable_line(lines, at - 1 - blanks_above)).size == 0)
        blanks_above++;
    while (blanks_below < SD_MIN(lines->count - at, MOST_BLANKS) &&
           (below = readable_line(lines, at + blanks_below)).size == 0)
        blanks_below++;
    uint32_t indent_above = sd_indent_width(above);
    uint32_t indent_below = sd_indent_width(below);
    bool touching = blanks_above + blanks_below == 0;
    place->indent += indent_below;
    above = sd_trim(above);
    below = sd_trim(below);

    if (blanks_above > 0 && blanks_below == 0)
        place->cost += COST_BELOW_BLANKS;
    if (at == lines->count)
        place->cost += COST_AT_END_OF_FILE;
    if (is_closer(above) && !ends_with_one_of(above, "{(["))
        place->cost += COST_BELOW_CLOSER;
    if (touching && ends_with_one_of(above, "{([:=\\"))
        place->cost += COST_BELOW_OPENER;
    if (below.size > 0 && indent_below < indent_above && !is_closer(below))
        place->cost += COST_ABOVE_OUTDENT;
    if (touching && is_lead_in(above))
        place->cost += COST_BELOW_LEAD_IN;
    else if (starts_comment(below) && (!touching || indent_below <= indent_above))
        place->cost += COST_ABOVE_COMMENT;
    return below;
}

static int bracket_balance(seqdiff_bytes line)
{
    int balance = sd_starts_with(sd_trim(line), "/*") -
                  (sd_ends_with(line, "*/") && !sd_contains(line, " /*"));
    for (size_t at = 0; at < line.size; at++)
        balance += sd_bracket(line.data[at]);
    return balance;
}

/* A block should not leave a scope that it did not enter. */
static void charge_shape(struct place *place, const struct sd_lines *lines, uint32_t start,
                         uint32_t size)
{
    uint32_t first_indent = SD_NONE;
    bool leaves_indent = false;
    bool leaves_brackets = false;
    int depth = 0;
    for (uint32_t at = start; at < start + SD_MIN(size, MOST_LINES_READ); at++) {
        seqdiff_bytes line = readable_line(lines, at);
        if (line.size == 0)
            continue;
        uint32_t indent = sd_indent_width(line);
        first_indent = first_indent == SD_NONE ? indent : first_indent;
        leaves_indent |= indent < first_indent;
        depth += bracket_balance(line);
        leaves_brackets |= depth < 0;
    }
    place->cost += leaves_indent ? COST_STARTS_INSIDE_INDENT : 0;
    place->cost += leaves_brackets ? COST_STARTS_INSIDE_BRACKETS : 0;
}

uint32_t sd_best_placement(const struct sd_lines *lines, uint32_t size, uint32_t highest,
                           uint32_t lowest)
{
    /* Further up than its own size, a block only repeats what has been tried. */
    uint32_t count = SD_MIN(lowest - highest + 1, SD_MIN(size + 2, MOST_PLACES));
    struct place places[MOST_PLACES];
    uint32_t least_indent = SD_NONE;
    for (uint32_t up = 0; up < count; up++) {
        struct place *place = &places[up];
        *place = (struct place){up == 0 ? COST_LOWEST_PLACE : 0, 0};
        if (is_closer(charge_edge(place, lines, lowest - up)))
            place->cost += COST_STARTS_WITH_CLOSER;
        charge_edge(place, lines, lowest - up + size);
        charge_shape(place, lines, lowest - up, size);
        least_indent = SD_MIN(least_indent, place->indent);
    }
    uint32_t best = 0;
    for (uint32_t up = 0; up < count; up++) {
        places[up].cost += places[up].indent > least_indent ? COST_EDGES_INDENTED_MORE : 0;
        if (places[up].cost < places[best].cost)
            best = up;
    }
    return lowest - best;
}
