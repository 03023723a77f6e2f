// An endless lattice that holds values only where they were asked for. Within src/flow every length
// is in its cells, and a voxel lies at whole coordinates.
#pragma once

#include "base/memory.h"
#include "base/table.h"
#include "base/vector.h"

enum { BRICK_BITS = 3, BRICK_SIDE = 1 << BRICK_BITS, BRICK_VOXELS = 1 << 3 * BRICK_BITS };

typedef union {
    struct {
        int x, y, z;
    };
    int raw[3];
} Voxel;

typedef struct {
    Voxel corner;
    char *values;
} Brick;

// Set `value_size` and leave the rest zero for an empty grid.
typedef struct {
    size_t value_size;
    ARRAY(Brick) bricks;
    Table index;
    uint64_t last_key; // of the brick that was used last, which is nearly always the next one too
    char *last_values;
} VoxelGrid;

static inline uint64_t voxel_key(Voxel at) {
    const uint64_t mask = (1 << 21) - 1;
    return ((uint64_t)at.x & mask) << 42 | ((uint64_t)at.y & mask) << 21 | ((uint64_t)at.z & mask);
}

static inline vec3s voxel_position(Voxel at) {
    return v3((float)at.x, (float)at.y, (float)at.z);
}

static inline int floor_int(float x) {
    int whole = (int)x;
    return whole - (x < (float)whole);
}

static inline Voxel voxel_near(vec3s p) {
    return (Voxel){{floor_int(p.x + 0.5f), floor_int(p.y + 0.5f), floor_int(p.z + 0.5f)}};
}

static inline Voxel voxel_step(Voxel at, int axis, int steps) {
    at.raw[axis] += steps;
    return at;
}

void voxels_turn_to(VoxelGrid *grid, Voxel corner);
void voxels_free(VoxelGrid *grid);

// The voxel's value, which is zero at first. Its address lasts as long as the grid.
static inline void *voxels_at(VoxelGrid *grid, Voxel at) {
    const int within = BRICK_SIDE - 1;
    Voxel corner = {{at.x & ~within, at.y & ~within, at.z & ~within}};
    if (!grid->last_values || grid->last_key != voxel_key(corner))
        voxels_turn_to(grid, corner);
    int index = ((at.x & within) * BRICK_SIDE + (at.z & within)) * BRICK_SIDE + (at.y & within);
    return grid->last_values + (size_t)index * grid->value_size;
}

// The voxel of a brick's value with this index.
static inline Voxel brick_voxel(Brick brick, int index) {
    return (Voxel){{brick.corner.x + index / (BRICK_SIDE * BRICK_SIDE),
                    brick.corner.y + index % BRICK_SIDE,
                    brick.corner.z + index / BRICK_SIDE % BRICK_SIDE}};
}
