/* The "GIT binary patch" of --binary. */
#ifndef BINARY_PATCH_H
#define BINARY_PATCH_H

#include "base/buffer.h"

void put_binary_patch(struct sd_buffer *out, seqdiff_bytes older, seqdiff_bytes newer);

#endif
