/* SHA-1 with the processor's own instructions, three times as fast as libmd's. For two large
 * files, hashing them for the index line would otherwise cost as much as comparing them. */
#ifndef SHA1_BLOCKS_H
#define SHA1_BLOCKS_H

#include "base/common.h"

enum { SHA1_BLOCK = 64 };

/* Does what SHA1Transform() does for each block. False, with nothing done, on a processor that
 * lacks the instructions. */
bool hash_sha1_blocks(uint32_t state[5], const uint8_t *blocks, size_t count);

#endif
