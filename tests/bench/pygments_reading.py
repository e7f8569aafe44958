"""What Pygments calls comment and string, in our terms."""

from __future__ import annotations

import re

from pygments.lexers import get_lexer_by_name

# Our language, Pygments' lexer, and the files that both are given.
LEXERS = [
    ("c", "c", "*.c"),
    ("cpp", "cpp", "*.h *.cc *.cpp"),
    ("objective-c", "objective-c", "*.m"),
    ("csharp", "csharp", "*.cs"),
    ("java", "java", "*.java"),
    ("kotlin", "kotlin", "*.kt *.kts"),
    ("scala", "scala", "*.scala"),
    ("swift", "swift", "*.swift"),
    ("go", "go", "*.go"),
    ("rust", "rust", "*.rs"),
    ("zig", "zig", "*.zig"),
    ("dart", "dart", "*.dart"),
    ("javascript", "js", "*.js *.mjs"),
    ("javascript", "jsx", "*.jsx"),
    ("typescript", "ts", "*.ts"),
    ("tsx", "tsx", "*.tsx"),
    ("python", "python", "*.py"),
    ("ruby", "rb", "*.rb"),
    ("php", "php", "*.php"),
    ("perl", "perl", "*.pl *.pm *.perl"),
    ("lua", "lua", "*.lua"),
    ("shell", "bash", "*.sh *.bash"),
    ("r", "splus", "*.R"),
    ("haskell", "haskell", "*.hs"),
    ("elixir", "elixir", "*.ex *.exs"),
    ("lisp", "common-lisp", "*.lisp"),
    ("scheme", "scheme", "*.scm"),
    ("clojure", "clojure", "*.clj"),
    ("emacs-lisp", "emacs", "*.el"),
    ("sql", "postgresql", "*.sql"),
    ("html", "html", "*.html"),
    ("xml", "xml", "*.xml *.svg"),
    ("css", "css", "*.css"),
    ("scss", "scss", "*.scss"),
    ("json", "json", "*.json"),
    ("yaml", "yaml", "*.yml *.yaml"),
    ("toml", "toml", "*.toml"),
    ("ini", "ini", "*.ini *.cfg .editorconfig"),
    ("properties", "properties", "*.properties"),
    ("markdown", "md", "*.md"),
    ("rst", "rst", "*.rst"),
    ("tex", "tex", "*.tex *.sty *.cls"),
    ("make", "make", "Makefile *.mak *.mk"),
    ("cmake", "cmake", "CMakeLists.txt *.cmake"),
    ("dockerfile", "docker", "Dockerfile Dockerfile.*"),
    ("gettext", "pot", "*.po *.pot"),
]

# The longest name that fits a token decides: c for comment, s for string, a dot for neither.
# Directives are filed under comments and symbols under strings only for the sake of their colour.
KINDS = {
    "": ".",
    "Comment": "c",
    "Comment.Preproc": ".",
    "Comment.PreprocFile": "s",
    "Literal.String": "s",
    "Literal.String.Symbol": ".",
}

# Tokens that Pygments finds, but names against the language's own definition.
DOC_COMMENTS = {"Literal.String.Doc": "c"}  # /// and /** */ are comments
AFTER_THE_END = {"Comment.Preproc": "c"}  # what follows __END__ is never compiled
BARE_WORDS = {"Literal.String": ".", "Literal.String.Double": "s", "Literal.String.Single": "s"}
CORRECTIONS = {
    "rust": DOC_COMMENTS,
    "php": DOC_COMMENTS,
    "perl": AFTER_THE_END,
    "rb": AFTER_THE_END,
    "cmake": {**BARE_WORDS, "Literal.String.Multiline": "s"},  # `set(A B)` holds no string
    "docker": BARE_WORDS,  # nor does `FROM alpine`
    # `#: file.c:1` and `#, fuzzy` are comments, and `"Language: de"` is all one string.
    "pot": {"Keyword.Declaration": "c", "Keyword.Type": "c", "Name.Property": "s"},
    "yaml": {"Name.Constant": "s"},  # the text below `key: |` is always a string
}

# It does not read the text of a directive, and takes all below `#if 0` for a comment.
DIRECTIVE = re.compile(r"(?m)^([ \t]*)#(?![ \t]*(include|import))")
HAVE_DIRECTIVES = ("c", "cpp", "objective-c")


def letters(tokens: list[tuple[str, int]], kinds: dict[str, str]) -> str:
    def letter(name: str) -> str:
        return kinds[name] if name in kinds else letter(name.rpartition(".")[0])

    return "".join(letter(name) * size for name, size in tokens)


def tokens_of(lexer: str, text: str) -> list[tuple[str, int]]:
    tokens = get_lexer_by_name(lexer, stripnl=False).get_tokens(text)
    return [(".".join(token), len(value)) for token, value in tokens]


def pygments_kinds(lexer: str, text: str) -> tuple[str, str]:
    """A letter for each character: as Pygments names it, and with the corrections above."""
    tokens = tokens_of(lexer, text)
    as_named = letters(tokens, KINDS)
    if lexer in HAVE_DIRECTIVES:
        tokens = tokens_of(lexer, DIRECTIVE.sub(r"\1 ", text))
    return as_named, letters(tokens, {**KINDS, **CORRECTIONS.get(lexer, {})})
