#include "render/traced/denoise.h"

#include "base/parallel.h"
#include <stdlib.h>

// A neighbour counts for nothing once it lies this far out of the layer's plane, as a sine;
static const float PLANE_SINE = 0.25f;
// or its normal's cosine is this far below 1;
static const float NORMAL_DROP = 0.15f;
// or its luminance differs by this many standard deviations.
static float DEVIATIONS = 4;

typedef struct {
    const LightBuffer *buffer;
    Signal signal;
    int stride;
    float picture_height;
    const Float4 *from, *leans_from;
    Float4 *to, *leans_to;
} Step;

// The widest stride is a 45th of the picture's height.
static int widest_stride(int picture_height) {
    int stride = 2;
    while (stride < 64 && 32 * stride < picture_height)
        stride *= 2;
    return stride / 2 < 4 ? 4 : stride / 2;
}

int denoise_reach(int picture_height) {
    return 2 * widest_stride(picture_height);
}

INLINE void filter_layer(const Step *step, int x, int y, size_t layer, bool with_leans) {
    const LightBuffer *buffer = step->buffer;
    const LayerGuide *own = &buffer->guides[layer];
    Float4 center = step->from[layer], sum = rgb_with(center, 0), lean = {0};
    float total = 1, variance = center[3], luminance = rgb_luminance(center);
    float sharpness = 1 / NORMAL_DROP;
    int stride = step->stride;
    if (with_leans)
        lean = step->leans_from[layer];
    if (step->signal == SIGNAL_GLOSSY) {
        // A reflection may be blurred by no more than its roughness blurs it anyway.
        float alpha = buffer->weights[SIGNAL_GLOSSY][layer][3];
        sharpness = maxf(sharpness, 1 / (0.5f * alpha * alpha + 0.002f));
        stride = (float)stride > 2 + 0.25f * alpha * step->picture_height ? 0 : stride;
    }
    unsigned wanted = with_leans ? own->flags & (LAYER_BUMPY | LAYER_HOLDOUT) : 0;
    wanted |= 1U << step->signal;
    for (int tap = 0; tap < 9 && stride; tap++) {
        int dx = tap % 3 - 1, dy = tap / 3 - 1, column = x + dx * stride, row = y + dy * stride;
        if (tap == 4 || column < 0 || row < 0 || column >= buffer->width || row >= buffer->height)
            continue;
        size_t index = (size_t)row * (size_t)buffer->width + (size_t)column;
        do {
            const LayerGuide *other = &buffer->guides[index];
            if (other->key != own->key || (other->flags & wanted) != wanted)
                continue;
            Float4 value = step->from[index];
            vec3s offset = v3_sub(other->position, own->position);
            float rise = v3_dot(offset, v3_add(own->normal, other->normal)) / (2 * PLANE_SINE);
            float gap = rgb_luminance(value) - luminance;
            float distance =
                rise * rise / (v3_dot(offset, offset) + 1e-20f) +
                (1 - v3_dot(own->normal, other->normal)) * sharpness +
                gap * gap / (DEVIATIONS * DEVIATIONS * (center[3] + value[3]) + 1e-12f);
            float likeness = clampf(1 - distance, 0, 1);
            float weight = likeness * likeness * (dx && dy ? 0.25f : 0.5f);
            sum += value * weight;
            variance += value[3] * weight * weight;
            total += weight;
            if (with_leans)
                lean += step->leans_from[index] * weight;
        } while ((index = buffer->guides[index].next));
    }
    step->to[layer] = rgb_with(sum / total, variance / (total * total));
    if (with_leans)
        step->leans_to[layer] = lean / total;
}

static void filter_row(void *data, size_t row) {
    const Step *step = data;
    const LightBuffer *buffer = step->buffer;
    for (int x = 0; x < buffer->width; x++) {
        size_t layer = row * (size_t)buffer->width + (size_t)x;
        do {
            unsigned flags = buffer->guides[layer].flags;
            if (!(flags >> step->signal & 1))
                continue;
            if (step->signal == SIGNAL_DIFFUSE && flags & (LAYER_BUMPY | LAYER_HOLDOUT))
                filter_layer(step, x, (int)row, layer, true);
            else
                filter_layer(step, x, (int)row, layer, false);
        } while ((layer = buffer->guides[layer].next));
    }
}

static void swap(Float4 **a, Float4 **b) {
    Float4 *first = *a;
    *a = *b;
    *b = first;
}

void denoise(LightBuffer *buffer, int picture_height) {
    if (getenv("DEV"))
        DEVIATIONS = (float)atof(getenv("DEV"));
    for (Signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (!(buffer->flags >> signal & 1))
            continue;
        for (int stride = 1; stride <= widest_stride(picture_height); stride *= 2) {
            Step step = {buffer,
                         signal,
                         stride,
                         (float)picture_height,
                         buffer->signals[signal],
                         buffer->leans,
                         buffer->scratch[0],
                         buffer->scratch[1]};
            parallel_for((size_t)buffer->height, filter_row, &step);
            swap(&buffer->signals[signal], &buffer->scratch[0]);
            if (signal == SIGNAL_DIFFUSE)
                swap(&buffer->leans, &buffer->scratch[1]);
        }
    }
}
