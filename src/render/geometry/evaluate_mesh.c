#include "render/geometry/evaluate_mesh.h"

#include <stdlib.h>

#include "base/hash.h"
#include "deformers/displace.h"
#include "deformers/melt.h"
#include "deformers/run.h"
#include "deformers/tessellation.h"
#include "materials/base.h"
#include "render/geometry/flow_scene.h"
#include "render/geometry/sea.h"
#include "textures/surface_table.h"

// The patches along a flat shape whose levels go by distance.
enum { DISTANCE_PATCHES = 16 };

static CachedMesh *built_mesh(MeshEvaluator *evaluator, const Block *shape, ShapeRequest request,
                              float wall) {
    float settings[] = {(float)request.detail, request.patches, wall};
    uint64_t key = HASH_VALUE(block_revision(shape, &evaluator->preset->moment), settings);
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, key);
    if (cached->made)
        return cached;
    for (int i = 0; i < (wall > 0 ? 2 : 1); i++) {
        request.inset = (float)i * wall;
        ARRAY_PUSH(cached->meshes, (Mesh){0});
        shape_type(shape)->build(shape->values, &request, &cached->meshes.items[i]);
    }
    cached->spacing = meshes_spacing(cached->meshes.items, 1);
    cached_mesh_finish(cached);
    return cached;
}

Bounds evaluate_rest_bounds(MeshEvaluator *evaluator, const Object *object) {
    const ShapeType *type = shape_type(&object->shape);
    if (type->build)
        return built_mesh(evaluator, &object->shape, (ShapeRequest){0}, 0)->meshes.items[0].bounds;
    Bounds bounds = bounds_empty();
    ShapeParts parts = {0};
    if (type->parts)
        parts = type->parts(object->shape.values, &evaluator->preset->moment);
    ARRAY_EACH (const ShapePart, part, parts)
        bounds = bounds_union(bounds, bounds_transformed(part->mesh->bounds, &part->matrix));
    return bounds;
}

static Footprint footprint(MeshEvaluator *evaluator, const Object *object) {
    return (Footprint){object->block, evaluate_rest_bounds(evaluator, object), object->world,
                       object->deform.count || shape_is_open(&object->shape)
                           ? TOP_NONE
                           : shape_type(&object->shape)->top};
}

static Surroundings surroundings_of(MeshEvaluator *evaluator, const Footprint *self) {
    if (!evaluator->footprints.count) {
        ARRAY_EACH (Object *const, object, evaluator->preset->all_objects) {
            if (!(*object)->shape.type)
                continue;
            Footprint other = footprint(evaluator, *object);
            if (!object_shows(*object))
                other.top = TOP_NONE;
            if (!bounds_is_empty(other.bounds))
                ARRAY_PUSH(evaluator->footprints, other);
        }
    }
    return (Surroundings){*self, evaluator->footprints.items, evaluator->footprints.count};
}

// A shape's own parts, brought into the object's space and cut to this detail.
static CachedMesh *merged_parts(MeshEvaluator *evaluator, const Object *object, Bounds bounds,
                                int detail) {
    // As in the plain shapes, a thin side gets a third of the detail. Halving leaves the diagonals
    // between one and two times the spacing of a grid.
    vec3s size = bounds_size(bounds), limit;
    for (int axis = 0; axis < 3; axis++)
        limit.raw[axis] = 2 * minf(3 * size.raw[axis], v3_largest(size)) / maxf((float)detail, 1);
    ShapeParts parts =
        shape_type(&object->shape)->parts(object->shape.values, &evaluator->preset->moment);
    uint64_t key = HASH_VALUE(0, detail);
    ARRAY_EACH (const ShapePart, part, parts)
        key = HASH_VALUE(HASH_VALUE(key, part->revision), part->matrix);
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, key);
    if (cached->made)
        return cached;
    ARRAY_EACH (const ShapePart, part, parts) {
        Mesh mesh = mesh_copy(part->mesh);
        mesh_transform(&mesh, &part->matrix);
        if (detail)
            mesh_subdivide(&mesh, limit);
        ARRAY_PUSH(cached->meshes, mesh);
    }
    cached->spacing = meshes_spacing(cached->meshes.items, cached->meshes.count);
    cached_mesh_finish(cached);
    return cached;
}

static CachedMesh *planted_roots(MeshEvaluator *evaluator, const Object *object) {
    const Moment *moment = &evaluator->preset->moment;
    const CachedMesh *ground = evaluate_mesh(evaluator, object->parent, 0);
    if (!ground)
        return NULL;
    uint64_t key = HASH_VALUE(block_revision(&object->shape, moment), ground->revision);
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, key);
    for (size_t i = 0; !cached->made && i < ground->meshes.count; i++) {
        if (!shape_type(&object->shape)
                 ->plant(object->shape.values, &ground->meshes.items[i], moment->seed,
                         &cached->roots)) {
            error_add(evaluator->error, STATUS_BAD_INPUT,
                      "%s: it would have over %d blades; lower \"density\"", object->shape.place,
                      MAX_ROOTS);
            cached_mesh_clear(cached);
            return NULL;
        }
    }
    cached->made = true;
    return cached;
}

// These meshes are large and change in every frame, so each object rewrites its own in place.
static CachedMesh *grown_mesh(MeshEvaluator *evaluator, const Object *object) {
    const CachedMesh *planted = planted_roots(evaluator, object);
    if (!planted)
        return NULL;
    const ShapeType *type = shape_type(&object->shape);
    const Moment *moment = &evaluator->preset->moment;
    mat4s inverse = glms_mat4_inv(object->world);
    vec3s eye = m4_point(&inverse, evaluator->eye);
    uint64_t revision = HASH_VALUE(type->pose(object->shape.values, moment, eye), planted->key);
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, HASH_VALUE(0, object));
    if (!cached->made) {
        ARRAY_PUSH(cached->meshes, (Mesh){0});
        ARRAY_PUSH(cached->topologies, 0);
        cached->welded = true; // blades stand apart
    }
    if (!cached->made || cached->revision != revision) {
        type->grow(object->shape.values, &planted->roots, moment, eye, cached->meshes.items);
        cached->topologies.items[0] = HASH_VALUE((uintptr_t)type, planted->roots.count);
        cached->revision = revision;
        cached->made = true;
    }
    return cached;
}

static int wanted_detail(const Object *object, float size) {
    const Tessellation *tessellation = object->tessellation.type ? object->tessellation.values : 0;
    if (object->detail)
        return object->detail;
    if (tessellation)
        return isnan(tessellation->distance) || shape_type(&object->shape)->refine
                   ? 0
                   : DISTANCE_PATCHES;
    int detail = 0;
    ARRAY_EACH (const Block, deformer, object->deform) {
        if (melt_method(deformer) == MELT_FLOW) // it makes a mesh of its own
            break;
        int needed = deformer_detail(deformer, size);
        detail = needed > detail ? needed : detail;
    }
    return detail;
}

static CachedMesh *graded_mesh(MeshEvaluator *evaluator, const Block *shape, Grading grading) {
    CachedMesh *cached = mesh_cache_get(
        &evaluator->cache, HASH_VALUE(block_revision(shape, &evaluator->preset->moment), grading));
    if (!cached->made) {
        ARRAY_PUSH(cached->meshes, (Mesh){0});
        shape_type(shape)->grade(shape->values, &grading, cached->meshes.items);
        cached->spacing = grading.finest;
        cached->welded = true; // it has no seams
        cached_mesh_finish(cached);
    }
    return cached;
}

static CachedMesh *rest_mesh(MeshEvaluator *evaluator, const Object *object, Bounds bounds,
                             float wall) {
    const ShapeType *type = shape_type(&object->shape);
    if (type->plant)
        return grown_mesh(evaluator, object);
    if (sea_swell(object, bounds) && sea_is_graded(object))
        return graded_mesh(evaluator, &object->shape, sea_grading(object, bounds, evaluator->eye));
    float size = v3_largest(bounds_size(bounds));
    ShapeRequest request = {wanted_detail(object, size), object->tessellation.type != NULL, 0,
                            wall};
    if (type->build)
        return built_mesh(evaluator, &object->shape, request, wall);
    return merged_parts(evaluator, object, bounds, request.detail);
}

static bool cut_patches(MeshEvaluator *evaluator, const Object *object, const CachedMesh *coarse,
                        const PatchLevels *levels, float wall, CachedMesh *cached) {
    const ShapeType *type = shape_type(&object->shape);
    for (size_t i = 0; i < coarse->meshes.count; i++) {
        ARRAY_PUSH(cached->meshes, (Mesh){0});
        Mesh *fine = &cached->meshes.items[i];
        if (!tessellate(&evaluator->capture, &coarse->meshes.items[i], levels, fine,
                        evaluator->error))
            return false;
        levels += coarse->meshes.items[i].triangles.count;
        for (size_t v = 0; type->refine && v < fine->vertices.count; v++)
            type->refine(object->shape.values, i ? wall : 0, &fine->vertices.items[v]);
    }
    cached->spacing = coarse->spacing / (float)tessellation_finest(object->tessellation.values);
    cached_mesh_finish(cached);
    return true;
}

// The key holds the levels and not the eye, so a camera may move a little at no cost.
static CachedMesh *tessellated_mesh(MeshEvaluator *evaluator, const Object *object,
                                    const CachedMesh *coarse, float wall) {
    ARRAY(PatchLevels) levels = {0};
    ARRAY_EACH (const Mesh, mesh, coarse->meshes) {
        ARRAY_RESERVE(levels, levels.count + mesh->triangles.count + 1);
        tessellation_levels(object->tessellation.values, mesh, &object->world, evaluator->eye,
                            levels.items + levels.count);
        levels.count += mesh->triangles.count;
    }
    int finest = tessellation_finest(object->tessellation.values);
    CachedMesh *cached = mesh_cache_get(
        &evaluator->cache, hash_bytes(HASH_VALUE(coarse->revision, finest), levels.items,
                                      levels.count * sizeof *levels.items));
    size_t triangles = tessellation_estimate(levels.items, levels.count);
    if (triangles > MAX_TESSELLATED_TRIANGLES)
        error_add(evaluator->error, STATUS_BAD_INPUT,
                  "%s: it gives %zu million triangles, and the limit is %d million; lower the "
                  "levels",
                  object->tessellation.place, triangles / 1000000,
                  MAX_TESSELLATED_TRIANGLES / 1000000);
    else if (!cached->made && !cut_patches(evaluator, object, coarse, levels.items, wall, cached))
        cached_mesh_clear(cached);
    free(levels.items);
    return cached->made ? cached : NULL;
}

static CellRequest material_cell_request(const Object *object) {
    const MaterialBase *base = object->material.type ? material_base(&object->material) : NULL;
    bool wanted = base && base->projection == PROJECTION_SURFACE;
    return (CellRequest){wanted, wanted ? base->cell_size : NAN};
}

// The cells are laid on the plain shape at its fullest scale, so they stay put whatever becomes of
// it.
static bool find_cells(MeshEvaluator *evaluator, const Object *object, CellRequest request,
                       const SurfaceTable **table) {
    *table = NULL;
    if (!request.wanted || shape_type(&object->shape)->plant)
        return true;
    vec3s stretch = v3(1, 1, 1);
    for (const Object *above = object; above; above = above->parent)
        stretch = v3_mul(stretch, above->fullest_scale);
    const Moment *moment = &evaluator->preset->moment;
    bool built = shape_type(&object->shape)->build;
    uint64_t key = built ? block_revision(&object->shape, moment) : (uintptr_t)object->shape.values;
    CachedMesh *cached =
        mesh_cache_get(&evaluator->cache, HASH_VALUE(HASH_VALUE(key, request.size), stretch));
    if (!cached->made) {
        const CachedMesh *plain = built
                                      ? built_mesh(evaluator, &object->shape, (ShapeRequest){0}, 0)
                                      : merged_parts(evaluator, object, bounds_empty(), 0);
        SurfaceCells cells;
        if (!surface_cells_create(&cells, plain->meshes.items, plain->meshes.count, stretch,
                                  request.size, moment->seed))
            return FAIL(evaluator->error, STATUS_BAD_INPUT,
                        "%s: its surface would have over %d cells; raise \"cell_size\"",
                        object->block->place, MAX_SURFACE_CELLS);
        cached->cells = surface_table_create(&cells);
        cached->made = true;
        surface_cells_free(&cells);
    }
    *table = cached->cells;
    return true;
}

bool evaluate_cells(MeshEvaluator *evaluator, const Object *object, const SurfaceTable **cells) {
    return find_cells(evaluator, object, material_cell_request(object), cells);
}

static CachedMesh *deformed_mesh(MeshEvaluator *evaluator, const Block *deformer,
                                 const DeformInput *input, const CachedMesh *before,
                                 CachedMesh *rest) {
    uint64_t key = HASH_VALUE(block_revision(deformer, input->moment), before->revision);
    key = HASH_VALUE(HASH_VALUE(key, input->grading), input->keeps_normals);
    if (input->cells)
        key = HASH_VALUE(key, input->cells->scale);
    const DeformerType *type = deformer_type(deformer);
    if (type->situate && !type->situate(deformer, input, &key, evaluator->error))
        return NULL;
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, key);
    if (cached->made)
        return cached;
    cached_mesh_copy(cached, before, before->meshes.count);
    cached->spacing = rest->spacing;
    ARRAY_EACH (Mesh, mesh, cached->meshes) {
        if (!deformer_run(&evaluator->capture, evaluator->textures, deformer, input, mesh,
                          evaluator->error)) {
            cached_mesh_clear(cached);
            return NULL;
        }
    }
    welds_close(cached_mesh_welds(rest), &cached->meshes);
    cached_mesh_finish(cached);
    return cached;
}

static Bounds source_bounds(void *evaluator, const Object *object) {
    return evaluate_rest_bounds(evaluator, object);
}

// Wax has no cavity, so an empty mesh stands for any that the object had.
static CachedMesh *without_cavity(MeshEvaluator *evaluator, CachedMesh *wax) {
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, hash_string(wax->revision, "hollow"));
    if (!cached->made) {
        cached_mesh_copy(cached, wax, wax->meshes.count);
        ARRAY_PUSH(cached->meshes, (Mesh){0});
        cached->spacing = wax->spacing;
        cached_mesh_finish(cached);
    }
    return cached;
}

// The object's meshes after the first `steps` of its deformers.
static CachedMesh *evaluate_steps(void *context, const Object *object, float wall, size_t steps) {
    MeshEvaluator *evaluator = context;
    MeshSource source = {evaluator->preset, evaluator, evaluate_steps, source_bounds};
    size_t flowing = flowing_deformer(&source, object), first = flowing < steps ? flowing + 1 : 0;
    Footprint self = footprint(evaluator, object);
    CachedMesh *rest = first ? flowed_mesh(&source, object, &evaluator->cache, &evaluator->flows)
                             : rest_mesh(evaluator, object, self.bounds, wall);
    if (rest && first && wall > 0)
        rest = without_cavity(evaluator, rest);
    if (rest && !first && object->tessellation.type)
        rest = tessellated_mesh(evaluator, object, rest, wall);
    if (rest && rest->meshes.count && bounds_is_empty(self.bounds))
        self.bounds = rest->meshes.items[0].bounds;
    CachedMesh *cached = rest;
    const Block *swell = sea_swell(object, self.bounds);
    Grading grading =
        rest && swell ? sea_grading(object, self.bounds, evaluator->eye) : (Grading){0};
    grading.finest = rest && swell ? rest->spacing : 0;
    for (size_t i = first; cached && i < steps; i++) {
        const Block *deformer = &object->deform.items[i];
        DeformInput input = {cached->meshes.items,
                             cached->meshes.count - (wall > 0),
                             self.bounds,
                             rest->spacing,
                             &evaluator->preset->moment,
                             .grading = grading,
                             .keeps_normals = (swell && deformer == swell)};
        if (!find_cells(evaluator, object,
                        deformer_cell_request(deformer, material_cell_request(object)),
                        &input.cells))
            return NULL;
        Surroundings surroundings;
        if (deformer_type(deformer)->situate) {
            surroundings = surroundings_of(evaluator, &self);
            input.surroundings = &surroundings;
        }
        cached = deformed_mesh(evaluator, deformer, &input, cached, rest);
    }
    return cached;
}

CachedMesh *evaluate_mesh(MeshEvaluator *evaluator, const Object *object, float wall) {
    return evaluate_steps(evaluator, object, wall, object->deform.count);
}

CachedMesh *evaluate_skin(MeshEvaluator *evaluator, CachedMesh *core, size_t count, Offset offset) {
    CachedMesh *cached = mesh_cache_get(&evaluator->cache, HASH_VALUE(core->revision, offset));
    if (!cached->made) {
        cached_mesh_copy(cached, core, count);
        meshes_offset(&cached->meshes, cached_mesh_welds(cached), offset);
        cached_mesh_finish(cached);
    }
    return cached;
}
