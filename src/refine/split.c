/* Splits the rows of a block into tokens, and gives equal tokens the same symbol. */
#include "refine/alignment.h"
#include "refine/groups.h"
#include "text/intern.h"
#include "text/unicode.h"

/* The table of tokens starts with no more slots than fit the fastest cache, and grows. */
enum { MOST_FIRST_BITS = 12 };

/* The words that two rows start with, and those that they end with, in bytes. */
struct ends {
    uint32_t head, tail;
};

/* The row without the blanks around it. */
static seqdiff_bytes solid_part(seqdiff_bytes content)
{
    size_t start = sd_indent_size(content);
    start -= start > 0 && !sd_is_lone_blank(content, start - 1);
    while (content.size > start && sd_is_blank(content.data[content.size - 1]))
        content.size--;
    return sd_slice(content, start, content.size);
}

static struct ends common_ends(seqdiff_bytes older, seqdiff_bytes newer, bool alone)
{
    size_t head = sd_common_prefix(older, newer);
    size_t tail =
        sd_common_suffix(sd_slice(older, head, older.size), sd_slice(newer, head, newer.size));
    if (!alone && 100 * (head + tail) < SD_IN_PLACE_PERCENT * SD_MAX(older.size, newer.size))
        return (struct ends){0, 0};
    while (head > 0 && !sd_is_blank(older.data[head - 1]))
        head--;
    while (head > 0 && sd_is_blank(older.data[head - 1]))
        head--;
    while (tail > 0 && !sd_is_blank(older.data[older.size - tail]))
        tail--;
    while (tail > 0 && sd_is_lone_blank(older, older.size - tail))
        tail--;
    return (struct ends){(uint32_t)head, (uint32_t)tail};
}

static struct sd_token as_one_token(seqdiff_bytes content, uint32_t row, seqdiff_span span,
                                    enum sd_seam seam)
{
    bool is_word = false;
    for (uint32_t at = span.start; at < span.end && !is_word; at++)
        is_word = sd_is_alnum(content.data[at]) || !sd_is_ascii(content.data[at]);
    return (struct sd_token){row, span.start, span.end, (uint8_t)seam, is_word, 0, false};
}

static void split_row(struct sd_alignment *alignment, int side, uint32_t row, struct ends ends,
                      enum sd_grain grain)
{
    seqdiff_bytes content = sd_line_content(alignment->block.rows[side][row].text);
    seqdiff_bytes solid = ends.head + ends.tail > 0 ? solid_part(content) : content;
    uint32_t start = (uint32_t)(solid.data - content.data);
    uint32_t end = start + (uint32_t)solid.size;
    seqdiff_span middle = {ends.head > 0 ? start + ends.head : 0, end - ends.tail};
    struct sd_token *first = alignment->tokens[side] + alignment->count[side];
    struct sd_token *next = first;
    if (ends.head > 0)
        *next++ = as_one_token(content, row, (seqdiff_span){start, middle.start}, SD_SEAM_LINE);
    next += sd_tokenize(
        next, content, middle, row,
        (struct sd_token_rules){grain == SD_GRAIN_CHAR, alignment->cell_separator == '\t'});
    if (ends.tail > 0) {
        *next = as_one_token(content, row, (seqdiff_span){middle.end, end},
                             next == first ? SD_SEAM_LINE : SD_SEAM_SPACE);
        next++;
    }
    alignment->count[side] += (uint32_t)(next - first);
}

static bool takes_part(const struct sd_alignment *alignment, int side, uint32_t row)
{
    return row < alignment->block.count[side] &&
           alignment->block.rows[side][row].move == alignment->move &&
           !(alignment->strangers[side] && alignment->strangers[side][row]);
}

/* Most changes leave each line where it was. The common ends of such lines need no search, and
 * become one token each. */
static bool find_common_ends(struct ends *out, const struct sd_alignment *alignment)
{
    const struct sd_block *block = &alignment->block;
    if (block->count[SD_OLD] != block->count[SD_NEW])
        return false;
    for (uint32_t row = 0; row < block->count[SD_OLD]; row++) {
        if (!takes_part(alignment, SD_OLD, row) || !takes_part(alignment, SD_NEW, row))
            return false;
        out[row] = common_ends(solid_part(sd_line_content(block->rows[SD_OLD][row].text)),
                               solid_part(sd_line_content(block->rows[SD_NEW][row].text)),
                               block->count[SD_OLD] == 1);
        if (out[row].head + out[row].tail == 0)
            return false;
    }
    return true;
}

struct slot {
    uint64_t key;
    uint32_t size;  /* 0: free */
    uint32_t token; /* the first old token with this text */
};

/* Grows with the number of different tokens, which in a long text is far below the total. */
struct vocabulary {
    struct slot *slots;
    uint32_t bits, count;
};

/* A short token is its own key, so that it needs neither hashing nor comparing. The key is cut out
 * of eight bytes of the row, which near its end start before the token. */
static inline uint64_t key_of(seqdiff_bytes row, const struct sd_token *token)
{
    size_t size = token->end - token->start;
    uint64_t key = 0;
    if (size > sizeof(key))
        return XXH3_64bits(row.data + token->start, size);
    if (row.size < sizeof(key) || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__) {
        memcpy(&key, row.data + token->start, size);
        return key;
    }
    size_t from = SD_MIN(token->start, row.size - sizeof(key));
    memcpy(&key, row.data + from, sizeof(key));
    return key >> 8 * (token->start - from) & UINT64_MAX >> 8 * (sizeof(key) - size);
}

static inline struct slot *find_slot(const struct vocabulary *vocabulary,
                                     const struct sd_alignment *alignment, int side,
                                     struct slot own)
{
    size_t last = ((size_t)1 << vocabulary->bits) - 1;
    for (size_t at = (size_t)(own.key * UINT64_C(0x9e3779b97f4a7c15) >> (64 - vocabulary->bits));;
         at = (at + 1) & last) {
        struct slot *slot = &vocabulary->slots[at];
        /* Free or the same is a toss-up, so one branch takes both. */
        uint64_t difference = (slot->key ^ own.key) | (slot->size ^ own.size);
        if (SD_MIN(difference, slot->size) == 0 &&
            (own.size <= sizeof(own.key) || slot->size == 0 ||
             sd_equal(sd_tokens_text(alignment, side, (struct sd_range){own.token, own.token + 1}),
                      sd_tokens_text(alignment, SD_OLD,
                                     (struct sd_range){slot->token, slot->token + 1}))))
            return slot;
    }
}

static seqdiff_status resize(struct vocabulary *vocabulary, const struct sd_alignment *alignment,
                             uint32_t bits)
{
    struct vocabulary larger = {
        SD_ALLOC_ZEROED(alignment->work.scratch, struct slot, (size_t)1 << bits), bits,
        vocabulary->count};
    if (!larger.slots)
        return SEQDIFF_NO_MEMORY;
    for (size_t at = 0; vocabulary->slots && at < (size_t)1 << vocabulary->bits; at++)
        if (vocabulary->slots[at].size > 0)
            *find_slot(&larger, alignment, SD_OLD, vocabulary->slots[at]) = vocabulary->slots[at];
    *vocabulary = larger;
    return SEQDIFF_OK;
}

static inline struct slot slot_of(const struct sd_alignment *alignment, int side, uint32_t at)
{
    const struct sd_token *token = &alignment->tokens[side][at];
    return (struct slot){key_of(alignment->block.rows[side][token->row].text, token),
                         token->end - token->start, at};
}

/* Whether a token is new to the table cannot be foreseen, so these two do not branch on that. They
 * rely on the `token` of a free slot being 0. */
static seqdiff_status intern_old(struct vocabulary *vocabulary,
                                 const struct sd_alignment *alignment)
{
    uint32_t *symbols = alignment->symbols[SD_OLD];
    for (uint32_t at = 0, count = alignment->count[SD_OLD]; at < count; at++) {
        struct slot own = slot_of(alignment, SD_OLD, at);
        struct slot *slot = find_slot(vocabulary, alignment, SD_OLD, own);
        uint32_t is_new = slot->size == 0;
        own.token = slot->token + is_new * at;
        *slot = own;
        symbols[at] = vocabulary->count;
        symbols[at] = symbols[own.token];
        vocabulary->count += is_new;
        if (vocabulary->count >> (vocabulary->bits - 1))
            SD_TRY(resize(vocabulary, alignment, vocabulary->bits + 2));
    }
    return SEQDIFF_OK;
}

/* Tokens that the old side lacks all get one symbol, which none of its own has. The first old token
 * has the symbol 0. */
static void look_up_new(struct vocabulary vocabulary, const struct sd_alignment *alignment)
{
    for (uint32_t at = 0, count = alignment->count[SD_NEW]; at < count; at++) {
        const struct slot *slot =
            find_slot(&vocabulary, alignment, SD_NEW, slot_of(alignment, SD_NEW, at));
        alignment->symbols[SD_NEW][at] =
            alignment->symbols[SD_OLD][slot->token] + (slot->size == 0) * vocabulary.count;
    }
}

static seqdiff_status intern_tokens(struct sd_alignment *alignment)
{
    struct sd_arena_mark mark = sd_arena_mark(alignment->work.scratch);
    struct vocabulary vocabulary = {0};
    uint32_t bits = (uint32_t)(65 - __builtin_clzll((uint64_t)alignment->count[SD_OLD] + 1));
    SD_TRY(resize(&vocabulary, alignment, SD_MIN(bits, MOST_FIRST_BITS)));
    alignment->symbols[SD_OLD][0] = 0;
    SD_TRY(intern_old(&vocabulary, alignment));
    look_up_new(vocabulary, alignment);
    sd_arena_release(alignment->work.scratch, mark);
    return sd_workspace_init(&alignment->work, alignment->work.scratch, vocabulary.count + 1, 0);
}

seqdiff_status sd_split_rows(struct sd_alignment *alignment, const size_t sizes[2],
                             enum sd_grain grain, bool takes_shortcuts)
{
    struct sd_arena *scratch = alignment->work.scratch;
    struct ends *ends = SD_ALLOC(scratch, struct ends, alignment->block.count[SD_OLD]);
    if (!ends)
        return SEQDIFF_NO_MEMORY;
    bool in_place = takes_shortcuts && find_common_ends(ends, alignment);
    if (takes_shortcuts && !in_place)
        SD_TRY(sd_sieve_rows(alignment, sizes));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        alignment->tokens[side] = SD_ALLOC(scratch, struct sd_token, sizes[side] + 1);
        if (!alignment->tokens[side])
            return SEQDIFF_NO_MEMORY;
        for (uint32_t row = 0; row < alignment->block.count[side]; row++)
            if (takes_part(alignment, side, row))
                split_row(alignment, side, row, in_place ? ends[row] : (struct ends){0, 0}, grain);
        alignment->tokens[side][alignment->count[side]] =
            (struct sd_token){.row = alignment->block.count[side], .seam = SD_SEAM_LINE};
        alignment->symbols[side] = SD_ALLOC(scratch, uint32_t, (size_t)alignment->count[side] + 1);
        if (!alignment->symbols[side])
            return SEQDIFF_NO_MEMORY;
    }
    return intern_tokens(alignment);
}
