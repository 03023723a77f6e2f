// Mipmaps against the mean of their texels.
#include "image/mipmap.h"
#include "base/srgb.h"
#include "support/unit.h"

static Image noise_picture(int width, int height, int channels) {
    Image image = {0};
    image_reshape(&image, width, height, channels, SAMPLE_U8);
    uint32_t random = 1;
    for (int i = 0; i < width * height * channels; i++)
        ((uint8_t *)image.pixels)[i] = (uint8_t)((random = random * 1664525 + 1013904223) >> 24);
    return image;
}

static float component(const Image *image, int x, int y, int c) {
    const uint8_t *pixel = (const uint8_t *)image_row(image, y) + x * image->channels;
    if (c == 3)
        return image->channels % 2 ? 255 : (float)pixel[image->channels - 1];
    return pixel[image->channels > 2 ? c : 0];
}

static void a_texel_is_the_mean_of_four_as_light_or_as_data(void **state) {
    for (int kind = 0; kind < 8; kind++) {
        bool srgb = kind / 4;
        Image image = noise_picture(6, 70, 1 + kind % 4), level = mipmap_below(&image, srgb);
        for (int i = 0; i < 3 * 35 * 4; i++) {
            int c = i % 4, x = i / 4 % 3, y = i / 12;
            float sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                float value = component(&image, 2 * x + corner % 2, 2 * y + corner / 2, c) / 255;
                sum += (srgb && c < 3 ? srgb_to_linear(value) : value) / 4;
            }
            assert_near(component(&level, x, y, c),
                        255 * (srgb && c < 3 ? linear_to_srgb(sum) : sum), 0.7);
        }
        image_free(&image);
        image_free(&level);
    }
}

static void odd_sizes_keep_a_ramp_in_place(void **state) {
    Image image = noise_picture(21, 1, 1);
    for (int x = 0; x < 21; x++)
        ((uint8_t *)image.pixels)[x] = (uint8_t)(10 * x + 5);
    Image level = mipmap_below(&image, false);
    assert_true(level.width == 10 && level.height == 1);
    for (int x = 0; x < 10; x++)
        assert_near(component(&level, x, 0, 1), 21 * (x + 0.5), 0.51);
    image_free(&image);
    image_free(&level);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_texel_is_the_mean_of_four_as_light_or_as_data),
        cmocka_unit_test(odd_sizes_keep_a_ramp_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
