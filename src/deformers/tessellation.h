// Cuts each triangle of a mesh into many with the tessellation stages, before the deformers run.
#pragma once

#include "deformers/capture.h"
#include "mesh/mesh.h"
#include "params/param.h"

enum { MAX_TESSELLATED_TRIANGLES = 16000000 };

typedef struct {
    int inner, outer;
    float distance; // NaN for fixed levels
    int max;
} Tessellation;

// outer[i] is the level of the edge that faces corner i.
typedef struct {
    uint8_t outer[3], inner;
} PatchLevels;

extern const Family tessellation_family;

// Fills in the levels of each of the mesh's triangles. `eye` is in world space.
void tessellation_levels(const Tessellation *tessellation, const Mesh *mesh, const mat4s *world,
                         vec3s eye, PatchLevels *levels);
// The highest level that the inside of a triangle can get.
int tessellation_finest(const Tessellation *tessellation);
// About how many triangles these levels give.
size_t tessellation_estimate(const PatchLevels *levels, size_t count);
// Fills the empty mesh `fine`. Its vertices lie flat on the triangles of `coarse`.
bool tessellate(Capture *capture, const Mesh *coarse, const PatchLevels *levels, Mesh *fine,
                Error *error);
