/* Looks inside the words at the two ends of each gap between links. Where one is the other with
 * a typo mended or an ending changed, the letters that stay are linked too. */
#include "refine/alignment.h"
#include "text/unicode.h"

/* These were chosen by reading real diffs, with the highlight score's confetti as a guard. */
enum {
    /* In a name this long, one letter that came or went is marked alone, scraps or not. */
    SHORTEST_NAME_WITH_TYPO = 6,
    LONGEST_NAME = 200, /* bounds the work for one word */
    /* A word this long, such as a key or a card number, is too long to compare by eye. */
    SHORTEST_CODE = 16,
    /* With more of its bytes replaced than one in eight, it is simply another word. */
    BYTES_PER_SUBSTITUTION = 8,
};

static bool is_in_name(const struct sd_alignment *alignment, int side, uint32_t token)
{
    const struct sd_token *tokens = alignment->tokens[side];
    return tokens[token].is_word || tokens[token].seam == SD_SEAM_IN_WORD ||
           tokens[token + 1].seam == SD_SEAM_IN_WORD;
}

/* The tokens of one name at the start, or the end, of a gap. */
static struct sd_range name_at_edge(const struct sd_alignment *alignment, int side,
                                    struct sd_range gap, bool at_end)
{
    const struct sd_token *tokens = alignment->tokens[side];
    uint32_t first = at_end ? gap.end - 1 : gap.start;
    struct sd_range name = {first, first + 1};
    while (name.start > gap.start && tokens[name.start].seam == SD_SEAM_IN_WORD)
        name.start--;
    while (name.end < gap.end && tokens[name.end].seam == SD_SEAM_IN_WORD)
        name.end++;
    return name;
}

/* The size of the whole name that these tokens are part of, up to LONGEST_NAME tokens of it. */
static size_t whole_name_size(const struct sd_alignment *alignment, int side, struct sd_range part)
{
    const struct sd_token *tokens = alignment->tokens[side];
    while (sd_range_size(part) < LONGEST_NAME && tokens[part.start].seam == SD_SEAM_IN_WORD)
        part.start--;
    while (sd_range_size(part) < LONGEST_NAME && tokens[part.end].seam == SD_SEAM_IN_WORD)
        part.end++;
    return sd_tokens_text(alignment, side, part).size;
}

static bool is_grapheme_edge(seqdiff_bytes word, size_t offset)
{
    size_t at = 0;
    while (at < offset)
        at += sd_grapheme_size(word, at);
    return at == offset;
}

/* Whether the cut leaves every grapheme and every number whole. */
static bool may_cut(seqdiff_bytes word, size_t offset)
{
    if (offset == 0 || offset == word.size)
        return true;
    if (sd_is_digit(word.data[offset - 1]) && sd_is_digit(word.data[offset]))
        return false;
    return (sd_is_ascii(word.data[offset - 1]) && sd_is_ascii(word.data[offset])) ||
           is_grapheme_edge(word, offset);
}

/* A grapheme of three bytes or more is mostly a syllable, as in Korean, and counts as two. */
static size_t letter_count(seqdiff_bytes text)
{
    size_t count = 0;
    for (size_t at = 0, size; at < text.size; at += size) {
        size = sd_grapheme_size(text, at);
        count += size >= 3 && sd_char_at(text, at).size >= 3 ? 2 : 1;
    }
    return count;
}

static char from_end(seqdiff_bytes word, size_t offset, bool backwards)
{
    return word.data[backwards ? word.size - 1 - offset : offset];
}

/* The letters that `kept` bytes at one end of two names would leave between a mark and a digit or
 * an underscore, if they are too few to read. */
static size_t scrap_beside(seqdiff_bytes older, seqdiff_bytes newer, size_t kept, bool is_tail)
{
    if (!(kept < older.size && sd_is_letter(from_end(older, kept, is_tail))) &&
        !(kept < newer.size && sd_is_letter(from_end(newer, kept, is_tail))))
        return 0;
    size_t count = 0;
    while (count < kept && sd_is_letter(from_end(older, kept - 1 - count, is_tail)))
        count++;
    bool is_scrap = count < SD_MIN(kept, SD_SHORTEST_KEPT) &&
                    sd_is_ascii(from_end(older, kept - 1 - count, is_tail));
    return is_scrap ? count : 0;
}

static bool find_respelling(struct sd_link *link, const struct sd_alignment *alignment)
{
    seqdiff_bytes older = sd_tokens_text(alignment, SD_OLD, link->tokens[SD_OLD]);
    seqdiff_bytes newer = sd_tokens_text(alignment, SD_NEW, link->tokens[SD_NEW]);
    size_t longer = SD_MAX(older.size, newer.size);
    size_t shorter = SD_MIN(older.size, newer.size);
    if (longer > LONGEST_NAME)
        return false;
    size_t head = sd_common_prefix(older, newer);
    while (!may_cut(older, head) || !may_cut(newer, head))
        head--;
    size_t tail = SD_MIN(sd_common_suffix(older, newer), shorter - head);
    while (!may_cut(older, older.size - tail) || !may_cut(newer, newer.size - tail))
        tail--;
    if (head + tail == 0)
        return false;

    bool one_letter_apart = head + tail == shorter && longer - shorter <= 1;
    head -= scrap_beside(older, newer, head, false);
    tail -= scrap_beside(older, newer, tail, true);
    if (!one_letter_apart ||
        whole_name_size(alignment, SD_OLD, link->tokens[SD_OLD]) < SHORTEST_NAME_WITH_TYPO) {
        head = letter_count(sd_slice(older, 0, head)) < SD_SHORTEST_KEPT ? 0 : head;
        tail = letter_count(sd_slice(older, older.size - tail, older.size)) < SD_SHORTEST_KEPT
                   ? 0
                   : tail;
        /* Three letters in common are chance, unless they are much of both words. */
        if (5 * (head + tail) < 2 * longer && head + tail < shorter)
            return false;
    }
    link->head = (uint32_t)head;
    link->tail = (uint32_t)tail;
    link->kind = SD_LINK_RESPELLED;
    return true;
}

static bool find_substitutions(struct sd_link *link, const struct sd_alignment *alignment)
{
    seqdiff_bytes older = sd_tokens_text(alignment, SD_OLD, link->tokens[SD_OLD]);
    seqdiff_bytes newer = sd_tokens_text(alignment, SD_NEW, link->tokens[SD_NEW]);
    if (older.size != newer.size || older.size < SHORTEST_CODE ||
        sd_range_size(link->tokens[SD_OLD]) > 1 || sd_range_size(link->tokens[SD_NEW]) > 1 ||
        sd_ascii_size(older) < older.size || sd_ascii_size(newer) < newer.size)
        return false;
    size_t count = 0;
    for (size_t at = 0; at < older.size; at++)
        count += older.data[at] != newer.data[at];
    if (count == 0 || count > SD_MIN(SD_MOST_SUBSTITUTIONS, older.size / BYTES_PER_SUBSTITUTION))
        return false;
    link->kind = SD_LINK_SUBSTITUTED;
    return true;
}

static bool is_cuttable(const struct sd_alignment *alignment, int side, struct sd_range name)
{
    seqdiff_bytes text = sd_tokens_text(alignment, side, name);
    /* Ideographs are tokens of their own, and so are the characters of Shift-JIS. */
    return is_in_name(alignment, side, name.start) &&
           (sd_range_size(name) > 1 || text.size > 2 || sd_is_ascii(text.data[0]));
}

/* Finds a link at one end of the gap and takes it out of the gap. Equal tokens are linked only
 * `after_respelling`: elsewhere the chain has already turned them down. */
static bool link_edge_of_gap(struct sd_link *link, const struct sd_alignment *alignment,
                             struct sd_range gap[2], bool at_end, bool after_respelling)
{
    if (sd_range_size(gap[SD_OLD]) == 0 || sd_range_size(gap[SD_NEW]) == 0)
        return false;
    uint32_t older = at_end ? gap[SD_OLD].end - 1 : gap[SD_OLD].start;
    uint32_t newer = at_end ? gap[SD_NEW].end - 1 : gap[SD_NEW].start;
    *link = sd_link_of(older, newer, 1);
    if (!after_respelling ||
        alignment->symbols[SD_OLD][older] != alignment->symbols[SD_NEW][newer]) {
        for (int side = SD_OLD; side <= SD_NEW; side++) {
            link->tokens[side] = name_at_edge(alignment, side, gap[side], at_end);
            if (!is_cuttable(alignment, side, link->tokens[side]))
                return false;
        }
        if (!find_substitutions(link, alignment) && !find_respelling(link, alignment))
            return false;
    }
    for (int side = SD_OLD; side <= SD_NEW; side++)
        gap[side] = at_end ? (struct sd_range){gap[side].start, link->tokens[side].start}
                           : (struct sd_range){link->tokens[side].end, gap[side].end};
    return true;
}

/* Links words that were only joined or split, as teapot and tea pot, or tea-pot. */
static bool find_respacing(struct sd_link *link, const struct sd_alignment *alignment,
                           const struct sd_range gap[2])
{
    int split = sd_range_size(gap[SD_NEW]) > sd_range_size(gap[SD_OLD]);
    uint32_t count = sd_range_size(gap[split]);
    if (sd_range_size(gap[!split]) != 1 || count < 2 || count > 3)
        return false;
    const struct sd_token *first = alignment->tokens[split] + gap[split].start;
    const struct sd_token *last = first + count - 1;
    if (first->row != last->row || (count == 2 ? last->seam != SD_SEAM_SPACE : first[1].is_word))
        return false;
    seqdiff_bytes joined = sd_tokens_text(alignment, !split, gap[!split]);
    seqdiff_bytes apart = sd_tokens_text(alignment, split, gap[split]);
    *link = (struct sd_link){.tokens = {gap[SD_OLD], gap[SD_NEW]},
                             .head = first->end - first->start,
                             .tail = last->end - last->start,
                             .kind = SD_LINK_RESPELLED};
    return link->head + link->tail == joined.size &&
           sd_common_prefix(joined, apart) == link->head &&
           sd_common_suffix(joined, apart) == link->tail && is_grapheme_edge(joined, link->head);
}

static void link_gap(struct sd_links *out, const struct sd_alignment *alignment,
                     struct sd_range gap[2])
{
    struct sd_link link;
    if (find_respacing(&link, alignment, gap)) {
        out->items[out->count++] = link;
        return;
    }
    for (bool after = false; link_edge_of_gap(&link, alignment, gap, false, after); after = true)
        out->items[out->count++] = link;
    uint32_t first = out->count;
    for (bool after = false; link_edge_of_gap(&link, alignment, gap, true, after); after = true)
        out->items[out->count++] = link;
    sd_links_reverse_from(out, first);
}

seqdiff_status sd_link_respellings(struct sd_alignment *alignment)
{
    struct sd_links links = sd_links_for(alignment);
    if (!links.items)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t at = 0; at <= alignment->links.count; at++) {
        struct sd_range gap[2] = {sd_gap_before(alignment, at, SD_OLD),
                                  sd_gap_before(alignment, at, SD_NEW)};
        link_gap(&links, alignment, gap);
        if (at < alignment->links.count)
            links.items[links.count++] = alignment->links.items[at];
    }
    alignment->links = links;
    return SEQDIFF_OK;
}
