// The cells of a surface as a texture, in which <textures/common/surface_cells.glsl> finds the
// sites around a point. A grid of blocks leads to the voxels of those that the surface touches, and
// each such voxel lists its nearest sites.
#pragma once

#include "gl/program.h"
#include "mesh/surface_cells.h"

typedef struct SurfaceTable {
    GLuint texture;
    vec3s scale;          // from the meshes' space to that of the cells
    vec3s origin, blocks; // of the grid, in the latter
    float voxel_side;
} SurfaceTable;

SurfaceTable *surface_table_create(const SurfaceCells *cells);
// It takes NULL.
void surface_table_destroy(SurfaceTable *table);

// Appends SURFACE_CELLS, which is 0 for NULL. It must come before any pattern.
void surface_table_declare(const SurfaceTable *table, Text *glsl);
// Sets the current program's uniforms, unless `table` is NULL.
void surface_table_bind(const SurfaceTable *table);
