#include "flow/basin.h"

#include <stdlib.h>

#include "flow/field.h"

enum { STEEPEST_SLOPE = 3, LONGEST_PATH = 2000 }; // a floor that falls by more voxels is an edge

// How far from a wall the middle of a run lies.
static const float STANDOFF = TERRAIN_SKIN + 0.6f;

uint32_t basin_node(Basin *basin, Voxel at, uint32_t owner) {
    uint32_t index = table_intern(&basin->node_index, voxel_key(at), (uint32_t)basin->nodes.count);
    if (index < basin->nodes.count)
        return index;
    const Body *body = &basin->bodies[owner];
    float floor = terrain_floor_height(basin->terrain, at);
    int ceiling =
        at.y < basin->highest ? terrain_slide(basin->terrain, at, basin->highest).y : at.y;
    float hills =
        lumps((float)at.x, (float)at.z, 0.9f * body_puddle_radius(body) + 8, body->seed + 9);
    float rise = clampf(terrain_clearance(basin->terrain, voxel_step(at, 1, 1)) -
                            terrain_clearance(basin->terrain, at),
                        0, 1);
    // On a slope less wax holds still. The foot of a wall, where the clearance does not rise, is
    // none.
    float slope = sqrtf(1 - rise * rise) * glm_smoothstep(0.1f, 0.5f, rise);
    float thickness = maxf(body->thickness / (1 + 3 * slope), 3);
    ARRAY_PUSH(basin->nodes,
               (PoolNode){.floor = floor,
                          .pinned = thickness * (1 + 0.12f * body->wax.unevenness * hills),
                          .room = (float)ceiling + 1 - floor,
                          .at = at,
                          .owner = owner});
    return index;
}

static void join(Basin *basin, uint32_t from, Voxel other) {
    uint32_t to = basin_node(basin, other, basin->nodes.items[from].owner);
    uint64_t key = from < to ? (uint64_t)from << 32 | to : (uint64_t)to << 32 | from;
    if (table_intern(&basin->pipe_index, key, (uint32_t)basin->pipes.count) == basin->pipes.count)
        ARRAY_PUSH(basin->pipes,
                   (Pipe){from, to, 0, other.y - basin->nodes.items[from].at.y > STEEPEST_SLOPE});
}

// Whether there is a floor within a slope's height of the voxel, to which it is then moved.
static bool find_floor(Terrain *terrain, Voxel *at) {
    for (int rise = 0; rise <= STEEPEST_SLOPE; rise++) {
        Voxel open = voxel_step(*at, 1, rise);
        if (!terrain_is_open(terrain, open))
            continue;
        Voxel floor = terrain_slide(terrain, open, at->y - STEEPEST_SLOPE - 1);
        if (at->y - floor.y > STEEPEST_SLOPE)
            return false;
        *at = floor;
        return true;
    }
    return false;
}

static bool is_drop(Terrain *terrain, Voxel at) {
    return terrain_is_open(terrain, at) && !find_floor(terrain, &at);
}

// Lets a drop slide and fall from beside the lip until it finds a floor, which it returns.
static Voxel trace_fall(Terrain *terrain, Spout *spout, vec3s point) {
    float top = point.y, gap = 0;
    bool clings = true;
    for (int i = 0; i < LONGEST_PATH; i++) {
        ARRAY_PUSH(spout->path, point);
        vec3s next = v3(point.x, point.y - maxf(gap - STANDOFF, 1), point.z);
        Contact contact = terrain_contact(terrain, next, 1e6f);
        next = v3_madd(next, contact.normal, maxf(STANDOFF - contact.distance, 0));
        gap = contact.distance;
        clings = clings && gap < spout->radius + 1;
        float moved = glms_vec3_distance(point, next);
        spout->length += moved;
        spout->clinging += clings ? moved : 0;
        point = next;
        if (i > 3 && gap < STANDOFF &&
            (moved < 0.2f || (contact.normal.y > 0.6f && top - point.y > 2)))
            break;
    }
    ARRAY_PUSH(spout->path, point);
    Voxel landing = voxel_near(point);
    for (int rise = 0; rise < 2 * STEEPEST_SLOPE && !terrain_is_open(terrain, landing); rise++)
        landing.y++;
    return terrain_slide(terrain, landing, floor_int(terrain->floor));
}

static uint32_t spout_at(Basin *basin, Voxel lip, int axis, int way, uint32_t owner) {
    uint64_t key = HASH_VALUE(HASH_VALUE(voxel_key(lip), axis), way);
    uint32_t index = table_intern(&basin->spout_index, key, (uint32_t)basin->spouts.count);
    if (index < basin->spouts.count)
        return index;
    const Body *body = &basin->bodies[owner];
    Spout spout = {.lip = basin_node(basin, lip, owner), .seed = key ^ body->seed};
    float boldness =
        glm_lerp(0.35f, 0.6f, body->wax.drips) * glm_lerp(0.7f, 1.45f, hash_unit(spout.seed));
    spout.radius = clampf(boldness * body->thickness, 1.9f, 6);
    // The run starts back in the pool, so that it rolls over the edge.
    vec3s brink = voxel_position(voxel_step(lip, axis, way));
    brink.y = basin->nodes.items[spout.lip].floor + STANDOFF;
    vec3s start = brink;
    start.raw[axis] -= (float)way * (spout.radius + 2);
    start.y += 0.2f * body->thickness;
    ARRAY_PUSH(spout.path, start);
    spout.length = spout.clinging = glms_vec3_distance(start, brink);
    spout.landing = basin_node(basin, trace_fall(basin->terrain, &spout, brink), owner);
    spout.length = minf(spout.length,
                        spout.clinging + spout.radius * glm_lerp(3, 8, hash_unit(spout.seed + 1)));
    spout.capacity =
        spout.length * spout.radius * spout.radius * glm_lerp(2, 4, hash_unit(spout.seed + 2));
    ARRAY_PUSH(basin->spouts, spout);
    return index;
}

// Wax hangs on at most of an edge, and runs over it in lanes that are fixed in space. A node in a
// lane drains into the spout in its middle.
static void add_outlet(Basin *basin, uint32_t node, int axis, int way) {
    Voxel at = basin->nodes.items[node].at;
    uint32_t owner = basin->nodes.items[node].owner;
    const Body *body = &basin->bodies[owner];
    int along = 2 - axis, half = (int)clampf(0.5f * body->thickness, 3, 6), period = 6 * half + 6;
    int lane = floor_int((float)at.raw[along] / (float)period);
    float luck = hash_unit(HASH_VALUE(HASH_VALUE(HASH_VALUE(body->seed, lane), axis), way));
    int middle = lane * period + half + (int)(luck * (float)(period - 2 * half));
    if (abs(at.raw[along] - middle) > half)
        return;
    Voxel lip = voxel_step(at, axis, -way * (half + 1));
    lip.raw[along] = middle;
    for (int tried = 0; tried <= 2 * half + 2; tried++, lip = voxel_step(lip, axis, way)) {
        if (find_floor(basin->terrain, &lip) &&
            is_drop(basin->terrain, voxel_step(lip, axis, way))) {
            uint32_t spout = spout_at(basin, lip, axis, way, owner);
            ARRAY_PUSH(basin->outlets, (Outlet){node, spout});
            return;
        }
    }
}

static void explore_side(Basin *basin, uint32_t node, int axis, int way) {
    PoolNode here = basin->nodes.items[node];
    Voxel beside = voxel_step(here.at, axis, way);
    if (!terrain_is_open(basin->terrain, beside)) {
        while ((float)++beside.y < here.floor + here.room - 0.5f) {
            if (terrain_is_open(basin->terrain, beside)) {
                join(basin, node, beside);
                return;
            }
        }
    } else if (find_floor(basin->terrain, &beside)) {
        join(basin, node, beside);
    } else {
        basin->nodes.items[node].brink = true;
        add_outlet(basin, node, axis, way);
    }
}

void basin_explore(Basin *basin, uint32_t node) {
    if (basin->nodes.items[node].explored)
        return;
    basin->nodes.items[node].explored = true;
    for (int side = 0; side < 4; side++)
        explore_side(basin, node, side & 2, side & 1 ? 1 : -1);
}

void basin_free(Basin *basin) {
    ARRAY_EACH (Spout, spout, basin->spouts)
        free(spout->path.items);
    free(basin->nodes.items);
    free(basin->pipes.items);
    free(basin->spouts.items);
    free(basin->outlets.items);
    table_free(&basin->node_index);
    table_free(&basin->pipe_index);
    table_free(&basin->spout_index);
}
