// How many workers a job gets when -j does not say.
#pragma once

#include <stddef.h>

// The machine's memory, or its container's limit if that is lower.
size_t capacity_memory(void);
// One for each core, as far as memory holds their pictures.
int capacity_workers(int cores, size_t memory, size_t pixels);
