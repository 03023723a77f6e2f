#include "render/geometry/media.h"

#include "render/geometry/intersect.h"

static void forget(MediaStack *stack, int index) {
    stack->count--;
    for (; index < stack->count; index++)
        stack->inside[index] = stack->inside[index + 1];
}

static void leave(MediaStack *stack, uint32_t instance) {
    for (int index = stack->count; index-- > 0;)
        if (stack->inside[index] == instance)
            forget(stack, index);
}

static void enter(MediaStack *stack, uint32_t instance) {
    leave(stack, instance); // an open mesh may be entered twice
    if (stack->count == MAX_NESTED_MEDIA)
        forget(stack, 0);
    stack->inside[stack->count++] = instance;
}

void media_cross(const RenderScene *scene, MediaStack *stack, uint32_t instance, bool back) {
    if (back)
        leave(stack, instance);
    else if (!scene->instances.items[instance].thin)
        enter(stack, instance);
}

// Looking up from inside, the first face is a back one; that also holds below a plane of water.
MediaStack media_around(const RenderScene *scene, vec3s point) {
    MediaStack stack = {0};
    RayPacket upward = {v3x4_splat(point), v3x4_splat(v3(0, 1, 0)), .lanes = 1};
    ARRAY_EACH (const Instance, instance, scene->instances) {
        Intersections intersections = {.distance = f4_splat(FLT_MAX)};
        bool sheet = instance->traits.medium.only_from_within;
        if (instance->traits.medium.ior > 0 && !instance->thin &&
            (sheet || bounds_contain(instance->bounds, point)) &&
            instance_intersect(instance, &upward, FACES_BOTH, &intersections) &&
            intersections.back) {
            enter(&stack, (uint32_t)scene_index_of(scene, instance));
            stack.submerged |= sheet;
        }
    }
    return stack;
}

static bool overrules(const Instance *one, const Instance *other) {
    if (one->traits.medium.priority != other->traits.medium.priority)
        return one->traits.medium.priority > other->traits.medium.priority;
    if (one->bulk != other->bulk)
        return one->bulk < other->bulk;
    bool liquid = one->drawable->role == ROLE_LIQUID;
    return liquid == (other->drawable->role == ROLE_LIQUID) ? one > other : !liquid;
}

static bool hollows_out(const Instance *cavity, const Instance *other) {
    if (other->drawable->object == cavity->drawable->object)
        return other->drawable->role != ROLE_LIQUID;
    return other->bulk > cavity->bulk &&
           other->traits.medium.priority <= cavity->traits.medium.priority;
}

const Instance *media_current(const RenderScene *scene, const MediaStack *stack) {
    if (stack->count < 2)
        return stack->count ? &scene->instances.items[stack->inside[0]] : NULL;
    const Instance *cavity = NULL, *filling = NULL;
    for (int i = 0; i < stack->count; i++) {
        const Instance *instance = &scene->instances.items[stack->inside[i]];
        if (instance->drawable->role == ROLE_CAVITY && (!cavity || instance->bulk <= cavity->bulk))
            cavity = instance;
    }
    for (int i = 0; i < stack->count; i++) {
        const Instance *instance = &scene->instances.items[stack->inside[i]];
        if (instance->drawable->role != ROLE_CAVITY && !(cavity && hollows_out(cavity, instance)) &&
            (!filling || overrules(instance, filling)))
            filling = instance;
    }
    return filling ? filling : cavity;
}

MediaBoundary media_boundary(const RenderScene *scene, const MediaStack *stack, uint32_t instance,
                             bool back) {
    const Instance *own = &scene->instances.items[instance];
    MediaStack other = *stack;
    leave(&other, instance);
    const Instance *outer = media_current(scene, &other);
    if (own->thin)
        return (MediaBoundary){outer, own, false};
    enter(&other, instance);
    const Instance *inner = media_current(scene, &other);
    return (MediaBoundary){back ? inner : outer, back ? outer : inner, inner == outer};
}

const Medium *media_along(const RenderScene *scene, const MediaStack *stack, float height) {
    const Instance *instance = media_current(scene, stack);
    if (!instance || height > instance->fill_height)
        return NULL;
    const Medium *medium = &instance->traits.medium;
    bool clear = v3_largest(medium->absorption) + v3_largest(medium->glow) <= 0;
    return clear || (medium->only_from_within && !stack->submerged) ? NULL : medium;
}
