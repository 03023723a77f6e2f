#include "support/render.h"

#include <stdlib.h>

#include "base/srgb.h"
#include "support/files.h"
#include "support/json.h"
#include "support/unit.h"

Preset *preset_named(const char *input, const char *override) {
    Error error = {0};
    PresetRequest request = {
        .input = input, .overrides = &override, .override_count = override != NULL};
    Preset *preset = preset_load(&request, &error);
    if (!preset)
        fail_msg("%s", text_string(&error.message));
    return preset;
}

Preset *preset_from(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *json = json_vformat(format, arguments), *path = temporary_file(".json");
    va_end(arguments);
    write_text(path, json);
    free(json);
    Preset *preset = preset_named(path, NULL);
    temporary_remove(path);
    return preset;
}

Image render_aov(Preset *preset, double time, Aov aov) {
    Error error = {0};
    Image picture = {0};
    Renderer *renderer = renderer_create(preset);
    if (!renderer_draw(renderer, time, aov, &picture, &error))
        fail_msg("%s", text_string(&error.message));
    renderer_destroy(renderer);
    preset_free(preset);
    return picture;
}

Image render_at(Preset *preset, double time) {
    return render_aov(preset, time, AOV_COLOR);
}

vec4s pixel_levels(const Image *picture, int x, int y) {
    assert_in_range(x, 0, picture->width - 1);
    assert_in_range(y, 0, picture->height - 1);
    const void *row = image_row(picture, y);
    vec4s levels = {{0, 0, 0, 255}};
    for (int channel = 0; channel < picture->channels - picture->opaque; channel++) {
        int index = x * picture->channels + channel;
        levels.raw[channel] = picture->type == SAMPLE_U8
                                  ? (float)((const uint8_t *)row)[index]
                                  : (float)((const uint16_t *)row)[index] / 257;
    }
    return levels;
}

vec3s pixel_linear(const Image *picture, int x, int y) {
    vec4s levels = pixel_levels(picture, x, y);
    vec3s color;
    for (int channel = 0; channel < 3; channel++)
        color.raw[channel] = srgb_to_linear(levels.raw[channel] / 255);
    return color;
}

int pixels_apart(const Image *first, const Image *second, float levels) {
    assert_int_equal(first->width, second->width);
    assert_int_equal(first->height, second->height);
    int count = 0;
    for (int y = 0; y < first->height; y++) {
        for (int x = 0; x < first->width; x++) {
            vec4s gap = glms_vec4_sub(pixel_levels(first, x, y), pixel_levels(second, x, y));
            count += maxf(glms_vec4_max(gap), -glms_vec4_min(gap)) > levels;
        }
    }
    return count;
}

vec3s seen_at(const Image *picture, float right, float up) {
    return pixel_linear(picture, 32 + (int)floorf(16 * right), 31 - (int)floorf(16 * up));
}

float pixel_center(float coordinate) {
    return (floorf(16 * coordinate) + 0.5f) / 16;
}
