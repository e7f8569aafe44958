/* Stands in for libFuzzer: runs a target once on each file that is named. */
#include "support/support.h"

#include <stdlib.h>

int main(int argc, char **argv)
{
    REQUIRE(argc > 1);
    for (int at = 1; at < argc; at++) {
        struct sd_buffer input = {0};
        read_whole_file(&input, argv[at]);
        /* A copy of the exact size, so that sanitizers see a read past its end. */
        uint8_t *exact = malloc(SD_MAX(input.size, 1));
        REQUIRE(exact);
        memcpy(exact, sd_buffer_bytes(&input).data, input.size);
        LLVMFuzzerTestOneInput(exact, input.size);
        free(exact);
        sd_buffer_free(&input);
    }
    return 0;
}
