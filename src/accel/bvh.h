// A four-way bounding volume hierarchy over any items that have boxes.
#pragma once

#include "accel/ray_packet.h"
#include "base/memory.h"

#define BVH_NO_ITEM UINT32_MAX

typedef struct {
    Lanes sides[2][3];       // the children's boxes: low and high, in x, y and z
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

// A beam's way through the leaves, nearest first.
typedef struct {
    const BvhNode *nodes;
    Vectors origin, inverse;
    int count;
    struct {
        Lanes distance; // at which each ray enters; infinite for one that does not
        int32_t child;
    } stack[BVH_STACK_SIZE];
} BvhWalk;

// An infinite inverse would make NaN of a ray that lies in a box's side.
INLINE Lanes bvh_inverse(Lanes step) {
    return 1 / lanes_select(lanes_abs(step) > 1e-20f, step, lanes_of(1e-20f));
}

INLINE void bvh_start(BvhWalk *walk, const Bvh *bvh, const Beam *beam) {
    walk->nodes = bvh->nodes.items;
    walk->origin = beam->origin;
    walk->inverse = (Vectors){bvh_inverse(beam->direction.x), bvh_inverse(beam->direction.y),
                              bvh_inverse(beam->direction.z)};
    walk->count = bvh->nodes.count > 0;
    walk->stack[0].child = 0;
    walk->stack[0].distance =
        lanes_select(lanes_mask(beam->lanes), lanes_of(0), lanes_of(INFINITY));
}

INLINE Vectors bvh_side_distances(const BvhWalk *walk, const Lanes side[3], int child) {
    Vectors corner = vs_of(v3(side[0][child], side[1][child], side[2][child]));
    return vs_mul(vs_sub(corner, walk->origin), walk->inverse);
}

INLINE void bvh_push_children(BvhWalk *walk, const BvhNode *node, Lanes limit, LaneSet lanes) {
    int first = walk->count;
    unsigned leader = first_lane(lanes);
    limit = lanes_select(lanes_mask(lanes), limit, lanes_of(-1));
    for (int child = 0; child < LANES && node->children[child]; child++) {
        Vectors a = bvh_side_distances(walk, node->sides[0], child);
        Vectors b = bvh_side_distances(walk, node->sides[1], child);
        Lanes enter = lanes_max(lanes_max(lanes_min(a.x, b.x), lanes_min(a.y, b.y)),
                                lanes_max(lanes_min(a.z, b.z), lanes_of(0)));
        Lanes leave = lanes_min(lanes_min(lanes_max(a.x, b.x), lanes_max(a.y, b.y)),
                                lanes_min(lanes_max(a.z, b.z), limit));
        // The slack covers rounding, so that no hit depends on the shape of the tree.
        enter *= 1 - 1e-5f;
        if (!lanes_where(enter <= leave))
            continue;
        enter = lanes_select(enter <= leave, enter, lanes_of(INFINITY));
        int place = walk->count++;
        for (; place > first && walk->stack[place - 1].distance[leader] < enter[leader]; place--)
            walk->stack[place] = walk->stack[place - 1];
        walk->stack[place].child = node->children[child];
        walk->stack[place].distance = enter;
    }
}

// Finds the next leaf whose box some ray enters within its limit, and returns those rays.
INLINE LaneSet bvh_next(BvhWalk *walk, Lanes limit, int32_t *leaf) {
    while (walk->count > 0) {
        walk->count--;
        LaneSet lanes = lanes_where(walk->stack[walk->count].distance <= limit);
        int32_t child = walk->stack[walk->count].child;
        *leaf = ~child;
        if (lanes && child < 0)
            return lanes;
        if (lanes)
            bvh_push_children(walk, &walk->nodes[child], limit, lanes);
    }
    return 0;
}
