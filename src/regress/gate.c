#include "regress/gate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "regress/flip.h"
#include "regress/float4_math.h"

// A line through a window has eight pixels; lone pixels hardly ever come seven together.
enum { DEFAULT_TOLERANCE = 1, DEFAULT_CLUSTER = 6 };

// A wrong pixel scores this plus its levels, so windows rank by count and then by weight.
enum { WRONG_SCORE = 1 << 16 };

Gate gate_over(Gate gate, Gate fallback) {
    bool loosened = gate.tolerance >= 0 || gate.strays >= 0 || gate.cluster >= 0;
    return (Gate){.tolerance = gate.tolerance < 0 ? fallback.tolerance : gate.tolerance,
                  .strays = gate.strays < 0 ? fallback.strays : gate.strays,
                  .cluster = gate.cluster < 0 ? fallback.cluster : gate.cluster,
                  .flip = gate.flip < 0 ? fallback.flip : gate.flip,
                  .exact = gate.exact || (fallback.exact && !loosened)};
}

// One pixel in 10,000, but 16 in a small picture, unless that is more than one in 500.
static int default_strays(int pixels) {
    return (int)fmax(pixels / 10000.0, fmin(16, pixels / 500.0));
}

static Gate limits_for(Gate gate, int pixels) {
    if (gate.exact)
        return (Gate){.flip = -1, .exact = true};
    return gate_over(gate, (Gate){.tolerance = DEFAULT_TOLERANCE,
                                  .strays = default_strays(pixels),
                                  .cluster = DEFAULT_CLUSTER,
                                  .flip = -1});
}

static inline Float4 premultiplied(const uint16_t *rgba) {
    if (rgba[3] == UINT16_MAX)
        return f4_widen(rgba);
    float alpha = (float)rgba[3] / UINT16_MAX;
    return f4_widen(rgba) * (Float4){alpha, alpha, alpha, 1};
}

static inline Float4 difference(const uint16_t *a, const uint16_t *b) {
    return f4_abs(premultiplied(a) - premultiplied(b));
}

// Rounding in a colour and in its alpha can add up in their product, and is still only rounding.
static inline bool is_wrong(const uint16_t *a, const uint16_t *b, float largest, float tolerance) {
    return largest > tolerance && f4_largest(f4_abs(f4_widen(a) - f4_widen(b))) > tolerance;
}

typedef struct {
    Comparison *result;
    int width, height;
    float largest;
    int largest_at[2];
    double sum, sum_of_squares;
    int *scores;      // of the pixels in the last GATE_WINDOW rows
    int *column_sums; // of those scores
    int last_wrong_row;
    int best_score, best_end[2]; // of the worst window, and its bottom right pixel
} Tally;

static void tally_row(Tally *tally, int y, const uint16_t *a, const uint16_t *b, int *scores) {
    float tolerance = (float)(tally->result->limits.tolerance * LEVEL), record = tally->largest;
    Float4 sum = {0}, squares = {0};
    int differing = 0;
    for (int x = 0, width = tally->width; x < width; x++, a += 4, b += 4) {
        Float4 off = difference(a, b);
        float largest = f4_largest(off);
        sum += off;
        squares += off * off;
        differing += largest > 0;
        if (largest > record) {
            tally->largest = record = largest;
            tally->largest_at[0] = x, tally->largest_at[1] = y;
        }
        if (is_wrong(a, b, largest, tolerance)) {
            scores[x] = WRONG_SCORE + (int)(largest / LEVEL);
            tally->column_sums[x] += scores[x];
            tally->last_wrong_row = y;
            tally->result->wrong++;
        }
    }
    tally->result->differing += differing;
    tally->sum += f4_sum(sum);
    tally->sum_of_squares += f4_sum(squares);
}

static bool is_plain_rgb(const Image *image) {
    return image->type == SAMPLE_U8 && image->channels >= 3 && !image_has_alpha(image);
}

// The common case, several times as fast: an opaque 8-bit row that is nowhere off by more than a
// level, and sets no record. False, with nothing counted, for any other.
static bool tally_quiet_row(Tally *tally, const ImagePair *pair, int y) {
    if (pair->ignored_count || !is_plain_rgb(pair->expected) || !is_plain_rgb(pair->actual))
        return false;
    const uint8_t *a = image_row(pair->expected, y), *b = image_row(pair->actual, y);
    int a_step = pair->expected->channels, b_step = pair->actual->channels;
    int sum = 0, differing = 0, off = 0;
    for (int x = tally->width; x > 0 && off <= 1; x--, a += a_step, b += b_step) {
        int red = abs(a[0] - b[0]), green = abs(a[1] - b[1]), blue = abs(a[2] - b[2]);
        sum += red + green + blue;
        off = red | green | blue;
        differing += off;
    }
    if (off > 1 || (sum && (tally->largest < LEVEL || tally->result->limits.tolerance < 1)))
        return false;
    tally->result->differing += differing;
    tally->sum += (double)sum * LEVEL;
    tally->sum_of_squares += (double)sum * LEVEL * LEVEL;
    return true;
}

static void forget_row(Tally *tally, int *scores) {
    for (int x = 0; x < tally->width; x++) {
        tally->column_sums[x] -= scores[x];
        scores[x] = 0;
    }
}

static void slide_window(Tally *tally, int y) {
    for (int x = 0, score = 0; x < tally->width; x++) {
        score +=
            tally->column_sums[x] - (x < GATE_WINDOW ? 0 : tally->column_sums[x - GATE_WINDOW]);
        if (score > tally->best_score) {
            tally->best_score = score;
            tally->best_end[0] = x, tally->best_end[1] = y;
        }
    }
}

static void tally_picture(Tally *tally, const ImagePair *pair) {
    size_t width = (size_t)tally->width;
    Arena arena = {0};
    uint16_t *a = arena_alloc(&arena, 4 * width, sizeof *a);
    uint16_t *b = arena_alloc(&arena, 4 * width, sizeof *b);
    tally->scores = arena_alloc(&arena, GATE_WINDOW * width, sizeof(int));
    tally->column_sums = arena_alloc(&arena, width, sizeof(int));
    tally->last_wrong_row = -GATE_WINDOW - 1;
    for (int y = 0; y < tally->height; y++) {
        int *scores = tally->scores + y % GATE_WINDOW * tally->width;
        if (y - tally->last_wrong_row <= GATE_WINDOW)
            forget_row(tally, scores);
        if (pair_rows_identical(pair, y) || tally_quiet_row(tally, pair, y))
            continue;
        pair_read_rows(pair, y, a, b);
        tally_row(tally, y, a, b, scores);
        if (tally->last_wrong_row == y)
            slide_window(tally, y);
    }
    arena_free(&arena);
}

static Region window_ending_at(const int end[2], const int size[2]) {
    Region window;
    for (int axis = 0; axis < 2; axis++) {
        window.size[axis] = size[axis] < GATE_WINDOW ? size[axis] : GATE_WINDOW;
        window.at[axis] = end[axis] < GATE_WINDOW ? 0 : end[axis] + 1 - GATE_WINDOW;
    }
    return window;
}

Comparison gate_measure(const ImagePair *pair, Gate gate) {
    const Image *expected = pair->expected, *actual = pair->actual;
    int pixels = actual->width * actual->height;
    Comparison result = {.limits = limits_for(gate, pixels),
                         .expected_size = {expected->width, expected->height},
                         .actual_size = {actual->width, actual->height},
                         .same_size = pair_sizes_agree(pair)};
    if (!result.same_size)
        return result;
    Tally tally = {.result = &result, .width = actual->width, .height = actual->height};
    tally_picture(&tally, pair);

    double samples =
        (double)pixels * (image_has_alpha(expected) || image_has_alpha(actual) ? 4 : 3);
    result.largest = (double)tally.largest / LEVEL;
    result.mean = tally.sum / samples / LEVEL;
    result.psnr =
        result.differing ? 20 * log10(UINT16_MAX / sqrt(tally.sum_of_squares / samples)) : INFINITY;
    result.cluster = tally.best_score / WRONG_SCORE;
    if (result.differing)
        result.worst =
            window_ending_at(result.wrong ? tally.best_end : tally.largest_at, result.actual_size);
    return result;
}

Comparison gate_compare(const ImagePair *pair, Gate gate) {
    Comparison result = gate_measure(pair, gate);
    if (result.differing)
        result.flip = flip_mean(pair);
    return result;
}

static bool breaks_flip(const Comparison *comparison) {
    return comparison->limits.flip >= 0 && comparison->flip > comparison->limits.flip;
}

bool comparison_passes(const Comparison *comparison) {
    return comparison->same_size && comparison->wrong <= comparison->limits.strays &&
           comparison->cluster <= comparison->limits.cluster && !breaks_flip(comparison);
}

void comparison_explain(const Comparison *comparison, Text *text) {
    const Gate *limits = &comparison->limits;
    const int *expected = comparison->expected_size, *actual = comparison->actual_size;
    if (!comparison->same_size) {
        text_printf(text, "the size is %dx%d, not %dx%d", actual[0], actual[1], expected[0],
                    expected[1]);
        return;
    }
    bool many = comparison->wrong > limits->strays, dense = comparison->cluster > limits->cluster;
    if (many || dense)
        text_printf(text, "%d %s off by more than %g (up to %.4g)", comparison->wrong,
                    comparison->wrong == 1 ? "pixel is" : "pixels are", limits->tolerance,
                    comparison->largest);
    if (many)
        text_printf(text, "; --strays allows %d", limits->strays);
    if (dense && !limits->exact)
        text_printf(text, "; %d lie together at %d,%d, and --cluster allows %d",
                    comparison->cluster, comparison->worst.at[0], comparison->worst.at[1],
                    limits->cluster);
    if (breaks_flip(comparison))
        text_printf(text, "%sthe mean FLIP is %.4g, and --flip allows %g",
                    many || dense ? "; " : "", comparison->flip, limits->flip);
}

// Each doubling of the difference is an equal step, so that a faint fault shows.
static Float4 heat(float levels) {
    static const Float4 ramp[] = {{225, 30, 70}, {255, 130, 20}, {255, 225, 50}, {255, 255, 255}};
    float position = log2f(fmaxf(levels, 1)) / 8 * 3;
    int step = (int)position;
    return ramp[step] + (ramp[step + 1] - ramp[step]) * (position - (float)step);
}

static Float4 heat_color(const uint16_t *a, const uint16_t *b, float tolerance) {
    float largest = f4_largest(difference(a, b));
    if (is_wrong(a, b, largest, tolerance))
        return heat(largest / LEVEL);
    Float4 grey = f4_splat(f4_sum(premultiplied(a) * (Float4){0.3f, 0.6f, 0.1f, 0}) / LEVEL / 4);
    return largest > 0 ? grey + (Float4){0, 20, 80} : grey;
}

void gate_heat_map(const ImagePair *pair, const Comparison *comparison, Image *map) {
    image_reshape(map, pair->actual->width, pair->actual->height, 3, SAMPLE_U8);
    uint16_t *a = mem_alloc(8 * (size_t)map->width, sizeof *a), *b = a + 4 * map->width;
    float tolerance = (float)(comparison->limits.tolerance * LEVEL);
    for (int y = 0; y < map->height; y++) {
        pair_read_rows(pair, y, a, b);
        uint8_t *out = image_row(map, y);
        for (int x = 0; x < map->width; x++) {
            Float4 color = heat_color(a + 4 * x, b + 4 * x, tolerance);
            if ((x + y) % 6 == 0 && pair_ignores(pair, x, y))
                color = (Float4){70, 110, 90}; // hatching
            for (int c = 0; c < 3; c++)
                out[3 * x + c] = (uint8_t)color[c];
        }
    }
    free(a);
}
