#include "render/geometry/pour.h"

#include <stdlib.h>

#include "base/hash.h"
#include "mesh/liquid.h"

// The share of the wall that a liquid's mesh reaches into. The wall overrules it there, so the two
// meet with no air between.
static const float OVERLAP = 0.25f;

static void set_fill(const Filling *filling, Drawable *cavity) {
    const mat4s *turn = &filling->turn;
    float level = filling->form->level;
    bool upright = turn->m01 == 0 && turn->m21 == 0 && turn->m11 > 0;
    Bounds box = bounds_transformed(cavity->mesh->bounds, turn);
    cavity->fill = upright || level <= 0 || level >= 1
                       ? level
                       : (liquid_height(filling, v3(0, 1, 0)) - box.low.y) / bounds_size(box).y;
}

static const Mesh *sides_of(MeshEvaluator *evaluator, const Drawable *hollow, float margin) {
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, HASH_VALUE(hollow->revision, margin));
    if (!cached->made) {
        ARRAY_PUSH(cached->meshes, mesh_copy(hollow->mesh));
        meshes_offset(&cached->meshes, cached_mesh_welds(cached), (Offset){margin, 0, 0});
        cached_mesh_finish(cached);
    }
    return cached->meshes.items;
}

static void set_mesh(MeshEvaluator *evaluator, const Filling *filling, float margin,
                     Drawable *liquid) {
    const Moment *moment = &evaluator->preset->moment;
    const Mesh *sides = sides_of(evaluator, liquid, margin);
    double time = liquid_moves(filling->form) ? moment->time : 0;
    uint64_t key = HASH_VALUE(HASH_VALUE(liquid->revision, *filling->form), filling->turn);
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, HASH_VALUE(key, time));
    if (!cached->made) {
        ARRAY_PUSH(cached->meshes, (Mesh){0});
        liquid_build(filling, sides, margin, moment, cached->meshes.items);
        cached_mesh_finish(cached);
    }
    liquid->mesh = cached->meshes.items;
    liquid->analytic = (AnalyticShape){0};
    liquid->revision = cached->revision;
    liquid->topology = cached->topologies.items[0];
    liquid->world = glms_translate_make(glms_vec3(liquid->world.col[3]));
}

void pour(MeshEvaluator *evaluator, Drawable *drawable) {
    if (drawable->role != ROLE_CAVITY && drawable->role != ROLE_LIQUID)
        return;
    Layers layers = material_layers(drawable->material);
    Filling filling = {layers.liquid, drawable->mesh, shape_is_open(&drawable->object->shape),
                       drawable->world};
    filling.turn.col[3] = (vec4s){{0, 0, 0, 1}};
    if (drawable->role == ROLE_LIQUID)
        set_mesh(evaluator, &filling, OVERLAP * layers.wall, drawable);
    else if (!layers.liquid)
        drawable->fill = 1;
    else if (!liquid_has_relief(layers.liquid))
        set_fill(&filling, drawable);
}
