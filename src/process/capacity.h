// How many workers a job gets when -j does not say.
#pragma once

#include <stddef.h>

// What the machine has, or the limit of this process's control group if that is lower.
int capacity_cores(void);
size_t capacity_memory(void);
// One for each core, as far as memory holds their pictures.
int capacity_workers(int cores, size_t memory, size_t pixels);
