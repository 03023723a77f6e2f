#include "regress/float_levels.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/srgb.h"
#include "base/vector.h"

static uint16_t to_level(float value, bool is_light) {
    value = clampf(value, 0, 1);
    return (uint16_t)((is_light ? linear_to_srgb(value) : value) * UINT16_MAX + 0.5f);
}

// Unequal floats get unequal levels, for --exact.
static void to_levels(float a, float b, bool is_light, uint16_t *level_a, uint16_t *level_b) {
    if (isnan(a) || isnan(b)) {
        *level_a = isnan(a) ? 0 : UINT16_MAX;
        *level_b = isnan(b) ? 0 : UINT16_MAX;
        return;
    }
    float x = clampf(a, -FLT_MAX, FLT_MAX), y = clampf(b, -FLT_MAX, FLT_MAX);
    float scale = fmaxf(fmaxf(fabsf(x), fabsf(y)), 1), lowest = fminf(fminf(x, y), 0) / scale;
    *level_a = to_level(x / scale - lowest, is_light);
    *level_b = to_level(y / scale - lowest, is_light);
    if (a != b && *level_a == *level_b)
        *level_b ^= 1;
}

static Image levels_like(const Image *floats) {
    Image levels = {.opaque = !image_has_alpha(floats), .data = floats->data};
    image_reshape(&levels, floats->width, floats->height, 4, SAMPLE_U16);
    return levels;
}

static void replace(Image *image, Image with) {
    image_free(image);
    *image = with;
}

static void clip(Image *image) {
    if (image->type != SAMPLE_F32)
        return;
    Image levels = levels_like(image);
    size_t samples = 4 * (size_t)image->width;
    float *values = mem_alloc(samples, sizeof *values);
    for (int y = 0; y < image->height; y++) {
        image_read_floats(image, y, values);
        uint16_t *row = image_row(&levels, y);
        for (size_t i = 0; i < samples; i++)
            row[i] = to_level(values[i], !image->data && i % 4 < 3);
    }
    free(values);
    replace(image, levels);
}

static void convert_together(Image *a, Image *b) {
    Image levels_a = levels_like(a), levels_b = levels_like(b);
    size_t samples = 4 * (size_t)a->width;
    float *values = mem_alloc(2 * samples, sizeof *values);
    bool is_light = !a->data && !b->data;
    for (int y = 0; y < a->height; y++) {
        image_read_floats(a, y, values);
        image_read_floats(b, y, values + samples);
        uint16_t *row_a = image_row(&levels_a, y), *row_b = image_row(&levels_b, y);
        for (size_t i = 0; i < samples; i++)
            to_levels(values[i], values[samples + i], is_light && i % 4 < 3, row_a + i, row_b + i);
    }
    free(values);
    replace(a, levels_a);
    replace(b, levels_b);
}

void float_levels_convert(Image *a, Image *b) {
    if (a->type == SAMPLE_F32 && b->type == SAMPLE_F32 && a->width == b->width &&
        a->height == b->height)
        convert_together(a, b);
    clip(a);
    clip(b);
}
