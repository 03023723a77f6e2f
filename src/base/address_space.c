#include "base/address_space.h"

#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>

// The most that the driver asks for at once.
static const size_t LARGEST_REQUEST = (size_t)1 << 30;

static rlim_t current_limit(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

bool address_space_is_limited(void) {
    return current_limit() != RLIM_INFINITY;
}

bool address_space_is_short(void) {
    if (!address_space_is_limited())
        return false;
    void *probe = mmap(NULL, LARGEST_REQUEST, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (probe == MAP_FAILED)
        return true;
    munmap(probe, LARGEST_REQUEST);
    return false;
}

const char *address_space_message(void) {
    static char message[200];
    snprintf(message, sizeof message,
             "out of address space, which is limited to %llu MiB; raise the limit (ulimit -v), or "
             "limit memory with a cgroup instead",
             (unsigned long long)current_limit() >> 20);
    return message;
}
