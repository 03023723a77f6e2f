#include "flow/body.h"

#include <stdlib.h>

#include "flow/field.h"

static const float THINNEST_POOL = 3;
static const float FALL_PROGRESS = 0.15f; // by which one that hangs in the air has landed

// A column of the solid's voxels, and the floor under it.
typedef struct {
    bool open; // wax of the body may be here
    Voxel foot;
    float floor, ceiling;
    float underside; // of the solid; infinite in a column that passes it by
} Column;

static float pool_thickness(const Solid *solid, const Wax *wax) {
    vec3s size = bounds_size(solid->bounds);
    float radius = (1 + wax->spread) * maxf(size.x, size.z) / 2;
    return isnan(wax->spread)
               ? minf(cbrtf(solid->volume), 2 * size.y) * glm_lerp(0.05f, 0.35f, wax->viscosity)
               : solid->volume / (GLM_PIf * radius * radius);
}

Body body_create(const Solid *solid, const Wax *wax, uint32_t number) {
    return (Body){.solid = solid,
                  .wax = *wax,
                  .number = number,
                  .seed = HASH_VALUE(0, wax->seed),
                  .thickness = maxf(pool_thickness(solid, wax), THINNEST_POOL)};
}

float body_puddle_radius(const Body *body) {
    return sqrtf(body->solid->volume / (GLM_PIf * body->thickness));
}

float body_softness(const Body *body) {
    return glm_smoothstep(0, 0.12f, body->wax.progress);
}

// The height in the solid that has reached the bottom, in the column at x and z. The shoulders
// droop ahead of the middle.
static float sunk_height(const Body *body, float x, float z) {
    const Solid *solid = body->solid;
    vec3s size = bounds_size(solid->bounds);
    float width = maxf(maxf(size.x, size.z), 1);
    x -= solid->centroid.x;
    z -= solid->centroid.z;
    float droop = 0.9f * (x * x + z * z) / (width * width) +
                  0.2f * body->wax.unevenness * (1 + lumps(x, z, 0.9f * width, body->seed));
    return solid->bounds.low.y +
           body->melted * (size.y + 1 + droop * minf(size.y, width) * 2 * (1 - body->melted));
}

static float squash(const Body *body) {
    return 1 - 0.3f * body->melted;
}

vec3s body_to_rest(const Body *body, vec3s point) {
    point.y = sunk_height(body, point.x, point.z) + (point.y - body->bottom) / squash(body);
    return point;
}

vec3s body_from_rest(const Body *body, vec3s rest) {
    rest.y = body->bottom + (rest.y - sunk_height(body, rest.x, rest.z)) * squash(body);
    return rest;
}

// Looks down from the column's deepest voxel, which is clear of a floor that the shape dips into.
static Column survey_column(const Solid *solid, Terrain *terrain, int x, int z) {
    const float *distances = solid->distances + solid_column(solid, x, z);
    int deepest = 0, lowest = 0;
    for (int y = 1; y < solid->size.y; y++)
        deepest = distances[y] < distances[deepest] + 1e-3f ? y : deepest;
    while (lowest < deepest && distances[lowest] > 0)
        lowest++;
    Voxel start = {{solid->low.x + x, solid->low.y + deepest, solid->low.z + z}};
    float gap = distances[deepest];
    if (gap >= SOLID_MARGIN)
        return (Column){0};
    if (!terrain_is_open(terrain, start)) // a flat shape that lies on the floor
        start.y += 2;
    vec3s from = voxel_position(start);
    if (!terrain_is_open(terrain, start) ||
        (gap > 1 &&
         !terrain_sees(terrain, from,
                       v3_madd(from, solid_normal(solid, solid->distances, from), -gap))))
        return (Column){0};
    Voxel foot = terrain_slide(terrain, start, floor_int(terrain->floor));
    int top = solid->low.y + solid->size.y;
    return (Column){true, foot, terrain_floor_height(terrain, foot),
                    (float)(gap > 0 ? terrain_slide(terrain, start, top).y : top),
                    gap > 0 ? INFINITY
                            : (float)(solid->low.y + lowest) + maxf(distances[lowest], -1)};
}

static float column_sample(const Solid *solid, const float *column, float height) {
    float place = height - (float)solid->low.y,
          within = clampf(place, 1, (float)solid->size.y - 2.001f);
    int y = (int)within;
    return glm_lerp(column[y], column[y + 1], within - (float)y) + fabsf(place - within);
}

// How far it has sunk at this progress: volume and height are both lost at about an even pace.
static float pace(Body body, float progress) {
    const Solid *solid = body.solid;
    float low = 0, high = 1;
    for (int round = 0; round < 24; round++) {
        body.melted = (low + high) / 2;
        float sunk = sunk_height(&body, solid->centroid.x, solid->centroid.z);
        float left = (1 - column_sample(solid, solid->shares_below, sunk - 0.5f)) * squash(&body);
        float shrunk = 1 - (1 - body.melted) * (1 - body.melted);
        *(0.5f * (1 - left) + 0.5f * shrunk < progress ? &low : &high) = body.melted;
    }
    return progress < 1 ? low : 1;
}

static void come_to_rest(Body *body, const Column *columns, size_t count) {
    const Bounds *bounds = &body->solid->bounds;
    float drop = INFINITY, lowest_floor = INFINITY;
    for (const Column *column = columns; column < columns + count; column++) {
        if (column->open && isfinite(column->underside)) {
            drop = minf(drop, maxf(column->underside - column->floor, 0));
            lowest_floor = minf(lowest_floor, column->floor);
        }
    }
    drop = isfinite(drop) ? drop : 0;
    float landing = FALL_PROGRESS * minf(drop / (0.2f * bounds_size(*bounds).y + 1), 1);
    float progress = body->wax.progress;
    body->melted = pace(*body, maxf(progress - landing, 0) / (1 - landing));
    body->bottom = bounds->low.y - drop * glm_smoothstep(0, landing + 1e-6f, progress);
    if (isfinite(lowest_floor) && lowest_floor > body->bottom) // it dips into the floor
        body->bottom += (lowest_floor - body->bottom) * body->melted;
}

static void paint_column(Body *body, const Column *column, size_t first, VoxelGrid *field) {
    const Solid *solid = body->solid;
    Voxel at = column->foot;
    float sunk = sunk_height(body, (float)at.x, (float)at.z), squashed = squash(body);
    float worn = glm_smoothstep(0, 0.25f, body->melted), thickness = body->thickness;
    // While it is soft its foot flares out, and any part that juts over an edge hangs down.
    float soft = worn * glm_smoothstep(1, 0.7f, body->melted);
    float flare = minf(0.9f * thickness, SOLID_MARGIN - FIELD_BAND) * soft,
          hang = 1 + 2 * worn + thickness * soft;
    float top = minf(body->bottom + (solid->bounds.high.y - sunk) * squashed + FIELD_BAND + flare,
                     column->ceiling);
    for (at.y = floor_int(maxf((float)at.y - 1, body->bottom - hang - FIELD_BAND));
         (float)at.y <= top; at.y++) {
        float height = (float)at.y - body->bottom, rest = sunk + height / squashed;
        float distance = glm_lerp(column_sample(solid, solid->distances + first, rest),
                                  column_sample(solid, solid->softened + first, rest), worn);
        float near_foot = clampf(1 - height / (3.5f * thickness), 0, 1);
        distance -= flare * near_foot * near_foot - soft * maxf(-height - 1, 0);
        distance = smooth_max(distance, -height - hang, 0.01f + (hang - 1) * 1.5f);
        field_paint(field, at, LAYER_BODY, distance, body->number);
        body->standing += coverage(distance) * clampf((float)at.y + 0.5f - column->floor, 0, 1);
    }
}

// The volume of the solid in this column that has sunk away, or is about to.
static float molten_in(const Body *body, const Column *column, size_t first) {
    const Solid *solid = body->solid;
    float sunk = sunk_height(body, (float)column->foot.x, (float)column->foot.z) + 3, sum = 0;
    for (int y = 0; y < solid->size.y; y++)
        sum += coverage(solid->distances[first + (size_t)y]) *
               (1e-4f + clampf(sunk - (float)(solid->low.y + y), 0, 1));
    return sum;
}

// Wax wells up where the body has melted, and ever more from a disc under its middle. That draws
// the puddles of four legs into one, and leaves a round one whatever the shape was.
static void find_footings(Body *body, Terrain *terrain, const Column *columns, size_t count) {
    const Solid *solid = body->solid;
    float *gathered = mem_alloc(count, sizeof *gathered);
    float radius = 0.35f * body_puddle_radius(body) + 1, molten = 1e-9f, disc = 0;
    for (size_t i = 0; i < count; i++) {
        const Column *column = &columns[i];
        if (!column->open)
            continue;
        // Little wax is sent straight down from a part that juts out over an edge.
        float support =
            1e-4f + glm_smoothstep(3 * body->thickness, 0, body->bottom - column->floor);
        vec3s over = v3((float)column->foot.x, solid->centroid.y, (float)column->foot.z);
        float inward = clampf(radius - glms_vec3_distance(over, solid->centroid), 0, 1);
        if (inward > 0 && support > 0.5f &&
            (isfinite(column->underside) || terrain_sees(terrain, over, solid->centroid)))
            gathered[body->footings.count] = inward;
        disc += gathered[body->footings.count];
        float share = support * molten_in(body, column, i * (size_t)solid->size.y);
        molten += share;
        ARRAY_PUSH(body->footings, (Footing){column->foot, share});
    }
    float roundness = disc > 0 ? glm_smoothstep(0.35f, 0.95f, body->melted) : 0;
    for (size_t i = 0; i < body->footings.count; i++) {
        float *share = &body->footings.items[i].share;
        *share = glm_lerp(*share / molten, gathered[i] / maxf(disc, 1e-9f), roundness);
    }
    free(gathered);
}

void body_paint(Body *body, Terrain *terrain, VoxelGrid *field) {
    const Solid *solid = body->solid;
    size_t count = (size_t)solid->size.x * (size_t)solid->size.z;
    Column *columns = mem_alloc(count, sizeof *columns);
    for (size_t i = 0; i < count; i++)
        columns[i] = survey_column(solid, terrain, (int)i / solid->size.z, (int)i % solid->size.z);
    come_to_rest(body, columns, count);
    for (size_t i = 0; i < count; i++)
        if (columns[i].open)
            paint_column(body, &columns[i], i * (size_t)solid->size.y, field);
    find_footings(body, terrain, columns, count);
    free(columns);
}
