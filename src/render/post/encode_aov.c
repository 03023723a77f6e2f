// The AOVs that --pass writes. They hold data, which is never colour-encoded.
#include <stdint.h>

#include "render/post/encode.h"

static size_t start_picture(const Film *film, int channels, SampleType type, bool opaque,
                            Image *picture) {
    image_reshape(picture, film->width, film->height, channels, type);
    picture->data = true;
    picture->opaque = opaque;
    return (size_t)film->width * (size_t)film->height;
}

// Whole numbers hold `level`, from 0 to 1, and floats hold `value`.
static void store_mapped(Image *picture, size_t sample, float value, float level) {
    level = clampf(level, 0, 1);
    if (picture->type == SAMPLE_F32)
        ((float *)picture->pixels)[sample] = value;
    else if (picture->type == SAMPLE_U16)
        ((uint16_t *)picture->pixels)[sample] = (uint16_t)(level * 65535 + 0.5f);
    else
        ((uint8_t *)picture->pixels)[sample] = (uint8_t)(level * 255 + 0.5f);
}

static void store(Image *picture, size_t sample, float value) {
    store_mapped(picture, sample, value, value);
}

void encode_depth(const Film *film, SampleType type, float far, Image *picture) {
    size_t count = start_picture(film, 1, type, false, picture);
    for (size_t i = 0; i < count; i++)
        store_mapped(picture, i, film->depth[i], film->depth[i] / far);
}

void encode_normal(const Film *film, SampleType type, Image *picture) {
    size_t count = start_picture(film, 4, type, false, picture);
    for (size_t i = 0; i < count; i++) {
        const float *pixel = film->color + 4 * i;
        vec3s normal = v3_normalize(v3(pixel[0], pixel[1], pixel[2]));
        for (size_t c = 0; c < 3; c++)
            store_mapped(picture, 4 * i + c, normal.raw[c], normal.raw[c] * 0.5f + 0.5f);
        store(picture, 4 * i + 3, pixel[3]);
    }
}

void encode_distortion(const Film *film, SampleType type, Image *picture) {
    static const float none[3], zero_level[3] = {0.5f, 0.5f, 0};
    size_t count = start_picture(film, 3, type, false, picture);
    for (size_t i = 0; i < count; i++) {
        const float *pixel = film->distortion ? film->distortion + 4 * i : none;
        for (size_t c = 0; c < 3; c++)
            store_mapped(picture, 3 * i + c, pixel[c], zero_level[c] + pixel[c] * DISTORTION_GAIN);
    }
}

void encode_object_numbers(const Film *film, Image *picture) {
    size_t count = start_picture(film, 1, SAMPLE_F32, false, picture);
    for (size_t i = 0; i < count; i++) {
        float number = 0;
        for (size_t c = 3; c--;)
            number = 256 * number + roundf(film->color[4 * i + c] * 255);
        store(picture, i, number);
    }
}

void encode_data(const Film *film, SampleType type, bool opaque, Image *picture) {
    size_t count = start_picture(film, 4, type, opaque, picture);
    for (size_t i = 0; i < count; i++) {
        const float *pixel = film->color + 4 * i;
        float alpha = opaque ? 1 : pixel[3];
        for (size_t c = 0; c < 3; c++)
            store(picture, 4 * i + c, alpha > 0 ? pixel[c] / alpha : 0);
        store(picture, 4 * i + 3, alpha);
    }
}
