#include "image/image.h"

#include <stdlib.h>

#include "base/memory.h"

size_t image_row_size(const Image *image) {
    return (size_t)image->width * (size_t)image->channels * image->type;
}

void *image_row(const Image *image, int y) {
    return (char *)image->pixels + (size_t)y * image_row_size(image);
}

bool image_has_alpha(const Image *image) {
    return image->channels % 2 == 0 && !image->opaque;
}

void image_reshape(Image *image, int width, int height, int channels, SampleType type) {
    size_t before = image_row_size(image) * (size_t)image->height;
    image->width = width;
    image->height = height;
    image->channels = channels;
    image->type = type;
    image->profile_size = 0;
    if (!image->pixels || image_row_size(image) * (size_t)height != before)
        image->pixels = mem_resize(image->pixels, (size_t)height, image_row_size(image));
}

static uint16_t wide_sample(const void *row, SampleType type, int index) {
    return type == SAMPLE_U8 ? (uint16_t)(((const uint8_t *)row)[index] * 257)
                             : ((const uint16_t *)row)[index];
}

bool image_is_opaque(const Image *image) {
    int channels = image->channels;
    for (int y = 0; image_has_alpha(image) && y < image->height; y++) {
        const void *row = image_row(image, y);
        for (int alpha = channels - 1; alpha < image->width * channels; alpha += channels)
            if (image->type == SAMPLE_F32 ? ((const float *)row)[alpha] < 1
                                          : wide_sample(row, image->type, alpha) < UINT16_MAX)
                return false;
    }
    return true;
}

void image_read_row(const Image *image, int y, uint16_t *rgba) {
    const void *row = image_row(image, y);
    int channels = image->channels, step = channels >= 3;
    bool alpha = image_has_alpha(image);
    if (image->type == SAMPLE_U8 && step) {
        const uint8_t *pixel = row;
        for (int x = 0; x < image->width; x++, rgba += 4, pixel += channels) {
            rgba[0] = (uint16_t)(pixel[0] * 257);
            rgba[1] = (uint16_t)(pixel[1] * 257);
            rgba[2] = (uint16_t)(pixel[2] * 257);
            rgba[3] = alpha ? (uint16_t)(pixel[3] * 257) : UINT16_MAX;
        }
        return;
    }
    for (int x = 0; x < image->width; x++, rgba += 4) {
        for (int c = 0; c < 3; c++)
            rgba[c] = wide_sample(row, image->type, x * channels + c * step);
        rgba[3] = alpha ? wide_sample(row, image->type, (x + 1) * channels - 1) : UINT16_MAX;
    }
}

void image_read_floats(const Image *image, int y, float *rgba) {
    const float *pixel = image_row(image, y);
    int channels = image->channels, step = channels >= 3;
    bool alpha = image_has_alpha(image);
    for (int x = 0; x < image->width; x++, rgba += 4, pixel += channels) {
        for (int c = 0; c < 3; c++)
            rgba[c] = pixel[c * step];
        rgba[3] = alpha ? pixel[channels - 1] : 1;
    }
}

void image_free(Image *image) {
    free(image->pixels);
    *image = (Image){0};
}
