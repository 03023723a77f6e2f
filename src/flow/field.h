// The wax as signed distances, negative inside, and the small functions that shape them.
#pragma once

#include "base/hash.h"
#include "flow/voxels.h"

// Distances are kept up to this, which is also the widest fillet between two layers.
#define FIELD_BAND 4.0f

typedef enum { LAYER_BODY, LAYER_POOL, LAYER_RUNS, LAYER_COUNT } WaxLayer;

// A value of the field's VoxelGrid. Zero is far from all wax.
typedef struct {
    float nearness[LAYER_COUNT]; // FIELD_BAND less the distance
    uint32_t owner;              // the body whose wax is nearest
} WaxVoxel;

static inline void field_paint(VoxelGrid *field, Voxel at, WaxLayer layer, float distance,
                               uint32_t owner) {
    float nearness = FIELD_BAND - distance;
    if (nearness <= 0)
        return;
    WaxVoxel *voxel = voxels_at(field, at);
    if (nearness > maxf(voxel->nearness[LAYER_BODY],
                        maxf(voxel->nearness[LAYER_POOL], voxel->nearness[LAYER_RUNS])))
        voxel->owner = owner;
    voxel->nearness[layer] = maxf(voxel->nearness[layer], nearness);
}

// The larger of two numbers, rounded where they are within `reach` of each other.
static inline float smooth_max(float a, float b, float reach) {
    float overlap = maxf(reach - fabsf(a - b), 0);
    return maxf(a, b) + overlap * overlap / (4 * reach);
}

// The distance to the smooth union of the layers.
static inline float field_distance(const WaxVoxel *voxel) {
    const float *nearness = voxel->nearness;
    return FIELD_BAND -
           smooth_max(smooth_max(nearness[LAYER_BODY], nearness[LAYER_POOL], FIELD_BAND),
                      nearness[LAYER_RUNS], 0.6f * FIELD_BAND);
}

// The share of a voxel that a surface at this distance leaves inside.
static inline float coverage(float distance) {
    return clampf(0.5f - distance, 0, 1);
}

// Gentle hills over the ground, from about -1 to 1, with crests about `size` apart.
static inline float lumps(float x, float z, float size, uint64_t seed) {
    static const float rates[] = {0.7f, 1, 1.37f, 1.9f};
    float sum = 0;
    for (uint64_t i = 0; i < COUNT_OF(rates); i++) {
        float heading = 2.4f * (float)i + 6 * hash_unit(seed);
        float along = (x * cosf(heading) + z * sinf(heading)) * rates[i] / size;
        sum += sinf(2 * GLM_PIf * (along + hash_unit(seed + 1 + i))) / rates[i];
    }
    return 0.35f * sum;
}
