// TGA and BMP, through stb_image. It takes missing bytes for zeros, which gives a black picture, so
// each file is measured against its header first.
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

static bool decode(Decoder *decoder, bool (*is_whole)(const uint8_t *, size_t, size_t, size_t)) {
    const uint8_t *bytes = decoder->bytes;
    int size = decoder->size < INT_MAX ? (int)decoder->size : INT_MAX, width, height, channels;
    if (!stbi_info_from_memory(bytes, size, &width, &height, &channels))
        return decoder_fail(decoder, "its header is damaged, or of an unsupported kind");
    // A BMP stored from the top down has a negative height.
    if (!decoder_shape(decoder, width, labs(height), channels, SAMPLE_U8))
        return false;
    Image *image = decoder->image;
    if (!is_whole(bytes, decoder->size, (size_t)image->width, (size_t)image->height))
        return decoder_fail(decoder, DECODER_TRUNCATED);
    void *pixels = stbi_load_from_memory(bytes, size, &width, &height, &(int){0}, channels);
    bool ok = pixels && width == image->width && height == image->height;
    if (ok)
        memcpy(image->pixels, pixels, image_row_size(image) * (size_t)height);
    stbi_image_free(pixels);
    return ok || decoder_fail(decoder, "its pixels are damaged, or of an unsupported kind");
}

bool decode_tga(Decoder *decoder) {
    return decode(decoder, tga_is_whole);
}

bool decode_bmp(Decoder *decoder) {
    if (decoder->size < BMP_HEADER)
        return decoder_fail(decoder, DECODER_TRUNCATED);
    return decode(decoder, bmp_is_whole);
}
