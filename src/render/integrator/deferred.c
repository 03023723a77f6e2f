#include "render/integrator/deferred.h"

#include "render/integrator/paths.h"

static bool takes_light(const Instance *instance, const ShadingPoint *point) {
    const Description *own = &point->description;
    Float4 albedo = own->diffuse + own->lamps + own->diffuse_transmission +
                    (point->mirrored ? f4_splat(0) : own->specular);
    return albedo[0] + albedo[1] + albedo[2] + description_clearcoat(own) > 0 || point->frosted ||
           instance->traits.holdout;
}

INLINE void start_point(ShadingPoint *point, const Hits *hits, unsigned lane) {
    const PathPacket *paths = &hits->paths;
    const Intersections *at = &hits->intersections;
    point->ray = (Ray){v3x4_lane(paths->rays.origin, lane), v3x4_lane(paths->rays.direction, lane)};
    point->hit = (RayHit){hits->instance,
                          (uint32_t)at->triangle[lane],
                          at->distance[lane],
                          at->barycentrics[0][lane],
                          at->barycentrics[1][lane],
                          hits->back};
    point->throughput = (Float4){paths->throughput.x[lane], paths->throughput.y[lane],
                                 paths->throughput.z[lane], 0};
    point->width = paths->width[lane];
    point->spread = paths->spread[lane];
    point->media = paths->media;
    point->sample = paths->samples[lane];
    point->turned = paths->turned;
    point->reflected = paths->reflected;
}

INLINE Vec3x4 output_of(const Description descriptions[LANES], int output, Float4 *w) {
    return v3x4_from_rows(descriptions[0].outputs[output], descriptions[1].outputs[output],
                          descriptions[2].outputs[output], descriptions[3].outputs[output], w);
}

void paths_defer(const TraceContext *context, Tile *tile, const Hits *hits,
                 const Description descriptions[LANES]) {
    ShadeResults results = {0};
    results.radiance = output_of(descriptions, DESCRIBED_EMISSION, &results.transparency);
    if (hits->instance == NO_INSTANCE) {
        paths_resume(context, tile, hits, &results);
        return;
    }
    const Instance *instance = &context->scene->instances.items[hits->instance];
    const MaterialTraits *traits = &instance->traits;
    if (traits_are_detailed(traits)) {
        results.transmission = output_of(descriptions, DESCRIBED_TRANSMISSION, NULL);
        results.normal = output_of(descriptions, DESCRIBED_NORMAL, NULL);
    }
    EACH_LANE (lane, hits->paths.rays.lanes) {
        const Description *description = &descriptions[lane];
        float roughness = description_roughness(description);
        ARRAY_RESERVE(tile->points, tile->points.count + 1);
        ShadingPoint *point = &tile->points.items[tile->points.count];
        start_point(point, hits, lane);
        point->description = *description;
        point->frosted = traits->frosts && roughness > CLEAR_ROUGHNESS;
        point->mirrored = traits->reflects && traits->blur == 0 && roughness < POLISHED_ROUGHNESS;
        tile->points.count += takes_light(instance, point);
        if (point->frosted)
            results.transparency[lane] = 0;
        if (point->mirrored)
            v3x4_set_lane(
                &results.reflectance, lane,
                v3(description->specular[0], description->specular[1], description->specular[2]));
    }
    paths_resume(context, tile, hits, &results);
}
