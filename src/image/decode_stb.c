// TGA, BMP and Radiance HDR, through stb_image. It takes missing bytes for zeros, which gives a
// black picture or an endless loop, so each file is measured against its header first.
#include <limits.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

#include "image/decoder.h"

enum { TGA_HEADER = 18, TGA_RUN_LENGTH = 8, BMP_HEADER = 26, BMP_CORE_INFO = 12 };

static size_t little_endian(const uint8_t *bytes, size_t size) {
    size_t value = 0;
    while (size--)
        value = value << 8 | bytes[size];
    return value;
}

bool looks_like_tga(const uint8_t *bytes, size_t size) {
    if (size < TGA_HEADER)
        return false;
    int mapped = bytes[1], kind = bytes[2] & ~TGA_RUN_LENGTH, bits = bytes[16];
    return (mapped == 1 ? kind == 1 : mapped == 0 && (kind == 2 || kind == 3)) &&
           (bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32);
}

static bool tga_is_whole(const uint8_t *bytes, size_t size, size_t width, size_t height) {
    size_t pixel = (bytes[16] + 7u) / 8, left = width * height;
    size_t palette = bytes[1] * little_endian(bytes + 5, 2) * ((bytes[7] + 7u) / 8);
    size_t at = TGA_HEADER + bytes[0] + palette;
    if (!(bytes[2] & TGA_RUN_LENGTH))
        return at + left * pixel <= size;
    while (left && at < size) {
        size_t count = (bytes[at] & 127u) + 1;
        count = count < left ? count : left;
        at += 1 + (bytes[at] & 128 ? 1 : count) * pixel;
        left -= count;
    }
    return !left && at <= size;
}

static bool bmp_is_whole(const uint8_t *bytes, size_t size, size_t width, size_t height) {
    size_t depth_at = little_endian(bytes + 14, 4) == BMP_CORE_INFO ? 24 : 28;
    if (size < depth_at + 2)
        return false;
    size_t row = (width * little_endian(bytes + depth_at, 2) + 7) / 8, stride = (row + 3) / 4 * 4;
    return little_endian(bytes + 10, 4) + stride * (height - 1) + row <= size;
}

// Where one run-length coded channel of a row ends, or past `size` if it does not.
static size_t skip_hdr_runs(const uint8_t *bytes, size_t size, size_t at, size_t width) {
    for (size_t x = 0; x < width;) {
        if (at >= size || !bytes[at])
            return size + 1;
        bool repeats = bytes[at] > 128;
        size_t count = repeats ? bytes[at] - 128u : bytes[at];
        x += count;
        at += 1 + (repeats ? 1 : count);
    }
    return at;
}

static bool hdr_is_whole(const uint8_t *bytes, size_t size, size_t width, size_t height) {
    const uint8_t *blank = memmem(bytes, size, "\n\n", 2);
    const uint8_t *end = blank ? memchr(blank + 2, '\n', size - (size_t)(blank + 2 - bytes)) : NULL;
    if (!end)
        return false;
    size_t at = (size_t)(end + 1 - bytes);
    for (size_t y = 0; y < height; y++) {
        if (at + 4 > size)
            return false;
        if (width < 8 || bytes[at] != 2 || bytes[at + 1] != 2 || bytes[at + 2] > 127)
            return at + width * height * 4 <= size; // flat pixels
        at += 4;
        for (int channel = 0; channel < 4; channel++)
            at = skip_hdr_runs(bytes, size, at, width);
    }
    return at <= size;
}

static bool decode(Decoder *decoder, SampleType type,
                   bool (*is_whole)(const uint8_t *, size_t, size_t, size_t)) {
    const uint8_t *bytes = decoder->bytes;
    int size = decoder->size < INT_MAX ? (int)decoder->size : INT_MAX, width, height, channels;
    if (!stbi_info_from_memory(bytes, size, &width, &height, &channels))
        return decoder_fail(decoder, "its header is damaged, or of an unsupported kind");
    // A BMP stored from the top down has a negative height.
    if (!decoder_shape(decoder, width, labs(height), channels, type))
        return false;
    Image *image = decoder->image;
    if (!is_whole(bytes, decoder->size, (size_t)image->width, (size_t)image->height))
        return decoder_fail(decoder, DECODER_TRUNCATED);
    void *pixels =
        type == SAMPLE_F32
            ? (void *)stbi_loadf_from_memory(bytes, size, &width, &height, NULL, channels)
            : (void *)stbi_load_from_memory(bytes, size, &width, &height, &(int){0}, channels);
    bool ok = pixels && width == image->width && height == image->height;
    if (ok)
        memcpy(image->pixels, pixels, image_row_size(image) * (size_t)height);
    stbi_image_free(pixels);
    return ok || decoder_fail(decoder, "its pixels are damaged, or of an unsupported kind");
}

bool decode_tga(Decoder *decoder) {
    return decode(decoder, SAMPLE_U8, tga_is_whole);
}

bool decode_bmp(Decoder *decoder) {
    if (decoder->size < BMP_HEADER)
        return decoder_fail(decoder, DECODER_TRUNCATED);
    return decode(decoder, SAMPLE_U8, bmp_is_whole);
}

bool decode_hdr(Decoder *decoder) {
    return decode(decoder, SAMPLE_F32, hdr_is_whole);
}
