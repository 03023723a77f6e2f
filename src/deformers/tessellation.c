#include "deformers/tessellation.h"

static const Param params[] = {
    PARAM_INT(Tessellation, inner, 16, 1, 64, "how finely the inside of each triangle is cut"),
    PARAM_INT(Tessellation, outer, 0, 0, 64,
              "the pieces that each edge is cut into: 1 keeps it straight, 0 follows `inner`"),
    PARAM_OPTIONAL_FLOAT(Tessellation, distance, 0, 1e9,
                         "sets the levels by distance instead: an edge this far from the camera "
                         "stays whole, and one at a tenth of that is cut in ten"),
    PARAM_INT(Tessellation, max, 64, 1, 64, "the highest level that `distance` may give"),
    {0},
};

static void finish(void *values, Reader *reader) {
    const Tessellation *tessellation = values;
    if (isnan(tessellation->distance) && reader_given(reader, "max"))
        reader_fault(reader, "max", "it limits the levels by distance; give \"distance\" too");
    if (!isnan(tessellation->distance) &&
        (reader_given(reader, "inner") || reader_given(reader, "outer")))
        reader_fault(reader, "distance",
                     "it chooses the levels itself; leave out \"inner\" and \"outer\"");
}

static const BlockType tessellation_type = {
    "tessellation", "cuts each triangle of the shape into many, for deformers to move", params,
    sizeof(Tessellation), .finish = finish};

static const BlockType *const types[] = {&tessellation_type, NULL};

const Family tessellation_family = {"tessellation", types, "tessellation"};

// It depends on the edge alone, so the two triangles that share it cut it alike.
static uint8_t edge_level(const Tessellation *tessellation, vec3s a, vec3s b, vec3s eye) {
    float distance = maxf(v3_length(v3_sub(v3_scale(v3_add(a, b), 0.5f), eye)), 1e-20f);
    return (uint8_t)ceilf(clampf(tessellation->distance / distance, 1, (float)tessellation->max));
}

static PatchLevels patch_levels(const Tessellation *tessellation, const vec3s corners[3],
                                vec3s eye) {
    if (isnan(tessellation->distance)) {
        uint8_t outer = (uint8_t)(tessellation->outer ? tessellation->outer : tessellation->inner);
        return (PatchLevels){{outer, outer, outer}, (uint8_t)tessellation->inner};
    }
    PatchLevels levels = {0};
    for (int i = 0; i < 3; i++) {
        levels.outer[i] = edge_level(tessellation, corners[(i + 1) % 3], corners[(i + 2) % 3], eye);
        if (levels.inner < levels.outer[i])
            levels.inner = levels.outer[i];
    }
    return levels;
}

void tessellation_levels(const Tessellation *tessellation, const Mesh *mesh, const mat4s *world,
                         vec3s eye, PatchLevels *levels) {
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        vec3s corners[3];
        for (int i = 0; i < 3; i++)
            corners[i] = m4_point(world, mesh->vertices.items[triangle->corners[i]].position);
        *levels++ = patch_levels(tessellation, corners, eye);
    }
}

int tessellation_finest(const Tessellation *tessellation) {
    return isnan(tessellation->distance) ? tessellation->inner : tessellation->max;
}

size_t tessellation_estimate(const PatchLevels *levels, size_t count) {
    size_t triangles = 0;
    for (const PatchLevels *patch = levels; patch < levels + count; patch++)
        triangles += 3U * patch->inner * patch->inner / 2 + patch->outer[0] + patch->outer[1] +
                     patch->outer[2] - 3;
    return triangles;
}
