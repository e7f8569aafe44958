/* The function lines of the languages that git knows by name. The first pattern that matches a
 * line decides; one that starts with ! refuses it; the first group is what the hunk header shows.
 */
#include "content/functions.h"

#include "system/memory.h"

#define BLANKS "[ \t]*"
#define GAP "[ \t]+"
#define NAME "[A-Za-z_][A-Za-z0-9_]*"
/* The whole line, less its indentation, if it starts with `start`. */
#define LINE(start) "^" BLANKS "(" start ".*)$"
#define NOT_LINE(start) "!^" BLANKS start "\n"
#define PARENTHESES BLANKS "\\(" BLANKS "\\)"
#define SHELL_BODY BLANKS "([{]|\\(\\(?|\\[\\[)"
#define OR "\n"

static const struct {
    const char *name;
    bool any_case;
    const char *patterns;
} languages[] = {
    /* clang-format off */
    {"ada", true,
     "!(^|[ \t])(renames|is new|is separate)($|[ \t])" OR NOT_LINE("with[ \t]")
     LINE("(function|package|procedure|protected|task)[ \t]")},
    {"bash", false,
     "^" BLANKS "(function" GAP NAME "(" PARENTHESES "|[ \t])" SHELL_BODY ")" OR
     "^" BLANKS "(" NAME PARENTHESES ")" SHELL_BODY},
    {"bibtex", false, "(@[A-Za-z]+" BLANKS "[{]?" BLANKS "[^ \t\"#%'(),@\\{}~]*)"},
    {"csharp", false,
     "!(^|[ \t])(case|catch|default|do|else|fixed|for|foreach|if|lock|new|return|switch|throw|using|while)"
     "([ \t(]|$)" OR
     LINE("([a-z]+" GAP ")*(class|enum|interface|namespace|record|struct)[ \t]") OR
     "^" BLANKS "(([][A-Za-z0-9_.<>,?@]+" GAP ")*[][A-Za-z0-9_.<>,?@]*[]A-Za-z0-9_>?]" GAP
     "[A-Za-z0-9_.@]+(<[][A-Za-z0-9_.<>,? ]*>)?" BLANKS "(\\([^;]*|[{][^;]*)?)$"},
    {"css", true, "![;:][[:space:]]*$" OR "^[#.:@[]?[a-z0-9_].*$"},
    {"dts", false, "![;=]" OR LINE("(/" BLANKS "[{]|&?[A-Za-z_])")},
    {"elixir", false, LINE("(test|def|def(impl|macro|module|p|protocol))[ \t]")},
    {"fortran", true,
     "!^([*C]|" BLANKS "!)" OR NOT_LINE("module" GAP "procedure[ \t]")
     LINE("(end" GAP ")?(block" GAP "data|module|program|([^ \t!\"']+" GAP ")*(function|subroutine))"
          GAP "[a-z]")},
    {"golang", false, LINE("(func|type[ \t].*(interface|struct))")},
    {"html", false, LINE("<[hH][1-6]([ \t].*)?>")},
    {"ini", false, "^" BLANKS "\\[[^]]+\\]"},
    {"java", false,
     NOT_LINE("(catch|do|for|if|instanceof|new|return|switch|throw|while)")
     LINE("([a-z-]+" GAP ")*(class|enum|interface|record)[ \t]") OR
     "^" BLANKS "(([A-Za-z_<>&][][A-Za-z0-9_<>&?.,]*" GAP ")+" NAME BLANKS "\\([^;]*)$"},
    {"kotlin", false, LINE("([a-z]+" GAP ")*(class|fun|interface)")},
    {"markdown", false, "^ {0,3}#{1,6}[ \t].*"},
    {"matlab", false, LINE("(classdef|function)[ \t]") OR "^((##|%%|%%%)[ \t].*)"},
    {"objc", false,
     NOT_LINE("(do|else|for|if|return|switch|while)")
     LINE("[+-]" BLANKS "\\(" BLANKS "[A-Za-z_][A-Za-z0-9_* \t]*\\)" BLANKS "[A-Za-z_]") OR
     "^" BLANKS "((" NAME GAP ")+" NAME BLANKS "\\([^;]*)$" OR
     "^(@(implementation|interface|protocol)[ \t].*)"},
    {"pascal", false,
     "^(((class" GAP ")?(function|procedure)|constructor|destructor|finalization|implementation|"
     "initialization|interface).*)" OR "^(.*=" BLANKS "(class|record).*)"},
    {"perl", false,
     "^package .*" OR "^=head[0-9] .*" OR
     "^(sub [A-Za-z0-9_:']+" BLANKS "(\\([^)]*\\)" BLANKS ")?(:[^#;]*)?([{]" BLANKS ")?(#.*)?)$" OR
     "^(BEGIN|CHECK|END|INIT|UNITCHECK|AUTOLOAD|DESTROY)" BLANKS "([{]" BLANKS ")?(#.*)?$"},
    {"php", false,
     LINE("((abstract|final|private|protected|public|static)" GAP ")*function") OR
     LINE("(((abstract|final)" GAP ")?class|enum|interface|trait)")},
    {"python", false, LINE("(class|def|async" GAP "def)[ \t]")},
    {"r", false, LINE("[A-Za-z][A-Za-z0-9_.]*" BLANKS "(<-|=)" BLANKS "function")},
    {"ruby", false, LINE("(class|def|module)[ \t]")},
    {"rust", false,
     "^" BLANKS "((pub(\\([^)]+\\))?" GAP ")?((async|const|unsafe|extern" GAP "\"[^\"]+\")" GAP ")?"
     "(enum|fn|impl|macro_rules!|mod|struct|trait|union)[ \t<][^;]*)$"},
    {"scheme", false,
     LINE("\\((class|library|module|struct|(def|define)(class|const|macro|method|n|record|rules|"
          "struct|syntax|var)?)[ \t*/-]")},
    {"swift", false,
     LINE("([a-z@]+" GAP ")*(actor|class|deinit|enum|extension|func|init|protocol|struct|subscript)"
          "[ \t(<?]")},
    {"tex", false, "^(\\\\(chapter|part|(sub)*section)[*]?[{].*)$"},
    /* clang-format on */
};

const char *built_in_function_patterns(bool *any_case, const char *driver)
{
    for (size_t at = 0; at < SD_COUNT(languages); at++) {
        if (same_text(languages[at].name, driver)) {
            *any_case = languages[at].any_case;
            return languages[at].patterns;
        }
    }
    return NULL;
}
