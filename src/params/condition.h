// The `needs` of a row, parsed and put into words. param.h gives the syntax.
#pragma once

#include "params/param.h"

typedef enum {
    COMPARE_ON,      // key
    COMPARE_OFF,     // !key
    COMPARE_SET,     // key?
    COMPARE_EQUAL,   // key=value
    COMPARE_UNEQUAL, // key!=value
    COMPARE_ABOVE,   // key>number
    COMPARE_BELOW,   // key<number
} Comparison;

typedef struct {
    const char *path; // "wind.strength"
    bool top_level;
    Comparison comparison;
    const char *value;
    double number; // NaN unless the value is one
} Term;

// It holds if any of its terms does.
typedef struct {
    Term *items;
    size_t count;
} Clause;

// It holds if all of its clauses do.
typedef struct {
    Clause *items;
    size_t count;
} Condition;

// Any text parses; condition_is_valid() tells whether it means something.
Condition condition_parse(const char *needs, Arena *arena);
// Whether every term names a key of `table` or of `top_level`, and a value that the key can have.
bool condition_is_valid(Condition condition, const Param *table, const Param *top_level);

// Appends "`border` is above 0 or `dots` is above 0". `table` holds the row that has the clause.
void clause_describe(Text *text, Clause clause, const Param *table);
// A row's whole condition as a remark for the manual, or "". The caller frees it.
char *row_condition(const Param *row, const Param *table);
