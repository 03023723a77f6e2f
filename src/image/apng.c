#include "image/apng.h"

#include <limits.h>
#include <math.h>
#include <png.h>
#include <string.h>

#include "image/png_chunks.h"

// A frame's delay is a fraction of two 16-bit numbers: this is the last convergent that fits.
static void save_delay(uint8_t *out, double seconds) {
    double numerator[2] = {0, 1}, denominator[2] = {1, 0};
    double rest = fmin(fmax(seconds, 1.0 / (UINT16_MAX - 1)), UINT16_MAX);
    for (;;) {
        double whole = floor(rest + 1e-9);
        double top = whole * numerator[1] + numerator[0];
        double bottom = whole * denominator[1] + denominator[0];
        if (top > UINT16_MAX || bottom > UINT16_MAX)
            break;
        numerator[0] = numerator[1], numerator[1] = top;
        denominator[0] = denominator[1], denominator[1] = bottom;
        rest = 1 / fmax(rest - whole, 1e-9);
    }
    png_save_uint_16(out, (unsigned)numerator[1]);
    png_save_uint_16(out + 2, (unsigned)denominator[1]);
}

static void begin_file(Apng *apng, const void *png, const PngChunk *header, Text *out) {
    memcpy(apng->header, header->data, sizeof apng->header);
    text_append_bytes(out, png, PNG_SIGNATURE_SIZE + PNG_CHUNK_OVERHEAD + header->size);
    uint8_t control[8] = {0};
    png_save_uint_32(control, (uint32_t)apng->frames);
    png_append_chunk(out, "acTL", control, sizeof control);
}

// The zeros say: at the corner, and replacing what was there, alpha included.
static void begin_frame(Apng *apng, Text *out) {
    uint8_t control[26] = {0};
    png_save_uint_32(control, apng->sequence++);
    memcpy(control + 4, apng->header, 8);
    save_delay(control + 20, 1 / apng->fps);
    png_append_chunk(out, "fcTL", control, sizeof control);
}

static void append_frame_data(Apng *apng, const PngChunk *chunk, Text *out) {
    uint8_t sequence[4];
    png_save_uint_32(sequence, apng->sequence++);
    Text data = {0};
    text_append_bytes(&data, sequence, sizeof sequence);
    text_append_bytes(&data, chunk->data, chunk->size);
    png_append_chunk(out, "fdAT", data.items, data.count);
    text_free(&data);
}

bool apng_add(Apng *apng, const void *png, size_t size, Text *out, Error *error) {
    PngChunk chunk = {0};
    bool first = apng->added == 0;
    if (!png_next_chunk(png, size, &chunk) || chunk.size != sizeof apng->header)
        return FAIL(error, STATUS_ENVIRONMENT, "frame %d of the animation is no PNG", apng->added);
    if (first)
        begin_file(apng, png, &chunk, out);
    else if (memcmp(chunk.data, apng->header, chunk.size) != 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    "frame %d of the animation differs from the first in size or channels; write "
                    "separate files",
                    apng->added);

    bool begun = false;
    while (png_next_chunk(png, size, &chunk) && strcmp(chunk.type, "IEND") != 0) {
        bool pixels = strcmp(chunk.type, "IDAT") == 0;
        if (pixels && !begun)
            begin_frame(apng, out);
        begun |= pixels;
        if (first)
            png_append_chunk(out, chunk.type, chunk.data, chunk.size);
        else if (pixels)
            append_frame_data(apng, &chunk, out);
    }
    if (++apng->added == apng->frames)
        png_append_chunk(out, "IEND", NULL, 0);
    return true;
}

static bool is_chunk(const PngChunk *chunk, const char *type, size_t least_size) {
    return strcmp(chunk->type, type) == 0 && chunk->size >= least_size;
}

int apng_frame_count(const void *file, size_t size) {
    for (PngChunk chunk = {0}; png_next_chunk(file, size, &chunk);)
        if (is_chunk(&chunk, "acTL", 8))
            return (int)fmin(fmax((png_get_uint_32)(chunk.data), 1), INT_MAX);
    return 1;
}

// Whether it has the header's size, and does not blend with what was there.
static bool replaces_picture(const PngChunk *control, const uint8_t *header, bool first) {
    return header && memcmp(control->data + 4, header, 8) == 0 && (first || !control->data[25]);
}

bool apng_extract(const void *file, size_t size, int index, Text *png) {
    const uint8_t *header = NULL;
    bool whole = false;
    int frame = -1;
    if (size < PNG_SIGNATURE_SIZE)
        return false;
    text_append_bytes(png, file, PNG_SIGNATURE_SIZE);
    for (PngChunk chunk = {0}; frame <= index && png_next_chunk(file, size, &chunk);) {
        if (is_chunk(&chunk, "IHDR", 8))
            header = chunk.data;
        if (is_chunk(&chunk, "fcTL", 26) && ++frame == index)
            whole = replaces_picture(&chunk, header, index == 0);
        if (is_chunk(&chunk, "fdAT", 4) && frame == index)
            png_append_chunk(png, "IDAT", chunk.data + 4, chunk.size - 4);
        else if ((is_chunk(&chunk, "IDAT", 0) && frame == index) || is_chunk(&chunk, "IHDR", 0) ||
                 is_chunk(&chunk, "PLTE", 0) || is_chunk(&chunk, "tRNS", 0))
            png_append_chunk(png, chunk.type, chunk.data, chunk.size);
    }
    png_append_chunk(png, "IEND", NULL, 0);
    return whole;
}
