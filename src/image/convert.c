#include "image/convert.h"

#include <string.h>

#include "base/srgb.h"

enum { LEVEL = 257 }; // one step of an 8-bit sample, in 16-bit samples

// Roberts's R2 sequence, folded into a triangle wave, is close to blue noise and needs no table.
// The margin absorbs the rounding of the 16-bit samples.
static unsigned dither_threshold(uint32_t x, uint32_t y) {
    enum { MARGIN = 4 };
    uint32_t phase = x * 3242174889U + y * 2447445414U;
    uint32_t folded = (phase >> 31 ? ~phase : phase) >> 15;
    return MARGIN + (folded * (LEVEL - 2 * MARGIN) >> 16);
}

void image_narrow(Image *image, bool dither) {
    if (image->type != SAMPLE_U16)
        return;
    const uint16_t *wide = image->pixels;
    uint8_t *narrow = image->pixels;
    for (uint32_t y = 0; y < (uint32_t)image->height; y++) {
        for (uint32_t x = 0; x < (uint32_t)image->width; x++) {
            unsigned threshold = dither ? dither_threshold(x, y) : LEVEL / 2;
            for (int c = 0; c < image->channels; c++)
                *narrow++ = (uint8_t)((*wide++ + threshold) / LEVEL);
        }
    }
    image->type = SAMPLE_U8;
}

void image_flatten(Image *image) {
    if (!image_has_alpha(image))
        return;
    int last = image->channels - 1;
    uint8_t *pixel = image->pixels;
    for (size_t left = (size_t)image->width * (size_t)image->height; left--; pixel += last + 1) {
        for (int c = 0; c < last; c++)
            pixel[c] = (uint8_t)((pixel[c] * pixel[last] + 127) / 255);
        pixel[last] = UINT8_MAX;
    }
    image->opaque = true;
}

void image_expand(Image *image) {
    if (image->channels == 4)
        return;
    Image rgba = {.opaque = !image_has_alpha(image), .data = image->data};
    image_reshape(&rgba, image->width, image->height, 4, SAMPLE_U8);
    const uint8_t *from = image->pixels;
    uint8_t *to = rgba.pixels;
    for (size_t left = (size_t)image->width * (size_t)image->height; left--; to += 4) {
        for (int c = 0; c < 3; c++)
            to[c] = from[image->channels == 3 ? c : 0];
        to[3] = rgba.opaque ? UINT8_MAX : from[1];
        from += image->channels;
    }
    image_free(image);
    *image = rgba;
}

void image_linearize(Image *image) {
    float *pixel = image->pixels;
    for (size_t left = (size_t)image->width * (size_t)image->height; left--; pixel += 4) {
        for (int c = 0; c < 3; c++)
            pixel[c] = srgb_to_linear(pixel[c]);
        pixel[3] = fminf(fmaxf(pixel[3], 0), 1);
    }
}

static float sample_at(const Image *image, int x, int y, int channel) {
    const void *row = image_row(image, y < image->height ? y : image->height - 1);
    int at = (x < image->width ? x : image->width - 1) * image->channels + channel;
    return image->type == SAMPLE_F32   ? ((const float *)row)[at]
           : image->type == SAMPLE_U16 ? (float)((const uint16_t *)row)[at]
                                       : (float)((const uint8_t *)row)[at];
}

static inline void copy_samples(const uint8_t *from, uint8_t *to, size_t count, size_t size) {
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * size, from + 4 * i * size, size);
}

void image_take_channel(const Image *image, size_t channel, Image *grey) {
    image_reshape(grey, image->width, image->height, 1, image->type);
    grey->data = true;
    grey->opaque = false;
    const uint8_t *first = (const uint8_t *)image->pixels + channel * image->type;
    size_t count = (size_t)image->width * (size_t)image->height;
    if (image->type == SAMPLE_U8) // with a constant size, the copy is no call
        copy_samples(first, grey->pixels, count, 1);
    else
        copy_samples(first, grey->pixels, count, image->type);
}

Image image_halved(const Image *image) {
    Image half = {.opaque = image->opaque, .data = image->data};
    image_reshape(&half, (image->width + 1) / 2, (image->height + 1) / 2, image->channels,
                  image->type);
    for (int y = 0; y < image->height; y += 2) {
        void *row = image_row(&half, y / 2);
        for (int x = 0, at = 0; x < image->width; x += 2) {
            for (int c = 0; c < image->channels; c++, at++) {
                float mean = (sample_at(image, x, y, c) + sample_at(image, x + 1, y, c) +
                              sample_at(image, x, y + 1, c) + sample_at(image, x + 1, y + 1, c)) /
                             4;
                if (half.type == SAMPLE_F32)
                    ((float *)row)[at] = mean;
                else if (half.type == SAMPLE_U16)
                    ((uint16_t *)row)[at] = (uint16_t)(mean + 0.5f);
                else
                    ((uint8_t *)row)[at] = (uint8_t)(mean + 0.5f);
            }
        }
    }
    return half;
}
