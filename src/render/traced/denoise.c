#include "render/traced/denoise.h"

#include "base/parallel.h"

// A neighbour counts for nothing once it lies this far out of the layer's plane, as a sine;
static const float PLANE_SINE = 0.25f;
// or its normal's cosine is this far below 1;
static const float NORMAL_DROP = 0.15f;
// or its luminance differs by this many standard deviations. Light that is mostly fireflies needs
// more, to spread them, where calm light would only have its shadows smeared.
static const float CALM_DEVIATIONS = 2.8f, NOISY_DEVIATIONS = 5.5f;

// Noise that is this small a share of the light does not show.
static const float CLEAN_DEVIATION = 0.002f;

INLINE float square(float x) {
    return x * x;
}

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

// Four taps, side by side.
typedef struct {
    size_t layers[LANES];
    Float4 values[LANES];
    Float4 luminance, variance;
    Float4 likeness; // of their surfaces to the centre's, from 0 to 1
} Taps;

// The layer of a pixel that shows the same surface as `own`, or else `fallback`.
INLINE size_t matching_layer(const LayerGuide *guides, size_t layer, const LayerGuide *own,
                             unsigned wanted, size_t fallback) {
    do {
        const LayerGuide *other = &guides[layer];
        if (other->key == own->key && (other->flags & wanted) == wanted &&
            (!other->next || v3_dot(other->normal, own->normal) > 1 - NORMAL_DROP))
            return layer;
    } while ((layer = guides[layer].next));
    return fallback;
}

// Those to the right, below right, below and below left; or with a negative stride their opposites.
INLINE void find_taps(const Step *step, int x, int y, size_t layer, int stride, unsigned wanted,
                      float sharpness, Taps *taps) {
    static const int across[LANES] = {1, 1, 0, -1}, down[LANES] = {0, 1, 1, 1};
    const LightBuffer *buffer = step->buffer;
    const LayerGuide *guides = buffer->guides, *own = &guides[layer];
    Float4 positions[LANES], normals[LANES];
    Int4 found = {0};
#pragma GCC unroll 4
    for (int i = 0; i < LANES; i++) {
        size_t column = (unsigned)(x + across[i] * stride), row = (unsigned)(y + down[i] * stride),
               tap = layer;
        if (column < (size_t)buffer->width && row < (size_t)buffer->height)
            tap = matching_layer(guides, row * (size_t)buffer->width + column, own, wanted, layer);
        found[i] = -(tap != layer);
        taps->layers[i] = tap;
        taps->values[i] = step->from[tap];
        positions[i] = f4_load(&guides[tap].position);
        normals[i] = f4_load(&guides[tap].normal);
    }
    const Float4 *values = taps->values;
    Vec3x4 color = v3x4_from_rows(values[0], values[1], values[2], values[3], &taps->variance);
    taps->luminance = v3x4_dot(color, v3x4_splat(LUMINANCE_WEIGHTS));
    Vec3x4 normal = v3x4_from_rows(normals[0], normals[1], normals[2], normals[3], NULL);
    Vec3x4 offset =
        v3x4_sub(v3x4_from_rows(positions[0], positions[1], positions[2], positions[3], NULL),
                 v3x4_splat(own->position));
    // Against the mean of both normals, no point of a sphere lies out of the plane.
    Float4 rise = v3x4_dot(offset, v3x4_add(normal, v3x4_splat(own->normal))) * (0.5f / PLANE_SINE);
    Float4 distance = rise * rise / (v3x4_dot(offset, offset) + 1e-20f) +
                      (1 - v3x4_dot(normal, v3x4_splat(own->normal))) * sharpness;
    taps->likeness = f4_select(found, f4_clamp(1 - distance, 0, 1), f4_splat(0));
}

// It is level at first, or a firefly would keep a little more than its share at every step.
INLINE Float4 agreement(Float4 gap, Float4 variance, float tolerance) {
    Float4 share = f4_clamp(1.25f - 1.25f * gap * gap / (tolerance * variance + 1e-12f), 0, 1);
    return share * share;
}

INLINE float sum_of(Float4 x) {
    return (x[0] + x[1]) + (x[2] + x[3]);
}

// Opposite taps are judged together, by how far their mean is from the centre. So a gradient does
// not stop the filter, which would leave steps and blotches in it, but an edge does.
INLINE void filter_layer(const Step *step, int x, int y, size_t layer, bool with_leans) {
    const LightBuffer *buffer = step->buffer;
    Float4 center = step->to[layer] = step->from[layer];
    if (with_leans)
        step->leans_to[layer] = step->leans_from[layer];
    float luminance = rgb_luminance(center), sharpness = 1 / NORMAL_DROP;
    if (center[3] <= (step->stride > 2 ? square(CLEAN_DEVIATION * luminance) : 0))
        return;
    if (step->signal == SIGNAL_GLOSSY) {
        // A reflection may be blurred by no more than its roughness blurs it anyway.
        float alpha = buffer->weights[SIGNAL_GLOSSY][layer][3];
        sharpness = maxf(sharpness, 1 / (alpha * alpha + 0.004f));
        if ((float)step->stride > 2 + 0.25f * alpha * step->picture_height)
            return;
    }
    unsigned wanted =
        1U << step->signal |
        (with_leans ? buffer->guides[layer].flags & (LAYER_BUMPY | LAYER_HOLDOUT) : 0);
    // Each step about halves the deviation, so this is much the same in all of them.
    float noisiness =
        minf(square(2 * (float)step->stride) * center[3] / (square(luminance) + 1e-12f), 1);
    float tolerance = glm_lerp(square(CALM_DEVIATIONS), square(NOISY_DEVIATIONS), noisiness);
    Taps sides[2];
    find_taps(step, x, y, layer, step->stride, wanted, sharpness, &sides[0]);
    find_taps(step, x, y, layer, -step->stride, wanted, sharpness, &sides[1]);
    Float4 both = f4_min(sides[0].likeness, sides[1].likeness);
    Float4 paired =
        both * agreement((sides[0].luminance + sides[1].luminance) / 2 - luminance,
                         center[3] + (sides[0].variance + sides[1].variance) / 4, tolerance);
    Float4 sum = center, lean = with_leans ? step->leans_from[layer] : f4_splat(0), weights = {0},
           squares = {0};
#pragma GCC unroll 2
    for (const Taps *taps = sides; taps < sides + 2; taps++) {
        Float4 alone = taps->likeness * agreement(2 * (taps->luminance - luminance),
                                                  center[3] + taps->variance, tolerance);
        Float4 weight = f4_max(paired, alone) * (Float4){0.5f, 0.25f, 0.5f, 0.25f};
        weights += weight;
        squares += weight * weight;
#pragma GCC unroll 4
        for (int i = 0; i < LANES; i++) {
            sum += taps->values[i] * weight[i];
            if (with_leans)
                lean += step->leans_from[taps->layers[i]] * weight[i];
        }
    }
    // After the first step the taps share some of their samples, and so remove less noise.
    float scale = 1 / (1 + sum_of(weights));
    float left = minf((1 + sum_of(squares)) * scale * scale * (step->stride > 1 ? 1.7f : 1), 1);
    step->to[layer] = sum * scale * (Float4){1, 1, 1, left};
    if (with_leans)
        step->leans_to[layer] = lean * scale;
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
