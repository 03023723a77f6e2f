// Wax moves through virtual pipes between columns (O'Brien and Hodgins, 1995), but only what lies
// above the pinned depth. On a level floor that is the divisible sandpile, which grows as a disc
// on any lattice (Levine and Peres, 2009).
#include "flow/pool.h"

#include <stdlib.h>

#include "flow/field.h"

static const float PIPE_GAIN = 0.22f, PIPE_INERTIA = 0.93f;
static const float POURING_SHARE = 0.75f; // of the steps; the pool settles in the rest

enum { GAUGE_INTERVAL = 16, RIM_BLURS = 14 };
static const float BLUR_RATE = 0.2f;

typedef struct {
    uint32_t *nodes; // one for each footing
    float wanted, poured;
} Spring;

static float held_depth(const PoolNode *node) {
    return minf(node->pinned, 0.8f * node->room);
}

static float mobile_depth(const PoolNode *node) {
    return maxf(node->depth - held_depth(node), 0);
}

static bool pipe_is_open(const Pipe *pipe, const PoolNode *nodes) {
    return !pipe->step || node_level(&nodes[pipe->from]) > nodes[pipe->to].floor;
}

static void move_through_pipes(Basin *basin) {
    PoolNode *nodes = basin->nodes.items;
    ARRAY_EACH (Pipe, pipe, basin->pipes) {
        PoolNode *from = &nodes[pipe->from], *to = &nodes[pipe->to];
        float flux = PIPE_INERTIA * pipe->flux + PIPE_GAIN * (node_level(from) - node_level(to));
        flux = clampf(flux, -maxf(from->room - from->depth, 0), maxf(to->room - to->depth, 0));
        pipe->flux = flux = pipe_is_open(pipe, nodes) ? flux : 0;
        from->outflow += maxf(flux, 0);
        to->outflow += maxf(-flux, 0);
    }
    // From here on `outflow` is the share of it that the node can give. It may pass on what it
    // expects to receive, or else fast wax would favour the lattice's axes.
    ARRAY_EACH (PoolNode, node, basin->nodes) {
        float spare = clampf(node->depth - held_depth(node) + node->inflow, 0, node->depth);
        node->outflow = minf(spare / (node->outflow + 1e-9f), 1);
        node->inflow = 0;
    }
    ARRAY_EACH (Pipe, pipe, basin->pipes) {
        PoolNode *from = &nodes[pipe->from], *to = &nodes[pipe->to];
        float flux = maxf(pipe->flux, 0) * from->outflow + minf(pipe->flux, 0) * to->outflow;
        pipe->flux = flux;
        from->depth -= flux;
        to->depth += flux;
        from->inflow += maxf(-flux, 0);
        to->inflow += maxf(flux, 0);
    }
}

// A run is slow to start, and keeps what it needs to reach its full length.
static void drain_over_edges(Basin *basin) {
    PoolNode *nodes = basin->nodes.items;
    ARRAY_EACH (const Outlet, outlet, basin->outlets) {
        Spout *spout = &basin->spouts.items[outlet->spout];
        PoolNode *node = &nodes[outlet->node], *landing = &nodes[spout->landing];
        float wet = clampf(nodes[spout->lip].depth / nodes[spout->lip].pinned, 0, 1);
        float rate =
            glm_lerp(0.15f, 0.9f, glm_smoothstep(0.8f, 1.5f, spout->carried / spout->capacity));
        float amount = wet * rate *
                       clampf((node_level(node) - node_level(landing)) / 2, 0, mobile_depth(node));
        node->depth -= amount;
        spout->carried += amount;
        landing->depth += clampf(spout->carried - spout->capacity, 0, amount);
    }
}

static void explore_front(Basin *basin) {
    for (uint32_t i = 0; i < basin->nodes.count; i++) {
        PoolNode *node = &basin->nodes.items[i];
        node->outflow = 0;
        if (!node->explored && mobile_depth(node) > 0)
            basin_explore(basin, i);
    }
}

// The volume to pour: what the body has lost, and as much again as it displaces in the pool. The
// mound over the spring will run off, so the pool's mean depth stands in for it.
static float gauge(const Basin *basin, const Body *body, const Spring *spring, VoxelGrid *field) {
    float excess = 0, area = 1, volume = body->solid->volume - body->standing;
    ARRAY_EACH (const PoolNode, node, basin->nodes) {
        if (node->owner == body->number && node->depth > 0) {
            excess += mobile_depth(node);
            area++;
        }
    }
    for (size_t i = 0; i < body->footings.count; i++) {
        const PoolNode *node = &basin->nodes.items[spring->nodes[i]];
        float level = node->floor + minf(node->depth, node->pinned + excess / area);
        Voxel at = {{node->at.x, floor_int(node->floor + 0.5f), node->at.z}};
        for (; node->depth > 0 && (float)at.y - 0.5f < level; at.y++) {
            const WaxVoxel *voxel = voxels_at(field, at);
            volume += coverage(FIELD_BAND - voxel->nearness[LAYER_BODY]) *
                      (minf((float)at.y + 0.5f, level) - maxf((float)at.y - 0.5f, node->floor));
        }
    }
    return body->melted > 0 ? volume : 0;
}

static void pour(Basin *basin, const Body *body, Spring *spring, float share) {
    float amount = maxf(share * spring->wanted - spring->poured, 0) / 8;
    spring->poured += amount;
    for (size_t i = 0; amount > 0 && i < body->footings.count; i++)
        basin->nodes.items[spring->nodes[i]].depth += amount * body->footings.items[i].share;
}

static float depth_at_spring(const Basin *basin, const Body *body, const Spring *spring) {
    float depth = 0;
    for (size_t i = 0; i < body->footings.count; i++)
        depth += body->footings.items[i].share * basin->nodes.items[spring->nodes[i]].depth;
    return depth;
}

void pool_spread(Basin *basin, Body *bodies, size_t count, VoxelGrid *field) {
    Spring *springs = mem_alloc(count, sizeof *springs);
    float widest = 0;
    for (size_t i = 0; i < count; i++) {
        const Body *body = &bodies[i];
        widest = maxf(widest, body_puddle_radius(body));
        springs[i].nodes = mem_alloc(body->footings.count, sizeof(uint32_t));
        for (size_t k = 0; k < body->footings.count; k++)
            springs[i].nodes[k] = basin_node(basin, body->footings.items[k].at, body->number);
    }
    int steps = 120 + (int)(6 * widest);
    for (int step = 0; step < steps; step++) {
        float left = maxf(1 - (float)step / (POURING_SHARE * (float)steps), 0);
        for (size_t i = 0; i < count; i++) {
            if (step % GAUGE_INTERVAL == 0)
                springs[i].wanted = gauge(basin, &bodies[i], &springs[i], field);
            pour(basin, &bodies[i], &springs[i], 1 - left * left);
        }
        explore_front(basin);
        move_through_pipes(basin);
        drain_over_edges(basin);
    }
    for (size_t i = 0; i < count; i++) {
        bodies[i].pool_level = bodies[i].bottom + depth_at_spring(basin, &bodies[i], &springs[i]);
        free(springs[i].nodes);
    }
    free(springs);
}

// Adds the dry nodes that the blur of the rim reaches.
static void explore_shore(Basin *basin) {
    for (uint32_t i = 0; i < basin->nodes.count; i++)
        basin->nodes.items[i].outflow = basin->nodes.items[i].depth > 0 ? 1 : 0;
    for (int ring = 1; ring <= RIM_BLURS / 2; ring++) {
        for (uint32_t i = 0; i < basin->nodes.count; i++)
            if (basin->nodes.items[i].outflow == (float)ring)
                basin_explore(basin, i);
        PoolNode *nodes = basin->nodes.items;
        ARRAY_EACH (const Pipe, pipe, basin->pipes) {
            float *from = &nodes[pipe->from].outflow, *to = &nodes[pipe->to].outflow;
            if (*from + *to == (float)ring && *from * *to == 0 && pipe_is_open(pipe, nodes))
                *(*from == 0 ? from : to) = (float)ring + 1;
        }
    }
}

// For each node, blurred along the floors: how wet it is, a weight, and its level times that.
static vec3s *blur_pool(const Basin *basin) {
    size_t count = basin->nodes.count;
    const PoolNode *nodes = basin->nodes.items;
    vec3s *values = mem_alloc(count, sizeof *values), *changes = mem_alloc(count, sizeof *changes);
    for (size_t i = 0; i < count; i++) {
        float wet = clampf(nodes[i].depth / held_depth(&nodes[i]), 0, 1);
        float weight =
            wet * wet * wet * wet * glm_smoothstep(1, 0.8f, nodes[i].depth / nodes[i].room);
        weight += 1e-4f * wet;
        values[i] = v3(wet, weight, weight * node_level(&nodes[i]));
    }
    for (int pass = 0; pass < RIM_BLURS; pass++) {
        ARRAY_EACH (const Pipe, pipe, basin->pipes) {
            if (!pipe_is_open(pipe, nodes))
                continue;
            vec3s difference = v3_sub(values[pipe->to], values[pipe->from]);
            changes[pipe->from] = v3_add(changes[pipe->from], difference);
            changes[pipe->to] = v3_sub(changes[pipe->to], difference);
            if (pipe->step) // a submerged edge is no rim
                changes[pipe->to].x += 1 - values[pipe->to].x;
        }
        for (size_t i = 0; i < count; i++) {
            values[i] = v3_madd(values[i], changes[i], BLUR_RATE);
            values[i].x *=
                nodes[i].brink
                    ? 1 - 0.3f * glm_smoothstep(4, 2.5f, nodes[i].depth / nodes[i].pinned)
                    : 1;
            changes[i] = v3(0, 0, 0);
        }
    }
    free(changes);
    return values;
}

// How far outside an edge a point is whose wetness the blur left at this: Pólya's approximation of
// the normal distribution, inverted.
static float shore_distance(float wet) {
    wet = clampf(wet, 1e-4f, 1 - 1e-4f);
    float variance = 2 * BLUR_RATE * RIM_BLURS;
    return copysignf(sqrtf(maxf(-GLM_PI_2f * variance * logf(4 * wet * (1 - wet)), 0)), 0.5f - wet);
}

void pool_paint(Basin *basin, VoxelGrid *field) {
    explore_shore(basin);
    vec3s *blurred = blur_pool(basin);
    for (size_t i = 0; i < basin->nodes.count; i++) {
        const PoolNode *node = &basin->nodes.items[i];
        float outside = shore_distance(blurred[i].x), round = minf(0.85f * node->pinned, 7.5f);
        if (outside >= FIELD_BAND)
            continue;
        float level = blurred[i].z / blurred[i].y,
              top = minf(level + FIELD_BAND, node->floor + node->room - 0.5f);
        for (Voxel at = node->at; (float)at.y <= top; at.y++) {
            float x = outside + round, y = (float)at.y - level + round;
            float distance = x > 0 && y > 0 ? sqrtf(x * x + y * y) : maxf(x, y);
            field_paint(field, at, LAYER_POOL, distance - round, node->owner);
        }
    }
    free(blurred);
}
