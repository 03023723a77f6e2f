// A four-way bounding volume hierarchy over any items that have boxes.
#pragma once

#include "base/memory.h"
#include "base/vector.h"
#include "mesh/lanes.h"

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

// A ray's way through the leaves, nearest first.
typedef struct {
    const BvhNode *nodes;
    Lanes origin[3], inverse[3];
    int near_side[3];
    int count;
    struct {
        int32_t child;
        float distance;
    } stack[BVH_STACK_SIZE];
} BvhWalk;

static inline void bvh_start(BvhWalk *walk, const Bvh *bvh, vec3s origin, vec3s direction) {
    walk->nodes = bvh->nodes.items;
    for (int axis = 0; axis < 3; axis++) {
        // An infinite inverse would make NaN of a ray that lies in a box's side.
        float step = fabsf(direction.raw[axis]) > 1e-20f ? direction.raw[axis] : 1e-20f;
        walk->origin[axis] = lanes_of(origin.raw[axis]);
        walk->inverse[axis] = lanes_of(1 / step);
        walk->near_side[axis] = step < 0;
    }
    walk->count = bvh->nodes.count > 0;
    walk->stack[0].child = 0;
    walk->stack[0].distance = 0;
}

static inline void bvh_push_children(BvhWalk *walk, const BvhNode *node, float limit) {
    Lanes enter = lanes_of(0), leave = lanes_of(limit);
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        int near = walk->near_side[axis];
        Lanes origin = walk->origin[axis], inverse = walk->inverse[axis];
        enter = lanes_max(enter, (node->sides[near][axis] - origin) * inverse);
        leave = lanes_min(leave, (node->sides[!near][axis] - origin) * inverse);
    }
    // The slack covers rounding, so that no hit depends on the shape of the tree.
    enter *= 1 - 1e-5f;
    int first = walk->count;
    for (unsigned met = lanes_bits(enter <= leave); met; met &= met - 1) {
        int lane = __builtin_ctz(met), place = walk->count++;
        for (; place > first && walk->stack[place - 1].distance < enter[lane]; place--)
            walk->stack[place] = walk->stack[place - 1];
        walk->stack[place].child = node->children[lane];
        walk->stack[place].distance = enter[lane];
    }
}

// The next leaf whose box the ray enters within `limit`, or -1.
static inline int32_t bvh_next(BvhWalk *walk, float limit) {
    while (walk->count > 0) {
        walk->count--;
        if (walk->stack[walk->count].distance > limit)
            continue;
        int32_t child = walk->stack[walk->count].child;
        if (child < 0)
            return ~child;
        bvh_push_children(walk, &walk->nodes[child], limit);
    }
    return -1;
}
