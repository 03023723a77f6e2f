#include "render/traced/emitters.h"

enum { POINTS = 8192, CANDIDATES = 4 };

static double power_of(const EmitterPoint *point) {
    return (double)maxf(rgb_luminance(point->emission), 0) * point->area;
}

void emitters_resample(Emitters *emitters, const EmitterPoint *candidates, size_t count) {
    double total = 0, sum = 0;
    for (size_t i = 0; i < count; i++)
        total += power_of(&candidates[i]);
    emitters->power = (float)total;
    emitters->points.count = 0;
    for (size_t i = 0; i < count && emitters->power > 0; i++) {
        sum += power_of(&candidates[i]);
        while (((double)emitters->points.count + 0.5) / POINTS * total < sum)
            ARRAY_PUSH(emitters->points, candidates[i]);
    }
}

bool emitters_sample(const Emitters *emitters, vec3s position, vec3s normal, vec2s u,
                     EmitterSample *sample) {
    size_t stride = emitters->points.count / CANDIDATES;
    const EmitterPoint *point = emitters->points.items + (size_t)(u.x * (float)stride);
    float weights[CANDIDATES], total = 0;
    for (size_t i = 0; i < CANDIDATES; i++) {
        vec3s offset = v3_sub(point[i * stride].position, position);
        float squared = v3_dot(offset, offset) + 1e-12f;
        // The normal is only a guide, so what is a little behind it keeps a chance.
        float toward = maxf(v3_dot(offset, normal) + 0.1f * sqrtf(squared), 0);
        total += weights[i] =
            toward * maxf(-v3_dot(offset, point[i * stride].normal), 0) / (squared * squared);
    }
    size_t chosen = 0;
    for (float left = u.y * total; chosen + 1 < CANDIDATES && (left -= weights[chosen]) >= 0;)
        chosen++;
    if (!(weights[chosen] > 0))
        return false;
    point += chosen * stride;
    vec3s offset = v3_sub(point->position, position);
    sample->distance = v3_length(offset);
    sample->direction = v3_scale(offset, 1 / sample->distance);
    sample->instance = point->instance;
    sample->pdf = emitters_pdf(emitters, point->emission, sample->distance,
                               -v3_dot(sample->direction, point->normal));
    sample->radiance = point->emission * (total / (CANDIDATES * weights[chosen] * sample->pdf));
    return sample->pdf > 0;
}
