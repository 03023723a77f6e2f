#include "render/light/casters.h"

#include "materials/base.h"

enum { MAX_BACKDROPS = 6 }; // the sides of a room
// A wall this many times as wide as all before it throws its own shadow out of the picture.
static const float BACKDROP_WIDTH = 4;

static bool is_convex(const Instance *instance) {
    return instance->drawable->analytic.kind != ANALYTIC_NONE ||
           bounds_are_flat(instance->drawable->mesh->bounds);
}

// The middle one of its three sizes.
static float width_of(const Instance *instance) {
    vec3s size = bounds_size(instance->bounds);
    return size.x + size.y + size.z - v3_largest(size) - glms_vec3_min(size);
}

// Whether the light and the box both lie beyond one side of the instance, which therefore cannot
// shade the box. The box may sink in a little, as things on floors do.
static bool lies_behind(const Instance *instance, const Light *light, Bounds box) {
    Bounds own = instance->drawable->mesh->bounds;
    box = bounds_transformed(box, &instance->inverse);
    bool far = light->kind == LIGHT_DIRECTIONAL;
    vec3s lamp = far ? v3_scale(m4_direction(&instance->inverse, light->direction), -1e30f)
                     : m4_point(&instance->inverse, light->position);
    for (int axis = 0; axis < 3; axis++) {
        float slack = 0.05f * bounds_size(box).raw[axis], at = lamp.raw[axis];
        if ((at > own.high.raw[axis] && box.low.raw[axis] + slack >= own.high.raw[axis]) ||
            (at < own.low.raw[axis] && box.high.raw[axis] - slack <= own.low.raw[axis]))
            return true;
    }
    return false;
}

static Bounds bounds_of_others(const RenderScene *scene, const Instance *const *instances,
                               int count) {
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const Instance, instance, scene->instances) {
        bool listed = false;
        for (int i = 0; i < count; i++)
            listed |= instance == instances[i];
        bounds = listed ? bounds : bounds_union(bounds, instance_shadow_bounds(instance));
    }
    return bounds;
}

// Fills `widest` with the widest convex instances, in order, and returns their number.
static int find_widest(const RenderScene *scene, const Instance *widest[MAX_BACKDROPS + 1]) {
    int count = 0;
    ARRAY_EACH (const Instance, instance, scene->instances) {
        if (!is_convex(instance))
            continue;
        int place = count;
        for (; place > 0 && width_of(widest[place - 1]) < width_of(instance); place--)
            widest[place] = widest[place - 1];
        widest[place] = instance;
        count += count < MAX_BACKDROPS;
    }
    return count;
}

void casters_find(Casters *casters, const RenderScene *scene, const Light *light) {
    // One instance alone is judged against all the rest, which is exact; several must dwarf the
    // rest.
    const Instance *backdrops[MAX_BACKDROPS + 1];
    int count = find_widest(scene, backdrops);
    Bounds subject = bounds_empty();
    for (; count > 0; count--) {
        subject = bounds_of_others(scene, backdrops, count);
        float least = count > 1 ? BACKDROP_WIDTH * v3_largest(bounds_size(subject)) : 0;
        if (!bounds_is_empty(subject) && width_of(backdrops[count - 1]) >= least)
            break;
    }
    casters->count = 0;
    ARRAY_EACH (const Instance, instance, scene->instances) {
        bool casts = instance->drawable->object->shadows && instance->traits.casting != CAST_NONE;
        for (int i = 0; i < count; i++)
            casts &= instance != backdrops[i] || !lies_behind(instance, light, subject);
        if (casts)
            ARRAY_PUSH(*casters, instance);
    }
}

bool caster_has_solid_parts(const Instance *instance) {
    const MaterialTraits *traits = &instance->traits;
    if (traits->casting != CAST_TINTED || !traits->transparent || traits->tints ||
        instance->drawable->role != ROLE_SURFACE)
        return false;
    const MaterialBase *base = material_base(instance->drawable->material);
    return base && base->alpha >= 1;
}
