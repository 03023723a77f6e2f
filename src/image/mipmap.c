#include "image/mipmap.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/float4.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/srgb.h"

// The encoding table has this many steps, of which even the darkest is under a level.
enum { LINEAR_STEPS = 8191, ROWS_EACH = 32 };

static float linear[UINT8_MAX + 1];
static uint8_t encoded[LINEAR_STEPS + 1];

static void fill_tables(void) {
    for (int i = 0; i <= UINT8_MAX; i++)
        linear[i] = LINEAR_STEPS * srgb_to_linear((float)i / UINT8_MAX);
    for (int i = 0; i <= LINEAR_STEPS; i++)
        encoded[i] = (uint8_t)lroundf(UINT8_MAX * linear_to_srgb((float)i / LINEAR_STEPS));
}

const uint8_t *image_row_as_rgba(const Image *image, int y, uint8_t *room) {
    size_t channels = (size_t)image->channels, step = channels > 2, width = (size_t)image->width,
           x = 0;
    const uint8_t *pixel = image_row(image, y);
    bool has_alpha = image_has_alpha(image);
    if (channels == 4 && has_alpha)
        return pixel;
    // Colours move as one word, which takes a byte of the next pixel with it.
    for (; step && x + 1 < width; x++, pixel += channels) {
        memcpy(room + 4 * x, pixel, 4);
        room[4 * x + 3] = UINT8_MAX;
    }
    for (; x < width; x++, pixel += channels) {
        uint8_t bytes[4] = {pixel[0], pixel[step], pixel[2 * step],
                            has_alpha ? pixel[channels - 1] : UINT8_MAX};
        memcpy(room + 4 * x, bytes, sizeof bytes);
    }
    return room;
}

// The two texels of the finer level between which a texel's middle lies.
typedef struct {
    int first, second;
    float share; // of the second
} Between;

static Between between(int index, int size, int finer) {
    double place = (index + 0.5) * finer / size - 0.5;
    int first = (int)place;
    return (Between){first, first + 1 < finer ? first + 1 : first, (float)(place - first)};
}

typedef struct {
    const Image *finer;
    Image *level;
    bool srgb;
    const Between *columns;
} Halving;

static inline Float4 read_texel(const uint8_t *rgba, bool srgb) {
    if (srgb)
        return (Float4){linear[rgba[0]], linear[rgba[1]], linear[rgba[2]], rgba[3]};
    return __builtin_convertvector(((Int4){rgba[0], rgba[1], rgba[2], rgba[3]}), Float4);
}

static inline Float4 read_between(const uint8_t *row, Between column, bool srgb) {
    Float4 first = read_texel(row + 4 * column.first, srgb);
    return first + (read_texel(row + 4 * column.second, srgb) - first) * column.share;
}

// Halves go up and down by turns, or each level would be a little brighter.
static void average_fours(const uint8_t *upper, const uint8_t *lower, int width, int y, bool srgb,
                          uint8_t *texel) {
    for (int x = 0; x < width; x++, upper += 8, lower += 8, texel += 4) {
        uint64_t above, below, even = 0x00ff00ff00ff00ff, half = (x ^ y) & 1 ? 0x20002 : 0x10001;
        memcpy(&above, upper, sizeof above);
        memcpy(&below, lower, sizeof below);
        uint64_t low = (above & even) + (below & even),
                 high = (above >> 8 & even) + (below >> 8 & even);
        uint32_t mean = (uint32_t)(((low + (low >> 32) + half) >> 2 & even) |
                                   ((high + (high >> 32) + half) >> 2 & even) << 8);
        memcpy(texel, &mean, sizeof mean);
        for (int c = 0; srgb && c < 3; c++)
            texel[c] = encoded[(int)((linear[upper[c]] + linear[upper[4 + c]] + linear[lower[c]] +
                                      linear[lower[4 + c]]) /
                                         4 +
                                     0.5f)];
    }
}

static void halve_rows(void *data, size_t index) {
    const Halving job = *(const Halving *)data;
    int width = job.level->width, height = job.level->height, top = (int)index * ROWS_EACH;
    bool even = job.finer->width == 2 * width && job.finer->height == 2 * height;
    uint8_t *room = mem_alloc((size_t)job.finer->width, 8);
    for (int y = top; y < top + ROWS_EACH && y < height; y++) {
        Between rows = between(y, height, job.finer->height);
        const uint8_t *upper = image_row_as_rgba(job.finer, rows.first, room);
        const uint8_t *lower =
            image_row_as_rgba(job.finer, rows.second, room + 4 * job.finer->width);
        uint8_t *texel = image_row(job.level, y);
        if (even)
            average_fours(upper, lower, width, y, job.srgb, texel);
        for (int x = 0; !even && x < width; x++, texel += 4) {
            Float4 above = read_between(upper, job.columns[x], job.srgb);
            Float4 mean =
                above + (read_between(lower, job.columns[x], job.srgb) - above) * rows.share;
            Int4 whole = __builtin_convertvector(mean + 0.5f, Int4);
            for (int c = 0; c < 4; c++)
                texel[c] = job.srgb && c < 3 ? encoded[whole[c]] : (uint8_t)whole[c];
        }
    }
    free(room);
}

Image mipmap_below(const Image *image, bool srgb) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
    Image level = {0};
    image_reshape(&level, image->width > 1 ? image->width / 2 : 1,
                  image->height > 1 ? image->height / 2 : 1, 4, SAMPLE_U8);
    Between *columns = mem_alloc((size_t)level.width, sizeof *columns);
    for (int x = 0; x < level.width; x++)
        columns[x] = between(x, level.width, image->width);
    parallel_for((size_t)(level.height + ROWS_EACH - 1) / ROWS_EACH, halve_rows,
                 &(Halving){image, &level, srgb, columns});
    free(columns);
    return level;
}
