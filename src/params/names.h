// Finds things by name in constant time, so that presets of any size load in linear time.
#pragma once

#include <stddef.h>

// Zero is a valid empty table. It borrows its names.
typedef struct {
    struct NameSlot *slots;
    size_t count, capacity;
} NameTable;

// Names in different scopes, which are any addresses, are unrelated.
void *names_find(const NameTable *table, const void *scope, const char *name);
// Returns what already has the name, and then adds nothing; else NULL.
void *names_add(NameTable *table, const void *scope, const char *name, void *value);
void names_free(NameTable *table);
