// Seen along the normal, GGX is 1 / (1 + k (1 - cos a))^2 with k = (1 - alpha^2) / (2 alpha^2).
// That is the integral of t exp(-t) exp(-t k (1 - cos a)) over t: a mixture of spherical Gaussians.
// So every roughness is a weighted sum of one ladder of Gaussian blurs, each made from the one
// before with seven taps. Unlike importance sampling it has no noise, even around a sun.
#include "render/light/ibl_prefilter.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"

enum { RUNGS = 13, RING = 6 };

// The variance of the last rung, whose mean cosine is the 2/3 of Lambert's lobe. Each rung has
// twice that of the one before.
#define COSINE_VARIANCE 0.405f

int atlas_level_size(int level) {
    return ATLAS_LARGEST >> (level < ATLAS_HALVINGS ? level : ATLAS_HALVINGS);
}

static SphereMap map_create(int size) {
    return (SphereMap){size, mem_alloc((size_t)size * (size_t)size, sizeof(Radiance))};
}

// The place on the octahedron |x| + |y| + |z| = 1. It goes on smoothly beyond the outer texels.
static inline vec3s texel_point(int size, float column, float row) {
    float step = 2 / (float)(size - 1), x = column * step - 1, z = row * step - 1;
    float y = 1 - fabsf(x) - fabsf(z), fold = maxf(-y, 0);
    return v3(x - copysignf(fold, x), y, z - copysignf(fold, z));
}

// `x` and `y` are in texels.
static inline Radiance bilinear(SphereMap map, float x, float y) {
    float last = (float)(map.size - 2);
    int column = (int)minf(x, last), row = (int)minf(y, last);
    const Radiance *low = map.texels + row * map.size + column, *high = low + map.size;
    float across = x - (float)column, up = y - (float)row;
    Radiance below = low[0] + (low[1] - low[0]) * across;
    return below + (high[0] + (high[1] - high[0]) * across - below) * up;
}

// The direction may be of any length.
static inline Radiance look_up(SphereMap map, vec3s d) {
    float half = (float)(map.size - 1) / 2, fold = maxf(-d.y, 0);
    float scale = half / (fabsf(d.x) + fabsf(d.y) + fabsf(d.z));
    return bilinear(map, (d.x + copysignf(fold, d.x)) * scale + half,
                    (d.z + copysignf(fold, d.z)) * scale + half);
}

Radiance sphere_map_at(SphereMap map, vec3s direction) {
    return look_up(map, direction);
}

// One map on its way from another.
typedef struct {
    SphereMap source, result;
    vec2s ring[RING / 2];
} Step;

static void halve_row(void *data, size_t index) {
    const Step *step = data;
    int size = step->result.size, row = (int)index;
    for (int column = 0; column < size; column++) {
        Radiance sum = {0};
        for (int i = 0; i < 4; i++)
            sum += look_up(step->source, texel_point(size, (float)column + (i & 1 ? 0.25f : -0.25f),
                                                     (float)row + (i & 2 ? 0.25f : -0.25f)));
        step->result.texels[row * size + column] = sum / 4;
    }
}

// The first rung. Every texel counts alike in it, as a sun of one texel demands.
static SphereMap halved(SphereMap source) {
    Step step = {.source = source, .result = map_create(source.size / 2)};
    parallel_for((size_t)step.result.size, halve_row, &step);
    return step.result;
}

static void blur_row(void *data, size_t index) {
    const Step step = *(const Step *)data;
    int size = step.result.size, row = (int)index;
    for (int column = 0; column < size; column++) {
        vec3s d = v3_normalize(texel_point(size, (float)column, (float)row));
        vec3s east = v3_normalize(v3(d.z, 0, 1e-9f - d.x)), north = v3_cross(d, east);
        Radiance sum = look_up(step.source, d) * (float)RING;
        for (int i = 0; i < RING / 2; i++) {
            vec3s aside = v3_madd(v3_scale(east, step.ring[i].x), north, step.ring[i].y);
            sum += look_up(step.source, v3_add(d, aside)) + look_up(step.source, v3_sub(d, aside));
        }
        step.result.texels[row * size + column] = sum * (0.5f / RING);
    }
}

// Half of the weight stays at the centre and half goes to a ring, which matches a Gaussian of this
// variance to the fourth moment. Odd rungs turn the ring by half a step.
static SphereMap blur(SphereMap source, int size, float variance, int rung) {
    float cosine = 2 * expf(-variance) - 1, reach = sqrtf(1 - cosine * cosine) / cosine;
    Step step = {.source = source, .result = map_create(size)};
    for (int i = 0; i < RING / 2; i++) {
        float angle = (float)(2 * i + rung % 2) * GLM_PIf / RING;
        step.ring[i] = (vec2s){{reach * cosf(angle), reach * sinf(angle)}};
    }
    parallel_for((size_t)size, blur_row, &step);
    return step.result;
}

static float rung_variance(int rung) {
    return ldexpf(COSINE_VARIANCE, rung - (RUNGS - 1));
}

// The variance of the Gaussian that has the same mean cosine as cos(a) exp(-sharpness (1 - cos a))
// has over the hemisphere, and that lobe's integral.
static vec2s cosine_lobe(double sharpness) {
    double s = fmax(sharpness, 0.01), first = (1 + expm1(-s) / s) / s, second = (1 - 2 * first) / s;
    return (vec2s){{(float)log(first / second), (float)first}};
}

// Each rung's share in the GGX lobe of this level, summed over steps of log t.
static void rung_weights(int level, float weights[RUNGS]) {
    float roughness = 1 - sqrtf(1 - (float)level / (ATLAS_LEVELS - 1));
    float alpha = roughness * roughness, k = (1 - alpha * alpha) / (2 * alpha * alpha), total = 0;
    for (int step = 0; step < 100; step++) {
        float t = expf((float)step * 0.125f - 10);
        vec2s lobe = cosine_lobe(t * k);
        float variance = lobe.x, mass = t * t * expf(-t) * lobe.y;
        float place = clampf(log2f(variance / rung_variance(0)), 0, RUNGS - 1);
        int below = (int)minf(place, RUNGS - 2);
        weights[below] += mass * ((float)below + 1 - place);
        weights[below + 1] += mass * (place - (float)below);
        total += mass;
    }
    for (int rung = 0; rung < RUNGS; rung++)
        weights[rung] /= total;
}

static void add_scaled(SphereMap sum, SphereMap map, float weight) {
    if (sum.size == map.size) {
        for (int i = 0; i < sum.size * sum.size; i++)
            sum.texels[i] += map.texels[i] * weight;
        return;
    }
    float scale = (float)(map.size - 1) / (float)(sum.size - 1);
    for (int row = 0; row < sum.size; row++) {
        for (int column = 0; column < sum.size; column++)
            sum.texels[row * sum.size + column] +=
                bilinear(map, (float)column * scale, (float)row * scale) * weight;
    }
}

// Summing from the widest rung down enlarges the sum once for each size, not once for each rung.
static SphereMap mix_level(const SphereMap ladder[RUNGS], int level) {
    float weights[RUNGS] = {0};
    rung_weights(level, weights);
    int size = atlas_level_size(level);
    SphereMap sum = map_create(ATLAS_SMALLEST);
    for (int rung = RUNGS - 1; rung >= 0; rung--) {
        if (sum.size < size && sum.size < ladder[rung].size) {
            SphereMap larger = map_create(ladder[rung].size);
            add_scaled(larger, sum, 1);
            free(sum.texels);
            sum = larger;
        }
        add_scaled(sum, ladder[rung], weights[rung]);
    }
    return sum;
}

// Ramamoorthi and Hanrahan, 2001. Each factor is the square of a harmonic's constant, times its
// band's share of the cosine lobe.
static void project_irradiance(SphereMap map, vec3s harmonics[HARMONICS]) {
    static const float factors[HARMONICS] = {1, 2, 2, 2, 3.75f, 3.75f, 3.75f, 0.3125f, 0.9375f};
    Radiance sums[HARMONICS] = {0};
    float sphere = 0;
    for (int row = 0, last = map.size - 1; row <= last; row++) {
        for (int column = 0; column <= last; column++) {
            vec3s point = texel_point(map.size, (float)column, (float)row), n = v3_normalize(point);
            float length = v3_length(point);
            float area =
                (row % last ? 1 : 0.5f) * (column % last ? 1 : 0.5f) / (length * length * length);
            float basis[HARMONICS] = {1,
                                      n.x,
                                      n.y,
                                      n.z,
                                      n.x * n.y,
                                      n.y * n.z,
                                      n.z * n.x,
                                      3 * n.y * n.y - 1,
                                      n.x * n.x - n.z * n.z};
            for (int i = 0; i < HARMONICS; i++)
                sums[i] += map.texels[row * map.size + column] * (area * basis[i]);
            sphere += area;
        }
    }
    for (int i = 0; i < HARMONICS; i++)
        harmonics[i] = v3_scale(v3(sums[i][0], sums[i][1], sums[i][2]), factors[i] / sphere);
}

void ibl_prefilter(SphereMap levels[ATLAS_LEVELS], vec3s harmonics[HARMONICS]) {
    // A rung's texels are about as wide as its blur.
    static const int halvings[RUNGS] = {1, 1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3};
    SphereMap ladder[RUNGS];
    ladder[0] = halved(levels[0]);
    for (int rung = 1; rung < RUNGS; rung++)
        ladder[rung] =
            blur(ladder[rung - 1], ATLAS_LARGEST >> halvings[rung], rung_variance(rung - 1), rung);
    for (int level = 1; level < ATLAS_LEVELS; level++)
        levels[level] = mix_level(ladder, level);
    project_irradiance(ladder[3], harmonics);
    for (int rung = 0; rung < RUNGS; rung++)
        free(ladder[rung].texels);
}
