#include "render/light/casters.h"

enum { MAX_BACKDROPS = 6 }; // the sides of a room
// A wall this many times as wide as all before it throws its own shadow out of the picture.
static const float BACKDROP_WIDTH = 4;

static bool is_convex(const Prop *prop) {
    return prop->body->solid.kind != SOLID_NONE || bounds_are_flat(prop->body->mesh->bounds);
}

// The middle one of its three sizes.
static float width_of(const Prop *prop) {
    vec3s size = bounds_size(prop->bounds);
    return size.x + size.y + size.z - v3_largest(size) - glms_vec3_min(size);
}

// Whether the light and the box both lie beyond one side of the prop, which therefore cannot shade
// the box. The box may sink in a little, as things on floors do.
static bool lies_behind(const Prop *prop, const Light *light, Bounds box) {
    Bounds own = prop->body->mesh->bounds;
    box = bounds_transformed(box, &prop->inverse);
    bool far = light->kind == LIGHT_DIRECTIONAL;
    vec3s lamp = far ? v3_scale(m4_direction(&prop->inverse, light->direction), -1e30f)
                     : m4_point(&prop->inverse, light->position);
    for (int axis = 0; axis < 3; axis++) {
        float slack = 0.05f * bounds_size(box).raw[axis], at = lamp.raw[axis];
        if ((at > own.high.raw[axis] && box.low.raw[axis] + slack >= own.high.raw[axis]) ||
            (at < own.low.raw[axis] && box.high.raw[axis] - slack <= own.low.raw[axis]))
            return true;
    }
    return false;
}

static Bounds bounds_of_others(const Stage *stage, const Prop *const *props, int count) {
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const Prop, prop, stage->props) {
        bool listed = false;
        for (int i = 0; i < count; i++)
            listed |= prop == props[i];
        bounds = listed ? bounds : bounds_union(bounds, prop->bounds);
    }
    return bounds;
}

// Fills `widest` with the widest convex props, in order, and returns their number.
static int find_widest(const Stage *stage, const Prop *widest[MAX_BACKDROPS + 1]) {
    int count = 0;
    ARRAY_EACH (const Prop, prop, stage->props) {
        if (!is_convex(prop))
            continue;
        int place = count;
        for (; place > 0 && width_of(widest[place - 1]) < width_of(prop); place--)
            widest[place] = widest[place - 1];
        widest[place] = prop;
        count += count < MAX_BACKDROPS;
    }
    return count;
}

void casters_find(Casters *casters, const Stage *stage, const Light *light) {
    // One prop alone is judged against all the rest, which is exact; several must dwarf the rest.
    const Prop *backdrops[MAX_BACKDROPS + 1];
    int count = find_widest(stage, backdrops);
    Bounds subject = bounds_empty();
    for (; count > 0; count--) {
        subject = bounds_of_others(stage, backdrops, count);
        float least = count > 1 ? BACKDROP_WIDTH * v3_largest(bounds_size(subject)) : 0;
        if (!bounds_is_empty(subject) && width_of(backdrops[count - 1]) >= least)
            break;
    }
    casters->count = 0;
    ARRAY_EACH (const Prop, prop, stage->props) {
        bool casts = prop->body->object->shadows && prop->optics.casting != CAST_NONE;
        for (int i = 0; i < count; i++)
            casts &= prop != backdrops[i] || !lies_behind(prop, light, subject);
        if (casts)
            ARRAY_PUSH(*casters, prop);
    }
}
