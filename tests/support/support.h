/* Help for unit tests and fuzz targets alike. */
#ifndef TEST_SUPPORT_H
#define TEST_SUPPORT_H

#include "base/buffer.h"

/* Aborts, naming the condition: a failure to cmocka and to libFuzzer. */
#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : fail_requirement(#condition, __FILE__, __LINE__))
_Noreturn void fail_requirement(const char *condition, const char *file, int line);

/* The next number below `limit` of the sequence that `seed` is at. */
uint32_t random_below(uint64_t *seed, uint32_t limit);

void read_whole_file(struct sd_buffer *out, const char *path);

/* The entry point of a fuzz target. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
