// The arithmetic in which ISF gives the size of a pass: "max(floor($WIDTH / 4.0), 1.0)".
#pragma once

#include <stdbool.h>

#include "params/param.h"

// $NAME is the first number of that name in the first of `scopes` that has it. NaN if the formula
// cannot be read, or names what none has.
double formula_value(const char *formula, const UniformList *scopes, size_t scope_count);
