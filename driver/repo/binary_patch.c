#include "repo/binary_patch.h"

#include "repo/config.h"
#include "repo/libgit2.h"
#include "system/memory.h"

#define ZLIB_CONST
#include <zlib.h>

/* git's format: each line has its length as a letter, then up to 52 bytes in base 85. */
enum { LINE_BYTES = 52, LETTERS = 26, BASE = 85 };

static seqdiff_bytes deflated(struct sd_arena *arena, seqdiff_bytes data)
{
    int64_t level =
        config_integer("core.looseCompression", config_integer("core.compression", Z_BEST_SPEED));
    uLongf size = compressBound(data.size);
    Bytef *packed = allocate(arena, size, 1);
    if (compress2(packed, &size, (const Bytef *)data.data, data.size, (int)level) != Z_OK)
        die("cannot compress a binary file at level %d", (int)level);
    return sd_bytes((const char *)packed, size);
}

struct deltas {
    struct sd_arena *arena;
    seqdiff_bytes to[2]; /* the delta that gives each side; empty if none is worth having */
};

/* libgit2 compresses harder than git, so its deltas are unpacked to be packed again. */
static int collect_deltas(const git_diff_delta *change, const git_diff_binary *binary,
                          void *context)
{
    (void)change;
    struct deltas *deltas = context;
    const git_diff_binary_file *files[] = {&binary->old_file, &binary->new_file};
    for (int side = SD_OLD; side <= SD_NEW; side++) {
        if (files[side]->type != GIT_DIFF_BINARY_DELTA)
            continue;
        uLongf size = files[side]->inflatedlen;
        Bytef *delta = allocate(deltas->arena, size, 1);
        if (uncompress(delta, &size, (const Bytef *)files[side]->data, files[side]->datalen) !=
            Z_OK)
            return -1;
        deltas->to[side] = sd_bytes((const char *)delta, size);
    }
    return 0;
}

static void put_line(struct sd_buffer *out, seqdiff_bytes data)
{
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                 "!#$%&()*+-;<=>?@^_`{|}~";
    sd_put_char(out,
                (char)(data.size <= LETTERS ? 'A' + data.size - 1 : 'a' + data.size - LETTERS - 1));
    for (size_t start = 0; start < data.size; start += 4) {
        uint32_t number = 0;
        char group[5];
        for (size_t at = start; at < start + 4; at++)
            number = number << 8 | (at < data.size ? (uint8_t)data.data[at] : 0);
        for (size_t at = sizeof(group); at-- > 0; number /= BASE)
            group[at] = digits[number % BASE];
        sd_put(out, sd_bytes(group, sizeof(group)));
    }
    sd_put_char(out, '\n');
}

static void put_side(struct sd_buffer *out, struct sd_arena *arena, seqdiff_bytes text,
                     seqdiff_bytes delta)
{
    seqdiff_bytes literal = deflated(arena, text);
    seqdiff_bytes data =
        delta.size > 0 && delta.size <= literal.size ? deflated(arena, delta) : literal;
    bool as_delta = data.size < literal.size;
    data = as_delta ? data : literal;
    sd_put_format(out, "%s %zu\n", as_delta ? "delta" : "literal",
                  as_delta ? delta.size : text.size);
    for (size_t at = 0; at < data.size; at += LINE_BYTES)
        put_line(out, sd_slice(data, at, SD_MIN(at + LINE_BYTES, data.size)));
    sd_put_char(out, '\n');
}

void put_binary_patch(struct sd_buffer *out, seqdiff_bytes older, seqdiff_bytes newer)
{
    struct sd_arena arena = {0};
    struct deltas deltas = {.arena = &arena};
    git_diff_options options = {.version = GIT_DIFF_OPTIONS_VERSION,
                                .flags = GIT_DIFF_SHOW_BINARY | GIT_DIFF_FORCE_BINARY};
    if (older.size > 0 && newer.size > 0 &&
        libgit2()->diff_buffers(older.data, older.size, NULL, newer.data, newer.size, NULL,
                                &options, NULL, collect_deltas, NULL, NULL, &deltas) != 0)
        die("cannot make a binary delta: %s", libgit2_error());
    sd_put_string(out, "GIT binary patch\n");
    put_side(out, &arena, newer, deltas.to[SD_NEW]);
    put_side(out, &arena, older, deltas.to[SD_OLD]);
    sd_arena_free(&arena);
}
