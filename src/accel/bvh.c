#include "accel/bvh.h"

#include <stdlib.h>

enum {
    BINS = 12,
    MAX_SURFACE_SPLIT_DEPTH = 32, // below this, runs are halved, which bounds the depth
};

typedef struct {
    Bounds box;
    uint32_t index;
} Item;

typedef struct {
    Item *items;
    size_t count;
} Run;

typedef struct {
    int axis;
    float start, scale;
} Binning;

static float half_area(Bounds box) {
    vec3s size = bounds_size(box);
    return bounds_is_empty(box) ? 0 : size.x * size.y + size.y * size.z + size.z * size.x;
}

static Binning choose_binning(Run run) {
    Bounds centers = bounds_empty();
    ARRAY_EACH (Item, item, run)
        centers = bounds_with(centers, bounds_center(item->box));
    vec3s size = bounds_size(centers);
    int axis = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
    return (Binning){axis, centers.low.raw[axis], BINS / maxf(size.raw[axis], 1e-30f)};
}

static int bin_of(const Binning *binning, const Item *item) {
    float center = (item->box.low.raw[binning->axis] + item->box.high.raw[binning->axis]) / 2;
    return (int)clampf((center - binning->start) * binning->scale, 0, BINS - 1);
}

// The first bin of the far side, by the surface area heuristic (Wald, 2007).
static int cheapest_cut(Run run, const Binning *binning) {
    Bounds boxes[BINS];
    float counts[BINS] = {0}, far_costs[BINS];
    for (int bin = 0; bin < BINS; bin++)
        boxes[bin] = bounds_empty();
    ARRAY_EACH (Item, item, run) {
        int bin = bin_of(binning, item);
        boxes[bin] = bounds_union(boxes[bin], item->box);
        counts[bin]++;
    }
    Bounds side = bounds_empty();
    float count = 0, least = FLT_MAX;
    for (int bin = BINS - 1; bin > 0; bin--) {
        side = bounds_union(side, boxes[bin]);
        count += counts[bin];
        far_costs[bin] = count * half_area(side);
    }
    int cut = 1;
    side = bounds_empty();
    count = 0;
    for (int bin = 1; bin < BINS; bin++) {
        side = bounds_union(side, boxes[bin - 1]);
        count += counts[bin - 1];
        float cost = count * half_area(side) + far_costs[bin];
        if (cost < least) {
            least = cost;
            cut = bin;
        }
    }
    return cut;
}

// Shortens the run to its near part, and returns the far one. Neither is empty.
static Run split(Run *run, int depth) {
    size_t near = 0;
    if (depth < MAX_SURFACE_SPLIT_DEPTH) {
        Binning binning = choose_binning(*run);
        int cut = cheapest_cut(*run, &binning);
        ARRAY_EACH (Item, item, *run) {
            if (bin_of(&binning, item) < cut) {
                Item swapped = run->items[near];
                run->items[near++] = *item;
                *item = swapped;
            }
        }
    }
    if (near == 0 || near == run->count)
        near = run->count / 2;
    Run far = {run->items + near, run->count - near};
    run->count = near;
    return far;
}

static int32_t add_leaf(Bvh *bvh, Run run) {
    BvhLeaf leaf;
    for (size_t lane = 0; lane < LANES; lane++)
        leaf.items[lane] = lane < run.count ? run.items[lane].index : BVH_NO_ITEM;
    ARRAY_PUSH(bvh->leaves, leaf);
    return ~(int32_t)(bvh->leaves.count - 1);
}

static int32_t add_node(Bvh *bvh, Run all, size_t leaf_size, int depth) {
    Run runs[LANES] = {all};
    int count = 1;
    for (; count < LANES; count++) {
        Run *longest = runs;
        for (int i = 1; i < count; i++)
            longest = runs[i].count > longest->count ? &runs[i] : longest;
        if (longest->count <= leaf_size)
            break;
        runs[count] = split(longest, depth);
    }
    size_t node = bvh->nodes.count;
    ARRAY_PUSH(bvh->nodes, (BvhNode){0});
    for (int i = 0; i < count; i++) {
        int32_t child = runs[i].count <= leaf_size ? add_leaf(bvh, runs[i])
                                                   : add_node(bvh, runs[i], leaf_size, depth + 1);
        bvh->nodes.items[node].children[i] = child;
    }
    return (int32_t)node;
}

static Bounds child_box(const Bvh *bvh, int32_t child, const Bounds *boxes) {
    Bounds box = bounds_empty();
    for (int lane = 0; lane < LANES && child; lane++) {
        if (child > 0) {
            const BvhNode *node = &bvh->nodes.items[child];
            const Float4 *low = node->sides[0], *high = node->sides[1];
            box = bounds_union(box, (Bounds){v3(low[0][lane], low[1][lane], low[2][lane]),
                                             v3(high[0][lane], high[1][lane], high[2][lane])});
        } else if (bvh->leaves.items[~child].items[lane] != BVH_NO_ITEM) {
            box = bounds_union(box, boxes[bvh->leaves.items[~child].items[lane]]);
        }
    }
    return box;
}

// Returns the area of all boxes over that of the root's: how many a ray can expect to enter.
static float fit_boxes(Bvh *bvh, const Bounds *boxes) {
    float all = 0, top = 0;
    for (size_t index = bvh->nodes.count; index-- > 0;) {
        BvhNode *node = &bvh->nodes.items[index];
        top = 0;
        for (int lane = 0; lane < LANES; lane++) {
            Bounds box = child_box(bvh, node->children[lane], boxes);
            top += half_area(box);
            for (int axis = 0; axis < 3; axis++) {
                node->sides[0][axis][lane] = box.low.raw[axis];
                node->sides[1][axis][lane] = box.high.raw[axis];
            }
        }
        all += top;
    }
    return top > 0 ? all / top : 0;
}

void bvh_build(Bvh *bvh, const Bounds *boxes, size_t count, size_t leaf_size) {
    bvh->nodes.count = bvh->leaves.count = 0;
    Item *items = mem_resize(NULL, count, sizeof *items);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!bounds_is_empty(boxes[i]))
            items[kept++] = (Item){boxes[i], (uint32_t)i};
    if (kept)
        add_node(bvh, (Run){items, kept}, leaf_size, 0);
    free(items);
    bvh->built_cost = fit_boxes(bvh, boxes);
}

bool bvh_refit(Bvh *bvh, const Bounds *boxes) {
    return fit_boxes(bvh, boxes) <= 1.5f * bvh->built_cost;
}

void bvh_free(Bvh *bvh) {
    free(bvh->nodes.items);
    free(bvh->leaves.items);
    *bvh = (Bvh){0};
}
