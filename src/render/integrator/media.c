#include "render/integrator/media.h"

static void forget(Rays *rays, int index) {
    rays->media_count--;
    for (; index < rays->media_count; index++)
        rays->media[index] = rays->media[index + 1];
}

void media_cross(Rays *rays, uint32_t prop, bool leaving) {
    // Overlapping bodies are left in any order, and an open mesh may be entered twice.
    for (int index = rays->media_count; index-- > 0;)
        if (rays->media[index] == prop)
            forget(rays, index);
    if (leaving)
        return;
    if (rays->media_count == MAX_NESTED_MEDIA)
        forget(rays, 0);
    rays->media[rays->media_count++] = prop;
}

// Looking up from inside, the first face is a back one; that also holds below a plane of water.
Rays media_around(const Stage *stage, vec3s point) {
    Rays rays = {.passed = NO_PROP};
    Beam upward = {vs_of(point), vs_of(v3(0, 1, 0)), .lanes = 1};
    ARRAY_EACH (const Prop, prop, stage->props) {
        Crossings crossings = {.distance = lanes_of(FLT_MAX)};
        bool sheet = prop->optics.medium.only_from_within;
        if (prop->optics.medium.ior > 0 && !prop->thin &&
            (sheet || bounds_contain(prop->bounds, point)) &&
            prop_cross(prop, &upward, FACES_BOTH, &crossings) && crossings.back) {
            media_cross(&rays, (uint32_t)(prop - stage->props.items), false);
            rays.submerged |= sheet;
        }
    }
    return rays;
}

static Lanes ior_within(const Prop *prop, Lanes heights) {
    return lanes_select(heights <= prop->fill_height, lanes_of(prop->optics.medium.ior),
                        lanes_of(1));
}

Lanes media_eta(const Stage *stage, const Hits *hits, Lanes heights) {
    const Rays *rays = &hits->rays;
    int around = rays->media_count - 1;
    around -= around >= 0 && rays->media[around] == hits->prop;
    Lanes inner = ior_within(&stage->props.items[hits->prop], heights);
    Lanes outer =
        around < 0 ? lanes_of(1) : ior_within(&stage->props.items[rays->media[around]], heights);
    return hits->back && !stage->props.items[hits->prop].thin ? inner / outer : outer / inner;
}

// e^-x for x from 0, to a part in a thousand where it shows: the series for x/16, squared four
// times.
static Lanes decay(Lanes x) {
    x = lanes_min(x, lanes_of(60)) / 16;
    Lanes result = 1 / (1 + x * (1 + x * (0.5f + x * (1 / 6.0f + x / 24))));
    for (int i = 0; i < 4; i++)
        result *= result;
    return result;
}

INLINE Lanes traverse_channel(const Medium *medium, int channel, Lanes distance, Lanes *weight) {
    Lanes thickness = medium->absorption.raw[channel] * distance, kept = decay(thickness);
    Lanes mean_kept = lanes_select(thickness > 0.01f, (1 - kept) / thickness, 1 - thickness / 2);
    Lanes glow = *weight * medium->glow.raw[channel] * distance * mean_kept;
    *weight *= kept;
    return glow;
}

bool media_traverse(const Stage *stage, Hits *hits, Vectors *glow) {
    const Prop *prop = innermost_medium(stage, &hits->rays);
    const Medium *medium = prop ? &prop->optics.medium : NULL;
    if (!medium || (medium->only_from_within && !hits->rays.submerged) ||
        v3_largest(medium->absorption) + v3_largest(medium->glow) <= 0)
        return false;
    // Open water has no end, but a ray that leaves the scene through a hole in glass keeps its
    // light.
    Lanes distance = lanes_select(hits->crossings.distance < FLT_MAX, hits->crossings.distance,
                                  lanes_of(medium->only_from_within ? 1e9f : 0));
    distance = lanes_select(hits->rays.beam.origin.y <= prop->fill_height, distance, lanes_of(0));
    glow->x = traverse_channel(medium, 0, distance, &hits->rays.weight.x);
    glow->y = traverse_channel(medium, 1, distance, &hits->rays.weight.y);
    glow->z = traverse_channel(medium, 2, distance, &hits->rays.weight.z);
    return v3_largest(medium->glow) > 0;
}
