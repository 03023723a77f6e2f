// The files in tests/cases/images show one picture: red and green above, blue and white below.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "image/image.h"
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
        cmocka_unit_test(exif_turns_a_photograph_upright),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
        cmocka_unit_test(an_oversized_image_is_refused),
        cmocka_unit_test(what_is_no_image_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
