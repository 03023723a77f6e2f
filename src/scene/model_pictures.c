#include "scene/model_pictures.h"

#include "base/vector.h"
#include "image/color_profile.h"

enum { RED, GREEN, BLUE, ALPHA };

// From 0 to 1. A grey picture has the same red, green and blue.
static float sample(const Image *image, int x, int y, int channel) {
    if (channel == ALPHA && !image_has_alpha(image))
        return 1;
    int own = channel == ALPHA ? image->channels - 1 : image->channels < 3 ? 0 : channel;
    const void *row = image_row(image, y);
    int at = x * image->channels + own;
    return image->type == SAMPLE_U8 ? (float)((const uint8_t *)row)[at] / UINT8_MAX
                                    : (float)((const uint16_t *)row)[at] / UINT16_MAX;
}

static uint8_t to_byte(float value) {
    return (uint8_t)(value * UINT8_MAX + 0.5f);
}

typedef struct {
    const Image *image; // NULL for 1
    int channel;
} Source;

// The result is as large as the largest source.
static Image pack(const Source *sources, int channels) {
    int width = 1, height = 1;
    for (const Source *source = sources; source < sources + channels; source++) {
        width = source->image && source->image->width > width ? source->image->width : width;
        height = source->image && source->image->height > height ? source->image->height : height;
    }
    Image packed = {0};
    image_reshape(&packed, width, height, channels, SAMPLE_U8);
    uint8_t *out = packed.pixels;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            for (const Source *source = sources; source < sources + channels; source++) {
                const Image *image = source->image;
                *out++ = to_byte(image ? sample(image, x * image->width / width,
                                                y * image->height / height, source->channel)
                                       : 1);
            }
    return packed;
}

static bool uses_alpha(const Image *image) {
    for (int y = 0; image_has_alpha(image) && y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (sample(image, x, y, ALPHA) < 1)
                return true;
    return false;
}

Image picture_with_opacity(const Image *color, const Image *opacity) {
    int clear = uses_alpha(opacity) ? ALPHA : GREEN;
    Image converted = {0};
    if (color && color_converted_copy(color, &converted))
        color = &converted;
    Image packed =
        pack((Source[]){{color, RED}, {color, GREEN}, {color, BLUE}, {opacity, clear}}, 4);
    image_free(&converted);
    return packed;
}

Image picture_pack_metallic_roughness(const Image *metallic, const Image *roughness) {
    return pack((Source[]){{NULL, RED}, {roughness, GREEN}, {metallic, BLUE}}, 3);
}

// Normals point out of the surface, so on the whole their map is much more blue than red or green.
bool picture_is_normal_map(const Image *image) {
    double excess = 0;
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            excess += sample(image, x, y, BLUE) -
                      (sample(image, x, y, RED) + sample(image, x, y, GREEN)) / 2;
    return excess > 0.15 * image->width * image->height;
}

Image picture_normals_from_heights(const Image *heights, float depth) {
    int width = heights->width, height = heights->height;
    Image normals = {.data = true};
    image_reshape(&normals, width, height, 3, SAMPLE_U8);
    uint8_t *out = normals.pixels;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            float across = sample(heights, (x + 1) % width, y, GREEN) -
                           sample(heights, (x + width - 1) % width, y, GREEN);
            float up = sample(heights, x, (y + height - 1) % height, GREEN) -
                       sample(heights, x, (y + 1) % height, GREEN);
            vec3s normal = v3_normalize(v3(-across * depth, -up * depth, 2 / (float)width));
            for (int i = 0; i < 3; i++)
                *out++ = to_byte(normal.raw[i] / 2 + 0.5f);
        }
    return normals;
}
