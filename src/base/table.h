// A hash table from 64-bit keys to indices.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define TABLE_NONE UINT32_MAX

// Zero is a valid empty table.
typedef struct {
    struct TableSlot *slots;
    size_t count, capacity;
} Table;

// The index stored under `key`. A key that is new gets `fresh`, which must be below UINT32_MAX.
uint32_t table_intern(Table *table, uint64_t key, uint32_t fresh);
// The index stored under `key`, or TABLE_NONE.
uint32_t table_lookup(const Table *table, uint64_t key);
// Forgets every key, and keeps the memory.
void table_clear(Table *table);
void table_free(Table *table);
