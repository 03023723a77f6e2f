// The files in tests/cases/images show one picture: red and green above, blue and white below.
#include "support/unit.h"

#include <lcms2.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/srgb.h"
#include "image/color_profile.h"
#include "image/encoder.h"
#include "image/png_write.h"

#define FOLDER "tests/cases/images/"

enum { RED, GREEN, BLUE, WHITE };
static const int colors[4][3] = {{200, 40, 40}, {40, 200, 40}, {40, 40, 200}, {240, 240, 240}};
static const int upright[4] = {RED, GREEN, BLUE, WHITE};

static const char *const color_files[] = {
    FOLDER "palette.png",   FOLDER "interlaced.png",  FOLDER "deep.png",
    FOLDER "baseline.jpg",  FOLDER "progressive.jpg", FOLDER "cmyk.jpg",
    FOLDER "plain.bmp",     FOLDER "palette.bmp",     FOLDER "plain.tga",
    FOLDER "runs.tga",      FOLDER "lossless.webp",   FOLDER "lossy.webp",
    FOLDER "animated.webp",
};
static const char *const hdr_files[] = {FOLDER "runs.hdr", FOLDER "flat.hdr"};

static Text contents(const char *path) {
    Text file = {0};
    assert_true(file_read(path, 1 << 20, &file, &(Error){0}));
    return file;
}

static Image load(const char *path) {
    Image image = {0};
    Error error = {0};
    if (!image_load(path, &image, &error))
        fail_msg("%s", text_string(&error.message));
    return image;
}

static double corner(const Image *image, int index, int channel) {
    uint16_t row[16 * 4];
    image_read_row(image, index / 2 * (image->height - 1), row);
    return row[index % 2 * (image->width - 1) * 4 + channel] / 257.0;
}

static void assert_corners(const Image *image, const int expected[4]) {
    for (int i = 0; i < 4; i++) {
        for (int c = 0; c < 3; c++)
            assert_near(corner(image, i, c), colors[expected[i]][c], 3);
        assert_near(corner(image, i, 3), 255, 0);
    }
}

static void assert_refused(const void *bytes, size_t size, const char *phrase) {
    void *exact = mem_copy(bytes, size, 1); // so that the sanitizer sees a read past the end
    Image image = {0};
    Error error = {0};
    if (image_decode("the.file", exact, size, &image, &error))
        fail_msg("%zu bytes of a file that starts \"%.2s\" were taken", size, (char *)exact);
    assert_int_equal(error.status, STATUS_BAD_INPUT);
    assert_true(string_starts_with(text_string(&error.message), "the.file: "));
    assert_non_null(strstr(text_string(&error.message), phrase));
    error_clear(&error);
    free(exact);
}

static void every_format_gives_the_picture(void **state) {
    for (size_t i = 0; i < COUNT_OF(color_files); i++) {
        Image image = load(color_files[i]);
        assert_corners(&image, upright);
        assert_int_equal(image.type, strstr(color_files[i], "deep") ? SAMPLE_U16 : SAMPLE_U8);
        image_free(&image);
    }
}

static void packed_and_keyed_pngs_are_expanded(void **state) {
    Image keyed = load(FOLDER "palette-keyed.png"), bits = load(FOLDER "one-bit.png");
    assert_int_equal(bits.channels, 1);
    for (int i = 0; i < 4; i++) {
        assert_near(corner(&keyed, i, 3), i == GREEN ? 0 : 255, 0);
        assert_near(corner(&bits, i, 2), i == WHITE ? 255 : 0, 0);
    }
    image_free(&keyed);
    image_free(&bits);
}

static void radiance_files_keep_light_above_one(void **state) {
    for (size_t i = 0; i < COUNT_OF(hdr_files); i++) {
        Image image = load(hdr_files[i]);
        assert_true(image.type == SAMPLE_F32 && image.channels == 3 && image.width == 8);
        for (int c = 0; c < 3; c++)
            assert_near(((float *)image_row(&image, 1))[7 * 3 + c], 4 >> c, 0.02);
        image_free(&image);
    }
}

static Image decoded(const void *bytes, size_t size) {
    Image image = {0};
    Error error = {0};
    if (!image_decode("", bytes, size, &image, &error))
        fail_msg("%s", text_string(&error.message));
    return image;
}

// `pixels` has four bytes for each, none of them zero.
static void assert_radiance_reds(const char *header, const char *pixels, int width,
                                 const float reds[6]) {
    char *file = string_format("#?RADIANCE\n%s\n%s", header, pixels);
    Image image = decoded(file, strlen(file));
    assert_true(image.width == width && image.height == 6 / width);
    for (size_t i = 0; i < 6; i++)
        assert_near(((float *)image.pixels)[3 * i], reds[i], 1e-6);
    image_free(&image);
    free(file);
}

static void radiance_headers_and_old_runs_are_followed(void **state) {
    // With the exponent 136, a sample is its mantissa.
#define PIXEL(red) red "\x80\x80\x88"
    const char *six = PIXEL("\1") PIXEL("\2") PIXEL("\3") PIXEL("\4") PIXEL("\5") PIXEL("\6");
    assert_radiance_reds("\n-Y 2 +X 3", six, 3, (float[]){1, 2, 3, 4, 5, 6});
    assert_radiance_reds("\n+Y 2 +X 3", six, 3, (float[]){4, 5, 6, 1, 2, 3});
    assert_radiance_reds("\n-Y 2 -X 3", six, 3, (float[]){3, 2, 1, 6, 5, 4});
    assert_radiance_reds("\n+X 2 +Y 3", six, 2, (float[]){3, 6, 2, 5, 1, 4});
    assert_radiance_reds("EXPOSURE=4\nEXPOSURE= 0.5\nCOLORCORR=2 1 1\nEXPOSURE=0\n\n-Y 2 +X 3", six,
                         3, (float[]){0.25f, 0.5f, 0.75f, 1, 1.25f, 1.5f});
    assert_radiance_reds("\n-Y 1 +X 6", PIXEL("\7") "\1\1\1\4" PIXEL("\2"), 6,
                         (float[]){7, 7, 7, 7, 7, 2});
    static const char overrun[] = "#?RADIANCE\n\n-Y 1 +X 3\n" PIXEL("\7") "\1\1\1\4";
    assert_refused(overrun, sizeof overrun, "does not fit its row");
}

static void an_exr_comes_back_whole_or_not_at_all(void **state) {
    float pixels[] = {8, 0.5f, -1, 0.25f, 1e-3f, 2, 3, 1};
    for (int data = 0; data < 2; data++) {
        Text file = {0};
        Image written = {2, 1, 4, SAMPLE_F32, .data = data, .pixels = pixels};
        assert_true(exr_encode(&written, &(EncodeOptions){0}, &file, &(Error){0}));
        Image image = decoded(file.items, file.count);
        assert_true(image.channels == 4 && image.data == data);
        assert_memory_equal(image.pixels, pixels, sizeof pixels);
        for (size_t size = 0; size < file.count; size++)
            assert_refused(file.items, size, "; ");
        image_free(&image);
        text_free(&file);
    }
}

// The file is DWAB-compressed. Its display window is 4x2, and its data window the right half of
// that and two columns more. Its layer "View.Combined" is 0.5 in ACEScg's red; "View.AO" is white.
static void an_exr_gives_its_main_layer_in_its_display_window(void **state) {
    Image image = load(FOLDER "layers.exr");
    assert_true(image.width == 4 && image.height == 2 && image.channels == 3);
    const float *row = image_row(&image, 1), red_in_rec709[] = {1.705f, -0.130f, -0.024f};
    for (int c = 0; c < 3; c++) {
        assert_near(row[3 + c], 0, 0);
        assert_near(row[6 + c], 0.5 * red_in_rec709[c], 0.01);
    }
    image_free(&image);
}

// These files have the picture's samples, and a profile of Adobe RGB's primaries and gamma.
static void a_profile_is_applied_on_request(void **state) {
    const char *const paths[] = {FOLDER "adobe.png", FOLDER "adobe.jpg", FOLDER "adobe.webp"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        Image image = load(paths[i]), copy;
        assert_true(color_converted_copy(&image, &copy));
        assert_corners(&image, upright);
        // In linear light, sRGB's red is 1.3983 of Adobe's red less 0.3983 of its green.
        double red = 1.3983 * pow(200 / 255.0, 2.2) - 0.3983 * pow(40 / 255.0, 2.2);
        assert_near(corner(&copy, RED, 0), 255 * linear_to_srgb((float)red), 3);
        assert_near(corner(&copy, WHITE, 1), 240, 2);
        image_free(&image);
        image_free(&copy);
    }
}

static void a_profile_of_srgb_changes_nothing(void **state) {
    uint8_t profile[4096];
    cmsUInt32Number size = sizeof profile;
    cmsHPROFILE srgb = cmsCreate_sRGBProfile();
    assert_true(cmsSaveProfileToMem(srgb, profile, &size));
    cmsCloseProfile(srgb);
    Image image = load(FOLDER "plain.bmp");
    color_attach_profile(&image, profile, size, "");
    assert_int_equal(image.profile_size, 0);
    image_free(&image);
}

static void exif_turns_a_photograph_upright(void **state) {
    static const int turned[8][4] = {
        {RED, GREEN, BLUE, WHITE}, {GREEN, RED, WHITE, BLUE}, {WHITE, BLUE, GREEN, RED},
        {BLUE, WHITE, RED, GREEN}, {RED, BLUE, GREEN, WHITE}, {BLUE, RED, WHITE, GREEN},
        {WHITE, GREEN, BLUE, RED}, {GREEN, WHITE, RED, BLUE},
    };
    Text plain = contents(FOLDER "baseline.jpg");
    for (uint8_t value = 1; value <= 8; value++) {
        const uint8_t tiffs[2][26] = {
            {'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, value},
            {'I', 'I', 42, 0, 8, 0, 0, 0, 1, 0, 0x12, 0x01, 3, 0, 1, 0, 0, 0, value, 0},
        };
        Text file = {0};
        text_append_bytes(&file, "\xff\xd8\xff\xe1\0\042Exif\0", 12);
        text_append_bytes(&file, tiffs[value % 2], sizeof *tiffs);
        text_append_bytes(&file, plain.items + 2, plain.count - 2);
        Image image = {0};
        assert_true(image_decode("", file.items, file.count, &image, &(Error){0}));
        assert_int_equal(image.width, value < 5 ? 16 : 8);
        assert_corners(&image, turned[value - 1]);
        image_free(&image);
        text_free(&file);
    }
    text_free(&plain);
}

static void assert_refused_at_every_cut(const char *path) {
    Text file = contents(path);
    size_t footer = string_ends_with(path, ".tga") ? 26 : 0; // it holds no pixels
    for (size_t size = 0; size < file.count - footer; size++)
        assert_refused(file.items, size, "; ");
    text_free(&file);
}

static void a_file_cut_anywhere_is_refused(void **state) {
    for (size_t i = 0; i < COUNT_OF(color_files); i++)
        assert_refused_at_every_cut(color_files[i]);
    for (size_t i = 0; i < COUNT_OF(hdr_files); i++)
        assert_refused_at_every_cut(hdr_files[i]);
}

static void an_oversized_image_is_refused(void **state) {
    static const char hdr[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 90000 +X 90000\n";
    assert_refused(hdr, sizeof hdr, "90000x90000");

    static uint8_t row[IMAGE_MAX_SIDE + 1];
    Image wide = {sizeof row, 1, 1, SAMPLE_U8, .pixels = row};
    Text png = {0};
    assert_true(png_encode(&wide, &(PngOptions){0}, &png, &(Error){0}));
    assert_refused(png.items, png.count, "over the limit");
    text_free(&png);
}

static void what_is_no_image_is_named(void **state) {
    static const char pointer[] = "version https://git-lfs.github.com/spec/v1\n";
    assert_refused(pointer, sizeof pointer, "git lfs pull");
    assert_refused("<html>Not found</html>", 22, "not an image");
    Error error = {0};
    assert_false(image_load(FOLDER "absent.png", &(Image){0}, &error));
    assert_non_null(strstr(text_string(&error.message), "absent.png"));
    error_clear(&error);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_picture),
        cmocka_unit_test(packed_and_keyed_pngs_are_expanded),
        cmocka_unit_test(radiance_files_keep_light_above_one),
        cmocka_unit_test(radiance_headers_and_old_runs_are_followed),
        cmocka_unit_test(an_exr_comes_back_whole_or_not_at_all),
        cmocka_unit_test(an_exr_gives_its_main_layer_in_its_display_window),
        cmocka_unit_test(a_profile_is_applied_on_request),
        cmocka_unit_test(a_profile_of_srgb_changes_nothing),
        cmocka_unit_test(exif_turns_a_photograph_upright),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
        cmocka_unit_test(an_oversized_image_is_refused),
        cmocka_unit_test(what_is_no_image_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
