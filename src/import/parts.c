#include "import/parts.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"
#include "mesh/specks.h"

enum { REACH_SAMPLES = 48 };

static void group_instances(ModelParts *parts, const Model *model) {
    bool *moving = model_find_moving(model);
    Table groups = {0};
    for (uint32_t i = 0; i < model->instances.count; i++) {
        const ModelSurface *surface = &model->surfaces.items[model->instances.items[i].surface];
        size_t likeness[] = {(size_t)surface->material,
                             surface->mesh.lacks_uvs,
                             moving[i],
                             surface->kind,
                             surface->unlit,
                             surface->shared ? i + 1 : 0};
        uint32_t index =
            table_intern(&groups, HASH_VALUE(0, likeness), (uint32_t)parts->parts.count);
        if (index == parts->parts.count)
            ARRAY_PUSH(parts->parts, (ModelPart){.surface = surface, .moves = moving[i]});
        ARRAY_PUSH(parts->parts.items[index].instances, i);
    }
    table_free(&groups);
    free(moving);
}

static void merge(ModelPart *part, const Pose *pose, const Model *model, bool hidden_too) {
    Mesh *mesh = &part->merged;
    mesh->vertices.count = mesh->triangles.count = mesh->extra_uvs.count = 0;
    size_t rest = 0;
    ARRAY_EACH (const uint32_t, index, part->instances) {
        const ModelInstance *instance = &model->instances.items[*index];
        size_t first = mesh->vertices.count;
        if (hidden_too || pose_shows(pose, model, instance))
            pose_append(pose, model, instance, mesh);
        for (size_t i = first; part->rests && i < mesh->vertices.count; i++) {
            mesh->vertices.items[i].rest = part->rests[rest + i - first].position;
            mesh->vertices.items[i].rest_normal = part->rests[rest + i - first].normal;
        }
        rest += model->surfaces.items[instance->surface].mesh.vertices.count;
    }
    mesh_update_bounds(mesh);
}

static void pose_part(ModelPart *part, const Pose *pose, const Model *model) {
    const ModelInstance *first = &model->instances.items[part->instances.items[0]];
    if (!part->surface->shared) {
        merge(part, pose, model, false);
        part->mesh = part->merged.triangles.count ? &part->merged : NULL;
        part->matrix = glms_mat4_identity();
        part->bounds = part->merged.bounds;
        return;
    }
    const Affine *world = &pose->worlds[first->node];
    part->mesh = pose_shows(pose, model, first) ? &part->surface->mesh : NULL;
    part->matrix =
        (mat4s){.col = {glms_vec4(d3_narrow(world->x), 0), glms_vec4(d3_narrow(world->y), 0),
                        glms_vec4(d3_narrow(world->z), 0), glms_vec4(d3_narrow(world->origin), 1)}};
    part->bounds =
        part->mesh ? bounds_transformed(part->mesh->bounds, &part->matrix) : bounds_empty();
}

// Returns the bounds of all that shows.
static Bounds pose_parts(ModelParts *parts, const Model *model, double time, bool all) {
    pose_set(&parts->pose, model, &parts->place, time);
    Bounds bounds = bounds_empty();
    ARRAY_EACH (ModelPart, part, parts->parts) {
        if (all || part->moves)
            pose_part(part, &parts->pose, model);
        bounds = bounds_union(bounds, part->bounds);
    }
    return bounds;
}

// Returns whether there were any, and then leaves them out of the bounds.
static bool leave_out_specks(const ModelParts *parts, Bounds *bounds) {
    ARRAY(PlacedMesh) meshes = {0};
    ARRAY_EACH (const ModelPart, part, parts->parts)
        if (part->mesh)
            ARRAY_PUSH(meshes, (PlacedMesh){part->mesh, part->matrix});
    size_t specks;
    Bounds rest = bounds_without_specks(meshes.items, meshes.count, &specks);
    free(meshes.items);
    if (specks)
        *bounds = rest;
    return specks > 0;
}

static float longest_side(Bounds bounds) {
    return bounds_is_empty(bounds) ? 0 : v3_largest(bounds_size(bounds));
}

// Measures from a point near the model, so that floats can tell its sides apart. A model that
// starts as a speck or less pops in, and its poster is the moment at which it is largest.
static Bounds measure(ModelParts *parts, const Model *model) {
    const float speck = 0.02f;
    parts->place = affine_identity();
    pose_set(&parts->pose, model, &parts->place, 0);
    const ModelInstance *first = model->instances.items, *last = first + model->instances.count - 1;
    while (first < last && !pose_shows(&parts->pose, model, first))
        first++;
    Affine frame = pose_frame(&parts->pose, model, first);
    vec3s point = model->surfaces.items[first->surface].mesh.vertices.items[0].position;
    parts->place.origin = d3_scale(affine_point(&frame, d3(point)), -1);
    Bounds bounds = pose_parts(parts, model, 0, true);
    bool strays = leave_out_specks(parts, &bounds);
    float to_beat = longest_side(bounds) / speck;
    for (int i = 1; i <= REACH_SAMPLES && model->duration > 0; i++) {
        double time = model->duration * i / REACH_SAMPLES;
        Bounds then = pose_parts(parts, model, time, false);
        if (strays)
            leave_out_specks(parts, &then);
        if (longest_side(then) > to_beat) {
            to_beat = longest_side(then);
            parts->poster_time = time;
        }
        bounds = bounds_union(bounds, then);
    }
    return bounds;
}

static void remember_rests(ModelParts *parts, const Model *model) {
    pose_set(&parts->pose, model, &parts->place, parts->poster_time);
    ARRAY_EACH (ModelPart, part, parts->parts) {
        if (!part->moves || part->surface->shared)
            continue;
        merge(part, &parts->pose, model, true);
        part->rests = mem_alloc(part->merged.vertices.count, sizeof *part->rests);
        for (size_t i = 0; i < part->merged.vertices.count; i++) {
            part->rests[i].position = part->merged.vertices.items[i].rest;
            part->rests[i].normal = part->merged.vertices.items[i].normal;
        }
    }
}

// Bounds pass over NaN, which a damaged transform spreads to all that it moves.
static bool all_finite(const ModelParts *parts) {
    bool finite = true;
    ARRAY_EACH (const ModelPart, part, parts->parts) {
        finite &=
            isfinite(glms_mat4_det(part->matrix) + v3_length(glms_vec3(part->matrix.col[3]))) != 0;
        ARRAY_EACH (const Vertex, vertex, part->merged.vertices)
            finite &= isfinite(d3_dot(d3(vertex->position), d3(vertex->normal))) != 0;
    }
    return finite;
}

bool model_parts_create(ModelParts *parts, const Model *model, Anchor anchor, float fit) {
    group_instances(parts, model);
    Bounds measured = measure(parts, model);
    float longest = longest_side(measured);
    if (!(longest > 0 && isfinite(d3_length(d3(bounds_size(measured))))))
        return false;
    double scale = isnan(fit) ? 1 : (double)fit / longest;
    Double3 pivot = anchor == ANCHOR_ORIGIN ? parts->place.origin : d3(bounds_center(measured));
    if (anchor == ANCHOR_BASE)
        pivot.y = measured.low.y;
    parts->place = (Affine){.x.x = scale,
                            .y.y = scale,
                            .z.z = scale,
                            .origin = d3_scale(d3_sub(parts->place.origin, pivot), scale)};
    parts->reach = (Bounds){d3_narrow(d3_scale(d3_sub(d3(measured.low), pivot), scale)),
                            d3_narrow(d3_scale(d3_sub(d3(measured.high), pivot), scale))};
    remember_rests(parts, model);
    pose_parts(parts, model, 0, true);
    return all_finite(parts);
}

void model_parts_pose(ModelParts *parts, const Model *model, double time) {
    if (time != parts->pose.time)
        pose_parts(parts, model, time, false);
}

void model_parts_free(ModelParts *parts) {
    ARRAY_EACH (ModelPart, part, parts->parts) {
        mesh_free(&part->merged);
        free(part->instances.items);
        free(part->rests);
    }
    free(parts->parts.items);
    pose_free(&parts->pose);
    *parts = (ModelParts){0};
}
