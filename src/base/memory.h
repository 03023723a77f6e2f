// Allocation that never returns NULL, growable arrays and arenas.
#pragma once

#include <stddef.h>

// 0, where a pointer to S is also read as one to `member`. It does not compile unless that is
// first.
#define FIRST_MEMBER(S, member)                                                                    \
    (0 * sizeof(struct {                                                                           \
         _Static_assert(offsetof(S, member) == 0, #member " must be the first member of " #S);     \
         char c;                                                                                   \
     }))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Called when memory runs out; it must not return. Without one the process aborts.
void mem_on_exhaustion(void (*handler)(size_t bytes));

// Zeroed, and released with free().
void *mem_alloc(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
// Like realloc(): the new part is not zeroed.
void *mem_resize(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
void *mem_copy(const void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *mem_strdup(const char *string) __attribute__((returns_nonnull));

// A growable array. Zero is a valid empty one; free(array.items) releases it.
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define ARRAY_RESERVE(array, wanted)                                                               \
    ((wanted) > (array).capacity                                                                   \
         ? (void)((array).items =                                                                  \
                      mem_grow((array).items, &(array).capacity, (wanted), sizeof *(array).items)) \
         : (void)0)

#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, (array).count + 1), (array).items[(array).count++] = (__VA_ARGS__))

// Visits anything that has `items` and `count`.
#define ARRAY_EACH(Type, item, array)                                                              \
    for (Type *item = (array).items; item && item < (array).items + (array).count; item++)

void *mem_grow(void *items, size_t *capacity, size_t wanted, size_t size)
    __attribute__((returns_nonnull));

// Owns many allocations that end together. Zero is a valid empty arena.
typedef struct {
    ARRAY(void *) blocks;
} Arena;

void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
char *arena_strdup(Arena *arena, const char *string) __attribute__((returns_nonnull));
// Hands over memory that came from the functions above, and returns it.
void *arena_adopt(Arena *arena, void *memory);
void arena_free(Arena *arena);
