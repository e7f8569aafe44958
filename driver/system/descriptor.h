/* Writing to an open file. It needs nothing else here, so that error messages can use it. */
#ifndef DESCRIPTOR_H
#define DESCRIPTOR_H

#include "base/common.h"

/* False leaves the cause in errno. */
bool write_all(int descriptor, seqdiff_bytes bytes);

#endif
