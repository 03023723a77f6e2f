#include "render/integrator/attenuation.h"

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

bool attenuate(const RenderScene *scene, Hits *hits, Vec3x4 *glow) {
    const Medium *medium = media_along(scene, &hits->paths.media, -FLT_MAX);
    if (!medium)
        return false;
    Float4 distance =
        f4_select(hits->intersections.distance < FLT_MAX, hits->intersections.distance,
                  f4_splat(medium_escape_distance(medium)));
    float level = media_current(scene, &hits->paths.media)->fill_height;
    distance = f4_select(hits->paths.rays.origin.y <= level, distance, f4_splat(0));
    glow->x = traverse_channel(medium, 0, distance, &hits->paths.throughput.x);
    glow->y = traverse_channel(medium, 1, distance, &hits->paths.throughput.y);
    glow->z = traverse_channel(medium, 2, distance, &hits->paths.throughput.z);
    return v3_largest(medium->glow) > 0;
}
