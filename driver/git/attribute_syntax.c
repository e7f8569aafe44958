#include "git/attribute_syntax.h"

#include "git/config_syntax.h"
#include "text/lines.h"

/* Both are git's limits. */
enum { LONGEST_LINE = 2047, WIDEST_TAB = 63 };

const char ATTRIBUTE_SET[] = "set";
const char ATTRIBUTE_UNSET[] = "unset";

static seqdiff_bytes skip_word(seqdiff_bytes *line)
{
    size_t size = 0;
    *line = sd_trim(*line);
    while (size < line->size && !sd_is_space(line->data[size]))
        size++;
    seqdiff_bytes word = sd_slice(*line, 0, size);
    *line = sd_slice(*line, size, line->size);
    return word;
}

static bool parse_attribute(struct attribute *out, struct sd_arena *arena, seqdiff_bytes word)
{
    bool is_unset = skip_prefix(&word, "-");
    bool is_unspecified = !is_unset && skip_prefix(&word, "!");
    size_t name_size = sd_find(word, sd_string("="));
    out->name = copy_text(arena, sd_slice(word, 0, name_size));
    out->value = is_unspecified ? NULL
                 : is_unset     ? ATTRIBUTE_UNSET
                 : name_size < word.size
                     ? copy_text(arena, sd_slice(word, name_size + 1, word.size))
                     : ATTRIBUTE_SET;
    for (size_t at = 0; at < name_size; at++)
        if (!sd_is_alnum(word.data[at]) && !sd_is_one_of(word.data[at], "-._"))
            return false;
    return name_size > 0 && word.data[0] != '-';
}

static bool parse_rule(struct attribute_rule *out, struct sd_arena *arena, seqdiff_bytes line)
{
    const char *pattern = skip_quoted(arena, &line);
    pattern = pattern ? pattern : copy_text(arena, skip_word(&line));
    const char *macro = after_prefix(pattern, "[attr]");
    *out =
        (struct attribute_rule){.is_macro = macro && *macro, .is_anchored = strchr(pattern, '/')};
    out->pattern = out->is_macro ? macro : pattern + (pattern[0] == '/');
    for (seqdiff_bytes word; (word = skip_word(&line)).size > 0;) {
        struct attribute attribute;
        if (!parse_attribute(&attribute, arena, word))
            return false;
        PUSH(arena, out->attributes, attribute);
    }
    return pattern[0] != '!';
}

void parse_attributes(struct attribute_rules *out, struct sd_arena *arena, seqdiff_bytes text)
{
    skip_prefix(&text, "\xef\xbb\xbf");
    for (seqdiff_bytes line; sd_next_field(&line, &text, '\n');) {
        struct attribute_rule rule;
        line = sd_trim(sd_slice(line, 0, sd_find(line, sd_bytes("", 1))));
        if (line.size > 0 && line.size <= LONGEST_LINE && line.data[0] != '#' &&
            parse_rule(&rule, arena, line))
            PUSH(arena, *out, rule);
    }
}

struct sd_space_rule parse_space_rule(const char *words)
{
    static const struct {
        const char *name;
        unsigned errors;
    } names[] = {{"trailing-space", SD_BLANK_AT_EOL | SD_BLANK_AT_EOF},
                 {"space-before-tab", SD_SPACE_BEFORE_TAB},
                 {"indent-with-non-tab", SD_INDENT_WITH_NON_TAB},
                 {"cr-at-eol", SD_CR_AT_EOL},
                 {"blank-at-eol", SD_BLANK_AT_EOL},
                 {"blank-at-eof", SD_BLANK_AT_EOF},
                 {"tab-in-indent", SD_TAB_IN_INDENT}};
    struct sd_space_rule rule = SD_SPACE_RULE_DEFAULT;
    for (seqdiff_bytes rest = sd_string(words ? words : ""), word;
         sd_next_field(&word, &rest, ',');) {
        word = sd_trim(word);
        bool negated = skip_prefix(&word, "-");
        uint64_t width;
        if (skip_prefix(&word, "tabwidth=")) {
            if (skip_number(&width, &word, 10) && width > 0 && width <= WIDEST_TAB)
                rule.tab_width = (uint32_t)width;
            continue;
        }
        /* git takes any start of a name, and its own .gitattributes rely on that. */
        for (size_t at = 0; word.size > 0 && at < SD_COUNT(names); at++) {
            if (strncmp(names[at].name, word.data, word.size) == 0) {
                unsigned bits = names[at].errors;
                rule.errors = negated ? rule.errors & ~bits : rule.errors | bits;
                break;
            }
        }
    }
    if ((rule.errors & SD_TAB_IN_INDENT) && (rule.errors & SD_INDENT_WITH_NON_TAB))
        die("cannot enforce both tab-in-indent and indent-with-non-tab");
    return rule;
}
