#include "render/geometry/flow_scene.h"

#include <stdlib.h>

#include "base/hash.h"
#include "deformers/melt.h"
#include "materials/material.h"

// Cells along the longest side of a shape, along the side of a cube as bulky, and at most.
static const float USUAL_CELLS = 96, BULKY_CELLS = 72, MOST_CELLS = 256;
// How far from a shape's middle other wax may merge with its own, and obstacles count, in its
// sizes.
static const float MERGING_REACH = 1.5f, OBSTACLE_REACH = 8;

typedef ARRAY(const Object *) Objects;

static float wall_of(const Object *object) {
    const ShapeType *type = shape_type(&object->shape);
    return type->thickness ? minf(material_layers(&object->material).wall,
                                  0.999f * type->thickness(object->shape.values))
                           : 0;
}

static bool is_present(const Object *object) {
    return object->shape.type && !shape_type(&object->shape)->plant && object_shows(object) &&
           glms_mat4_det(object->world) != 0;
}

static vec3s world_center(const MeshSource *source, const Object *object) {
    return m4_point(&object->world, bounds_center(source->rest_bounds(source->context, object)));
}

static vec3s world_size(const MeshSource *source, const Object *object) {
    vec3s size = bounds_size(source->rest_bounds(source->context, object));
    for (int axis = 0; axis < 3; axis++)
        size.raw[axis] *= v3_length(glms_vec3(object->world.col[axis]));
    return size;
}

static bool is_in_jar(const MeshSource *source, const Object *object) {
    vec3s center = world_center(source, object);
    ARRAY_EACH (Object *const, jar, source->preset->all_objects) {
        if (*jar == object || !is_present(*jar) || wall_of(*jar) <= 0)
            continue;
        mat4s inverse = glms_mat4_inv((*jar)->world);
        if (bounds_contain(source->rest_bounds(source->context, *jar), m4_point(&inverse, center)))
            return true;
    }
    return false;
}

size_t flowing_deformer(const MeshSource *source, const Object *object) {
    for (size_t i = 0; i < object->deform.count && is_present(object); i++) {
        MeltMethod method = melt_method(&object->deform.items[i]);
        if (method == MELT_FLOW || (method == MELT_AUTO && is_in_jar(source, object)))
            return i;
    }
    return object->deform.count;
}

static bool flows(const MeshSource *source, const Object *object) {
    return flowing_deformer(source, object) < object->deform.count;
}

static float cell_size(const MeshSource *source, const Object *object) {
    vec3s size = world_size(source, object);
    if (object->detail)
        return v3_largest(size) / clampf((float)object->detail, 16, MOST_CELLS);
    return maxf(v3_largest(size) / USUAL_CELLS, cbrtf(size.x * size.y * size.z) / BULKY_CELLS);
}

// Things of very unlike size cannot share a lattice.
static bool may_merge(const MeshSource *source, const Object *a, const Object *b) {
    vec3s apart = v3_sub(world_center(source, a), world_center(source, b));
    float first = v3_largest(world_size(source, a)), second = v3_largest(world_size(source, b));
    return hypotf(apart.x, apart.z) < MERGING_REACH * (first + second) &&
           maxf(first, second) < 4 * minf(first, second);
}

// The objects that flow and are linked to this one by such pairs, in the preset's order.
static Objects find_group(const MeshSource *source, const Object *object) {
    Objects all = {0}, group = {0};
    ARRAY_EACH (Object *const, other, source->preset->all_objects)
        if (flows(source, *other))
            ARRAY_PUSH(all, *other);
    bool *joined = mem_alloc(all.count, sizeof *joined);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < all.count; i++) {
            for (size_t other = 0; other < all.count && !joined[i]; other++) {
                joined[i] = all.items[i] == object ||
                            (joined[other] && may_merge(source, all.items[i], all.items[other]));
                grew |= joined[i];
            }
        }
    }
    for (size_t i = 0; i < all.count; i++)
        if (joined[i])
            ARRAY_PUSH(group, all.items[i]);
    free(joined);
    free(all.items);
    return group;
}

static Bounds placed_bounds(const PlacedMeshes *placed) {
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < placed->count; i++)
        if (placed->meshes[i].triangles.count)
            bounds =
                bounds_union(bounds, bounds_transformed(placed->meshes[i].bounds, &placed->world));
    return bounds;
}

// Wax sinks through water and haze, and past what it carries itself, such as a wick.
static bool stops_wax(const MeshSource *source, const Object *object) {
    if (!is_present(object))
        return false;
    for (const Object *above = object; above; above = above->parent)
        if (flows(source, above))
            return false;
    MaterialTraits traits = material_traits(&object->material, ROLE_SURFACE);
    return !traits.distorts && !traits.medium.only_from_within;
}

// Adds the object's copies that lie within `reach`, and lowers the floor to them.
static bool add_obstacle(const MeshSource *source, const Object *object, Bounds reach,
                         FlowScene *scene) {
    const CachedMesh *cached =
        source->evaluate(source->context, object, wall_of(object), object->deform.count);
    if (!cached)
        return false;
    Transforms copies = {0};
    object_copies(object, source->preset->moment.seed, &copies);
    ARRAY_EACH (const mat4s, copy, copies) {
        PlacedMeshes placed = {cached->meshes.items, cached->meshes.count,
                               glms_mat4_mul(*copy, object->world), cached->revision};
        Bounds bounds = placed_bounds(&placed);
        if (bounds.low.x > reach.high.x || bounds.high.x < reach.low.x ||
            bounds.low.z > reach.high.z || bounds.high.z < reach.low.z ||
            bounds.low.y > reach.high.y)
            continue;
        ARRAY_PUSH(scene->obstacles, placed);
        // A wall may reach below the ground, and is nothing to lie on.
        if (bounds_size(bounds).x * bounds_size(bounds).z > 1e-4f * bounds_size(bounds).y)
            scene->floor = minf(scene->floor, bounds.low.y);
    }
    free(copies.items);
    return true;
}

// Leaves out of the group any object that has no triangles.
static bool describe_scene(const MeshSource *source, Objects *group, FlowScene *scene) {
    Bounds reach = bounds_empty();
    float finest = FLT_MAX, given_floor = FLT_MAX;
    scene->floor = FLT_MAX;
    for (size_t i = 0; i < group->count; i++) {
        const Object *object = group->items[i];
        size_t step = flowing_deformer(source, object);
        const CachedMesh *solid = source->evaluate(source->context, object, 0, step);
        if (!solid)
            return false;
        const Block *melt = &object->deform.items[step];
        Melting melting = {
            {solid->meshes.items, solid->meshes.count, object->world, solid->revision},
            melt_wax(melt, &source->preset->moment),
            NULL};
        Bounds bounds = placed_bounds(&melting.shape);
        if (bounds_is_empty(bounds))
            continue;
        group->items[scene->meltings.count] = object;
        ARRAY_PUSH(scene->meltings, melting);
        float size = v3_largest(bounds_size(bounds)), cell = cell_size(source, object);
        vec3s margin = v3(OBSTACLE_REACH * size, size, OBSTACLE_REACH * size);
        reach =
            bounds_union(reach, (Bounds){v3_sub(bounds.low, margin), v3_add(bounds.high, margin)});
        finest = minf(finest, cell);
        scene->cell = maxf(scene->cell, maxf(0.7f * cell, size / (2 * MOST_CELLS)));
        scene->floor = minf(scene->floor, bounds.low.y);
        given_floor = minf(melt_floor(melt), given_floor); // NaN gives way
    }
    group->count = scene->meltings.count;
    scene->cell = maxf(scene->cell, finest);
    float lowest_wax = scene->floor;
    ARRAY_EACH (Object *const, object, source->preset->all_objects)
        if (stops_wax(source, *object) && !add_obstacle(source, *object, reach, scene))
            return false;
    if (given_floor < FLT_MAX)
        scene->floor = minf(given_floor, lowest_wax);
    return true;
}

static bool has_begun(const FlowScene *scene) {
    ARRAY_EACH (const Melting, melting, scene->meltings)
        if (melting->wax.progress > 0)
            return true;
    return false;
}

// Makes the meshes of the whole group, unless they are there already.
static CachedMesh *solve(FlowScene *scene, const Objects *group, size_t wanted, MeshCache *meshes,
                         FlowCache *cache) {
    uint64_t revision = flow_revision(scene);
    CachedMesh *result = mesh_cache_get(meshes, HASH_VALUE(revision, wanted));
    if (result->made)
        return result;
    for (size_t i = 0; i < group->count; i++) {
        CachedMesh *cached = mesh_cache_get(meshes, HASH_VALUE(revision, i));
        cached_mesh_clear(cached);
        scene->meltings.items[i].results = &cached->meshes;
    }
    flow_solve(scene, cache);
    for (size_t i = 0; i < group->count; i++) {
        CachedMesh *cached = mesh_cache_get(meshes, HASH_VALUE(revision, i));
        cached->spacing = scene->cell / cbrtf(fabsf(glms_mat4_det(group->items[i]->world)));
        cached_mesh_finish(cached);
    }
    return result;
}

CachedMesh *flowed_mesh(const MeshSource *source, const Object *object, MeshCache *meshes,
                        FlowCache *cache) {
    Objects group = find_group(source, object);
    FlowScene scene = {0};
    CachedMesh *result = NULL;
    if (describe_scene(source, &group, &scene)) {
        size_t index = 0;
        while (index < group.count && group.items[index] != object)
            index++;
        result =
            index < group.count && has_begun(&scene)
                ? solve(&scene, &group, index, meshes, cache)
                : source->evaluate(source->context, object, 0, flowing_deformer(source, object));
    }
    free(scene.meltings.items);
    free(scene.obstacles.items);
    free(group.items);
    return result;
}
