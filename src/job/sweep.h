// --sweep: one output for each value of a parameter, and for each combination of several.
#pragma once

#include "base/error.h"
#include "base/memory.h"

enum { MAX_COMBINATIONS = 100000 };

typedef struct {
    const char *path;
    ARRAY(const char *) values;
    bool
        keeps_plan; // its values are numbers, and leave the size, length and rate of the clip alone
} Sweep;

// Zero is valid, and has one combination, of nothing.
typedef struct {
    Sweep *items;
    size_t count, capacity;
    Arena arena;
} Sweeps;

// Adds "PATH=a,b,c" or "PATH=from..to:count".
bool sweeps_add(Sweeps *sweeps, const char *text, Error *error);
void sweeps_free(Sweeps *sweeps);

// The last sweep changes fastest from one combination to the next.
size_t sweeps_combinations(const Sweeps *sweeps);
const char *sweeps_value(const Sweeps *sweeps, size_t combination, size_t sweep);
// The first combination that differs from this one only in sweeps that keep the plan.
size_t sweeps_first_alike(const Sweeps *sweeps, size_t combination);
// "ior=1.4_wall=0.1", fit for a file name. The caller frees it.
char *sweeps_label(const Sweeps *sweeps, size_t combination);
