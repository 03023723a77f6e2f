#include "mesh/weld.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"

static const float SAME_NORMAL = 0.9999f;
static const float LONGEST_MITRE = 2;

static Vertex *joint_vertex(const Meshes *meshes, const Joint *joint) {
    return &meshes->items[joint->mesh].vertices.items[joint->vertex];
}

static int compare_joints(const void *left, const void *right) {
    const Joint *a = left, *b = right;
    uint64_t x = (uint64_t)a->place << 32 | a->face, y = (uint64_t)b->place << 32 | b->face;
    if (x == y) {
        x = (uint64_t)a->mesh << 32 | a->vertex;
        y = (uint64_t)b->mesh << 32 | b->vertex;
    }
    return (x > y) - (x < y);
}

// The joints from `first` on that are at its place.
static size_t place_size(const Welds *welds, size_t first) {
    size_t end = first + 1;
    while (end < welds->count && welds->items[end].place == welds->items[first].place)
        end++;
    return end - first;
}

// A joint for every vertex that is not alone, in the order of their places.
static Welds gather(const Meshes *meshes) {
    Welds all = {0}, shared = {0};
    Table places = {0};
    for (uint32_t m = 0; m < meshes->count; m++) {
        for (uint32_t v = 0; v < meshes->items[m].vertices.count; v++) {
            // Adding zero turns -0 into 0.
            vec3s position = v3_add(meshes->items[m].vertices.items[v].position, v3(0, 0, 0));
            uint32_t place = table_intern(&places, HASH_VALUE(0, position), (uint32_t)all.count);
            ARRAY_PUSH(all, (Joint){m, v, place, 0});
        }
    }
    uint32_t *uses = mem_alloc(all.count, sizeof *uses);
    ARRAY_EACH (const Joint, joint, all)
        uses[joint->place]++;
    ARRAY_EACH (const Joint, joint, all)
        if (uses[joint->place] > 1)
            ARRAY_PUSH(shared, *joint);
    if (shared.count)
        qsort(shared.items, shared.count, sizeof(Joint), compare_joints);
    free(uses);
    free(all.items);
    table_free(&places);
    return shared;
}

Welds welds_find(const Meshes *meshes) {
    Welds welds = gather(meshes);
    for (size_t first = 0, count; first < welds.count; first += count) {
        Joint *joints = &welds.items[first];
        count = place_size(&welds, first);
        for (uint32_t i = 0; i < count; i++) {
            vec3s normal = joint_vertex(meshes, &joints[i])->normal;
            while (joints[i].face < i &&
                   v3_dot(normal, joint_vertex(meshes, &joints[joints[i].face])->normal) <
                       SAME_NORMAL)
                joints[i].face++;
        }
        qsort(joints, count, sizeof(Joint), compare_joints);
    }
    return welds;
}

static void share_normals(const Joint *joints, size_t count, Meshes *meshes) {
    for (size_t first = 0, end; first < count; first = end) {
        vec3s sum = v3(0, 0, 0);
        for (end = first; end < count && joints[end].face == joints[first].face; end++)
            sum = v3_add(sum, joint_vertex(meshes, &joints[end])->normal);
        for (size_t i = first; i < end && v3_length(sum) > 0; i++)
            joint_vertex(meshes, &joints[i])->normal = v3_normalize(sum);
    }
}

void welds_close(const Welds *welds, Meshes *meshes) {
    for (size_t first = 0, count; first < welds->count; first += count) {
        const Joint *joints = &welds->items[first];
        count = place_size(welds, first);
        vec3s mean = joint_vertex(meshes, joints)->position, sum = v3(0, 0, 0);
        for (size_t i = 1; i < count; i++)
            sum = v3_add(sum, v3_sub(joint_vertex(meshes, &joints[i])->position, mean));
        mean = v3_madd(mean, sum, 1 / (float)count);
        for (size_t i = 0; i < count; i++)
            joint_vertex(meshes, &joints[i])->position = mean;
        share_normals(joints, count, meshes);
    }
}

// The shortest step that moves each of the faces out by 1, by Kaczmarz's method.
static vec3s mitre(const Joint *joints, size_t count, const Meshes *meshes) {
    vec3s step = v3(0, 0, 0);
    for (int round = 0; round < 8; round++) {
        for (size_t i = 0; i < count; i++) {
            vec3s normal = joint_vertex(meshes, &joints[i])->normal;
            step = v3_madd(step, normal, 1 - v3_dot(step, normal));
        }
    }
    return v3_scale(step, LONGEST_MITRE / maxf(v3_length(step), LONGEST_MITRE));
}

static float offset_at(Offset offset, vec3s wave, vec3s position) {
    return offset.distance *
           (1 + offset.ripple * sinf(v3_dot(wave, position) - 2 * GLM_PIf * offset.phase));
}

void meshes_offset(Meshes *meshes, const Welds *welds, Offset offset) {
    Bounds rest = bounds_empty();
    ARRAY_EACH (const Mesh, mesh, *meshes)
        ARRAY_EACH (const Vertex, vertex, mesh->vertices)
            rest = bounds_with(rest, vertex->rest);
    // About one wave from end to end: too gentle to turn the normals.
    vec3s wave = v3_scale(v3(3, 6, 2), 1 / maxf(v3_largest(bounds_size(rest)), FLT_MIN));

    vec3s *joined = mem_alloc(welds->count, sizeof *joined);
    for (size_t first = 0, count; first < welds->count; first += count) {
        const Vertex *vertex = joint_vertex(meshes, &welds->items[first]);
        count = place_size(welds, first);
        vec3s moved = v3_madd(vertex->position, mitre(&welds->items[first], count, meshes),
                              offset_at(offset, wave, vertex->rest));
        for (size_t i = 0; i < count; i++)
            joined[first + i] = moved;
    }
    ARRAY_EACH (Mesh, mesh, *meshes)
        ARRAY_EACH (Vertex, vertex, mesh->vertices)
            vertex->position =
                v3_madd(vertex->position, vertex->normal, offset_at(offset, wave, vertex->rest));
    for (size_t i = 0; i < welds->count; i++)
        joint_vertex(meshes, &welds->items[i])->position = joined[i];
    free(joined);
}
