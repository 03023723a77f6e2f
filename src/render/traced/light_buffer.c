#include "render/traced/light_buffer.h"

#include <stdlib.h>

#include "base/parallel.h"

// An array that no layer uses is never written, and so takes no memory.
static void reserve(LightBuffer *buffer, size_t count) {
    buffer->count = count;
    if (count <= buffer->capacity)
        return;
    size_t capacity = buffer->capacity = count + count / 4;
    buffer->guides = mem_resize(buffer->guides, capacity, sizeof(LayerGuide));
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        buffer->weights[i] = mem_resize(buffer->weights[i], capacity, sizeof(Float4));
        buffer->signals[i] = mem_resize(buffer->signals[i], capacity, sizeof(Float4));
    }
    Float4 **others[] = {&buffer->leans, &buffer->details, &buffer->scratch[0],
                         &buffer->scratch[1]};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        *others[i] = mem_resize(*others[i], capacity, sizeof(Float4));
}

void light_buffer_reset(LightBuffer *buffer, int width, int height) {
    buffer->width = width;
    buffer->height = height;
    buffer->flags = 0;
    reserve(buffer, (size_t)width * (size_t)height);
    memset(buffer->guides, 0, buffer->count * sizeof(LayerGuide));
}

size_t light_buffer_extend(LightBuffer *buffer, size_t count) {
    reserve(buffer, buffer->count + count);
    return buffer->count - count;
}

void light_buffer_free(LightBuffer *buffer) {
    free(buffer->guides);
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        free(buffer->weights[i]);
        free(buffer->signals[i]);
    }
    free(buffer->leans);
    free(buffer->details);
    free(buffer->scratch[0]);
    free(buffer->scratch[1]);
}

static Float4 layer_light(const LightBuffer *buffer, size_t layer) {
    unsigned flags = buffer->guides[layer].flags;
    if (flags & LAYER_HOLDOUT) {
        float lost = buffer->signals[SIGNAL_DIFFUSE][layer][0] - buffer->details[layer][0];
        return buffer->weights[SIGNAL_DIFFUSE][layer] *
               clampf(lost / buffer->leans[layer][0], 0, 1);
    }
    Float4 sum = {0};
    for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (!(flags >> signal & 1))
            continue;
        Float4 light = buffer->signals[signal][layer];
        if (signal == SIGNAL_DIFFUSE && flags & LAYER_BUMPY) {
            Float4 gain = buffer->leans[layer] * buffer->details[layer];
            light *=
                clampf(1 + (gain[0] + gain[1] + gain[2]) / (rgb_luminance(light) + 1e-9f), 0, 3);
        }
        sum += buffer->weights[signal][layer] * light;
    }
    return rgb_with(sum, 0);
}

typedef struct {
    const LightBuffer *buffer;
    const Film *film;
} Composition;

static void compose_row(void *data, size_t row) {
    const Composition *composition = data;
    const LightBuffer *buffer = composition->buffer;
    for (size_t pixel = row * (size_t)buffer->width, end = pixel + (size_t)buffer->width;
         pixel < end; pixel++) {
        Float4 color = f4_load(composition->film->color + 4 * pixel);
        size_t layer = pixel;
        do
            color += layer_light(buffer, layer);
        while ((layer = buffer->guides[layer].next));
        f4_store(composition->film->color + 4 * pixel, f4_max(color, f4_splat(0)));
    }
}

void light_buffer_compose(const LightBuffer *buffer, const Film *film) {
    parallel_for((size_t)buffer->height, compose_row, &(Composition){buffer, film});
}
