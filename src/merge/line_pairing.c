#include "merge/line_pairing.h"

#include "merge/word_split.h"
#include "sequence/sequence.h"
#include "text/intern.h"

/* Likeness is the share of words that two passages have in common, in hundredths. Below
 * half, the replay of real merges shows that the common words are mostly chance. */
enum { LEAST_LIKENESS = 50 };

/* Bounds the work on one change to a few milliseconds, so that a merge stays linear. A change that
 * needs more, some 10,000 words, counts as one rewrite. One step of the
 * bit-parallel table compares a machine word's worth of words. */
enum { MOST_STEPS = 1 << 21, WORDS_PER_STEP = 64 };

struct split_change {
    struct sd_lines lines[2];
    seqdiff_bytes *words[2];
    uint32_t *symbols[2];
    uint32_t *first_words[2]; /* of each line, and the count after the last */
    struct sd_workspace work;
};

static seqdiff_status split_texts(struct split_change *out, struct sd_arena *scratch,
                                  const seqdiff_bytes texts[2])
{
    uint32_t counts[2] = {sd_count_words(texts[SD_OLD]), sd_count_words(texts[SD_NEW])};
    struct sd_interner interner;
    SD_TRY(sd_interner_init(&interner, scratch, counts[SD_OLD] + counts[SD_NEW]));
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        SD_TRY(sd_lines_split(&out->lines[side], scratch, texts[side]));
        out->words[side] = SD_ALLOC(scratch, seqdiff_bytes, counts[side]);
        out->symbols[side] = SD_ALLOC(scratch, uint32_t, counts[side]);
        out->first_words[side] = SD_ALLOC(scratch, uint32_t, out->lines[side].count + 1);
        if (!out->words[side] || !out->symbols[side] || !out->first_words[side])
            return SEQDIFF_NO_MEMORY;
        uint32_t count = 0;
        for (uint32_t line = 0; line < out->lines[side].count; line++) {
            out->first_words[side][line] = count;
            seqdiff_bytes rest = sd_line(&out->lines[side], line);
            for (struct sd_word word; sd_next_word(&word, &rest); count++) {
                out->words[side][count] = word.text;
                out->symbols[side][count] = sd_intern(&interner, word.text);
            }
        }
        out->first_words[side][out->lines[side].count] = count;
    }
    return sd_workspace_init(&out->work, scratch, interner.count, 0);
}

static struct sd_passage passage_of(const struct split_change *change, int side,
                                    struct sd_range lines)
{
    uint32_t first = change->first_words[side][lines.start];
    return (struct sd_passage){sd_lines_text(&change->lines[side], lines),
                               change->words[side] + first, change->symbols[side] + first, NULL,
                               change->first_words[side][lines.end] - first};
}

static bool have_same_words(struct sd_passage older, struct sd_passage newer)
{
    return older.count == newer.count &&
           memcmp(older.symbols, newer.symbols, older.count * sizeof(*older.symbols)) == 0;
}

static uint32_t likeness(uint32_t common, struct sd_passage older, struct sd_passage newer)
{
    uint64_t share = UINT64_C(200) * common / SD_MAX(older.count + newer.count, 1);
    return share < LEAST_LIKENESS ? 0 : (uint32_t)share;
}

/* Ignores the order of the words, which is enough to choose between lines. */
static uint32_t line_likeness(const struct split_change *change, uint32_t old_line,
                              uint32_t new_line)
{
    struct sd_passage older = passage_of(change, SD_OLD, (struct sd_range){old_line, old_line + 1});
    struct sd_passage newer = passage_of(change, SD_NEW, (struct sd_range){new_line, new_line + 1});
    struct sd_tally *tallies = change->work.tallies;
    uint32_t common = 0;
    for (uint32_t at = 0; at < older.count; at++)
        tallies[older.symbols[at]].in_a++;
    for (uint32_t at = 0; at < newer.count; at++) {
        if (tallies[newer.symbols[at]].in_a > 0) {
            tallies[newer.symbols[at]].in_a--;
            common++;
        }
    }
    for (uint32_t at = 0; at < older.count; at++)
        tallies[older.symbols[at]].in_a = 0;
    return likeness(common, older, newer);
}

/* For each old line, the new line that it became, or SD_NONE. Pairs do not cross. */
static seqdiff_status pair_lines(uint32_t **partners, struct split_change *change)
{
    uint32_t old_count = change->lines[SD_OLD].count;
    uint32_t new_count = change->lines[SD_NEW].count;
    struct sd_passage all_old = passage_of(change, SD_OLD, (struct sd_range){0, old_count});
    struct sd_passage all_new = passage_of(change, SD_NEW, (struct sd_range){0, new_count});
    *partners = SD_ALLOC(change->work.scratch, uint32_t, old_count);
    if (!*partners)
        return SEQDIFF_NO_MEMORY;
    memset(*partners, 0xff, old_count * sizeof(**partners));
    uint64_t steps =
        (uint64_t)old_count * (new_count + all_new.count) + (uint64_t)new_count * all_old.count;
    if (steps > MOST_STEPS || have_same_words(all_old, all_new))
        return SEQDIFF_OK;

    /* The most likeness that the lines from [old][new] onwards can be paired for. */
    size_t width = new_count + 1;
    uint32_t *best = SD_ALLOC_ZEROED(change->work.scratch, uint32_t, (old_count + 1) * width);
    if (!best)
        return SEQDIFF_NO_MEMORY;
    for (uint32_t older = old_count; older-- > 0;) {
        for (uint32_t newer = new_count; newer-- > 0;) {
            uint32_t *cell = &best[older * width + newer];
            uint32_t paired = cell[width + 1] + line_likeness(change, older, newer);
            *cell = SD_MAX(paired, SD_MAX(cell[1], cell[width]));
        }
    }
    for (uint32_t older = 0, newer = 0; older < old_count && newer < new_count;) {
        const uint32_t *cell = &best[older * width + newer];
        if (*cell == cell[width])
            older++;
        else if (*cell == cell[1])
            newer++;
        else
            (*partners)[older++] = newer++;
    }
    return SEQDIFF_OK;
}

static seqdiff_status compare(struct sd_match *out, struct split_change *change,
                              struct sd_range old_lines, struct sd_range new_lines)
{
    *out = (struct sd_match){.lines = {old_lines, new_lines}};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        struct sd_passage *passage = &out->passages[side];
        *passage = passage_of(change, side, out->lines[side]);
        passage->changed = SD_ALLOC_ZEROED(change->work.scratch, uint8_t, passage->count + 1);
        if (!passage->changed)
            return SEQDIFF_NO_MEMORY;
    }
    struct sd_passage older = out->passages[SD_OLD];
    struct sd_passage newer = out->passages[SD_NEW];
    struct sd_problem problem =
        sd_problem_trim((struct sd_problem){older.symbols, newer.symbols, older.count, newer.count,
                                            older.changed, newer.changed, &change->work});
    if ((uint64_t)(problem.a_count / WORDS_PER_STEP + 1) * problem.b_count > MOST_STEPS)
        return SEQDIFF_OK;
    SD_TRY(sd_table(problem));
    for (uint32_t at = 0; at < older.count; at++)
        out->common += !older.changed[at];
    out->likeness = likeness(out->common, older, newer);
    return SEQDIFF_OK;
}

static seqdiff_status add_match(struct sd_matches *matches, struct split_change *change,
                                struct sd_range old_lines, struct sd_range new_lines)
{
    struct sd_match match;
    if (sd_range_size(old_lines) == 0 && sd_range_size(new_lines) == 0)
        return SEQDIFF_OK;
    SD_TRY(compare(&match, change, old_lines, new_lines));
    return SD_PUSH(change->work.scratch, *matches, match) ? SEQDIFF_OK : SEQDIFF_NO_MEMORY;
}

static seqdiff_status match_lines(struct sd_matches *out, struct split_change *change)
{
    uint32_t *partners;
    uint32_t done[2] = {0};
    SD_TRY(pair_lines(&partners, change));
    for (uint32_t older = 0; older < change->lines[SD_OLD].count; older++) {
        uint32_t newer = partners[older];
        if (newer == SD_NONE)
            continue;
        SD_TRY(add_match(out, change, (struct sd_range){done[SD_OLD], older},
                         (struct sd_range){done[SD_NEW], newer}));
        done[SD_OLD] = older + 1;
        done[SD_NEW] = newer + 1;
        SD_TRY(add_match(out, change, (struct sd_range){older, done[SD_OLD]},
                         (struct sd_range){newer, done[SD_NEW]}));
    }
    return add_match(out, change, (struct sd_range){done[SD_OLD], change->lines[SD_OLD].count},
                     (struct sd_range){done[SD_NEW], change->lines[SD_NEW].count});
}

static seqdiff_status compare_span(struct sd_match *out, struct split_change *change,
                                   const struct sd_match *first, const struct sd_match *last)
{
    return compare(out, change,
                   (struct sd_range){first->lines[SD_OLD].start, last->lines[SD_OLD].end},
                   (struct sd_range){first->lines[SD_NEW].start, last->lines[SD_NEW].end});
}

/* Words went from one match to the next if more are common once the two are joined. New lines
 * that hold such a word by chance make the two less alike instead. */
static bool is_rewrapped(const struct sd_match *joined, const struct sd_match two[2])
{
    uint32_t least = two[0].likeness && two[1].likeness ? SD_MIN(two[0].likeness, two[1].likeness)
                                                        : SD_MAX(two[0].likeness, two[1].likeness);
    return joined->common > two[0].common + two[1].common && joined->likeness > least;
}

seqdiff_status sd_match_passages(struct sd_matches *out, struct sd_arena *scratch,
                                 const seqdiff_bytes texts[2])
{
    struct split_change change;
    struct sd_matches by_line = {0};
    SD_TRY(split_texts(&change, scratch, texts));
    SD_TRY(match_lines(&by_line, &change));
    *out = (struct sd_matches){0};
    for (uint32_t first = 0, at = 0; at < by_line.count; at++) {
        struct sd_match match = by_line.items[at];
        if (at + 1 < by_line.count) {
            struct sd_match joined;
            SD_TRY(compare_span(&joined, &change, &by_line.items[at], &by_line.items[at + 1]));
            if (is_rewrapped(&joined, &by_line.items[at]))
                continue;
        }
        if (first < at)
            SD_TRY(compare_span(&match, &change, &by_line.items[first], &by_line.items[at]));
        if (!SD_PUSH(scratch, *out, match))
            return SEQDIFF_NO_MEMORY;
        first = at + 1;
    }
    return SEQDIFF_OK;
}
