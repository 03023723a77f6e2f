#include "render/geometry/floating.h"

#include <stdlib.h>

#include "render/geometry/pour.h"

// A floating object feels the surface at its centre and at a ring of points around that.
enum { RING = 8 };
static const float RING_RADIUS = 0.7f; // as a share of the object's own

typedef struct {
    Drawable *items;
    size_t count;
} Drawables;

typedef struct {
    vec3s at;    // on the still surface
    vec3s moved; // where the waves have taken that point
    bool found;
} Probe;

static const Floating *floating_of(const Object *object) {
    return object->floating.type ? object->floating.values : NULL;
}

static bool is_within(const Object *object, const Object *ancestor) {
    while (object && object != ancestor)
        object = object->parent;
    return object != NULL;
}

static void take_if_higher(Probe *probe, float still_height, vec3s moved) {
    if (!probe->found || still_height > probe->at.y)
        *probe = (Probe){v3(probe->at.x, still_height, probe->at.z), moved, true};
}

static void probe_triangle(const Drawable *surface, const Triangle *triangle, const vec3s rest[3],
                           Probe *probe) {
    vec3s weights;
    for (int i = 0; i < 3; i++)
        weights.raw[i] =
            v3_cross(v3_sub(rest[(i + 1) % 3], probe->at), v3_sub(rest[(i + 2) % 3], probe->at)).y;
    float area = weights.x + weights.y + weights.z;
    if (area == 0 || glms_vec3_min(weights = v3_scale(weights, 1 / area)) < -1e-5f)
        return;
    vec3s moved = {0};
    for (int i = 0; i < 3; i++)
        moved = v3_madd(moved, surface->mesh->vertices.items[triangle->corners[i]].position,
                        weights.raw[i]);
    take_if_higher(probe, v3_dot(v3(rest[0].y, rest[1].y, rest[2].y), weights),
                   m4_point(&surface->world, moved));
}

static void probe_mesh(const Drawable *surface, float radius, Probe probes[RING + 1]) {
    vec3s center = probes[RING].at;
    ARRAY_EACH (const Triangle, triangle, surface->mesh->triangles) {
        vec3s rest[3];
        Bounds box = bounds_empty();
        for (int i = 0; i < 3; i++) {
            rest[i] =
                m4_point(&surface->world, surface->mesh->vertices.items[triangle->corners[i]].rest);
            box = bounds_with(box, v3_sub(rest[i], center));
        }
        if (maxf(box.low.x, box.low.z) <= radius && minf(box.high.x, box.high.z) >= -radius)
            for (int i = 0; i <= RING; i++)
                probe_triangle(surface, triangle, rest, &probes[i]);
    }
}

static void probe_level(const Drawable *cavity, Probe probes[RING + 1]) {
    Bounds box = bounds_transformed(cavity->mesh->bounds, &cavity->world);
    float level = glm_lerp(box.low.y, box.high.y, cavity->fill);
    for (Probe *probe = probes; probe <= probes + RING; probe++)
        if (bounds_contain(box, v3(probe->at.x, box.low.y, probe->at.z)))
            take_if_higher(probe, level, v3(probe->at.x, level, probe->at.z));
}

// A vessel's surface is that of its liquid.
static void probe_object(Drawables all, const Object *object, float radius,
                         Probe probes[RING + 1]) {
    const LiquidForm *liquid = material_layers(&object->material).liquid;
    ARRAY_EACH (const Drawable, drawable, all) {
        if (drawable->object != object)
            continue;
        if (drawable->role == (liquid ? ROLE_LIQUID : ROLE_SURFACE))
            probe_mesh(drawable, radius, probes);
        else if (drawable->role == ROLE_CAVITY && liquid && !liquid_has_relief(liquid))
            probe_level(drawable, probes);
    }
}

// From where the object would be to where the surface carries it. `origin` is its own.
static mat4s ride(Drawables all, const Object *object, vec3s origin, float radius) {
    const Floating *floating = floating_of(object);
    Probe probes[RING + 1] = {[RING] = {.at = origin}};
    for (int i = 0; i < RING; i++) {
        float angle = 2 * GLM_PIf * (float)i / RING;
        probes[i].at = v3_madd(origin, v3(cosf(angle), 0, sinf(angle)), radius);
    }
    probe_object(all, floating->on->values, radius, probes);
    if (!probes[RING].found)
        return glms_mat4_identity();
    // The plane that fits best, from the opposite pairs that both lie on the surface.
    vec3s sum = probes[RING].moved, normal = v3(0, 1, 0);
    float count = 1;
    for (const Probe *one = probes, *other = probes + RING / 2; other < probes + RING;
         one++, other++) {
        if (!one->found || !other->found)
            continue;
        vec3s across = v3_sub(one->moved, other->moved), level = v3(across.x, 0, across.z);
        normal =
            v3_madd(normal, level,
                    -floating->tilt * across.y / maxf(v3_dot(level, level), FLT_MIN) * 4 / RING);
        sum = v3_add(sum, v3_add(one->moved, other->moved));
        count += 2;
    }
    vec3s place = glms_vec3_lerp(origin, v3_scale(sum, 1 / count), floating->drift);
    place.y = sum.y / count;
    float parent_scale = object->parent ? v3_length(glms_vec3(object->parent->world.col[1])) : 1;
    origin.y -= object->position.y * parent_scale;
    mat4s lean = glms_quat_mat4(
        glms_quatv(atan2f(hypotf(normal.x, normal.z), 1), v3(normal.z, 0, -normal.x)));
    return glms_translate(glms_mat4_mul(glms_translate_make(place), lean), v3_scale(origin, -1));
}

// The drawables of one object lie together, one copy after another.
static Drawables run_from(Drawables all, size_t first) {
    Drawables run = {&all.items[first], 0};
    while (first + run.count < all.count && run.items[run.count].object == run.items->object)
        run.count++;
    return run;
}

static float reach_from(const Drawable *drawable, vec3s origin) {
    vec3s size = bounds_size(drawable->rest);
    vec3s offset = v3_sub(m4_point(&drawable->world, bounds_center(drawable->rest)), origin);
    return hypotf(offset.x, offset.z) +
           maxf(v3_length(m4_direction(&drawable->world, v3(size.x, 0, 0))),
                v3_length(m4_direction(&drawable->world, v3(0, 0, size.z)))) /
               2;
}

static void float_object(Drawables all, const Object *object, uint32_t seed) {
    Transforms copies = {0};
    object_copies(object, seed, &copies);
    ARRAY(Drawables) runs = {0};
    for (size_t first = 0; first < all.count; first += run_from(all, first).count)
        if (is_within(all.items[first].object, object))
            ARRAY_PUSH(runs, run_from(all, first));
    for (size_t copy = 0; runs.count && copy < copies.count; copy++) {
        vec3s origin = m4_point(&copies.items[copy], glms_vec3(object->world.col[3]));
        float radius = 0;
        ARRAY_EACH (const Drawables, run, runs)
            for (size_t each = run->count / copies.count, i = 0; i < each; i++)
                radius = maxf(radius, reach_from(&run->items[copy * each + i], origin));
        mat4s move = ride(all, object, origin, RING_RADIUS * radius);
        ARRAY_EACH (const Drawables, run, runs)
            for (size_t each = run->count / copies.count, i = copy * each; i < (copy + 1) * each;
                 i++)
                run->items[i].world = glms_mat4_mul(move, run->items[i].world);
    }
    free(runs.items);
    free(copies.items);
}

void settle_floats(MeshEvaluator *evaluator, Drawable *drawables, size_t count) {
    Drawables all = {drawables, count};
    for (int tier = 0, last = 0; tier <= last; tier++) {
        ARRAY_EACH (Object *const, object, evaluator->preset->all_objects) {
            int own = floating_of(*object) ? object_float_tier(*object) : -1;
            last = own > last ? own : last;
            if (own == tier)
                float_object(all, *object, evaluator->preset->moment.seed);
        }
        ARRAY_EACH (Drawable, drawable, all)
            if (object_float_tier(drawable->object) == tier)
                pour(evaluator, drawable);
    }
}
