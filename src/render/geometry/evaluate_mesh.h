// Takes an object's shape through subdivision, tessellation and its deformers.
#pragma once

#include "deformers/capture.h"
#include "deformers/deformer.h"
#include "flow/flow.h"
#include "render/geometry/mesh_cache.h"
#include "scene/preset.h"

// What the steps share. The first four fields are those of the frame in hand.
typedef struct {
    const Preset *preset;
    TextureCache *textures;
    vec3s eye;
    Error *error;

    MeshCache cache;
    FlowCache flows;
    Capture capture;
    ARRAY(Footprint) footprints; // empty until a deformer of this frame asks
} MeshEvaluator;

// The box around the object's shape before deformers; empty for one that grows on another.
Bounds evaluate_rest_bounds(MeshEvaluator *evaluator, const Object *object);

// The object's finished meshes in its own space, followed by a cavity if `wall` is above 0. NULL on
// failure.
CachedMesh *evaluate_mesh(MeshEvaluator *evaluator, const Object *object, float wall);
// The cells that the object's material is laid over, or NULL if it has no use for them.
bool evaluate_cells(MeshEvaluator *evaluator, const Object *object,
                    const struct SurfaceTable **cells);
// A skin around the first `count` meshes of `core`.
CachedMesh *evaluate_skin(MeshEvaluator *evaluator, CachedMesh *core, size_t count, Offset offset);
