#include "render/media.h"

#include <string.h>

static const Medium AIR = {.ior = 1};

static const Prop *innermost(const Stage *stage, const Ray *ray) {
    return ray->media_count ? &stage->props.items[ray->media[ray->media_count - 1]] : NULL;
}

const Medium *medium_within(const Prop *prop, float height) {
    return height <= prop->fill_height ? &prop->optics.medium : &AIR;
}

const Medium *medium_of(const Stage *stage, const Ray *ray) {
    const Prop *prop = innermost(stage, ray);
    return prop ? medium_within(prop, ray->origin.y) : &AIR;
}

static void forget(Ray *ray, int index) {
    ray->media_count--;
    memmove(&ray->media[index], &ray->media[index + 1],
            (size_t)(ray->media_count - index) * sizeof *ray->media);
}

void media_cross(Ray *ray, uint32_t prop, bool leaving) {
    // Overlapping bodies are left in any order, and an open mesh may be entered twice.
    for (int index = ray->media_count; index-- > 0;)
        if (ray->media[index] == prop)
            forget(ray, index);
    if (leaving)
        return;
    if (ray->media_count == MAX_NESTED_MEDIA)
        forget(ray, 0);
    ray->media[ray->media_count++] = prop;
}

float distance_to_level(const Stage *stage, const Ray *ray) {
    const Prop *prop = innermost(stage, ray);
    if (!prop || fabsf(prop->fill_height) == FLT_MAX)
        return FLT_MAX;
    float distance = (prop->fill_height - ray->origin.y) / ray->direction.y;
    return distance > 0 ? minf(distance, FLT_MAX) : FLT_MAX;
}
