#include "process/capacity.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

enum { BYTES_A_PIXEL = 100, DRIVER_BYTES = 200 << 20 };

// So that an 8K picture has a two-core machine to itself.
static const size_t BYTES_A_CORE = (size_t)2 << 30;

size_t capacity_memory(void) {
    static const char *const limits[] = {"/sys/fs/cgroup/memory.max",
                                         "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
    size_t memory = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        Text text = {0};
        Error ignored = {0};
        size_t limit =
            file_read(limits[i], 1 << 16, &text, &ignored) ? strtoull(text.items, NULL, 10) : 0;
        memory = limit && limit < memory ? limit : memory;
        text_free(&text);
        error_clear(&ignored);
    }
    return memory;
}

int capacity_workers(int cores, size_t memory, size_t pixels) {
    size_t budget = memory / 4 * 3;
    if (budget > (size_t)cores * BYTES_A_CORE)
        budget = (size_t)cores * BYTES_A_CORE;
    size_t fitting = budget / (DRIVER_BYTES + pixels * BYTES_A_PIXEL);
    return fitting < 1 ? 1 : fitting < (size_t)cores ? (int)fitting : cores;
}
