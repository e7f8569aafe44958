#include "system/descriptor.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <unistd.h>

bool write_all(int descriptor, seqdiff_bytes bytes)
{
    while (bytes.size > 0) {
        ssize_t size = write(descriptor, bytes.data, SD_MIN(bytes.size, INT_MAX));
        if (size < 0 && errno == EAGAIN)
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        else if (size < 0 && errno != EINTR)
            return false;
        bytes = sd_slice(bytes, (size_t)SD_MAX(size, 0), bytes.size);
    }
    return true;
}
