// Hashed grids over the surfaces of the world.
#pragma once

#include "render/traced/color.h"

typedef struct {
    uint64_t x, y, z;
} GridCell;

// The cells' sides lie off round coordinates, where walls and floors tend to be.
INLINE uint64_t grid_index(float coordinate, float scale) {
    return (uint64_t)(int64_t)((double)clampf(coordinate * scale, -1e12f, 1e12f) + 0x1p41 + 0.381);
}

// `scale` is 1 over the cells' size.
INLINE GridCell grid_cell(vec3s position, float scale) {
    return (GridCell){grid_index(position.x, scale), grid_index(position.y, scale),
                      grid_index(position.z, scale)};
}

INLINE uint64_t grid_key(GridCell cell, uint64_t tag) {
    return cell.x * 0x9e3779b97f4a7c15U + cell.y * 0xc2b2ae3d27d4eb4fU +
           cell.z * 0x165667b19e3779f9U + tag * 0xd6e8feb86659fd93U;
}

// With this as its tag, no cell is shared by two things, or by the two sides of a thin wall.
INLINE uint64_t surface_tag(uint32_t instance, vec3s normal) {
    float x = 1.01f * fabsf(normal.x), y = 1.02f * fabsf(normal.y), z = fabsf(normal.z);
    unsigned axis = x > y && x > z ? 0 : y > z ? 1 : 2;
    return 8 * (uint64_t)instance + 2 * axis + (normal.raw[axis] < 0);
}
