#include "base/table.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct TableSlot {
    uint64_t key;
    uint32_t index;
    bool taken;
} TableSlot;

static TableSlot *probe(const Table *table, uint64_t key) {
    size_t mask = table->capacity - 1;
    size_t at = (size_t)(((key ^ (key >> 29)) * 0x9e3779b97f4a7c15U) >> 32) & mask;
    while (table->slots[at].taken && table->slots[at].key != key)
        at = (at + 1) & mask;
    return &table->slots[at];
}

static void grow(Table *table) {
    Table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 64;
    table->slots = mem_alloc(table->capacity, sizeof *table->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].taken)
            *probe(table, old.slots[i].key) = old.slots[i];
    free(old.slots);
}

uint32_t table_intern(Table *table, uint64_t key, uint32_t fresh) {
    if (2 * table->count >= table->capacity)
        grow(table);
    TableSlot *slot = probe(table, key);
    if (!slot->taken) {
        *slot = (TableSlot){key, fresh, true};
        table->count++;
    }
    return slot->index;
}

uint32_t table_lookup(const Table *table, uint64_t key) {
    const TableSlot *slot = table->count ? probe(table, key) : NULL;
    return slot && slot->taken ? slot->index : TABLE_NONE;
}

void table_clear(Table *table) {
    if (table->count)
        memset(table->slots, 0, table->capacity * sizeof *table->slots);
    table->count = 0;
}

void table_free(Table *table) {
    free(table->slots);
    *table = (Table){0};
}
