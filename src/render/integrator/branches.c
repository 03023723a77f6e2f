#include "render/integrator/branches.h"

enum { FROSTED_DIRECTIONS = 4, COLOR_CHANNELS = 3 };

Branching branching_at(const Instance *instance, const Hits *hits, Float4 blur) {
    const PathPacket *paths = &hits->paths;
    bool scatters =
        !paths->scattered && !paths->aside && paths->rays.lanes & lanes_where(blur > paths->spread);
    bool disperses = !paths->channel && instance->traits.medium.dispersion > 0 && !instance->thin;
    return (Branching){scatters ? FROSTED_DIRECTIONS : 1, disperses ? COLOR_CHANNELS : 1, blur};
}

// Turns the rays about their hits, to points of a spiral that each pixel starts at another angle.
static void scatter(Hits *hits, Float4 blur, int index) {
    RayPacket *rays = &hits->paths.rays;
    Float4 phase = __builtin_convertvector(random_dither(&hits->paths.random, 16), Float4) / 65536;
    Float4 across = {0}, along = {0};
    EACH_LANE (lane, rays->lanes) {
        float stagger = fmodf(7 * phase[lane], 1);
        float radius = blur[lane] * sqrtf(((float)index + stagger) / FROSTED_DIRECTIONS);
        float angle = 2 * GLM_PIf * (phase[lane] + 0.381966f * (float)index);
        across[lane] = radius * cosf(angle);
        along[lane] = radius * sinf(angle);
    }
    Vec3x4 pole = v3x4_select(f4_abs(rays->direction.y) < 0.9f, v3x4_splat(v3(0, 1, 0)),
                              v3x4_splat(v3(1, 0, 0)));
    Vec3x4 first = v3x4_normalize(v3x4_cross(rays->direction, pole));
    Vec3x4 second = v3x4_cross(rays->direction, first);
    Vec3x4 turned =
        v3x4_normalize(v3x4_madd(v3x4_madd(rays->direction, first, across), second, along));
    rays->origin =
        v3x4_madd(rays->origin, v3x4_sub(rays->direction, turned), hits->intersections.distance);
    rays->direction = turned;
    hits->paths.throughput =
        v3x4_scale(hits->paths.throughput, f4_splat(1.0f / FROSTED_DIRECTIONS));
    hits->paths.scattered = true;
}

Hits branch_of(const Hits *hits, const Branching *branching, int index) {
    Hits branch = *hits;
    PathPacket *paths = &branch.paths;
    if (branching->directions > 1)
        scatter(&branch, branching->blur, index / branching->channels);
    if (branching->channels > 1) {
        vec3s kept = v3(0, 0, 0);
        kept.raw[index % COLOR_CHANNELS] = 1;
        paths->throughput = v3x4_mul(paths->throughput, v3x4_splat(kept));
        paths->channel = (uint8_t)(index % COLOR_CHANNELS + 1);
    }
    // A wider cone blurs the textures behind, between the branches. It widens from the hit on.
    Float4 wider = f4_max(branching->blur - paths->spread, f4_splat(0));
    paths->spread += wider;
    paths->width -= wider * hits->intersections.distance;
    return branch;
}
