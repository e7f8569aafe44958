#include "git/object_id.h"

#include "git/sha1_blocks.h"
#include "system/memory.h"

#include <limits.h>
#include <sha1.h>
#include <sha2.h>
#include <stdio.h>

static size_t chosen_size = SHA1_SIZE;

void use_id_size(size_t size)
{
    chosen_size = size;
}

size_t id_size(void)
{
    return chosen_size;
}

struct id_text id_text(const struct object_id *id)
{
    static const char digits[] = "0123456789abcdef";
    struct id_text text = {{0}};
    for (size_t at = 0; at < id_size(); at++) {
        text.digits[2 * at] = digits[id->bytes[at] >> 4];
        text.digits[2 * at + 1] = digits[id->bytes[at] & 15];
    }
    return text;
}

bool skip_id(struct object_id *out, seqdiff_bytes *text)
{
    *out = (struct object_id){{0}};
    if (text->size < 2 * id_size())
        return false;
    for (size_t at = 0; at < id_size(); at++) {
        seqdiff_bytes pair = sd_slice(*text, 2 * at, 2 * at + 2);
        uint64_t byte;
        if (!skip_number(&byte, &pair, 16) || pair.size > 0)
            return false;
        out->bytes[at] = (uint8_t)byte;
    }
    *text = sd_slice(*text, 2 * id_size(), text->size);
    return true;
}

/* `held` is the size of what has been added, which is less than a block. */
static void add_to_sha1(SHA1_CTX *state, size_t held, seqdiff_bytes content)
{
    const uint8_t *bytes = (const uint8_t *)content.data;
    size_t done = SD_MIN(SHA1_BLOCK - held, content.size);
    size_t blocks = (content.size - done) / SHA1_BLOCK;
    SHA1Update(state, bytes, done);
    if (blocks > 0 && hash_sha1_blocks(state->state, bytes + done, blocks)) {
        state->count += (uint64_t)blocks * SHA1_BLOCK * CHAR_BIT;
        done += blocks * SHA1_BLOCK;
    }
    SHA1Update(state, bytes + done, content.size - done);
}

struct object_id hash_object(const char *type, seqdiff_bytes content)
{
    char header[32];
    size_t header_size = (size_t)snprintf(header, sizeof(header), "%s %zu", type, content.size) + 1;
    struct object_id id = {{0}};
    if (id_size() == SHA1_DIGEST_LENGTH) {
        SHA1_CTX state;
        SHA1Init(&state);
        SHA1Update(&state, (const uint8_t *)header, header_size);
        add_to_sha1(&state, header_size, content);
        SHA1Final(id.bytes, &state);
    } else {
        SHA2_CTX state;
        SHA256Init(&state);
        SHA256Update(&state, (const uint8_t *)header, header_size);
        SHA256Update(&state, (const uint8_t *)content.data, content.size);
        SHA256Final(id.bytes, &state);
    }
    return id;
}
