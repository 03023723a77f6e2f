#include "import/model/pose.h"

#include <stdlib.h>
#include <string.h>

// The last key at or before the time, or the first.
static size_t find_key(const Floats *times, float time) {
    size_t low = 0, high = times->count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(times->items[middle] <= time ? &low : &high) = middle;
    }
    return low;
}

// The weights of two quaternions for a steady turn between them, the short way round.
static void slerp_weights(const float *a, const float *b, double t, double weights[2]) {
    double dot = 0;
    for (size_t i = 0; i < 4; i++)
        dot += (double)a[i] * b[i];
    double angle = acos(fmin(fabs(dot), 1));
    weights[0] = angle > 1e-4 ? sin((1 - t) * angle) / sin(angle) : 1 - t;
    weights[1] = copysign(angle > 1e-4 ? sin(t * angle) / sin(angle) : t, dot);
}

// The formulas are those of glTF 2.0, appendix C. Times are compared as floats, as keys have them,
// so that a step falls on the very frame for which it was keyed.
// Before the first key and after the last, a track holds still. `value` has the track's width.
static void track_sample(const ModelTrack *track, double time, double *value) {
    size_t width = track->width, key = find_key(&track->times, (float)time);
    size_t stride = track->interpolation == KEYS_CUBIC ? 3 * width : width;
    const float *from = track->values.items + key * stride + (stride - width) / 2;
    if (key + 1 == track->times.count || time <= track->times.items[key] ||
        track->interpolation == KEYS_STEP) {
        for (size_t i = 0; i < width; i++)
            value[i] = from[i];
        return;
    }
    const float *to = from + stride;
    double span = track->times.items[key + 1] - track->times.items[key];
    double t = (time - track->times.items[key]) / span, weights[2] = {1 - t, t};
    if (track->interpolation == KEYS_CUBIC) {
        const float *leaving = from + width, *arriving = to - width;
        for (size_t i = 0; i < width; i++)
            value[i] = from[i] + (to[i] - from[i]) * t * t * (3 - 2 * t) +
                       span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]);
        return;
    }
    if (track->target == TRACK_ROTATION)
        slerp_weights(from, to, t, weights);
    for (size_t i = 0; i < width; i++)
        value[i] = weights[0] * from[i] + weights[1] * to[i];
}

static void apply_track(const ModelTrack *track, double time, Trs *trs) {
    double value[4] = {0};
    track_sample(track, time, value);
    if (track->target == TRACK_ROTATION)
        memcpy(trs->rotation, value, sizeof value);
    else
        *(track->target == TRACK_SCALE ? &trs->scale : &trs->translation) =
            (Double3){value[0], value[1], value[2]};
}

void pose_set(Pose *pose, const Model *model, const Affine *place, double time) {
    size_t count = model->nodes.count;
    pose->time = time;
    pose->worlds = mem_resize(pose->worlds, count, sizeof *pose->worlds);
    pose->morphs = mem_resize(pose->morphs, count, sizeof *pose->morphs);
    pose->hidden = mem_resize(pose->hidden, count, sizeof *pose->hidden);
    Trs *locals = mem_alloc(count, sizeof *locals);
    for (size_t i = 0; i < count; i++) {
        locals[i] = model->nodes.items[i].trs;
        pose->worlds[i] = model->nodes.items[i].rest;
        pose->morphs[i] = MODEL_NONE;
        pose->hidden[i] = model->nodes.items[i].hidden;
    }
    ARRAY_EACH (const ModelTrack, track, model->tracks) {
        if (track->target == TRACK_WEIGHTS) {
            pose->morphs[track->subject] = (int)(track - model->tracks.items);
        } else if (track->target == TRACK_VISIBILITY) {
            double visible = 1;
            track_sample(track, time, &visible);
            pose->hidden[track->subject] = visible == 0;
        } else if (track->target != TRACK_MATERIAL) {
            apply_track(track, time, &locals[track->subject]);
            pose->worlds[track->subject] = affine_from_trs(&locals[track->subject]);
        }
    }
    free(locals);
    for (size_t i = 0; i < count; i++) {
        int parent = model->nodes.items[i].parent;
        pose->worlds[i] =
            affine_product(parent == MODEL_NONE ? place : &pose->worlds[parent], &pose->worlds[i]);
        if (parent == MODEL_NONE)
            continue;
        pose->hidden[i] |= pose->hidden[parent];
        if (model->nodes.items[i].is_copy)
            pose->morphs[i] = pose->morphs[parent];
    }
}

void pose_free(Pose *pose) {
    free(pose->worlds);
    free(pose->morphs);
    free(pose->hidden);
    *pose = (Pose){0};
}

Affine pose_frame(const Pose *pose, const Model *model, const ModelInstance *instance) {
    const ModelSurface *surface = &model->surfaces.items[instance->surface];
    if (!surface->influences.count)
        return pose->worlds[instance->node];
    const ModelJoint *joint = &surface->joints.items[surface->influences.items[0].joint];
    return affine_product(&pose->worlds[joint->node], &joint->inverse_bind);
}

bool pose_shows(const Pose *pose, const Model *model, const ModelInstance *instance) {
    Affine areas = affine_for_normals(&pose->worlds[instance->node]);
    bool collapsed = d3_length(areas.x) + d3_length(areas.y) + d3_length(areas.z) == 0 &&
                     !model->surfaces.items[instance->surface].influences.count;
    return !collapsed && !pose->hidden[instance->node];
}

static void apply_offset(const ModelOffset *offset, float weight, Mesh *mesh, size_t first) {
    Vertex *vertex = &mesh->vertices.items[first + offset->vertex];
    vec3s change = v3(offset->change[0], offset->change[1], offset->change[2]);
    int extra_set = (int)offset->attribute - MORPH_UV - 1;
    if (offset->attribute == MORPH_POSITION) {
        vertex->position = v3_madd(vertex->position, change, weight);
    } else if (offset->attribute == MORPH_NORMAL) {
        vertex->normal = v3_madd(vertex->normal, change, weight);
    } else if (offset->attribute == MORPH_TANGENT) {
        vertex->dpdu = v3_madd(vertex->dpdu, change, weight * v3_length(vertex->dpdu));
    } else if (offset->attribute == MORPH_COLOR) {
        for (size_t k = 0; k < 4; k++)
            vertex->color[k] += weight * offset->change[k];
    } else if (extra_set < mesh->extra_uv_sets) {
        vec2s *uv = extra_set < 0 ? &vertex->uv
                                  : &mesh->extra_uvs.items[first + offset->vertex].sets[extra_set];
        *uv = (vec2s){{uv->x + weight * change.x, uv->y + weight * change.y}};
    }
}

static void morph(const Pose *pose, const Model *model, const ModelInstance *instance, Mesh *mesh,
                  size_t first) {
    const ModelSurface *surface = &model->surfaces.items[instance->surface];
    int index = pose->morphs[instance->node];
    const ModelTrack *track = index == MODEL_NONE ? NULL : &model->tracks.items[index];
    double *weights =
        mem_alloc(surface->weights.count + (track ? track->width : 0), sizeof *weights);
    for (size_t i = 0; i < surface->weights.count; i++)
        weights[i] = surface->weights.items[i];
    if (track)
        track_sample(track, pose->time, weights);
    ARRAY_EACH (const ModelOffset, offset, surface->offsets)
        apply_offset(offset, (float)weights[offset->target], mesh, first);
    for (size_t i = first;
         surface->offsets.count && surface->mesh.colored && i < mesh->vertices.count; i++)
        for (size_t k = 0; k < 4; k++)
            mesh->vertices.items[i].color[k] = clampf(mesh->vertices.items[i].color[k], 0, 1);
    free(weights);
}

static void move_vertex(Vertex *vertex, const Affine *m, const Affine *for_normals) {
    vertex->rest = vertex->position = d3_narrow(affine_point(m, d3(vertex->position)));
    vertex->rest_normal = vertex->normal =
        d3_narrow(d3_unit(affine_direction(for_normals, d3(vertex->normal))));
    vertex->dpdu = d3_narrow(affine_direction(m, d3(vertex->dpdu)));
    vertex->dpdv = d3_narrow(affine_direction(m, d3(vertex->dpdv)));
}

// A vertex with joints follows those alone, and not its node. Returns whether the surface ends up
// mirrored.
static bool move_vertices(const Pose *pose, const ModelSurface *surface, const Affine *node,
                          Vertex *vertices) {
    Affine *joints = mem_alloc(surface->joints.count, sizeof *joints);
    for (size_t i = 0; i < surface->joints.count; i++)
        joints[i] = affine_product(&pose->worlds[surface->joints.items[i].node],
                                   &surface->joints.items[i].inverse_bind);
    const ModelInfluence *influences = surface->influences.items;
    size_t next = 0, count = surface->influences.count;
    bool mirrored = affine_determinant(count ? &joints[influences[0].joint] : node) < 0;
    Affine node_normals = affine_for_normals(node);
    for (size_t i = 0; i < surface->mesh.vertices.count; i++) {
        if (next == count || influences[next].vertex != i) {
            move_vertex(&vertices[i], node, &node_normals);
            continue;
        }
        Affine blend = {0};
        for (; next < count && influences[next].vertex == i; next++)
            blend = affine_step(&blend, &joints[influences[next].joint], influences[next].weight);
        Affine for_normals = affine_for_normals(&blend);
        move_vertex(&vertices[i], &blend, &for_normals);
    }
    free(joints);
    return mirrored;
}

void pose_append(const Pose *pose, const Model *model, const ModelInstance *instance, Mesh *mesh) {
    const ModelSurface *surface = &model->surfaces.items[instance->surface];
    const Mesh *source = &surface->mesh;
    uint32_t first = (uint32_t)mesh->vertices.count;
    ARRAY_RESERVE(mesh->vertices, first + source->vertices.count);
    Vertex *vertices = memcpy(mesh->vertices.items + first, source->vertices.items,
                              source->vertices.count * sizeof *vertices);
    mesh->vertices.count += source->vertices.count;
    mesh->extra_uv_sets = source->extra_uv_sets;
    ARRAY_EACH (const ExtraUvs, uvs, source->extra_uvs)
        ARRAY_PUSH(mesh->extra_uvs, *uvs);
    morph(pose, model, instance, mesh, first);
    bool mirrored = move_vertices(pose, surface, &pose->worlds[instance->node], vertices);
    ARRAY_RESERVE(mesh->triangles, mesh->triangles.count + source->triangles.count);
    ARRAY_EACH (const Triangle, triangle, source->triangles) {
        const uint32_t *at = triangle->corners;
        ARRAY_PUSH(mesh->triangles,
                   (Triangle){{first + at[0], first + at[1 + mirrored], first + at[2 - mirrored]}});
    }
    mesh->closed = source->closed && (mesh->closed || !first);
    mesh->colored |= source->colored;
    mesh->lacks_uvs = source->lacks_uvs;
}

void model_animate_materials(Model *model, double time) {
    ARRAY_EACH (const ModelTrack, track, model->tracks) {
        if (track->target != TRACK_MATERIAL)
            continue;
        double value[4] = {0};
        track_sample(track, time, value);
        float *numbers = (float *)((char *)&model->materials.items[track->subject] + track->offset);
        for (size_t i = 0; i < track->width; i++)
            numbers[i] = (float)value[i];
    }
}

bool model_animates(const Model *model, int material, size_t offset, size_t size) {
    ARRAY_EACH (const ModelTrack, track, model->tracks)
        if (track->target == TRACK_MATERIAL && track->subject == material &&
            track->offset < offset + size && offset < track->offset + track->width * sizeof(float))
            return true;
    return false;
}

// Exporters often key every joint and node, also those that stand still.
static bool changes(const ModelTrack *track) {
    const float *values = track->values.items;
    for (size_t i = track->width; i < track->values.count; i++)
        if (values[i] != values[i - track->width])
            return true;
    return false;
}

bool *model_find_moving(const Model *model) {
    bool *nodes = mem_alloc(model->nodes.count, sizeof *nodes);
    ARRAY_EACH (const ModelTrack, track, model->tracks)
        if (track->target != TRACK_MATERIAL)
            nodes[track->subject] |= changes(track);
    for (size_t i = 1; i < model->nodes.count; i++)
        nodes[i] |= nodes[model->nodes.items[i].parent];
    bool *moving = mem_alloc(model->instances.count, sizeof *moving);
    for (size_t i = 0; i < model->instances.count; i++) {
        const ModelInstance *instance = &model->instances.items[i];
        moving[i] = nodes[instance->node];
        ARRAY_EACH (const ModelJoint, joint, model->surfaces.items[instance->surface].joints)
            moving[i] |= nodes[joint->node];
    }
    free(nodes);
    return moving;
}
