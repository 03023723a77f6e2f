// Filters an environment for lighting, on the CPU.
#pragma once

#include "base/vector.h"

// The atlas holds its levels side by side. They halve in size until they are the smallest.
enum {
    ATLAS_LEVELS = 8,
    ATLAS_LARGEST = 512,
    ATLAS_HALVINGS = 3,
    ATLAS_SMALLEST = ATLAS_LARGEST >> ATLAS_HALVINGS,
    ATLAS_WIDTH = 2 * ATLAS_LARGEST + ATLAS_SMALLEST * (ATLAS_LEVELS - ATLAS_HALVINGS - 2),
    HARMONICS = 9,
};

typedef float Radiance __attribute__((vector_size(16))); // red, green, blue and padding

// An octahedral map. The centres of its outer texels lie on the edges of the square, so both sides
// of each fold hold the same values and bilinear filtering meets no seam.
typedef struct {
    int size;
    Radiance *texels;
} SphereMap;

// The direction may be of any length.
Radiance sphere_map_at(SphereMap map, vec3s direction);

// Of a level of the atlas. Its roughness r has level = (ATLAS_LEVELS - 1) r (2 - r).
int atlas_level_size(int level);

// Fills the levels after the first from the first, and gives the coefficients of
// environment_irradiance(). The caller frees the texels.
void ibl_prefilter(SphereMap levels[ATLAS_LEVELS], vec3s harmonics[HARMONICS]);
