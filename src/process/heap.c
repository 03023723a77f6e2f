#include "process/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/address_space.h"

enum { LARGEST_KEPT_BLOCK = 32 << 20, RESERVE = 256 << 20, HUGE_PAGE = 2 << 20 };

// Faulting in small pages takes a quarter of a first picture's time. The heap grows once, by
// address space alone, and the kernel is asked to fill that with huge pages as it is used.
static void reserve_huge_pages(void) {
    char *start = sbrk(0);
    start += -(uintptr_t)start % HUGE_PAGE;
    mallopt(M_TOP_PAD, RESERVE);
    void *volatile grown = malloc(HUGE_PAGE);
    free(grown);
    mallopt(M_TOP_PAD, HUGE_PAGE);
    char *end = sbrk(0);
    if (end > start)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

void heap_prepare(void) {
    // Otherwise each frame's buffers go back to the kernel, to be faulted in again page by page.
    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT_BLOCK);
    mallopt(M_TRIM_THRESHOLD, address_space_is_limited() ? 4 * LARGEST_KEPT_BLOCK : 2 * RESERVE);
    if (!address_space_is_limited())
        reserve_huge_pages();
}
