#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

void fail_requirement(const char *condition, const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    abort();
}

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed >> 32) * limit >> 32);
}

void read_whole_file(struct sd_buffer *out, const char *path)
{
    FILE *file = fopen(path, "rb");
    REQUIRE(file);
    char chunk[4096];
    for (size_t size; (size = fread(chunk, 1, sizeof(chunk), file)) > 0;)
        sd_put(out, sd_bytes(chunk, size));
    REQUIRE(!ferror(file) && !out->failed);
    REQUIRE(fclose(file) == 0);
}
