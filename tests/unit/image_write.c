#include "support/unit.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"
#include "image/apng.h"
#include "image/png_chunks.h"
#include "image/png_write.h"

static Image noise(int width, int height, int channels, SampleType type, int levels) {
    Image image = {0};
    image_reshape(&image, width, height, channels, type);
    for (size_t i = 0; i < image_row_size(&image) * (size_t)height; i++)
        ((uint8_t *)image.pixels)[i] = (uint8_t)(hash_unit(i) * (float)levels);
    return image;
}

static Text encode(const Image *image, PngOptions options) {
    Text png = {0};
    assert_true(png_encode(image, &options, &png, &(Error){0}));
    return png;
}

static void assert_decodes_to(const Text *png, const Image *image) {
    Image copy = {0};
    assert_true(image_decode("", png->items, png->count, &copy, &(Error){0}));
    assert_int_equal(copy.type, image->type);
    assert_int_equal(copy.channels, image->channels - (image->opaque && image->channels % 2 == 0));
    static uint16_t written[4096], read[4096];
    for (int y = 0; y < image->height; y++) {
        image_read_row(image, y, written);
        image_read_row(&copy, y, read);
        assert_memory_equal(written, read, 8 * (size_t)image->width);
    }
    image_free(&copy);
}

static void assert_round_trip(Image image, Compression compression) {
    for (int opaque = 0; opaque < 2; opaque++) {
        image.opaque = opaque;
        Text png = encode(&image, (PngOptions){.compression = compression});
        assert_decodes_to(&png, &image);
        text_free(&png);
    }
    image_free(&image);
}

static void every_layout_comes_back(void **state) {
    for (int channels = 1; channels <= 4; channels++)
        for (SampleType type = SAMPLE_U8; type <= SAMPLE_U16; type++)
            for (int width = 1; width <= 37; width += 9) {
                assert_round_trip(noise(width, 5, channels, type, 256), COMPRESSION_FAST);
                assert_round_trip(noise(width, 5, channels, type, 256), COMPRESSION_SMALL);
            }
}

static void a_picture_of_many_chunks_comes_back(void **state) {
    assert_round_trip(noise(701, 400, 4, SAMPLE_U8, 256), COMPRESSION_FAST);
}

// Each encoding gets scratch memory at another address, with other rubbish in it.
static void bytes_depend_on_the_pixels_alone(void **state) {
    for (int levels = 2; levels <= 8; levels *= 2) {
        Image image = noise(90, 60, 3, SAMPLE_U8, levels);
        Text first = encode(&image, (PngOptions){0});
        Arena ballast = {0};
        for (int i = 0; i < 40; i++) {
            size_t size = (size_t)(1e6f * hash_unit((uint64_t)i));
            memset(arena_alloc(&ballast, size, 1), i, size);
            Text again = encode(&image, (PngOptions){0});
            assert_int_equal(again.count, first.count);
            assert_memory_equal(again.items, first.items, first.count);
            text_free(&again);
        }
        arena_free(&ballast);
        text_free(&first);
        image_free(&image);
    }
}

static void assert_chunks(const Text *png, const char *expected) {
    Text types = {0};
    for (PngChunk chunk = {0}; png_next_chunk(png->items, png->count, &chunk);)
        text_printf(&types, "%s%s", types.count ? " " : "", chunk.type);
    assert_string_equal(text_string(&types), expected);
    text_free(&types);
}

static void only_colours_state_a_colour_space(void **state) {
    Image image = noise(4, 4, 3, SAMPLE_U8, 256);
    for (int data = 0; data < 2; data++) {
        image.data = data;
        Text png = encode(&image, (PngOptions){0});
        assert_chunks(&png, data ? "IHDR IDAT IEND" : "IHDR sRGB IDAT IEND");
        text_free(&png);
    }
    image_free(&image);
}

static void notes_come_back_and_damage_shows(void **state) {
    const PngNote notes[] = {{"Mesa version", "22.3.6"}, {"Title", "Glaskörper"}};
    Image image = noise(4, 4, 3, SAMPLE_U8, 256);
    Text png = encode(&image, (PngOptions){.notes = notes, .note_count = COUNT_OF(notes)});
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        char *value = png_find_note(png.items, png.count, notes[i].key);
        assert_string_equal(value, notes[i].value);
        free(value);
    }
    assert_null(png_find_note(png.items, png.count, "Mesa"));
    assert_true(png_is_whole(png.items, png.count));
    for (size_t i = 0; i < png.count; i++) {
        assert_false(png_is_whole(png.items, i));
        png.items[i] ^= 4;
        assert_false(png_is_whole(png.items, png.count));
        png.items[i] ^= 4;
    }
    text_free(&png);
    image_free(&image);
}

static void an_animation_numbers_its_chunks_and_keeps_its_rate(void **state) {
    Image image = noise(9, 5, 4, SAMPLE_U8, 256);
    Text png = encode(&image, (PngOptions){0}), out = {0};
    Apng apng = {.frames = 3, .fps = 30000 / 1001.0};
    for (int i = 0; i < apng.frames; i++)
        assert_true(apng_add(&apng, png.items, png.count, &out, &(Error){0}));
    assert_chunks(&out, "IHDR acTL sRGB fcTL IDAT fcTL fdAT fcTL fdAT IEND");
    assert_true(png_is_whole(out.items, out.count));
    assert_decodes_to(&out, &image);
    uint32_t sequence = 0;
    for (PngChunk chunk = {0}; png_next_chunk(out.items, out.count, &chunk);) {
        if (chunk.type[0] == 'f')
            assert_int_equal((png_get_uint_32)(chunk.data), sequence++);
        if (strcmp(chunk.type, "fcTL") == 0)
            assert_int_equal((png_get_uint_32)(chunk.data + 20), 1001 << 16 | 30000);
    }
    text_free(&png);
    text_free(&out);
    image_free(&image);
}

static void an_animation_refuses_a_frame_of_another_layout(void **state) {
    Image image = noise(9, 5, 4, SAMPLE_U8, 256);
    Apng apng = {.frames = 2, .fps = 24};
    Text out = {0};
    Error error = {0};
    for (int opaque = 0; opaque < 2; opaque++) {
        image.opaque = opaque;
        Text png = encode(&image, (PngOptions){0});
        assert_int_equal(apng_add(&apng, png.items, png.count, &out, &error), !opaque);
        text_free(&png);
    }
    error_clear(&error);
    text_free(&out);
    image_free(&image);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_comes_back),
        cmocka_unit_test(a_picture_of_many_chunks_comes_back),
        cmocka_unit_test(bytes_depend_on_the_pixels_alone),
        cmocka_unit_test(only_colours_state_a_colour_space),
        cmocka_unit_test(notes_come_back_and_damage_shows),
        cmocka_unit_test(an_animation_numbers_its_chunks_and_keeps_its_rate),
        cmocka_unit_test(an_animation_refuses_a_frame_of_another_layout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
