// Writes the project's pictures into the folder that is its argument.
#include <stdio.h>
#include <stdlib.h>

#include "assets/paint.h"
#include "base/memory.h"
#include "image/png_write.h"
#include "output/atomic_file.h"

enum { HEIGHT_STEP = 16 }; // twelve bits are smooth enough, and pack far smaller than sixteen

typedef struct {
    const char *name;
    FrameRenderer *painter;
    int width, height;
    float (*relief)(vec2s point); // for a normal map, if it has one
} Asset;

static const Asset assets[] = {
    {"dice", paint_dice, 1280, 1024, dice_relief},
    {"picture-dunes", paint_dunes, 384, 288, NULL},
    {"picture-moon", paint_moon, 384, 288, NULL},
    {"picture-bloom", paint_bloom, 384, 288, NULL},
};

static vec2s point_at(const Asset *asset, float x, float y) {
    return xy(x / (float)asset->height, 1 - y / (float)asset->height);
}

static Paint sample_pixel(const Asset *asset, float x, float y) {
    static const float grid[4][2] = {
        {0.375f, 0.125f}, {0.875f, 0.375f}, {0.625f, 0.875f}, {0.125f, 0.625f}};
    Paint mean = {0};
    for (size_t i = 0; i < COUNT_OF(grid); i++) {
        Paint paint = asset->painter(point_at(asset, x + grid[i][0], y + grid[i][1]));
        mean = (Paint){v3_madd(mean.color, paint.color, 0.25f), mean.height + paint.height / 4};
    }
    return mean;
}

static vec3s sample_normal(const Asset *asset, float x, float y) {
    float across = asset->relief(point_at(asset, x + 1, y + 0.5f)) -
                   asset->relief(point_at(asset, x, y + 0.5f));
    float up = asset->relief(point_at(asset, x + 0.5f, y)) -
               asset->relief(point_at(asset, x + 0.5f, y + 1));
    return v3_madd(v3(0.5f, 0.5f, 0.5f), v3_normalize(v3(-across, -up, 1 / (float)asset->height)),
                   0.5f);
}

static void store_rgb(Image *image, int x, int y, vec3s value) {
    uint8_t *row = image_row(image, y);
    for (int i = 0; i < 3; i++)
        row[3 * x + i] = (uint8_t)lroundf(255 * clampf(value.raw[i], 0, 1));
}

static bool save(const char *folder, const Asset *asset, const char *suffix, const Image *image,
                 Error *error) {
    char *path = string_format("%s/%s%s.png", folder, asset->name, suffix);
    Text png = {0};
    bool ok = png_encode(image, &(PngOptions){.compression = COMPRESSION_SMALL}, &png, error) &&
              atomic_file_save(path, png.items, png.count, error);
    text_free(&png);
    free(path);
    return ok;
}

static bool make(const char *folder, const Asset *asset, Error *error) {
    Image colors = {0}, heights = {.data = true}, normals = {.data = true};
    image_reshape(&colors, asset->width, asset->height, 3, SAMPLE_U8);
    image_reshape(&heights, asset->width, asset->height, 1, SAMPLE_U16);
    image_reshape(&normals, asset->width, asset->height, 3, SAMPLE_U8);
    for (int y = 0; y < asset->height; y++)
        for (int x = 0; x < asset->width; x++) {
            Paint paint = sample_pixel(asset, (float)x, (float)y);
            store_rgb(&colors, x, y, paint.color);
            ((uint16_t *)image_row(&heights, y))[x] =
                (uint16_t)(lroundf(paint.height * UINT16_MAX) / HEIGHT_STEP * HEIGHT_STEP);
            if (asset->relief)
                store_rgb(&normals, x, y, sample_normal(asset, (float)x, (float)y));
        }
    bool ok = save(folder, asset, "", &colors, error) &&
              save(folder, asset, "-height", &heights, error) &&
              (!asset->relief || save(folder, asset, "-normal", &normals, error));
    image_free(&colors);
    image_free(&heights);
    image_free(&normals);
    return ok;
}

int main(int count, char **arguments) {
    Error error = {0};
    if (count != 2)
        error_add(&error, STATUS_BAD_INPUT, "usage: %s FOLDER", arguments[0]);
    for (size_t i = 0; error.status == STATUS_OK && i < COUNT_OF(assets); i++)
        make(arguments[1], &assets[i], &error);
    Status status = error.status;
    if (status != STATUS_OK)
        fprintf(stderr, "%s\n", text_string(&error.message));
    error_clear(&error);
    return (int)status;
}
