#include "text/whitespace.h"

static size_t copy_without_space(char *out, seqdiff_bytes line, unsigned ignore)
{
    bool complete = sd_ends_with(line, "\n");
    if (ignore & (SD_IGNORE_ALL_SPACE | SD_IGNORE_SPACE_CHANGE | SD_IGNORE_SPACE_AT_EOL))
        line = sd_trim_end(line);
    else if (ignore & SD_IGNORE_CR_AT_EOL)
        line = sd_line_content(line);
    else
        line.size -= complete;

    size_t size = 0;
    for (size_t at = ignore & SD_IGNORE_INDENT ? sd_indent_size(line) : 0; at < line.size; at++) {
        if (!sd_is_space(line.data[at]) ||
            !(ignore & (SD_IGNORE_ALL_SPACE | SD_IGNORE_SPACE_CHANGE)))
            out[size++] = line.data[at];
        else if (!(ignore & SD_IGNORE_ALL_SPACE) && (size == 0 || out[size - 1] != ' '))
            out[size++] = ' ';
    }
    /* To git's options, a missing last newline is white space too. */
    if (complete || ignore != SD_IGNORE_INDENT)
        out[size++] = '\n';
    return size;
}

seqdiff_status sd_lines_without_space(struct sd_lines *out, struct sd_arena *arena,
                                      const struct sd_lines *lines, unsigned ignore)
{
    char *text = SD_ALLOC(arena, char, sd_lines_whole(lines).size + 1);
    uint32_t *starts = SD_ALLOC(arena, uint32_t, (size_t)lines->count + 1);
    if (!text || !starts)
        return SEQDIFF_NO_MEMORY;
    starts[0] = 0;
    for (uint32_t at = 0; at < lines->count; at++)
        starts[at + 1] = starts[at] + (uint32_t)copy_without_space(text + starts[at],
                                                                   sd_line(lines, at), ignore);
    *out = (struct sd_lines){text, starts, lines->count};
    return SEQDIFF_OK;
}

struct sd_space_faults sd_space_check(seqdiff_bytes line, struct sd_space_rule rule)
{
    struct sd_space_faults faults = {0};
    line.size -= sd_ends_with(line, "\n");
    if (rule.errors & SD_CR_AT_EOL)
        line.size -= sd_ends_with(line, "\r");
    uint32_t solid_end = (uint32_t)sd_trim_end(line).size;
    if ((rule.errors & SD_BLANK_AT_EOL) && solid_end < line.size) {
        faults.errors = SD_BLANK_AT_EOL;
        faults.trailing = (seqdiff_span){solid_end, (uint32_t)line.size};
        line.size = solid_end;
    }

    uint32_t indent = (uint32_t)sd_indent_size(line);
    uint32_t after_tab = 0;
    for (uint32_t at = 0; at < indent; at++) {
        if (line.data[at] != '\t')
            continue;
        unsigned error = (rule.errors & SD_SPACE_BEFORE_TAB) && after_tab < at
                             ? SD_SPACE_BEFORE_TAB
                             : rule.errors & SD_TAB_IN_INDENT;
        if (error)
            faults.indent =
                (seqdiff_span){faults.indent.end ? faults.indent.start : after_tab, at + 1};
        faults.errors |= error;
        after_tab = at + 1;
    }
    if ((rule.errors & SD_INDENT_WITH_NON_TAB) && indent - after_tab >= rule.tab_width) {
        faults.errors |= SD_INDENT_WITH_NON_TAB;
        faults.indent = (seqdiff_span){faults.indent.end ? faults.indent.start : after_tab, indent};
    }
    return faults;
}

const char *sd_space_error_text(enum sd_space_error error)
{
    switch (error) {
    case SD_BLANK_AT_EOL:
        return "trailing whitespace";
    case SD_SPACE_BEFORE_TAB:
        return "space before tab in indent";
    case SD_INDENT_WITH_NON_TAB:
        return "indent with spaces";
    case SD_TAB_IN_INDENT:
        return "tab in indent";
    case SD_BLANK_AT_EOF:
        return "new blank line at EOF";
    case SD_CR_AT_EOL:
        break;
    }
    return "";
}

/* Like git, never counts a first line that is only a newline. */
static uint32_t blank_lines_at_end(const struct sd_lines *lines)
{
    uint32_t first = lines->count;
    while (first > 0 && lines->starts[first] > 1 &&
           sd_trim_end(sd_line(lines, first - 1)).size == 0)
        first--;
    return lines->count - first;
}

uint32_t sd_new_blank_lines_at_end(const struct sd_lines lines[2])
{
    uint32_t blank = blank_lines_at_end(&lines[SD_NEW]);
    return blank > blank_lines_at_end(&lines[SD_OLD]) ? lines[SD_NEW].count - blank : SD_NONE;
}
