// A four-way bounding volume hierarchy over any items that have boxes.
#pragma once

#include "accel/ray_packet.h"
#include "base/memory.h"

#define BVH_NO_ITEM UINT32_MAX

typedef struct {
    Float4 sides[2][3];      // the children's boxes: low and high, in x, y and z
    int32_t children[LANES]; // a node's index, or ~index of a leaf; 0 is no child
} BvhNode;

typedef struct {
    uint32_t items[LANES]; // filled up with BVH_NO_ITEM
} BvhLeaf;

// Zero is a valid empty hierarchy.
typedef struct {
    ARRAY(BvhNode) nodes;
    ARRAY(BvhLeaf) leaves;
    float built_cost;
} Bvh;

// A leaf takes up to `leaf_size` items, at most LANES.
void bvh_build(Bvh *bvh, const Bounds *boxes, size_t count, size_t leaf_size);
// Follows the same items to new places. False if that has left it so loose that building is better.
bool bvh_refit(Bvh *bvh, const Bounds *boxes);
void bvh_free(Bvh *bvh);

// The build keeps the depth below 64, and a node adds at most three entries.
enum { BVH_STACK_SIZE = 200 };

// A packet's way through the leaves, nearest first.
typedef struct {
    const BvhNode *nodes;
    Vec3x4 origin, inverse;
    int count;
    struct {
        Float4 distance; // at which each ray enters; infinite for one that does not
        int32_t child;
    } stack[BVH_STACK_SIZE];
} BvhTraversal;

// An infinite inverse would make NaN of a ray that lies in a box's side.
INLINE Float4 bvh_inverse(Float4 step) {
    return 1 / f4_select(f4_abs(step) > 1e-20f, step, f4_splat(1e-20f));
}

INLINE void bvh_start(BvhTraversal *traversal, const Bvh *bvh, const RayPacket *rays) {
    traversal->nodes = bvh->nodes.items;
    traversal->origin = rays->origin;
    traversal->inverse = (Vec3x4){bvh_inverse(rays->direction.x), bvh_inverse(rays->direction.y),
                                  bvh_inverse(rays->direction.z)};
    traversal->count = bvh->nodes.count > 0;
    traversal->stack[0].child = 0;
    traversal->stack[0].distance =
        f4_select(lanes_mask(rays->lanes), f4_splat(0), f4_splat(INFINITY));
}

INLINE Vec3x4 bvh_side_distances(const BvhTraversal *traversal, const Float4 side[3], int child) {
    Vec3x4 corner = v3x4_splat(v3(side[0][child], side[1][child], side[2][child]));
    return v3x4_mul(v3x4_sub(corner, traversal->origin), traversal->inverse);
}

INLINE void bvh_push_children(BvhTraversal *traversal, const BvhNode *node, Float4 limit,
                              LaneSet lanes) {
    int first = traversal->count;
    unsigned leader = first_lane(lanes);
    limit = f4_select(lanes_mask(lanes), limit, f4_splat(-1));
    for (int child = 0; child < LANES && node->children[child]; child++) {
        Vec3x4 a = bvh_side_distances(traversal, node->sides[0], child);
        Vec3x4 b = bvh_side_distances(traversal, node->sides[1], child);
        Float4 enter = f4_max(f4_max(f4_min(a.x, b.x), f4_min(a.y, b.y)),
                              f4_max(f4_min(a.z, b.z), f4_splat(0)));
        Float4 leave =
            f4_min(f4_min(f4_max(a.x, b.x), f4_max(a.y, b.y)), f4_min(f4_max(a.z, b.z), limit));
        // The slack covers rounding, so that no hit depends on the shape of the BVH.
        enter *= 1 - 1e-5f;
        if (!lanes_where(enter <= leave))
            continue;
        enter = f4_select(enter <= leave, enter, f4_splat(INFINITY));
        int place = traversal->count++;
        for (; place > first && traversal->stack[place - 1].distance[leader] < enter[leader];
             place--)
            traversal->stack[place] = traversal->stack[place - 1];
        traversal->stack[place].child = node->children[child];
        traversal->stack[place].distance = enter;
    }
}

// Finds the next leaf whose box some ray enters within its limit, and returns those rays.
INLINE LaneSet bvh_next(BvhTraversal *traversal, Float4 limit, int32_t *leaf) {
    while (traversal->count > 0) {
        traversal->count--;
        LaneSet lanes = lanes_where(traversal->stack[traversal->count].distance <= limit);
        int32_t child = traversal->stack[traversal->count].child;
        *leaf = ~child;
        if (lanes && child < 0)
            return lanes;
        if (lanes)
            bvh_push_children(traversal, &traversal->nodes[child], limit, lanes);
    }
    return 0;
}

// The limits with which a traversal leaves these rays out from now on.
INLINE Float4 bvh_retire(Float4 limit, LaneSet done) {
    return f4_select(lanes_mask(done), f4_splat(-1), limit);
}

// One ray's way through the leaves. It meets a node's four boxes at once.
typedef struct {
    const BvhNode *nodes;
    Vec3x4 origin, inverse; // the same in every lane
    int entry[3];           // the side by which it enters a box, along each axis
    int count;
    struct {
        int32_t child;
        float distance;
    } stack[BVH_STACK_SIZE];
} RayTraversal;

INLINE void bvh_start_ray(RayTraversal *traversal, const Bvh *bvh, const Ray *ray) {
    Float4 inverse = bvh_inverse((Float4){ray->direction.x, ray->direction.y, ray->direction.z, 1});
    traversal->nodes = bvh->nodes.items;
    traversal->origin = v3x4_splat(ray->origin);
    traversal->inverse = v3x4_splat(v3(inverse[0], inverse[1], inverse[2]));
    for (int axis = 0; axis < 3; axis++)
        traversal->entry[axis] = inverse[axis] < 0;
    traversal->count = bvh->nodes.count > 0;
    traversal->stack[0].child = 0;
    traversal->stack[0].distance = 0;
}

INLINE LaneSet bvh_boxes_met(const RayTraversal *traversal, const BvhNode *node, float limit,
                             Float4 *enter) {
    const int *entry = traversal->entry;
    Vec3x4 near = {node->sides[entry[0]][0], node->sides[entry[1]][1], node->sides[entry[2]][2]};
    Vec3x4 far = {node->sides[!entry[0]][0], node->sides[!entry[1]][1], node->sides[!entry[2]][2]};
    near = v3x4_mul(v3x4_sub(near, traversal->origin), traversal->inverse);
    far = v3x4_mul(v3x4_sub(far, traversal->origin), traversal->inverse);
    *enter = f4_max(f4_max(near.x, near.y), f4_max(near.z, f4_splat(0))) * (1 - 1e-5f);
    return lanes_where(*enter <= f4_min(f4_min(far.x, far.y), f4_min(far.z, f4_splat(limit))));
}

// Finds the next leaf whose box the ray enters within the limit: the nearest, if `ordered`.
INLINE bool bvh_next_leaf(RayTraversal *traversal, float limit, bool ordered, int32_t *leaf) {
    int count = traversal->count;
    while (count > 0) {
        if (traversal->stack[--count].distance > limit)
            continue;
        int32_t child = traversal->stack[count].child;
        for (LaneSet met = 1; met && child >= 0;) {
            const BvhNode *node = &traversal->nodes[child];
            Float4 enter;
            if (!(met = bvh_boxes_met(traversal, node, limit, &enter)))
                break;
            unsigned nearest = first_lane(met);
            EACH_LANE (lane, met & (met - 1)) {
                bool nearer = ordered && enter[lane] < enter[nearest];
                unsigned later = nearer ? nearest : lane;
                nearest = nearer ? lane : nearest;
                traversal->stack[count].child = node->children[later];
                traversal->stack[count++].distance = enter[later];
            }
            child = node->children[nearest];
        }
        if (child < 0) {
            traversal->count = count;
            *leaf = ~child;
            return true;
        }
    }
    return false;
}
