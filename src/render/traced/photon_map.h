// Where lamps' light lands after glass, water or a mirror. Photons are merged into the cells of a
// grid, and again into grids twice as coarse. An estimate uses the finest with enough of them.
#pragma once

#include "base/memory.h"
#include "base/table.h"
#include "render/traced/color.h"

enum { PHOTON_LEVELS = 8 };

// One photon, or those of a cell.
typedef struct {
    Float4 power; // in w, how many they are worth
    vec3s position, normal;
    uint32_t instance;
} Photon;

// Photons by cell. Zero is valid once `cell_size` is set.
typedef struct {
    float cell_size;
    ARRAY(Photon) cells;
    Table index;
} PhotonGrid;

// Returns the photon's cell.
uint32_t photon_grid_add(PhotonGrid *grid, const Photon *photon);

typedef struct {
    float radius;
    Bounds bounds;
    Photon *photons;        // bucket by bucket
    ARRAY(uint32_t) starts; // of each bucket, and the end
    Table buckets;
} PhotonLevel;

// Zero is a valid empty map.
typedef struct {
    int level_count;
    PhotonLevel levels[PHOTON_LEVELS];
} PhotonMap;

// Replaces the map, and frees the grid.
void photon_map_build(PhotonMap *map, PhotonGrid *grid);
void photon_map_free(PhotonMap *map);

// Each level's last answer. It is given again close by, which spares most of the work for the
// coarse levels. Zero is valid to start from.
typedef struct {
    Photon last[PHOTON_LEVELS];
} PhotonMemo;

// What white Lambert shows at a point of an instance.
Float4 photon_map_irradiance(const PhotonMap *map, uint32_t instance, vec3s position, vec3s normal,
                             PhotonMemo *memo);
// The same from one coarse level, which is quick, and will do for the light that it sends on.
Float4 photon_map_blurred(const PhotonMap *map, uint32_t instance, vec3s position, vec3s normal);
