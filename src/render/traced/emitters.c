#include "render/traced/emitters.h"

enum { GROUPS = 1024, POINTS = GROUPS * LANES };

static double power_of(const EmitterPoint *point) {
    return (double)maxf(rgb_luminance(point->emission), 0) * point->area;
}

void emitters_resample(Emitters *emitters, const EmitterPoint *candidates, size_t count) {
    double total = 0, sum = 0;
    for (size_t i = 0; i < count; i++)
        total += power_of(&candidates[i]);
    emitters->power = (float)total;
    emitters->groups.count = emitters->power > 0 ? GROUPS : 0;
    ARRAY_RESERVE(emitters->groups, emitters->groups.count);
    unsigned placed = 0;
    for (const EmitterPoint *point = candidates; emitters->groups.count && placed < POINTS;
         point++) {
        for (sum += power_of(point); placed < POINTS && (placed + 0.5) / POINTS * total < sum;
             placed++) {
            EmitterGroup *group = &emitters->groups.items[placed % GROUPS];
            unsigned lane = placed / GROUPS;
            v3x4_set_lane(&group->position, lane, point->position);
            v3x4_set_lane(&group->normal, lane, point->normal);
            group->emissions[lane] = point->emission;
            group->instances[lane] = point->instance;
        }
    }
}

bool emitters_sample(const Emitters *emitters, vec3s position, vec3s normal, vec2s u,
                     EmitterSample *sample) {
    const EmitterGroup *group = &emitters->groups.items[(size_t)(u.x * GROUPS)];
    Vec3x4 offsets = v3x4_sub(group->position, v3x4_splat(position));
    Float4 squared = v3x4_dot(offsets, offsets) + 1e-12f, distances = f4_sqrt(squared);
    // The normal is only a guide, so what is a little behind it keeps a chance.
    Float4 toward = f4_max(v3x4_dot(offsets, v3x4_splat(normal)) + 0.1f * distances, f4_splat(0));
    Float4 back = f4_max(-v3x4_dot(offsets, group->normal), f4_splat(0));
    Float4 weights = toward * back / (squared * squared);
    float first = weights[0], second = first + weights[1], third = second + weights[2];
    float total = third + weights[3], mark = u.y * total;
    unsigned lane = (unsigned)((mark >= first) + (mark >= second) + (mark >= third));
    if (!(weights[lane] > 0))
        return false;
    sample->distance = distances[lane];
    sample->direction = v3_scale(v3x4_lane(offsets, lane), 1 / sample->distance);
    sample->instance = group->instances[lane];
    sample->pdf = emitters_pdf(emitters, group->emissions[lane], sample->distance,
                               back[lane] / sample->distance);
    sample->radiance = group->emissions[lane] * (total / (LANES * weights[lane] * sample->pdf));
    return sample->pdf > 0;
}
