#include "render/post/encode.h"

#include <stdint.h>
#include <string.h>

#include "base/parallel.h"
#include "base/srgb.h"
#include "base/vec3x4.h"

// Loops over a fixed run of pixels, a channel to an array, are ones that compilers vectorise.
enum { RUN = 64, SRGB_STEPS = 1 << 14 };
#define BRIGHTEST 65504.0f

typedef struct {
    float r[RUN], g[RUN], b[RUN];
} Run;

// At the steepest part of the curve a step is a fifth of an 8-bit level.
typedef struct {
    uint8_t bytes[SRGB_STEPS + 1];
    float values[SRGB_STEPS + 2]; // to interpolate between
} SrgbTable;

typedef struct {
    Grade grade;
    const float *rows;
    ptrdiff_t stride;
    int first;
    const SrgbTable *srgb;
    Image *picture;
} Encoding;

static const SrgbTable *srgb_table(void) {
    static SrgbTable table;
    for (int i = 0; i <= SRGB_STEPS && !table.bytes[SRGB_STEPS]; i++) {
        table.values[i] = linear_to_srgb((float)i / SRGB_STEPS);
        table.bytes[i] = (uint8_t)(255 * table.values[i] + 0.5f);
    }
    return &table;
}

// Khronos PBR Neutral: base colours keep their values up to 0.8, and highlights roll off to white.
static void map_neutral(Run *run) {
    const float fresnel = 0.04f, knee = 0.8f - fresnel, room = 1 - knee, desaturation = 0.15f;
    for (int i = 0; i < RUN; i++) {
        float least = minf(minf(minf(run->r[i], run->g[i]), run->b[i]), 2 * fresnel);
        float offset = least - least * least * (0.25f / fresnel);
        float peak = maxf(maxf(maxf(run->r[i], run->g[i]), run->b[i]) - offset, knee);
        float mapped = 1 - room * room / (peak + (room - knee));
        float kept = 1 / (desaturation * (peak - mapped) + 1);
        float scale = mapped / peak * kept, white = mapped * (1 - kept);
        run->r[i] = (run->r[i] - offset) * scale + white;
        run->g[i] = (run->g[i] - offset) * scale + white;
        run->b[i] = (run->b[i] - offset) * scale + white;
    }
}

// Narkowicz's fit of the ACES curve, at the original's exposure.
static inline float filmic(float x) {
    x *= 0.6f;
    return x * (2.51f * x + 0.03f) / (x * (2.43f * x + 0.59f) + 0.14f);
}

static void map_filmic(Run *run) {
    for (int i = 0; i < RUN; i++) {
        run->r[i] = filmic(run->r[i]);
        run->g[i] = filmic(run->g[i]);
        run->b[i] = filmic(run->b[i]);
    }
}

static void map_reinhard(Run *run) {
    for (int i = 0; i < RUN; i++) {
        run->r[i] /= 1 + run->r[i];
        run->g[i] /= 1 + run->g[i];
        run->b[i] /= 1 + run->b[i];
    }
}

static void map_tones(Tonemap tonemap, Run *run) {
    if (tonemap == TONEMAP_NEUTRAL)
        map_neutral(run);
    else if (tonemap == TONEMAP_FILMIC)
        map_filmic(run);
    else if (tonemap == TONEMAP_REINHARD)
        map_reinhard(run);
}

// No curve is much steeper than 1, so adding what is still missing converges.
vec3s light_that_shows_as(Tonemap tonemap, vec3s color) {
    vec3s light = color;
    Run run = {0};
    for (int step = 0; step < 200 && tonemap != TONEMAP_NONE; step++) {
        run.r[0] = light.r, run.g[0] = light.g, run.b[0] = light.b;
        map_tones(tonemap, &run);
        light = v3_add(light, v3_sub(color, v3(run.r[0], run.g[0], run.b[0])));
        for (int c = 0; c < 3; c++)
            light.raw[c] = clampf(light.raw[c], 0, maxf(color.raw[c], 1));
    }
    return light;
}

vec3s background_shortfall(const Preset *preset) {
    vec3s light = light_that_shows_as(preset->tonemap, preset->background);
    Run run = {.r = {light.r}, .g = {light.g}, .b = {light.b}};
    map_tones(preset->tonemap, &run);
    vec3s lack =
        glms_vec3_clamp(v3_sub(preset->background, v3(run.r[0], run.g[0], run.b[0])), 0, 1);
    bool applies = !preset->effects.count && preset->exposure == 0 && v3_largest(lack) > 1e-3f;
    return applies ? lack : v3(0, 0, 0);
}

static void make_up(vec3s shortfall, const float *restrict pixels, Run *restrict run) {
    for (int i = 0; i < RUN; i++) {
        float share = 1 - pixels[4 * i + 3];
        run->r[i] += share * shortfall.r;
        run->g[i] += share * shortfall.g;
        run->b[i] += share * shortfall.b;
    }
}

// Clamping turns NaN into its lower bound.
static void apply_exposure(const float *pixels, const float *gains, Run *run) {
    for (size_t i = 0; i < RUN; i += LANES) {
        const float *first = pixels + 4 * i;
        Vec3x4 color = v3x4_from_rows(f4_load(first), f4_load(first + 4), f4_load(first + 8),
                                      f4_load(first + 12), NULL);
        color = v3x4_scale(color, f4_load(gains + i));
        f4_store(run->r + i, f4_clamp(color.x, 0, BRIGHTEST));
        f4_store(run->g + i, f4_clamp(color.y, 0, BRIGHTEST));
        f4_store(run->b + i, f4_clamp(color.z, 0, BRIGHTEST));
    }
}

static void to_steps(const float *values, int *steps) {
    for (size_t i = 0; i < RUN; i += LANES) {
        Float4 scaled = f4_clamp(f4_load(values + i) * (float)SRGB_STEPS + 0.5f, 0, SRGB_STEPS);
        f4_store(steps + i, (Float4) __builtin_convertvector(scaled, Int4));
    }
}

static void store_bytes(const uint8_t *srgb, const Run *run, const float *alphas, uint8_t *out) {
    int r[RUN], g[RUN], b[RUN];
    uint8_t a[RUN];
    to_steps(run->r, r);
    to_steps(run->g, g);
    to_steps(run->b, b);
    for (int i = 0; i < RUN; i++)
        a[i] = (uint8_t)(int)(alphas[i] * UINT8_MAX + 0.5f);
    for (int i = 0; i < RUN; i++)
        memcpy(out + 4 * i, (uint8_t[]){srgb[r[i]], srgb[g[i]], srgb[b[i]], a[i]}, 4);
}

static uint16_t to_word(const float *srgb, float light) {
    float position = clampf(light, 0, 1) * SRGB_STEPS;
    int step = (int)position;
    float value = srgb[step] + (srgb[step + 1] - srgb[step]) * (position - (float)step);
    return (uint16_t)(value * UINT16_MAX + 0.5f);
}

static void store_words(const float *srgb, const Run *run, const float *alphas, uint16_t *out) {
    for (int i = 0; i < RUN; i++, out += 4) {
        out[0] = to_word(srgb, run->r[i]);
        out[1] = to_word(srgb, run->g[i]);
        out[2] = to_word(srgb, run->b[i]);
        out[3] = (uint16_t)(alphas[i] * UINT16_MAX + 0.5f);
    }
}

static void store_floats(const Run *run, const float *alphas, float *out) {
    for (int i = 0; i < RUN; i++)
        memcpy(out + 4 * i, (float[]){run->r[i], run->g[i], run->b[i], alphas[i]},
               sizeof(float[4]));
}

// `shares` has four floats for each pixel, and is premultiplied as the pixels are.
static void restore_ungraded(const float *pixels, const float *shares, const float *alphas,
                             Run *run) {
    for (int i = 0; i < RUN; i++, pixels += 4) {
        float alpha = maxf(alphas[i], 1e-6f), share = clampf(shares[4 * i] / alpha, 0, 1);
        run->r[i] += share * (clampf(pixels[0] / alpha, 0, 1) - run->r[i]);
        run->g[i] += share * (clampf(pixels[1] / alpha, 0, 1) - run->g[i]);
        run->b[i] += share * (clampf(pixels[2] / alpha, 0, 1) - run->b[i]);
    }
}

// Copies the shares of the run that starts `left` pixels before the row's end. NULL if there are
// none.
static const float *ungraded_run(const Encoding *encoding, size_t row, size_t left,
                                 float shares[4 * RUN]) {
    const Film *film = encoding->grade.ungraded;
    if (!film)
        return NULL;
    size_t first = ((size_t)encoding->first + row + 1) * (size_t)film->width - left;
    memset(shares, 0, sizeof(float[4 * RUN]));
    return memcpy(shares, film->color + 4 * first, (left < RUN ? left : RUN) * sizeof(float[4]));
}

static void encode_run(const Encoding *encoding, float gain, const float *pixels,
                       const float *ungraded, void *out) {
    SampleType type = encoding->picture->type;
    float gains[RUN], alphas[RUN];
    if (encoding->picture->opaque) {
        for (int i = 0; i < RUN; i++)
            alphas[i] = 1, gains[i] = gain;
    } else {
        // Dividing by alpha before the curves is what keeps edges from darkening.
        float faintest = type == SAMPLE_U8 ? 0.5f / UINT8_MAX : 0.5f / UINT16_MAX;
        for (int i = 0; i < RUN; i++) {
            alphas[i] = clampf(pixels[4 * i + 3], 0, 1);
            gains[i] = alphas[i] >= faintest ? gain / alphas[i] : 0;
        }
    }
    Run run;
    apply_exposure(pixels, gains, &run);
    if (type == SAMPLE_F32) {
        store_floats(&run, alphas, out);
        return;
    }
    map_tones(encoding->grade.tonemap, &run);
    if (v3_largest(encoding->grade.shortfall) > 0)
        make_up(encoding->grade.shortfall, pixels, &run);
    if (ungraded)
        restore_ungraded(pixels, ungraded, alphas, &run);
    if (type == SAMPLE_U8)
        store_bytes(encoding->srgb->bytes, &run, alphas, out);
    else
        store_words(encoding->srgb->values, &run, alphas, out);
}

static void encode_row(void *context, size_t row) {
    const Encoding *encoding = context;
    const Image *picture = encoding->picture;
    const float *pixels = encoding->rows + (ptrdiff_t)row * encoding->stride;
    char *out = image_row(picture, encoding->first + (int)row);
    float gain = exp2f(encoding->grade.exposure), shares[4 * RUN];
    size_t left = (size_t)picture->width, pixel_size = 4 * (size_t)picture->type;
    for (size_t size = RUN * pixel_size; left >= RUN; left -= RUN, pixels += 4 * RUN, out += size) {
        // A plain background is one run after another of the same bits.
        const void *bits = pixels;
        if (left < (size_t)picture->width && !encoding->grade.ungraded &&
            memcmp(bits, (const void *)(pixels - 4 * RUN), sizeof(float[4 * RUN])) == 0)
            memcpy(out, out - size, size);
        else
            encode_run(encoding, gain, pixels, ungraded_run(encoding, row, left, shares), out);
    }
    if (left) {
        float padded[4 * RUN] = {0};
        union {
            uint16_t words[4 * RUN];
            float floats[4 * RUN];
        } encoded;
        memcpy(padded, pixels, 4 * left * sizeof(float));
        encode_run(encoding, gain, padded, ungraded_run(encoding, row, left, shares), &encoded);
        memcpy(out, &encoded, left * pixel_size);
    }
}

void encode_color(Grade grade, const float *rows, ptrdiff_t stride, int first, int count,
                  Image *picture) {
    Encoding encoding = {grade, rows, stride, first, srgb_table(), picture};
    parallel_for((size_t)count, encode_row, &encoding);
}
