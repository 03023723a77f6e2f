#include "render/integrator/media.h"

static void forget(PathPacket *paths, int index) {
    paths->media_count--;
    for (; index < paths->media_count; index++)
        paths->media[index] = paths->media[index + 1];
}

void media_cross(PathPacket *paths, uint32_t instance, bool leaving) {
    // Overlapping drawables are left in any order, and an open mesh may be entered twice.
    for (int index = paths->media_count; index-- > 0;)
        if (paths->media[index] == instance)
            forget(paths, index);
    if (leaving)
        return;
    if (paths->media_count == MAX_NESTED_MEDIA)
        forget(paths, 0);
    paths->media[paths->media_count++] = instance;
}

// Looking up from inside, the first face is a back one; that also holds below a plane of water.
PathPacket media_around(const RenderScene *scene, vec3s point) {
    PathPacket paths = {.passed = NO_INSTANCE};
    RayPacket upward = {v3x4_splat(point), v3x4_splat(v3(0, 1, 0)), .lanes = 1};
    ARRAY_EACH (const Instance, instance, scene->instances) {
        Intersections intersections = {.distance = f4_splat(FLT_MAX)};
        bool sheet = instance->traits.medium.only_from_within;
        if (instance->traits.medium.ior > 0 && !instance->thin &&
            (sheet || bounds_contain(instance->bounds, point)) &&
            instance_intersect(instance, &upward, FACES_BOTH, &intersections) &&
            intersections.back) {
            media_cross(&paths, (uint32_t)(instance - scene->instances.items), false);
            paths.submerged |= sheet;
        }
    }
    return paths;
}

static Float4 ior_within(const Instance *instance, Float4 heights) {
    return f4_select(heights <= instance->fill_height, f4_splat(instance->traits.medium.ior),
                     f4_splat(1));
}

Float4 media_eta(const RenderScene *scene, const Hits *hits, Float4 heights) {
    const PathPacket *paths = &hits->paths;
    int around = paths->media_count - 1;
    around -= around >= 0 && paths->media[around] == hits->instance;
    Float4 inner = ior_within(&scene->instances.items[hits->instance], heights);
    Float4 outer = around < 0 ? f4_splat(1)
                              : ior_within(&scene->instances.items[paths->media[around]], heights);
    return hits->back && !scene->instances.items[hits->instance].thin ? inner / outer
                                                                      : outer / inner;
}

// e^-x for x from 0, to a part in a thousand where it shows: the series for x/16, squared four
// times.
static Float4 decay(Float4 x) {
    x = f4_min(x, f4_splat(60)) / 16;
    Float4 result = 1 / (1 + x * (1 + x * (0.5f + x * (1 / 6.0f + x / 24))));
    for (int i = 0; i < 4; i++)
        result *= result;
    return result;
}

INLINE Float4 traverse_channel(const Medium *medium, int channel, Float4 distance,
                               Float4 *throughput) {
    Float4 thickness = medium->absorption.raw[channel] * distance, kept = decay(thickness);
    Float4 mean_kept = f4_select(thickness > 0.01f, (1 - kept) / thickness, 1 - thickness / 2);
    Float4 glow = *throughput * medium->glow.raw[channel] * distance * mean_kept;
    *throughput *= kept;
    return glow;
}

bool media_traverse(const RenderScene *scene, Hits *hits, Vec3x4 *glow) {
    const Instance *instance = innermost_medium(scene, &hits->paths);
    const Medium *medium = instance ? &instance->traits.medium : NULL;
    if (!medium || (medium->only_from_within && !hits->paths.submerged) ||
        v3_largest(medium->absorption) + v3_largest(medium->glow) <= 0)
        return false;
    // Open water has no end, but a ray that leaves the scene through a hole in glass keeps its
    // light.
    Float4 distance =
        f4_select(hits->intersections.distance < FLT_MAX, hits->intersections.distance,
                  f4_splat(medium->only_from_within ? 1e9f : 0));
    distance = f4_select(hits->paths.rays.origin.y <= instance->fill_height, distance, f4_splat(0));
    glow->x = traverse_channel(medium, 0, distance, &hits->paths.throughput.x);
    glow->y = traverse_channel(medium, 1, distance, &hits->paths.throughput.y);
    glow->z = traverse_channel(medium, 2, distance, &hits->paths.throughput.z);
    return v3_largest(medium->glow) > 0;
}
