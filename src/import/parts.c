#include "import/parts.h"

#include <stdlib.h>

#include "base/table.h"

enum { REACH_SAMPLES = 48 };

static void group_instances(ModelParts *parts, const Model *model) {
    bool *moving = model_find_moving(model);
    Table groups = {0};
    for (uint32_t i = 0; i < model->instances.count; i++) {
        const ModelSurface *surface = &model->surfaces.items[model->instances.items[i].surface];
        uint64_t key =
            (uint64_t)surface->material * 4 + (surface->mesh.lacks_uvs ? 2 : 0) + moving[i];
        uint32_t index = table_intern(&groups, key, (uint32_t)parts->parts.count);
        if (index == parts->parts.count)
            ARRAY_PUSH(parts->parts,
                       (ModelPart){.material = surface->material, .moves = moving[i]});
        ARRAY_PUSH(parts->parts.items[index].instances, i);
    }
    table_free(&groups);
    free(moving);
}

static void pose_part(ModelPart *part, const Pose *pose, const Model *model) {
    Mesh *mesh = &part->mesh;
    mesh->vertices.count = mesh->triangles.count = 0;
    ARRAY_EACH (const uint32_t, instance, part->instances)
        pose_append(pose, model, &model->instances.items[*instance], mesh);
    for (size_t i = 0; part->rests && i < mesh->vertices.count; i++) {
        mesh->vertices.items[i].rest = part->rests[i].position;
        mesh->vertices.items[i].rest_normal = part->rests[i].normal;
    }
    mesh_update_bounds(mesh);
}

// Returns the bounds of the parts that it poses.
static Bounds pose_parts(ModelParts *parts, const Model *model, double time, bool all) {
    pose_set(&parts->pose, model, &parts->place, time);
    Bounds bounds = bounds_empty();
    ARRAY_EACH (ModelPart, part, parts->parts)
        if (all || part->moves) {
            pose_part(part, &parts->pose, model);
            bounds = bounds_union(bounds, part->mesh.bounds);
        }
    return bounds;
}

// Measures from a point near the model, so that floats can tell its sides apart.
static Bounds measure(ModelParts *parts, const Model *model) {
    parts->place = affine_identity();
    pose_set(&parts->pose, model, &parts->place, 0);
    const ModelInstance *first = &model->instances.items[0];
    const ModelSurface *surface = &model->surfaces.items[first->surface];
    Affine world = parts->pose.worlds[first->node];
    if (surface->joints.count)
        world = affine_product(&parts->pose.worlds[surface->joints.items[0].node],
                               &surface->joints.items[0].inverse_bind);
    parts->place.origin =
        d3_scale(affine_point(&world, d3(surface->mesh.vertices.items[0].position)), -1);
    Bounds bounds = pose_parts(parts, model, 0, true);
    for (int i = 1; i <= REACH_SAMPLES && model->duration > 0; i++)
        bounds = bounds_union(bounds,
                              pose_parts(parts, model, model->duration * i / REACH_SAMPLES, false));
    return bounds;
}

static void remember_rests(ModelPart *part) {
    part->rests = mem_alloc(part->mesh.vertices.count, sizeof *part->rests);
    for (size_t i = 0; i < part->mesh.vertices.count; i++) {
        part->rests[i].position = part->mesh.vertices.items[i].rest;
        part->rests[i].normal = part->mesh.vertices.items[i].normal;
    }
}

// Bounds pass over NaN, which a damaged transform spreads to all that it moves.
static bool all_finite(const ModelParts *parts) {
    bool finite = true;
    ARRAY_EACH (const ModelPart, part, parts->parts)
        ARRAY_EACH (const Vertex, vertex, part->mesh.vertices)
            finite &= isfinite(d3_dot(d3(vertex->position), d3(vertex->normal))) != 0;
    return finite;
}

bool model_parts_create(ModelParts *parts, const Model *model, Anchor anchor, float fit) {
    group_instances(parts, model);
    Bounds measured = measure(parts, model);
    float longest = v3_largest(bounds_size(measured));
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
    pose_parts(parts, model, 0, true);
    ARRAY_EACH (ModelPart, part, parts->parts)
        if (part->moves)
            remember_rests(part);
    return all_finite(parts);
}

void model_parts_pose(ModelParts *parts, const Model *model, double time) {
    if (time != parts->pose.time)
        pose_parts(parts, model, time, false);
}

void model_parts_free(ModelParts *parts) {
    ARRAY_EACH (ModelPart, part, parts->parts) {
        mesh_free(&part->mesh);
        free(part->instances.items);
        free(part->rests);
    }
    free(parts->parts.items);
    pose_free(&parts->pose);
    *parts = (ModelParts){0};
}
