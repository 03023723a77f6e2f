#include "effects/focus_layers.h"

#include <stdlib.h>

#include "base/memory.h"

enum { LAYER_MOST_ROWS = 540 };

// Summing along rows would leave streaks of rounding behind anything brighter.
#define BRIGHTEST 1000.0f

int focus_scale(int picture_height) {
    return (picture_height + LAYER_MOST_ROWS - 1) / LAYER_MOST_ROWS;
}

static inline float defocus(Lens lens, float depth) {
    float amount = lens.gain * (lens.thin_lens ? 1 - lens.focus / depth : depth - lens.focus);
    return clampf(amount, -lens.limit, lens.limit);
}

// A layer cannot hold a circle smaller than its texels; the shader draws those.
static inline float layered_share(Lens lens, float amount) {
    return lens.thin_lens ? clampf(2 * fabsf(amount) - 2, 0, 1) : fabsf(amount);
}

static inline void add_pixel(FocusLayers *layers, int index, Lens lens, Rgba color, float depth) {
    float amount = defocus(lens, depth), share = layered_share(lens, amount);
    float area = 1 / (float)(layers->scale * layers->scale);
    for (int c = 0; c < 4; c++)
        color[c] = clampf(color[c], 0, BRIGHTEST);
    if (share < 1) {
        LayerTexel *texel = &layers->sharp.texels[index];
        texel->radius = maxf(texel->radius, fabsf(amount));
        texel->color += color * (area * (1 - share));
        texel->cover += area * (1 - share);
    }
    // One Gaussian serves all depths, so a nearly sharp subject must weigh nearly nothing in it.
    if (!lens.thin_lens && amount > 0)
        share *= share * share;
    if (share > 0) {
        // Like the film's depth, a texel's radius is that of the nearest thing in it.
        LayerTexel *texel = &(amount < 0 ? layers->near : layers->far).texels[index];
        texel->radius = amount < 0 || texel->cover == 0 ? maxf(texel->radius, fabsf(amount))
                                                        : minf(texel->radius, amount);
        texel->color += color * (area * share);
        texel->cover += area * share;
    }
}

static void read_row(GLuint texture, int y, int width, GLenum format, size_t bytes, void *row) {
    glGetTextureSubImage(texture, 0, 0, y, 0, width, 1, 1, format, GL_FLOAT, (GLsizei)bytes, row);
}

FocusLayers focus_split(const EffectRun *run, Lens lens) {
    int scale = focus_scale(run->height);
    int width = (run->width + scale - 1) / scale, height = (run->height + scale - 1) / scale;
    FocusLayers layers = {scale, layer_create(width, height), layer_create(width, height),
                          layer_create(width, height)};
    size_t count = (size_t)run->width;
    Rgba *colors = mem_alloc(count, sizeof *colors);
    float *depths = mem_alloc(count, sizeof *depths);
    // The last row and column repeat to fill their texels.
    for (int y = 0; y < height * scale; y++) {
        if (y < run->height) {
            read_row(run->color, y, run->width, GL_RGBA, count * sizeof *colors, colors);
            read_row(run->depth, y, run->width, GL_RED, count * sizeof *depths, depths);
        }
        for (int column = 0, first = y / scale * width; column < width; column++) {
            for (int x = column * scale; x < (column + 1) * scale; x++) {
                int pixel = x < run->width ? x : run->width - 1;
                add_pixel(&layers, first + column, lens, colors[pixel], depths[pixel]);
            }
        }
    }
    free(colors);
    free(depths);
    return layers;
}

void focus_free(FocusLayers *layers) {
    free(layers->near.texels);
    free(layers->far.texels);
    free(layers->sharp.texels);
}

float *layer_widest_nearby(const Layer *layer) {
    float *radii = mem_alloc((size_t)layer->width * (size_t)layer->height, sizeof *radii);
    for (int y = 0; y < layer->height; y++) {
        for (int x = 0; x < layer->width; x++) {
            float radius = layer->texels[y * layer->width + x].radius;
            for (int i = 0; i < 9 && radius > 0; i++) {
                int column = x + i % 3 - 1, row = y + i / 3 - 1;
                if (column >= 0 && column < layer->width && row >= 0 && row < layer->height)
                    radii[row * layer->width + column] =
                        maxf(radii[row * layer->width + column], radius);
            }
        }
    }
    return radii;
}

static const float tent[4] = {9.0f / 16, 3.0f / 16, 3.0f / 16, 1.0f / 16};

static int second_nearest(int index, int half_size) {
    int other = index / 2 + (index % 2 ? 1 : -1);
    return other < 0 || other == half_size ? index / 2 : other;
}

// The four texels of a layer of half the size that lie around this one, in the order of `tent`.
static inline void find_around(const Layer *half, int x, int y, LayerTexel *around[4]) {
    int columns[] = {x / 2, second_nearest(x, half->width)},
        rows[] = {y / 2, second_nearest(y, half->height)};
    for (int i = 0; i < 4; i++)
        around[i] = &half->texels[rows[i / 2] * half->width + columns[i % 2]];
}

static Layer layer_halved(const Layer *layer) {
    Layer half = layer_create((layer->width + 1) / 2, (layer->height + 1) / 2);
    for (int y = 0; y < layer->height; y++) {
        for (int x = 0; x < layer->width; x++) {
            LayerTexel *around[4];
            find_around(&half, x, y, around);
            for (int i = 0; i < 4; i++)
                add_scaled(around[i], &layer->texels[y * layer->width + x], tent[i]);
        }
    }
    return half;
}

static Rgba enlarged(const Layer *half, int x, int y) {
    LayerTexel *around[4];
    find_around(half, x, y, around);
    Rgba sum = {0};
    for (int i = 0; i < 4; i++)
        sum += around[i]->color * tent[i];
    return sum;
}

// Pull and push (Gortler et al., 1996).
void layer_complete(Layer *layer) {
    Layer half = {0};
    if (layer->width * layer->height > 1) {
        half = layer_halved(layer);
        layer_complete(&half);
    }
    for (int y = 0; y < layer->height; y++) {
        for (int x = 0; x < layer->width; x++) {
            LayerTexel *texel = &layer->texels[y * layer->width + x];
            if (texel->cover > 0)
                texel->color /= texel->cover;
            else if (half.texels)
                texel->color = enlarged(&half, x, y);
            texel->cover = 1;
        }
    }
    free(half.texels);
}
