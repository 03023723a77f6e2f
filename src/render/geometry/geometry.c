#include "render/geometry/geometry.h"

#include <stdlib.h>

#include "base/hash.h"
#include "materials/material.h"
#include "render/geometry/evaluate_mesh.h"
#include "render/geometry/floating.h"

// How a shell swells and thins over a moving core.
static const float SHELL_RIPPLE = 0.35f;
static const double SHELL_PERIOD = 2;

struct Geometry {
    MeshEvaluator evaluator;
    ARRAY(Drawable) drawables;
};

Geometry *geometry_create(void) {
    return mem_alloc(1, sizeof(Geometry));
}

void geometry_destroy(Geometry *geometry) {
    if (!geometry)
        return;
    mesh_cache_free(&geometry->evaluator.cache);
    flow_cache_free(&geometry->evaluator.flows);
    capture_free(&geometry->evaluator.capture);
    free(geometry->evaluator.footprints.items);
    free(geometry->drawables.items);
    free(geometry);
}

static const Block *part_material(const Object *object, ShapeParts parts, size_t index) {
    bool own = index < parts.count && parts.items[index].material && !object->material_given;
    return own ? parts.items[index].material : &object->material;
}

static bool is_reshaped(const Object *object) {
    return object->deform.count || object->detail || object->tessellation.type;
}

// The analytic shape of the object's surface moved outward by `distance`, if it has one.
static AnalyticShape analytic_shape_of(const Object *object, float distance) {
    const ShapeType *type = shape_type(&object->shape);
    if (!type->analytic || object->deform.count || object->detail)
        return (AnalyticShape){0};
    AnalyticShape analytic = type->analytic(object->shape.values);
    analytic.half_size = glms_vec3_adds(analytic.half_size, distance);
    return analytic;
}

static bool has_moving_deformer(const Object *object, const Moment *moment) {
    Moment later = *moment;
    later.time += 0.37;
    ARRAY_EACH (const Block, deformer, object->deform)
        if (block_revision(deformer, moment) != block_revision(deformer, &later))
            return true;
    return false;
}

// A layer is a run of a cached entry's meshes that play one role.
typedef struct {
    DrawableRole role;
    const CachedMesh *cached;
    size_t first, count;
    float distance; // outward from the surface
} Layer;

static void add_layer(Geometry *geometry, const Object *object, ShapeParts parts, Layer layer) {
    Bounds rest = evaluate_rest_bounds(&geometry->evaluator, object);
    for (size_t i = layer.first; i < layer.first + layer.count; i++) {
        const Mesh *mesh = &layer.cached->meshes.items[i];
        if (mesh->triangles.count)
            ARRAY_PUSH(geometry->drawables,
                       (Drawable){object, part_material(object, parts, i), layer.role, mesh,
                                  analytic_shape_of(object, layer.distance), object->world,
                                  HASH_VALUE(layer.cached->revision, i),
                                  layer.cached->topologies.items[i],
                                  bounds_is_empty(rest) ? mesh->bounds : rest, .cells = NULL});
    }
}

static bool add_layers(Geometry *geometry, const Object *object, ShapeParts parts, Layers layers) {
    MeshEvaluator *evaluator = &geometry->evaluator;
    const ShapeType *type = shape_type(&object->shape);
    // The preset was checked at one moment, and an animated wall may outgrow the shape later.
    float wall =
        type->thickness ? minf(layers.wall, 0.999f * type->thickness(object->shape.values)) : 0;
    CachedMesh *cached = evaluate_mesh(evaluator, object, wall);
    if (!cached)
        return false;
    size_t count = cached->meshes.count - (wall > 0);
    add_layer(geometry, object, parts, (Layer){ROLE_SURFACE, cached, 0, count, 0});
    bool open = shape_is_open(&object->shape);
    if (wall > 0 && !open)
        add_layer(geometry, object, parts, (Layer){ROLE_CAVITY, cached, count, 1, -wall});
    if (wall > 0 && layers.liquid && (open || liquid_has_relief(layers.liquid)))
        add_layer(geometry, object, parts, (Layer){ROLE_LIQUID, cached, count, 1, -wall});
    if (layers.shell > 0) {
        const Moment *moment = &evaluator->preset->moment;
        Offset offset = {layers.shell, 0, 0};
        if (has_moving_deformer(object, moment))
            offset =
                (Offset){layers.shell, SHELL_RIPPLE, (float)moment_cycle(moment, SHELL_PERIOD)};
        cached = evaluate_skin(evaluator, cached, count, offset);
        add_layer(geometry, object, parts, (Layer){ROLE_SHELL, cached, 0, count, layers.shell});
    }
    if (layers.outline > 0) {
        cached = evaluate_skin(evaluator, cached, count, (Offset){layers.outline, 0, 0});
        add_layer(geometry, object, parts,
                  (Layer){ROLE_OUTLINE, cached, 0, count, layers.shell + layers.outline});
    }
    return true;
}

static bool add_object(Geometry *geometry, const Object *object) {
    const ShapeType *type = shape_type(&object->shape);
    Layers layers = material_layers(&object->material);
    ShapeParts parts = {0};
    if (type->parts)
        parts = type->parts(object->shape.values, &geometry->evaluator.preset->moment);
    if (!type->parts || is_reshaped(object) || layers.shell > 0 || layers.outline > 0)
        return add_layers(geometry, object, parts, layers);
    Bounds rest = evaluate_rest_bounds(&geometry->evaluator, object);
    for (size_t i = 0; i < parts.count; i++) {
        const ShapePart *part = &parts.items[i];
        ARRAY_PUSH(geometry->drawables, (Drawable){object,
                                                   part_material(object, parts, i),
                                                   ROLE_SURFACE,
                                                   part->mesh,
                                                   {0},
                                                   glms_mat4_mul(object->world, part->matrix),
                                                   part->revision,
                                                   part->topology,
                                                   rest,
                                                   .cells = NULL});
    }
    return true;
}

// Replaces the object's drawables, which start at `first`, by a set of them for each copy.
static void repeat_drawables(Geometry *geometry, const Object *object, size_t first) {
    Transforms copies = {0};
    object_copies(object, geometry->evaluator.preset->moment.seed, &copies);
    size_t count = geometry->drawables.count - first, total = count * copies.count;
    ARRAY_RESERVE(geometry->drawables, first + total);
    for (size_t i = total; i-- > 0;) {
        Drawable copy = geometry->drawables.items[first + i % count];
        copy.world = glms_mat4_mul(copies.items[i / count], copy.world);
        geometry->drawables.items[first + i] = copy;
    }
    geometry->drawables.count = first + total;
    free(copies.items);
}

static bool finish_drawables(Geometry *geometry, const Object *object, size_t first) {
    for (size_t i = first; i < geometry->drawables.count; i++)
        if (!evaluate_cells(&geometry->evaluator, object, &geometry->drawables.items[i].cells))
            return false;
    if (geometry->drawables.count > first)
        repeat_drawables(geometry, object, first);
    return true;
}

// An object that is scaled to nothing has no inverse matrix, and nothing to show.
static bool has_drawables(const Object *object) {
    return object->shape.type && object_shows(object) && glms_mat4_det(object->world) != 0;
}

bool geometry_update(Geometry *geometry, const Preset *preset, TextureCache *textures, vec3s eye,
                     DrawableList *drawables, Error *error) {
    MeshEvaluator *evaluator = &geometry->evaluator;
    evaluator->preset = preset;
    evaluator->textures = textures;
    evaluator->eye = eye;
    evaluator->error = error;
    evaluator->footprints.count = 0;
    geometry->drawables.count = 0;
    ARRAY_EACH (Object *const, object, preset->all_objects) {
        size_t first = geometry->drawables.count;
        if (has_drawables(*object) &&
            !(add_object(geometry, *object) && finish_drawables(geometry, *object, first)))
            return false;
    }
    settle_floats(evaluator, geometry->drawables.items, geometry->drawables.count);
    mesh_cache_evict_unused(&evaluator->cache);
    flow_cache_evict_unused(&evaluator->flows);
    *drawables = (DrawableList){geometry->drawables.items, geometry->drawables.count};
    return true;
}
