#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void (*exhaustion_handler)(size_t bytes);

void mem_on_exhaustion(void (*handler)(size_t bytes)) {
    exhaustion_handler = handler;
}

static _Noreturn void exhausted(size_t count, size_t size) {
    if (exhaustion_handler)
        exhaustion_handler(size && count > SIZE_MAX / size ? SIZE_MAX : count * size);
    abort();
}

void *mem_alloc(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size ? size : 1);
    if (!memory)
        exhausted(count, size);
    return memory;
}

void *mem_resize(void *memory, size_t count, size_t size) {
    void *resized = reallocarray(memory, count ? count : 1, size ? size : 1);
    if (!resized)
        exhausted(count, size);
    return resized;
}

void *mem_copy(const void *memory, size_t count, size_t size) {
    void *copy = mem_resize(NULL, count, size);
    return count ? memcpy(copy, memory, count * size) : copy;
}

char *mem_strdup(const char *string) {
    return mem_copy(string, strlen(string) + 1, 1);
}

void *mem_grow(void *items, size_t *capacity, size_t wanted, size_t size) {
    size_t doubled = *capacity ? *capacity * 2 : 8;
    *capacity = wanted > doubled ? wanted : doubled;
    return mem_resize(items, *capacity, size);
}

void *arena_adopt(Arena *arena, void *memory) {
    ARRAY_PUSH(arena->blocks, memory);
    return memory;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    return arena_adopt(arena, mem_alloc(count, size));
}

char *arena_strdup(Arena *arena, const char *string) {
    return arena_adopt(arena, mem_strdup(string));
}

void arena_free(Arena *arena) {
    ARRAY_EACH (void *, block, arena->blocks)
        free(*block);
    free(arena->blocks.items);
    *arena = (Arena){0};
}
