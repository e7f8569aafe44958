/* What a row of the language table tells the outline. */
#ifndef SD_OUTLINE_STYLE_H
#define SD_OUTLINE_STYLE_H

/* What makes items nest. */
enum sd_outline_style {
    SD_OUTLINE_NONE,     /* no outline: it is always unsure */
    SD_OUTLINE_BRACKETS, /* brackets alone: C, Go, CSS, JSON */
    SD_OUTLINE_INDENTED, /* brackets, and blocks that are indented: Python, Ruby, shell */
    SD_OUTLINE_LISP,     /* every form is an item */
    SD_OUTLINE_YAML,
    SD_OUTLINE_SECTIONS, /* keys under [headings]: TOML, INI */
    SD_OUTLINE_TAGS,     /* XML, HTML */
    SD_OUTLINE_HEADINGS, /* Markdown, reStructuredText, changelogs */
    SD_OUTLINE_LINES,    /* an item to a line: lists, tables */
    SD_OUTLINE_GETTEXT
};

enum sd_outline_trait {
    SD_OUTLINE_OVERLOADS = 1 << 0,       /* functions may share a name if their parameters differ */
    SD_OUTLINE_TYPED_HEADS = 1 << 1,     /* `int f(void)` defines f, without a word such as `def` */
    SD_OUTLINE_PREPROCESSOR = 1 << 2,    /* a line that starts with # stands alone */
    SD_OUTLINE_DECLARATIVE = 1 << 3,     /* outside functions nothing is run, so order is free */
    SD_OUTLINE_NAMED_FIELDS = 1 << 4,    /* a struct's fields are known by name, not by place */
    SD_OUTLINE_DECORATORS = 1 << 5,      /* @lines wrap what follows, so their order matters */
    SD_OUTLINE_COLON_BLOCKS = 1 << 6,    /* a block follows every line that ends in `:`, no other */
    SD_OUTLINE_STRICT_COMMAS = 1 << 7,   /* a comma between items, and none after the last */
    SD_OUTLINE_PACKAGES = 1 << 8,        /* a line's key is the package that it starts with */
    SD_OUTLINE_NEGATIONS = 1 << 9,       /* a line that starts with ! undoes those above it */
    SD_OUTLINE_LAST_LINE_WINS = 1 << 10, /* so no line may pass another: CODEOWNERS */
    SD_OUTLINE_NAMING_PATHS = 1 << 11    /* importing "math/rand" defines `rand` */
};

#endif
