#include "process/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "process/interrupt.h"

bool descriptor_write(int descriptor, const void *bytes, size_t count) {
    for (const char *next = bytes; count && !interrupt_signal();) {
        ssize_t written = write(descriptor, next, count);
        if (written >= 0) {
            next += written;
            count -= (size_t)written;
        } else if (errno == EAGAIN) { // the caller's pipe need not be a blocking one
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            break;
        }
    }
    return count == 0;
}

bool descriptor_read(int descriptor, void *bytes, size_t count) {
    for (char *next = bytes; count && !interrupt_signal();) {
        ssize_t got = read(descriptor, next, count);
        if (got > 0) {
            next += got;
            count -= (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            break;
        }
    }
    return count == 0;
}
