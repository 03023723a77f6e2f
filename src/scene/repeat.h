// The layouts in which an object is repeated: a grid, a ring or a scatter.
#pragma once

#include "params/param.h"

typedef ARRAY(mat4s) Transforms;

extern const Family repeat_family;

// 1 for an unset block.
double repeat_count(const Block *repeat);
// Adds each copy's place, relative to the object's position.
void repeat_lay_out(const Block *repeat, uint32_t seed, Transforms *places);
