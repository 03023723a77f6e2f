// What the `melt` deformer tells of a melt that flows, which makes a new mesh and has no shader.
#pragma once

#include "flow/wax.h"
#include "params/moment.h"
#include "params/param.h"

typedef enum { MELT_AUTO, MELT_FLOW, MELT_SLUMP } MeltMethod;

// MELT_SLUMP for a deformer of any other type.
MeltMethod melt_method(const Block *deformer);
Wax melt_wax(const Block *melt, const Moment *moment);
// The height of its endless floor, or NaN.
float melt_floor(const Block *melt);
