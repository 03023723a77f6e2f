// Even cells over any surface: the Voronoi regions of sites that are thrown like darts and then
// relaxed by Lloyd's method. They lie on the surface at rest, in a space where a cell is 1 wide.
#pragma once

#include "base/table.h"
#include "mesh/mesh.h"

enum { MAX_SURFACE_CELLS = 100000 };

typedef struct {
    vec3s position, normal;
} SurfaceSample;

typedef struct {
    vec3s position, normal;
    float radius;  // half the way to the nearest other site
    uint32_t next; // the site after it in its bin
} SurfaceSite;

typedef struct {
    vec3s scale; // from the meshes' space to that of the cells
    ARRAY(SurfaceSite) sites;
    ARRAY(SurfaceSample) samples; // of the surface, each for the same area
    Table bin_index;
    ARRAY(uint32_t) bins; // the first site in each
} SurfaceCells;

// Cells of this size, or about 250 for NaN, on the meshes as `stretch` scales them. False, with
// nothing to free, if there would be more than MAX_SURFACE_CELLS.
bool surface_cells_create(SurfaceCells *cells, const Mesh *meshes, size_t count, vec3s stretch,
                          float size, uint64_t seed);
void surface_cells_free(SurfaceCells *cells);

// Lists up to `most` of the sites around a point, nearest first, and returns their count. With a
// normal, which may be zero, those on the far side of a thin part count as farther.
int surface_cells_near(const SurfaceCells *cells, SurfaceSample point, uint32_t *found, int most);
