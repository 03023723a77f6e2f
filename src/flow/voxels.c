#include "flow/voxels.h"

#include <stdlib.h>

void voxels_turn_to(VoxelGrid *grid, Voxel corner) {
    grid->last_key = voxel_key(corner);
    uint32_t index = table_intern(&grid->index, grid->last_key, (uint32_t)grid->bricks.count);
    if (index == grid->bricks.count)
        ARRAY_PUSH(grid->bricks, (Brick){corner, mem_alloc(BRICK_VOXELS, grid->value_size)});
    grid->last_values = grid->bricks.items[index].values;
}

void voxels_free(VoxelGrid *grid) {
    ARRAY_EACH (Brick, brick, grid->bricks)
        free(brick->values);
    free(grid->bricks.items);
    table_free(&grid->index);
    *grid = (VoxelGrid){0};
}
