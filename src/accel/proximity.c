#include "accel/proximity.h"

#include <stdlib.h>

void proximity_add(Proximity *proximity, const Mesh *mesh, const mat4s *matrix) {
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        Facet facet;
        for (int i = 0; i < 3; i++)
            facet.corners[i] =
                m4_point(matrix, mesh->vertices.items[triangle->corners[i]].position);
        ARRAY_PUSH(proximity->facets, facet);
    }
}

void proximity_build(Proximity *proximity) {
    Bounds *boxes = mem_alloc(proximity->facets.count, sizeof *boxes);
    for (size_t i = 0; i < proximity->facets.count; i++) {
        const vec3s *corners = proximity->facets.items[i].corners;
        boxes[i] =
            bounds_with(bounds_with((Bounds){corners[0], corners[0]}, corners[1]), corners[2]);
    }
    bvh_build(&proximity->bvh, boxes, proximity->facets.count, 2);
    free(boxes);
}

void proximity_free(Proximity *proximity) {
    free(proximity->facets.items);
    bvh_free(&proximity->bvh);
    *proximity = (Proximity){0};
}

// While searching, `best->distance` is squared.
static void consider(Nearest *best, vec3s from, Nearest candidate) {
    candidate.distance = glms_vec3_distance2(from, candidate.point);
    if (candidate.distance < best->distance)
        *best = candidate;
}

static void try_facet(const Proximity *proximity, uint32_t index, vec3s point, Nearest *best) {
    const vec3s *corners = proximity->facets.items[index].corners;
    vec3s first = v3_sub(corners[1], corners[0]), second = v3_sub(corners[2], corners[0]);
    vec3s offset = v3_sub(point, corners[0]), normal = v3_cross(first, second), weights = {0};
    float square = v3_dot(normal, normal), height = v3_dot(normal, offset);
    if (square > 0) {
        if (height / square * height >= best->distance)
            return;
        weights.y = v3_dot(v3_cross(offset, second), normal) / square;
        weights.z = v3_dot(v3_cross(first, offset), normal) / square;
        weights.x = 1 - weights.y - weights.z;
        if (glms_vec3_min(weights) >= 0) {
            consider(best, point,
                     (Nearest){0, index, v3_madd(point, normal, -height / square), weights});
            return;
        }
    }
    for (int from = 0; from < 3; from++) {
        int to = (from + 1) % 3;
        if (weights.raw[(from + 2) % 3] > 0) // the point is on the inner side of this edge
            continue;
        vec3s edge = v3_sub(corners[to], corners[from]);
        float along =
            v3_dot(v3_sub(point, corners[from]), edge) / maxf(v3_dot(edge, edge), FLT_MIN);
        along = clampf(along, 0, 1);
        Nearest on_edge = {.facet = index, .point = v3_madd(corners[from], edge, along)};
        on_edge.weights.raw[from] = 1 - along;
        on_edge.weights.raw[to] = along;
        consider(best, point, on_edge);
    }
}

typedef struct {
    float distance; // to its box, squared
    int32_t child;
} Pending;

// Leaves the nearest child on top.
static int push_children(const BvhNode *node, vec3s point, float limit, Pending *stack, int count) {
    Float4 squares = {0};
    for (int axis = 0; axis < 3; axis++) {
        Float4 gap = f4_max(
            f4_max(node->sides[0][axis] - point.raw[axis], point.raw[axis] - node->sides[1][axis]),
            f4_splat(0));
        squares += gap * gap;
    }
    for (int lane = 0, first = count; lane < LANES; lane++) {
        if (!node->children[lane] || squares[lane] >= limit)
            continue;
        int at = count++;
        for (; at > first && stack[at - 1].distance < squares[lane]; at--)
            stack[at] = stack[at - 1];
        stack[at] = (Pending){squares[lane], node->children[lane]};
    }
    return count;
}

static Nearest search(const Proximity *proximity, vec3s point, Nearest best) {
    const Bvh *bvh = &proximity->bvh;
    Pending stack[BVH_STACK_SIZE];
    stack[0] = (Pending){0};
    for (int count = bvh->nodes.count > 0; count > 0;) {
        Pending next = stack[--count];
        if (next.distance >= best.distance)
            continue;
        if (next.child >= 0) {
            count =
                push_children(&bvh->nodes.items[next.child], point, best.distance, stack, count);
            continue;
        }
        const uint32_t *items = bvh->leaves.items[~next.child].items;
        for (int i = 0; i < LANES && items[i] != BVH_NO_ITEM; i++)
            try_facet(proximity, items[i], point, &best);
    }
    best.distance = sqrtf(best.distance);
    return best;
}

Nearest proximity_nearest(const Proximity *proximity, vec3s point, float limit) {
    return search(proximity, point, (Nearest){.distance = limit * limit, .facet = NO_FACET});
}

Nearest proximity_nearest_from(const Proximity *proximity, vec3s point, uint32_t guess) {
    Nearest best = {.distance = INFINITY, .facet = NO_FACET};
    if (guess < proximity->facets.count)
        try_facet(proximity, guess, point, &best);
    return search(proximity, point, best);
}
