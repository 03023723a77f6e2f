#include "flow/drips.h"

#include "flow/field.h"

enum { MOST_SIDE_RUNS = 26, LONGEST_SIDE_RUN = 200, DROPS = 2 };

static const float DROPS_IN_A_MELT =
    7; // how often each drop falls as the progress goes from 0 to 1

typedef struct {
    Terrain *terrain;
    VoxelGrid *field;
    uint32_t owner;
} Brush;

// A bead stops at the plane of the nearest surface, so it never shows through a thin wall.
static void paint_bead(const Brush *brush, vec3s center, float radius) {
    int reach = (int)(radius + 0.7f * FIELD_BAND);
    Contact wall = terrain_contact(brush->terrain, center, radius + 1);
    Voxel middle = voxel_near(center), at;
    for (at.x = middle.x - reach; at.x <= middle.x + reach; at.x++) {
        for (at.z = middle.z - reach; at.z <= middle.z + reach; at.z++) {
            for (at.y = middle.y - reach; at.y <= middle.y + reach; at.y++) {
                vec3s offset = v3_sub(voxel_position(at), center);
                if (v3_dot(offset, wall.normal) > -wall.distance)
                    field_paint(brush->field, at, LAYER_RUNS, v3_length(offset) - radius,
                                brush->owner);
            }
        }
    }
}

static float bump(float x) {
    return expf(-x * x);
}

// A run's radius, as a share of its own, this many radii behind its tip: a drop, then a neck.
static float run_profile(float behind) {
    return 0.8f + 0.4f * bump(behind / 1.6f) - 0.12f * bump((behind - 4) / 2);
}

// The point this far along the way down.
static vec3s along_path(const Spout *spout, float distance) {
    const vec3s *path = spout->path.items;
    for (size_t i = 1; i < spout->path.count; i++) {
        float length = glms_vec3_distance(path[i - 1], path[i]);
        if (distance < length)
            return glms_vec3_lerp(path[i - 1], path[i], distance / length);
        distance -= length;
    }
    return path[spout->path.count - 1];
}

// Drops swell at the tip of a hanging run, and gather speed.
static void paint_drops(const Brush *brush, const Spout *spout, float beat, float strength) {
    vec3s tip = along_path(spout, spout->length);
    float height = tip.y - spout->path.items[spout->path.count - 1].y;
    for (int i = 0; i < DROPS && height > spout->radius && strength > 0; i++) {
        float phase = fmodf(beat + (float)i / DROPS, 1), fallen = height * phase * phase;
        float radius = spout->radius * strength * glm_smoothstep(0, 0.15f, phase) *
                       glm_smoothstep(1, 0.97f, phase);
        for (int tail = 0; tail < 4; tail++)
            paint_bead(
                brush,
                along_path(spout, spout->length + maxf(fallen - 0.45f * radius * (float)tail, 0)),
                radius * (0.95f - 0.17f * (float)tail) - 0.9f * (1 - radius / spout->radius));
    }
}

static void paint_spout(const Brush *brush, const Spout *spout, const Body *body) {
    float filled = spout->carried / spout->capacity, length = spout->length * minf(filled, 1);
    float grown = glm_smoothstep(0, 2 * spout->radius, length);
    float beat =
        body->wax.progress * DROPS_IN_A_MELT * glm_lerp(0.7f, 1.3f, hash_unit(spout->seed + 3)) +
        hash_unit(spout->seed + 4);
    float swollen = 1 + 0.25f * glm_smoothstep(1, 6, filled);
    int beads = (int)(length / 0.8f);
    for (int i = 0; i <= beads + 1; i++) {
        float gone = minf(0.8f * (float)i, length), radii = gone / spout->radius;
        float ripple = 0.1f * sinf(0.8f * radii - 2 * GLM_PIf * beat),
              root = 0.45f * bump(radii / 3);
        float radius = spout->radius * swollen *
                       (run_profile((length - gone) / spout->radius) + ripple + root);
        paint_bead(brush, along_path(spout, gone), glm_lerp(-1, radius, grown));
    }
    paint_drops(brush, spout, beat,
                glm_smoothstep(1, 1.3f, filled) * glm_smoothstep(1, 0.9f, body->wax.progress));
}

void drips_paint_spouts(const Basin *basin, VoxelGrid *field) {
    ARRAY_EACH (const Spout, spout, basin->spouts) {
        uint32_t owner = basin->nodes.items[spout->lip].owner;
        if (spout->carried > 0)
            paint_spout(&(Brush){basin->terrain, field, owner}, spout, &basin->bodies[owner]);
    }
}

// The top of the solid over a point of its box, chosen by `seed`. False if it is not there.
static bool find_summit(const Solid *solid, uint64_t seed, vec3s *point) {
    vec3s size = bounds_size(solid->bounds);
    vec3s share = v3(0.2f + 0.6f * hash_unit(seed), 1, 0.2f + 0.6f * hash_unit(seed + 1));
    *point = v3_add(solid->bounds.low, v3_mul(size, share));
    while (point->y > solid->bounds.low.y && solid_sample(solid, solid->softened, *point) > 0)
        point->y -= 0.5f;
    return point->y > solid->bounds.low.y;
}

// The way down the solid from a point on it, in steps of a voxel, until it would drop off.
static int trace_side(const Solid *solid, vec3s point, vec3s *path) {
    int count = 0;
    while (count < LONGEST_SIDE_RUN && point.y > solid->bounds.low.y) {
        vec3s normal = solid_normal(solid, solid->softened, point);
        if (normal.y < -0.7f)
            break;
        path[count++] = point =
            v3_madd(point, normal, -solid_sample(solid, solid->softened, point));
        vec3s pull =
            v3_scale(v3_normalize(v3(point.x - solid->centroid.x, 0, point.z - solid->centroid.z)),
                     0.3f * maxf(normal.y, 0));
        pull.y = -1;
        point = v3_add(point, v3_normalize(v3_madd(pull, normal, -v3_dot(pull, normal))));
    }
    return count;
}

// A run is traced on the solid and sinks with it, so its course never changes.
static void paint_side_run(const Brush *brush, const Body *body, uint64_t seed, vec3s summit) {
    const Solid *solid = body->solid;
    vec3s path[LONGEST_SIDE_RUN];
    int count = trace_side(solid, summit, path);
    float age = maxf(body->melted - 0.12f * hash_unit(seed + 2), 0);
    float length = (float)(count - 1) * (1 - expf(-age * glm_lerp(4, 11, hash_unit(seed + 3))));
    float full =
        clampf(0.052f * cbrtf(solid->volume), 1.5f, 4) * glm_lerp(0.8f, 1.3f, hash_unit(seed + 4));
    for (int i = 0; i < count - 1 && (float)i < length + 1; i++) {
        float gone = minf((float)i, length);
        vec3s rest = glms_vec3_lerp(path[(int)gone], path[(int)gone + 1], gone - floorf(gone));
        vec3s point = body_from_rest(body, rest);
        float radius = full * run_profile((length - gone) / full);
        Voxel over = voxel_near(rest);
        if (!terrain_is_open(brush->terrain, over))
            continue;
        float floor = (float)terrain_slide(brush->terrain, over, floor_int(body->bottom)).y;
        // It rises out of the surface, and is gone by the time that it has sunk to the floor.
        float shown = glm_smoothstep(0, 0.05f, age) * glm_smoothstep(0, 4 * full, gone) *
                      glm_smoothstep(0, 2 * full, point.y - floor);
        vec3s normal = solid_normal(solid, solid->softened, rest);
        if (shown > 0)
            paint_bead(brush, v3_madd(point, normal, 0.1f * radius - 3.5f * (1 - shown)),
                       radius * shown);
    }
}

void drips_paint_sides(const Body *body, Terrain *terrain, VoxelGrid *field) {
    int wanted = (int)(body->wax.drips * MOST_SIDE_RUNS);
    for (uint64_t tried = 1; wanted > 0 && tried < (uint64_t)MOST_SIDE_RUNS * 4; tried++) {
        uint64_t seed = HASH_VALUE(body->seed, tried);
        vec3s summit;
        if (find_summit(body->solid, seed, &summit)) {
            paint_side_run(&(Brush){terrain, field, body->number}, body, seed, summit);
            wanted--;
        }
    }
}
