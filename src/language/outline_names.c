/* Finds the uses of names that nothing in the file defines. There are two scopes only: the
 * outermost function around a name, and the file. Whether a name is defined or used is judged
 * from the tokens beside it, which errs now and then, but alike in every version of a text. */
#include "language/outline_reader.h"

#include "text/intern.h"

enum role { IGNORED, USED, DEFINED_HERE, DEFINED_IN_FILE };

struct walk {
    struct sd_reader reader;
    uint32_t item;     /* the innermost around the token */
    uint32_t next;     /* the first item that starts after the token */
    uint32_t function; /* the outermost around the token, or 0 */
};

static void walk_to(struct walk *walk, uint32_t offset)
{
    const struct sd_outline *outline = walk->reader.outline;
    while (walk->next < outline->count && outline->items[walk->next].start <= offset) {
        walk->item = walk->next++;
        if (outline->items[walk->item].kind == SD_ITEM_FUNCTION &&
            (walk->function == 0 || outline->items[walk->function].end <= offset))
            walk->function = walk->item;
    }
    while (walk->item > 0 && outline->items[walk->item].end <= offset)
        walk->item = outline->items[walk->item].parent;
    if (outline->items[walk->function].end <= offset)
        walk->function = 0;
}

static bool is_assigned(const struct sd_reader *reader, uint32_t at)
{
    return sd_is_pair_at(reader, at + 1, ":=") ||
           (sd_sign_at(reader, at + 1) == '=' && !sd_is_pair_at(reader, at + 1, "==") &&
            !sd_is_pair_at(reader, at + 1, "=>"));
}

/* `for row in`, `as file`, `int n;`, `char *p,` and either name of `a, b = pair`. */
static bool is_declared(const struct sd_reader *reader, uint32_t at)
{
    char next = sd_sign_at(reader, at + 1);
    if (next == ',' && reader->tokens[at + 2].class == SD_CODE_WORD && is_assigned(reader, at + 2))
        return true;
    if (at == 0 || reader->tokens[at].starts_line)
        return false;
    if (sd_is_word_at(reader, at - 1, "for as let var const val mut my local"))
        return true;
    uint32_t type =
        at - 1 - (at > 1 && sd_sign_at(reader, at - 1) == '*' && sd_is_attached(reader, at));
    return sd_reader_has(reader, SD_OUTLINE_TYPED_HEADS) && sd_is_one_of(next, ";,):[") &&
           reader->tokens[type].class == SD_CODE_WORD &&
           !sd_is_word_at(reader, type, "return case throw new goto struct enum instanceof");
}

static bool is_parameter(const struct walk *walk, uint32_t at)
{
    const struct sd_reader *reader = &walk->reader;
    const struct sd_item *item = &reader->outline->items[walk->item];
    uint32_t offset = reader->tokens[at].start;
    if (item->kind != SD_ITEM_FUNCTION && item->parent != SD_NONE &&
        reader->outline->items[item->parent].opener == '(')
        item = &reader->outline->items[item->parent];
    return item->kind == SD_ITEM_FUNCTION && offset > item->key.end &&
           (offset < item->body.start || item->opener == '(') &&
           (sd_is_one_of(sd_sign_at(reader, at + 1), ",):=") ||
            sd_is_one_of(sd_sign_at(reader, at - 1), "(,")) &&
           sd_sign_at(reader, at - 1) != ':' && !sd_is_upper(sd_token_text(reader, at).data[0]);
}

/* The token that a member such as `self.name` or `p->name` belongs to, or SD_NONE. */
static uint32_t owner_of(const struct sd_reader *reader, uint32_t at)
{
    if (at >= 3 && (sd_is_pair_at(reader, at - 2, "::") ||
                    (sd_is_pair_at(reader, at - 2, "->") && sd_is_attached(reader, at))))
        return at - 3;
    return at >= 2 && sd_sign_at(reader, at - 1) == '.' ? at - 2 : SD_NONE;
}

static enum role role_of(const struct walk *walk, uint32_t at)
{
    const struct sd_reader *reader = &walk->reader;
    const struct sd_code_token *token = &reader->tokens[at];
    const struct sd_item *item = &reader->outline->items[walk->item];
    if (token->class != SD_CODE_WORD || token->syntax == SD_SYNTAX_KEYWORD)
        return IGNORED;
    bool is_key = item->key.start <= token->start && token->end == item->key.end;
    if (item->kind == SD_ITEM_IMPORT || item->kind == SD_ITEM_IMPORTED_NAME)
        return is_key && !item->may_repeat ? DEFINED_HERE : IGNORED;
    if (is_key && item->kind == SD_ITEM_KEY)
        return IGNORED;
    if (is_key)
        return walk->item == walk->function ? DEFINED_IN_FILE : DEFINED_HERE;
    uint32_t owner = owner_of(reader, at);
    if (owner != SD_NONE && !sd_is_word_at(reader, owner, "self this $this cls Self static"))
        return IGNORED;
    if (owner != SD_NONE)
        return is_assigned(reader, at) ? DEFINED_IN_FILE : USED;
    if (is_parameter(walk, at) || is_declared(reader, at))
        return DEFINED_HERE;
    if (!is_assigned(reader, at))
        return USED;
    /* In a call, `name=` only labels an argument. */
    bool is_argument = item->parent != SD_NONE && reader->outline->items[item->parent].has_commas;
    return is_argument ? IGNORED : DEFINED_HERE;
}

/* An attribute is known without its sigil: `@cached` uses `cached`, and `$this->size` `$size`. */
static seqdiff_bytes name_at(const struct sd_reader *reader, uint32_t at)
{
    seqdiff_bytes name = sd_token_text(reader, at);
    if (name.size > 1 && sd_is_one_of(name.data[0], "@$"))
        name = sd_rest(name, 1);
    return sd_slice(name, 0, SD_MAX(sd_find(name, sd_string(".")), 1));
}

struct mention {
    struct sd_range place;
    uint32_t name, function;
    enum role role;
};

/* The mentions of one function are neighbours, so one number for each name says whether the
 * function at hand defines it. */
static seqdiff_status list_undefined(struct sd_name_uses *out, struct sd_arena *arena,
                                     const struct mention *mentions, uint32_t count,
                                     uint32_t name_count)
{
    bool *is_global = SD_ALLOC_ZEROED(arena, bool, name_count);
    uint32_t *defined_by = SD_ALLOC_ZEROED(arena, uint32_t, name_count);
    if (!is_global || !defined_by)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at < count; at++)
        is_global[mentions[at].name] |=
            mentions[at].role == DEFINED_IN_FILE ||
            (mentions[at].role == DEFINED_HERE && mentions[at].function == 0);
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        uint32_t function = mentions[first].function;
        for (; end < count && mentions[end].function == function; end++)
            if (mentions[end].role == DEFINED_HERE)
                defined_by[mentions[end].name] = function;
        for (uint32_t at = first; at < end; at++) {
            uint32_t name = mentions[at].name;
            bool is_defined = is_global[name] || (function > 0 && defined_by[name] == function);
            if (!is_defined && !SD_PUSH(arena, *out, mentions[at].place))
                return SEQDIFF_NO_MEMORY;
        }
    }
    return SEQDIFF_OK;
}

seqdiff_status sd_find_undefined_names(struct sd_name_uses *out, struct sd_arena *arena,
                                       const struct sd_outline *outline)
{
    *out = (struct sd_name_uses){0};
    if (!sd_language_is(outline->language, SD_FILE_CODE))
        return SEQDIFF_OK;
    struct sd_outline copy = *outline;
    struct walk walk = {.reader = {.outline = &copy, .tokens = outline->tokens.items}, .next = 1};
    struct sd_interner names;
    struct mention *mentions = SD_ALLOC(arena, struct mention, outline->tokens.count);
    if (!mentions)
        return SEQDIFF_NO_MEMORY;
    SD_TRY(sd_interner_init(&names, arena, outline->tokens.count));
    uint32_t count = 0;
    for (uint32_t at = 0; at + 1 < outline->tokens.count; at++) {
        walk_to(&walk, outline->tokens.items[at].start);
        enum role role = role_of(&walk, at);
        if (role == IGNORED)
            continue;
        seqdiff_bytes name = name_at(&walk.reader, at);
        uint32_t start = (uint32_t)(name.data - outline->text.data);
        mentions[count++] = (struct mention){
            {start, start + (uint32_t)name.size}, sd_intern(&names, name), walk.function, role};
    }
    return list_undefined(out, arena, mentions, count, names.count);
}
