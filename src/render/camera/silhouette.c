#include "render/camera/silhouette.h"

#include <stdlib.h>

#include "base/hash.h"
#include "deformers/deformer.h"
#include "materials/material.h"
#include "mesh/specks.h"

enum { MOMENTS = 8 }; // at which moving objects are measured

typedef ARRAY(PlacedMesh) PlacedMeshes;

// A silhouette takes two passes over the clip: for its bounds, and then for its rings.
typedef struct {
    Silhouette *silhouette;
    bool rings;
    size_t specks;
} Measuring;

static const Object *subject_of(const Camera *camera) {
    return camera->subject ? camera->subject->values : NULL;
}

static vec3s origin_of(const Object *subject) {
    return subject ? m4_point(&subject->world, v3(0, 0, 0)) : v3(0, 0, 0);
}

static Bounds world_bounds(const Drawable *drawable) {
    return bounds_transformed(drawable->mesh->bounds, &drawable->world);
}

typedef enum { INTEREST_NONE, INTEREST_SHADOWS, INTEREST_FLOOR, INTEREST_SUBJECT } Interest;

// Floors and the ocean are there to be stood on, not to be seen whole, unless there is nothing
// else.
static Interest interest_of(const Drawable *drawable, const Object *subject, float lowest) {
    for (const Object *object = drawable->object; subject; object = object->parent)
        if (!object || object == subject)
            return object ? INTEREST_SUBJECT : INTEREST_NONE;
    vec3s size = bounds_size(world_bounds(drawable));
    if (material_traits(drawable->material, drawable->role).holdout)
        return INTEREST_SHADOWS;
    ARRAY_EACH (const Block, deformer, drawable->object->deform)
        if (deformer_type(deformer)->outruns_mesh && bounds_are_flat(drawable->rest))
            return INTEREST_FLOOR;
    bool slab = drawable->analytic.kind != ANALYTIC_NONE &&
                size.y <= 0.05f * minf(size.x, size.z) && world_bounds(drawable).low.y <= lowest;
    return slab || size.y <= 1e-4f * v3_largest(size) ? INTEREST_FLOOR : INTEREST_SUBJECT;
}

static PlacedMeshes most_interesting(DrawableList drawables, const Object *subject) {
    float lowest = FLT_MAX;
    ARRAY_EACH (const Drawable, drawable, drawables)
        lowest = minf(lowest, world_bounds(drawable).low.y);
    mat4s from_world = glms_translate_make(v3_scale(origin_of(subject), -1));
    PlacedMeshes chosen = {0};
    Interest most = INTEREST_SHADOWS;
    ARRAY_EACH (const Drawable, drawable, drawables) {
        Interest interest = interest_of(drawable, subject, lowest);
        if (interest < most)
            continue;
        chosen.count = interest > most ? 0 : chosen.count;
        most = interest;
        ARRAY_PUSH(chosen,
                   (PlacedMesh){drawable->mesh, glms_mat4_mul(from_world, drawable->world)});
    }
    return chosen;
}

static void widen(Silhouette *silhouette, vec3s point) {
    float height = maxf(bounds_size(silhouette->bounds).y, 1e-20f);
    float step = (point.y - silhouette->bounds.low.y) / height * SILHOUETTE_RINGS;
    float *radius = &silhouette->radii[(int)clampf(step, 0, SILHOUETTE_RINGS - 1)];
    vec3s offset = v3_sub(point, silhouette->axis);
    *radius = maxf(*radius, v3_length(v3(offset.x, 0, offset.z)));
}

// What lies outside the bounds is a speck, or has no area.
static void add_rings(Silhouette *silhouette, const PlacedMesh *placed) {
    float slack = 1e-4f * v3_largest(bounds_size(silhouette->bounds));
    Bounds room = {glms_vec3_subs(silhouette->bounds.low, slack),
                   glms_vec3_adds(silhouette->bounds.high, slack)};
    ARRAY_EACH (const Vertex, vertex, placed->mesh->vertices) {
        vec3s point = m4_point(&placed->matrix, vertex->position);
        if (bounds_contain(room, point))
            widen(silhouette, point);
    }
}

static void add_drawables(Measuring *measuring, DrawableList drawables) {
    Silhouette *silhouette = measuring->silhouette;
    PlacedMeshes meshes = most_interesting(drawables, silhouette->subject);
    if (measuring->rings) {
        ARRAY_EACH (const PlacedMesh, placed, meshes)
            add_rings(silhouette, placed);
    } else {
        size_t specks;
        silhouette->bounds = bounds_union(
            silhouette->bounds, bounds_without_specks(meshes.items, meshes.count, &specks));
        measuring->specks = specks > measuring->specks ? specks : measuring->specks;
    }
    free(meshes.items);
}

// What posing the scene at a time takes.
typedef struct {
    Preset *preset;
    Geometry *geometry;
    TextureCache *textures;
    double also_at;
} Clip;

static bool add_clip(Measuring *measuring, const Clip *clip, Error *error) {
    Preset *preset = clip->preset;
    int moments = preset->frames < MOMENTS ? preset->frames : MOMENTS;
    uint64_t last = 0;
    for (int i = 0; i < moments + (clip->also_at != 0); i++) {
        double frame = moments > 1 ? round((double)i * (preset->frames - 1) / (moments - 1)) : 0;
        preset_set_time(preset, i < moments ? frame / preset->fps : clip->also_at);
        texture_cache_set_moment(clip->textures, &preset->moment);
        DrawableList drawables;
        if (!geometry_update(clip->geometry, preset, clip->textures, v3(0, 0, 0), &drawables,
                             error))
            return false;
        uint64_t state = 1;
        ARRAY_EACH (const Drawable, drawable, drawables)
            state = HASH_VALUE(HASH_VALUE(state, drawable->revision), drawable->world);
        if (state != last)
            add_drawables(measuring, drawables);
        last = state;
    }
    return true;
}

static const Silhouette *find(const Silhouettes *silhouettes, const Camera *camera) {
    ARRAY_EACH (const Silhouette, silhouette, *silhouettes)
        if (silhouette->subject == subject_of(camera))
            return silhouette;
    return NULL;
}

static bool measure_for(Silhouettes *silhouettes, const Block *block, const Clip *clip,
                        Error *error) {
    const Camera *camera = block->values;
    if ((!isnan(camera->position.x) && !isnan(camera->target.x)) || find(silhouettes, camera))
        return true;
    Silhouette silhouette = {.subject = subject_of(camera), .bounds = bounds_empty()};
    Measuring measuring = {.silhouette = &silhouette};
    if (!add_clip(&measuring, clip, error))
        return false;
    if (measuring.specks)
        warning("%s: the camera does not frame %zu triangles, which are specks far from the rest; "
                "give it a `position` and a `target` to see them",
                clip->preset->name, measuring.specks);
    silhouette.has_specks = measuring.specks > 0;
    silhouette.empty = bounds_is_empty(silhouette.bounds);
    if (silhouette.empty)
        silhouette.bounds = (Bounds){v3(-1, -1, -1), v3(1, 1, 1)};
    silhouette.axis = bounds_center(silhouette.bounds);
    measuring.rings = true;
    if (!add_clip(&measuring, clip, error))
        return false;
    ARRAY_PUSH(*silhouettes, silhouette);
    return true;
}

bool silhouettes_update(Silhouettes *silhouettes, Preset *preset, double time, Geometry *geometry,
                        TextureCache *textures, Error *error) {
    bool in_clip = preset->loop || (time >= 0 && time <= preset->frames / preset->fps);
    Clip clip = {preset, geometry, textures, in_clip ? 0 : time};
    if (silhouettes->measured && silhouettes->also_at == clip.also_at)
        return true;
    silhouettes->count = 0;
    silhouettes->also_at = clip.also_at;
    silhouettes->measured = measure_for(silhouettes, &preset->camera, &clip, error);
    ARRAY_EACH (const Block, camera, preset->cameras)
        silhouettes->measured =
            silhouettes->measured && measure_for(silhouettes, camera, &clip, error);
    return silhouettes->measured;
}

void silhouettes_free(Silhouettes *silhouettes) {
    free(silhouettes->items);
}

Silhouette silhouette_for(const Silhouettes *silhouettes, const Camera *camera) {
    const Silhouette *found = find(silhouettes, camera);
    if (!found)
        return (Silhouette){.empty = true};
    Silhouette moved = *found;
    vec3s origin = origin_of(found->subject);
    moved.bounds = (Bounds){v3_add(found->bounds.low, origin), v3_add(found->bounds.high, origin)};
    moved.axis = v3_add(found->axis, origin);
    return moved;
}
