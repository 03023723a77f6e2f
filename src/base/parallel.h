// Spreads a loop over this process's threads.
#pragma once

#include <stddef.h>

// The cores that this process may run on.
int parallel_cores(void);
// How many threads parallel_for() uses, the caller's included; 1 until this is called.
void parallel_set_threads(int count);
int parallel_threads(void);
// Calls body(context, i) for each i below `count`, in no fixed order, and waits for them all.
void parallel_for(size_t count, void (*body)(void *context, size_t index), void *context);
