#include "params/names.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"

typedef struct NameSlot {
    const void *scope;
    const char *name;
    void *value;
} NameSlot;

static NameSlot *probe(const NameTable *table, const void *scope, const char *name) {
    for (size_t i = hash_string(HASH_VALUE(0, scope), name);; i++) {
        NameSlot *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->name || (slot->scope == scope && strcmp(slot->name, name) == 0))
            return slot;
    }
}

static void grow(NameTable *table) {
    NameTable old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : 16;
    table->slots = mem_alloc(table->capacity, sizeof(NameSlot));
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].name)
            *probe(table, old.slots[i].scope, old.slots[i].name) = old.slots[i];
    free(old.slots);
}

void *names_find(const NameTable *table, const void *scope, const char *name) {
    return table->count ? probe(table, scope, name)->value : NULL;
}

void *names_add(NameTable *table, const void *scope, const char *name, void *value) {
    if (table->count * 2 >= table->capacity)
        grow(table);
    NameSlot *slot = probe(table, scope, name);
    if (slot->name)
        return slot->value;
    *slot = (NameSlot){scope, name, value};
    table->count++;
    return NULL;
}

void names_free(NameTable *table) {
    free(table->slots);
    *table = (NameTable){0};
}
