#include "process/capacity.h"

#include <math.h>
#include <unistd.h>

#include "base/parallel.h"
#include "process/cgroup.h"

enum { BYTES_A_PIXEL = 100, DRIVER_BYTES = 200 << 20 };

// So that an 8K picture has a two-core machine to itself.
static const size_t BYTES_A_CORE = (size_t)2 << 30;

int capacity_cores(void) {
    return (int)fmin(parallel_cores(), ceil(cgroup_limits("").cores));
}

size_t capacity_memory(void) {
    double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return (size_t)fmin(installed, cgroup_limits("").memory);
}

int capacity_workers(int cores, size_t memory, size_t pixels) {
    size_t budget = memory / 4 * 3;
    if (budget > (size_t)cores * BYTES_A_CORE)
        budget = (size_t)cores * BYTES_A_CORE;
    size_t fitting = budget / (DRIVER_BYTES + pixels * BYTES_A_PIXEL);
    return fitting < 1 ? 1 : fitting < (size_t)cores ? (int)fitting : cores;
}
