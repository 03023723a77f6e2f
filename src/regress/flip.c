#include "regress/flip.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/srgb.h"
#include "regress/float4_math.h"

// A 4K monitor, 0.7 m wide, seen from 0.7 m.
static const double PIXELS_PER_DEGREE = 3840 * M_PI / 180;

// Rows are filtered a block at a time, and shared among threads a band at a time.
enum { REACH = 10, TAPS = 2 * REACH + 1, BLOCK = 4 * LANES, BAND_HEIGHT = 128 };

// The opponent channels, without the paper's scales and offsets, which filtering leaves alone.
enum { LIGHT, RED_GREEN, BLUE_YELLOW, CHANNEL_COUNT };

// A row as the eye takes it in.
enum {
    SEEN_LIGHT,
    SEEN_RED_GREEN,
    SEEN_BLUE_WIDE,
    SEEN_BLUE_NARROW,
    EDGE_X,
    EDGE_Y,
    POINT_X,
    POINT_Y,
    SEEN_COUNT,
};

// The centre and right half of an even or odd filter.
typedef struct {
    float weights[REACH + 1];
    int radius;
    bool odd;
} Kernel;

typedef struct {
    const ImagePair *pair;
    int width, height, stride;
    Kernel light, red_green, blue_wide, blue_narrow, smooth, edge, point;
    float wide_share;    // of the two Gaussians that blur blue and yellow
    float largest_color; // the distance from green to blue
    float linear[256];
    double *band_sums;
} Flip;

// One picture's last TAPS rows, and the filtered row in their middle.
typedef struct {
    float *history, *column_sums, *seen;
} Eye;

typedef struct {
    Float4 x, y, z;
} Triple;

static double bell(int x, double sigma) {
    return exp(-x * x / (2 * sigma * sigma));
}

static Kernel gaussian(double sigma, int radius) {
    Kernel kernel = {.radius = radius};
    double sum = 0;
    for (int x = -radius; x <= radius; x++)
        sum += bell(x, sigma);
    for (int x = 0; x <= radius; x++)
        kernel.weights[x] = (float)(bell(x, sigma) / sum);
    return kernel;
}

// The blur whose spectrum is the contrast sensitivity exp(-b·f²), f in cycles a degree.
static Kernel sensitivity(double b, int radius) {
    return gaussian(sqrt(b / 2) / M_PI * PIXELS_PER_DEGREE, radius);
}

// A Gaussian's first or second derivative, its positive and negative weights each summing to one.
static Kernel detector(double sigma, int radius, bool odd) {
    double weights[TAPS], sums[2] = {0};
    for (int x = -radius; x <= radius; x++) {
        double weight = (odd ? x : x * x / (sigma * sigma) - 1) * bell(x, sigma);
        weights[x + radius] = weight;
        sums[weight > 0] += fabs(weight);
    }
    Kernel kernel = {.radius = radius, .odd = odd};
    for (int x = 0; x <= radius; x++)
        kernel.weights[x] = (float)(weights[x + radius] / sums[weights[x + radius] > 0]);
    return kernel;
}

// taps[0] is the centre's row; the others lie before and after it.
static void convolve(float *out, const float *const *taps, const Kernel *kernel, int width) {
    Int4 sign = (Int4){0} + (kernel->odd ? INT32_MIN : 0);
    for (int x = 0; x < width; x += BLOCK) {
        Float4 sums[BLOCK / LANES];
#pragma GCC unroll 4
        for (int i = 0; i < BLOCK / LANES; i++)
            sums[i] = kernel->weights[0] * f4_load(taps[0] + x + i * LANES);
        for (int k = 1; k <= kernel->radius; k++) {
#pragma GCC unroll 4
            for (int i = 0; i < BLOCK / LANES; i++) {
                Float4 before = (Float4)((Int4)f4_load(taps[-k] + x + i * LANES) ^ sign);
                sums[i] += kernel->weights[k] * (f4_load(taps[k] + x + i * LANES) + before);
            }
        }
#pragma GCC unroll 4
        for (int i = 0; i < BLOCK / LANES; i++)
            memcpy(out + x + i * LANES, &sums[i], sizeof sums[i]);
    }
}

static float *history_row(const Flip *flip, const Eye *eye, int channel, int y) {
    return eye->history + (channel * TAPS + (y + TAPS) % TAPS) * flip->stride;
}

static void filter_down(const Flip *flip, Eye *eye, int channel, int y, const Kernel *kernel) {
    const float *taps[TAPS];
    for (int k = -REACH; k <= REACH; k++)
        taps[k + REACH] = history_row(flip, eye, channel, y + k);
    float *row = eye->column_sums + REACH;
    convolve(row, taps + REACH, kernel, flip->width);
    for (int k = 1; k <= REACH; k++) {
        row[-k] = row[0];
        row[flip->width - 1 + k] = row[flip->width - 1];
    }
}

static void filter_across(const Flip *flip, Eye *eye, const Kernel *kernel, int seen) {
    const float *taps[TAPS];
    for (int k = 0; k < TAPS; k++)
        taps[k] = eye->column_sums + k;
    convolve(eye->seen + seen * flip->stride, taps + REACH, kernel, flip->width);
}

static void look_at_row(const Flip *flip, Eye *eye, int y) {
    const struct {
        int seen, channel;
        const Kernel *down, *across;
    } filters[] = {
        {SEEN_LIGHT, LIGHT, &flip->light, &flip->light},
        {SEEN_RED_GREEN, RED_GREEN, &flip->red_green, &flip->red_green},
        {SEEN_BLUE_WIDE, BLUE_YELLOW, &flip->blue_wide, &flip->blue_wide},
        {SEEN_BLUE_NARROW, BLUE_YELLOW, &flip->blue_narrow, &flip->blue_narrow},
        {EDGE_X, LIGHT, &flip->smooth, &flip->edge},
        {POINT_X, LIGHT, &flip->smooth, &flip->point},
        {EDGE_Y, LIGHT, &flip->edge, &flip->smooth},
        {POINT_Y, LIGHT, &flip->point, &flip->smooth},
    };
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        if (i == 0 || filters[i].down != filters[i - 1].down)
            filter_down(flip, eye, filters[i].channel, y, filters[i].down);
        filter_across(flip, eye, filters[i].across, filters[i].seen);
    }
}

// XYZ is relative to white throughout, so that white is (1, 1, 1).
static inline Triple rgb_to_xyz(Triple c) {
    return (Triple){0.433953f * c.x + 0.376219f * c.y + 0.189828f * c.z,
                    0.212671f * c.x + 0.715160f * c.y + 0.072169f * c.z,
                    0.017758f * c.x + 0.109477f * c.y + 0.872765f * c.z};
}

static inline Triple xyz_to_rgb(Triple c) {
    return (Triple){3.079933f * c.x - 1.537150f * c.y - 0.542783f * c.z,
                    -0.921235f * c.x + 1.875992f * c.y + 0.045243f * c.z,
                    0.052891f * c.x - 0.204043f * c.y + 1.151152f * c.z};
}

static inline Float4 linear_channel(const Flip *flip, const uint16_t *rgba, int channel) {
    Float4 linear = {0};
#pragma GCC unroll 4
    for (int i = 0; i < LANES; i++, rgba += 4) {
        int value = rgba[channel], alpha = rgba[3];
        linear[i] = alpha == UINT16_MAX && value >> 8 == (value & 255)
                        ? flip->linear[value & 255]
                        : srgb_to_linear((float)value / UINT16_MAX * (float)alpha / UINT16_MAX);
    }
    return linear;
}

static void remember_row(const Flip *flip, Eye *eye, int y, const uint16_t *rgba) {
    float *rows[CHANNEL_COUNT];
    for (int channel = 0; channel < CHANNEL_COUNT; channel++)
        rows[channel] = history_row(flip, eye, channel, y);
    for (int x = 0; x < flip->width; x += LANES, rgba += 4 * LANES) {
        Triple xyz =
            rgb_to_xyz((Triple){linear_channel(flip, rgba, 0), linear_channel(flip, rgba, 1),
                                linear_channel(flip, rgba, 2)});
        Float4 opponents[CHANNEL_COUNT] = {xyz.y, xyz.x - xyz.y, xyz.y - xyz.z};
        for (int channel = 0; channel < CHANNEL_COUNT; channel++)
            memcpy(rows[channel] + x, &opponents[channel], sizeof(Float4));
    }
}

static inline Float4 lab_curve(Float4 t) {
    const float delta = 6.0f / 29;
    return f4_select(t > delta * delta * delta, f4_power(t, f4_splat(1.0f / 3)),
                     t * (1 / (3 * delta * delta)) + 4.0f / 29);
}

static inline Float4 saturate(Float4 x) {
    return f4_select(x < 1, f4_max(x, f4_splat(0)), f4_splat(1));
}

// L*a*b* with the Hunt effect: colours fade in the dark.
static inline Triple rgb_to_lab(Triple rgb) {
    Triple xyz = rgb_to_xyz((Triple){saturate(rgb.x), saturate(rgb.y), saturate(rgb.z)});
    Float4 y = lab_curve(xyz.y), light = 116 * y - 16;
    return (Triple){light, light * 5 * (lab_curve(xyz.x) - y), light * 2 * (y - lab_curve(xyz.z))};
}

static inline Float4 length(Float4 x, Float4 y) {
    return f4_sqrt(x * x + y * y);
}

// HyAB, compressed.
static inline Float4 color_distance(Triple a, Triple b) {
    return f4_power(f4_abs(a.x - b.x) + length(a.y - b.y, a.z - b.z), f4_splat(0.7f));
}

typedef struct {
    Triple lab;
    Float4 edge, point;
} Impression;

static inline Impression impression_at(const Flip *flip, const Eye *eye, int x) {
    Float4 seen[SEEN_COUNT];
    for (int i = 0; i < SEEN_COUNT; i++)
        seen[i] = f4_load(eye->seen + i * flip->stride + x);
    Float4 y = seen[SEEN_LIGHT];
    Float4 blue =
        flip->wide_share * seen[SEEN_BLUE_WIDE] + (1 - flip->wide_share) * seen[SEEN_BLUE_NARROW];
    return (Impression){rgb_to_lab(xyz_to_rgb((Triple){y + seen[SEEN_RED_GREEN], y, y - blue})),
                        length(seen[EDGE_X], seen[EDGE_Y]), length(seen[POINT_X], seen[POINT_Y])};
}

static inline Float4 pixel_error(const Flip *flip, Impression a, Impression b) {
    // The first 40% of the range of distances takes 95% of the range of errors.
    const float knee = 0.4f, at_knee = 0.95f;
    Float4 distance = color_distance(a.lab, b.lab) / flip->largest_color;
    Float4 color = f4_select(distance < knee, distance * (at_knee / knee),
                             at_knee + (distance - knee) * ((1 - at_knee) / (1 - knee)));
    Float4 feature = f4_max(f4_abs(a.edge - b.edge), f4_abs(a.point - b.point));
    return f4_power(color, 1 - f4_sqrt(feature * (float)M_SQRT1_2));
}

static double row_error(const Flip *flip, Eye eyes[2], int y) {
    look_at_row(flip, &eyes[0], y);
    look_at_row(flip, &eyes[1], y);
    double sum = 0;
    for (int x = 0; x < flip->width; x += LANES) {
        Float4 error =
            pixel_error(flip, impression_at(flip, &eyes[0], x), impression_at(flip, &eyes[1], x));
        sum += f4_sum(f4_select((Int4){0, 1, 2, 3} + x < flip->width, error, f4_splat(0)));
    }
    return sum;
}

static int clamp_row(const Flip *flip, int y) {
    return y < 0 ? 0 : y < flip->height ? y : flip->height - 1;
}

static void measure_band(void *context, size_t band) {
    const Flip *flip = context;
    int top = (int)band * BAND_HEIGHT, bottom = clamp_row(flip, top + BAND_HEIGHT - 1);
    size_t stride = (size_t)flip->stride;
    Arena arena = {0};
    Eye eyes[2];
    uint16_t *rgba[2];
    for (int i = 0; i < 2; i++) {
        eyes[i] = (Eye){arena_alloc(&arena, stride * CHANNEL_COUNT * TAPS, sizeof(float)),
                        arena_alloc(&arena, stride + TAPS, sizeof(float)),
                        arena_alloc(&arena, stride * SEEN_COUNT, sizeof(float))};
        rgba[i] = arena_alloc(&arena, stride * 4, sizeof(uint16_t));
    }
    // Only a row within reach of a change has an error, and only its neighbours are read.
    int last_change = top - TAPS, unread = top - REACH;
    for (int ahead = top - REACH, y = ahead - REACH; y <= bottom; ahead++, y++) {
        if (!pair_rows_identical(flip->pair, clamp_row(flip, ahead)))
            last_change = ahead;
        if (y < top || last_change < y - REACH)
            continue;
        for (unread = unread > y - REACH ? unread : y - REACH; unread <= ahead; unread++) {
            pair_read_rows(flip->pair, clamp_row(flip, unread), rgba[0], rgba[1]);
            remember_row(flip, &eyes[0], unread, rgba[0]);
            remember_row(flip, &eyes[1], unread, rgba[1]);
        }
        flip->band_sums[band] += row_error(flip, eyes, y);
    }
    arena_free(&arena);
}

// The constants are the paper's. The two narrow blurs have nothing left beyond four pixels.
static void set_up_eye(Flip *flip) {
    const double wide = 0.04, narrow = 0.025, feature_sigma = 0.082 / 2 * PIXELS_PER_DEGREE;
    int feature_radius = (int)ceil(3 * feature_sigma);
    flip->light = sensitivity(0.0047, 4);
    flip->red_green = sensitivity(0.0053, 4);
    flip->blue_wide = sensitivity(wide, REACH);
    flip->blue_narrow = sensitivity(narrow, REACH);
    flip->wide_share = (float)(34.1 * sqrt(wide) / (34.1 * sqrt(wide) + 13.5 * sqrt(narrow)));
    flip->smooth = gaussian(feature_sigma, feature_radius);
    flip->edge = detector(feature_sigma, feature_radius, true);
    flip->point = detector(feature_sigma, feature_radius, false);
    Float4 off = f4_splat(0), on = f4_splat(1);
    flip->largest_color =
        color_distance(rgb_to_lab((Triple){off, on, off}), rgb_to_lab((Triple){off, off, on}))[0];
    for (int level = 0; level < 256; level++)
        flip->linear[level] = srgb_to_linear((float)level / 255);
}

double flip_mean(const ImagePair *pair) {
    Flip flip = {.pair = pair, .width = pair->actual->width, .height = pair->actual->height};
    flip.stride = (flip.width / BLOCK + 1) * BLOCK;
    set_up_eye(&flip);
    size_t bands = ((size_t)flip.height + BAND_HEIGHT - 1) / BAND_HEIGHT;
    flip.band_sums = mem_alloc(bands, sizeof(double));
    parallel_for(bands, measure_band, &flip);
    double sum = 0;
    for (size_t band = 0; band < bands; band++)
        sum += flip.band_sums[band];
    free(flip.band_sums);
    return sum / flip.width / flip.height;
}
