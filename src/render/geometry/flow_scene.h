// Finds which objects melt together, and what their wax can touch.
#pragma once

#include "flow/flow.h"
#include "render/geometry/mesh_cache.h"
#include "scene/preset.h"

// How the objects' meshes are had.
typedef struct {
    const Preset *preset;
    void *context;
    // Its meshes after the first `steps` of its deformers, with a cavity for `wall`; NULL on
    // failure.
    CachedMesh *(*evaluate)(void *context, const Object *object, float wall, size_t steps);
    Bounds (*rest_bounds)(void *context, const Object *object);
} MeshSource;

// The index of the object's deformer that flows, or their count if none does.
size_t flowing_deformer(const MeshSource *source, const Object *object);

// The meshes of such an object after that deformer. NULL on failure.
CachedMesh *flowed_mesh(const MeshSource *source, const Object *object, MeshCache *meshes,
                        FlowCache *cache);
