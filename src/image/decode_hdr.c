// Radiance's picture format: a header of text lines, then pixels of three mantissas and an
// exponent.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "image/color_profile.h"
#include "image/decoder.h"

enum { LONGEST_LINE = 255, SHORTEST_CODED_ROW = 8, EXPONENT_BIAS = 128 + 8 };

typedef uint8_t Rgbe[4];

typedef struct {
    Decoder *decoder;
    const uint8_t *next, *end;
    double gains[3]; // what the samples have been multiplied by
    bool xyz;
} Hdr;

// The direction in which the file runs through rows, or through the pixels of a row.
typedef struct {
    char sign, name;
    long length;
} Axis;

static bool read_line(Hdr *hdr, char line[LONGEST_LINE + 1]) {
    const uint8_t *end = memchr(hdr->next, '\n', (size_t)(hdr->end - hdr->next));
    if (!end)
        return decoder_fail(hdr->decoder, DECODER_TRUNCATED);
    int length = end - hdr->next < LONGEST_LINE ? (int)(end - hdr->next) : LONGEST_LINE;
    snprintf(line, LONGEST_LINE + 1, "%.*s", length, (const char *)hdr->next);
    line[strcspn(line, "\r")] = '\0';
    hdr->next = end + 1;
    return true;
}

// Some writers say EXPOSURE=0 for none.
static double read_gain(char **text) {
    double gain = strtod(*text, text);
    return gain > 0 && isfinite(gain) ? gain : 1;
}

static void read_variable(Hdr *hdr, char *line) {
    char *value = line + strcspn(line, "=") + 1;
    if (string_starts_with(line, "FORMAT="))
        hdr->xyz = strstr(value, "xyze");
    for (int c = 0; c < 3; c++) {
        if (string_starts_with(line, "EXPOSURE="))
            hdr->gains[c] *= read_gain(&(char *){value});
        else if (string_starts_with(line, "COLORCORR="))
            hdr->gains[c] *= read_gain(&value);
    }
}

static bool read_axis(char **text, Axis *axis) {
    char *at = *text + strspn(*text, " ");
    if ((at[0] != '+' && at[0] != '-') || (at[1] != 'X' && at[1] != 'Y'))
        return false;
    *axis = (Axis){at[0], at[1], strtol(at + 2, text, 10)};
    return true;
}

static bool read_header(Hdr *hdr, Axis axes[2]) {
    char line[LONGEST_LINE + 1] = "", *rest = line;
    do {
        if (!read_line(hdr, line))
            return false;
        read_variable(hdr, line);
    } while (*line);
    if (!read_line(hdr, line))
        return false;
    if (!read_axis(&rest, &axes[0]) || !read_axis(&rest, &axes[1]) || axes[0].name == axes[1].name)
        return decoder_fail(hdr->decoder, "its header has no size, such as \"-Y 512 +X 1024\"");
    bool transposed = axes[0].name == 'X';
    return decoder_shape(hdr->decoder, axes[!transposed].length, axes[transposed].length, 3,
                         SAMPLE_F32);
}

static bool has_bytes(Hdr *hdr, size_t count) {
    return count <= (size_t)(hdr->end - hdr->next) || decoder_fail(hdr->decoder, DECODER_TRUNCATED);
}

static bool bad_run(Hdr *hdr) {
    return decoder_fail(hdr->decoder, "a run of pixels does not fit its row");
}

// Each of the four bytes has runs of its own.
static bool read_coded_row(Hdr *hdr, Rgbe *row, size_t length) {
    for (int c = 0; c < 4; c++) {
        for (size_t x = 0; x < length;) {
            if (!has_bytes(hdr, 1))
                return false;
            bool repeats = *hdr->next > 128;
            size_t count = *hdr->next++ - (repeats ? 128u : 0);
            if (!count || count > length - x)
                return bad_run(hdr);
            if (!has_bytes(hdr, repeats ? 1 : count))
                return false;
            for (size_t i = 0; i < count; i++)
                row[x++][c] = hdr->next[repeats ? 0 : i];
            hdr->next += repeats ? 1 : count;
        }
    }
    return true;
}

// Whole pixels. In the older coding, (1, 1, 1, n) repeats the last one n times, and each further
// such pixel gives a higher byte of the count.
static bool read_flat_row(Hdr *hdr, Rgbe *row, size_t length) {
    for (size_t x = 0, shift = 0; x < length; hdr->next += sizeof(Rgbe)) {
        if (!has_bytes(hdr, sizeof(Rgbe)))
            return false;
        if (memcmp(hdr->next, "\1\1\1", 3) != 0) {
            memcpy(row[x++], hdr->next, sizeof(Rgbe));
            shift = 0;
            continue;
        }
        size_t count = (size_t)hdr->next[3] << shift;
        if (count > length - x || shift > 16)
            return bad_run(hdr);
        // At the start of a row, the last pixel is the end of the row before.
        for (const uint8_t *last = row[x ? x - 1 : length - 1]; count--;)
            memmove(row[x++], last, sizeof(Rgbe));
        shift += 8;
    }
    return true;
}

static bool read_row(Hdr *hdr, Rgbe *row, size_t length) {
    if (!has_bytes(hdr, sizeof(Rgbe)))
        return false;
    const uint8_t *mark = hdr->next;
    if (length < SHORTEST_CODED_ROW || mark[0] != 2 || mark[1] != 2 || mark[2] > 127)
        return read_flat_row(hdr, row, length);
    hdr->next += sizeof(Rgbe);
    return (size_t)(mark[2] << 8 | mark[3]) == length ? read_coded_row(hdr, row, length)
                                                      : bad_run(hdr);
}

// In pixels of the image, whose rows run along -Y.
static long offset_along(const Image *image, Axis axis, long index) {
    bool backward = (axis.sign == '-') == (axis.name == 'X');
    return (backward ? axis.length - 1 - index : index) * (axis.name == 'X' ? 1 : image->width);
}

bool decode_hdr(Decoder *decoder) {
    Hdr hdr = {decoder, decoder->bytes, decoder->bytes + decoder->size, .gains = {1, 1, 1}};
    Axis axes[2];
    if (!read_header(&hdr, axes))
        return false;
    float scales[256][3] = {0};
    for (int exponent = 1; exponent < 256; exponent++)
        for (int c = 0; c < 3; c++)
            scales[exponent][c] = (float)ldexp(1 / hdr.gains[c], exponent - EXPONENT_BIAS);

    Image *image = decoder->image;
    Rgbe *row = mem_alloc((size_t)axes[1].length, sizeof *row);
    bool ok = true;
    for (long line = 0; ok && line < axes[0].length; line++) {
        ok = read_row(&hdr, row, (size_t)axes[1].length);
        float *first = (float *)image->pixels + 3 * offset_along(image, axes[0], line);
        for (long i = 0; i < axes[1].length; i++) {
            float *pixel = first + 3 * offset_along(image, axes[1], i);
            for (int c = 0; c < 3; c++)
                pixel[c] = (float)row[i][c] * scales[row[i][3]][c];
        }
    }
    free(row);
    if (ok && hdr.xyz)
        color_convert_primaries(image, (const float[]){1, 0, 0, 1, 0, 0, 1 / 3.0f, 1 / 3.0f});
    return ok;
}
