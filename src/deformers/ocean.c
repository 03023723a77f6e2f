#include <shared/ocean.h>

#include "deformers/deformer.h"
#include "mesh/wave_spectrum.h"

_Static_assert(OCEAN_WAVES == SPECTRUM_WAVES, "the shader sums the whole spectrum");

// As shares of the wavelength with the most energy.
static const float SHORTEST = 1 / 160.0f, SHORTEST_IN_MESH = 1 / 10.0f, LONGEST_IN_MESH = 1.5f;

typedef struct {
    float wind;
    vec3s direction;
    float spread, height, choppiness, foam;
    int seed;
} Ocean;

static const Param params[] = {
    PARAM_FLOAT(Ocean, wind, 4, 0.1, 50,
                "its speed in metres a second, where a unit is a metre; most waves are about 0.83 "
                "times its square long",
                .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_VEC3(Ocean, direction, "[1, 0, 0.4]", -1e6, 1e6, "the way that the wind blows",
               .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_FLOAT(Ocean, spread, 0.5, 0, 1,
                "0 sends all waves down the wind, and 1 sends them every way",
                .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(Ocean, height, 0, 1e3,
                         "the significant wave height, from trough to crest; unset, what the wind "
                         "raises: 0.021 times its square",
                         .flags = PARAM_CPU),
    PARAM_FLOAT(Ocean, choppiness, 0.7, 0, 1,
                "sharpens the crests: 0 leaves them round, and at 1 they are about to fold over",
                .flags = PARAM_CPU),
    PARAM_FLOAT(Ocean, foam, 0.02, 0, 0.5, "the share of the surface that breaks into whitecaps",
                .flags = PARAM_CPU),
    PARAM_INT(Ocean, seed, 0, 0, 1e9, "another number gives other waves",
              .flags = PARAM_FIXED | PARAM_CPU),
    {0},
};

static void finish(void *values, Reader *reader) {
    const Ocean *ocean = values;
    if (ocean->direction.x == 0 && ocean->direction.z == 0)
        reader_fault(reader, "direction", "a wind blows along X and Z; give one such as [1, 0, 0]");
}

static Wind wind_of(const Ocean *ocean) {
    Wind wind = {.speed = ocean->wind,
                 .heading = glms_vec2_normalize((vec2s){{ocean->direction.x, ocean->direction.z}}),
                 .spread = ocean->spread,
                 .height = ocean->height,
                 .seed = (uint32_t)ocean->seed};
    wind.shortest = SHORTEST * wind_peak_wavelength(&wind);
    return wind;
}

static Wavelengths wavelengths(const void *values) {
    Wind wind = wind_of(values);
    float peak = wind_peak_wavelength(&wind);
    return (Wavelengths){SHORTEST_IN_MESH * peak, LONGEST_IN_MESH * peak};
}

static int detail(const void *values, float size) {
    return 32 * (int)clampf(ceilf(12 * size / wavelengths(values).shortest / 32), 2, 12);
}

// The standard deviation of the slope of the first `count` waves, which is that of their crowding.
static float steepness_of(const SineWave *waves, int count) {
    float variance = 0;
    for (const SineWave *wave = waves; wave < waves + count; wave++)
        variance += wave->amplitude * wave->amplitude * glms_vec2_norm2(wave->k) / 2;
    return maxf(sqrtf(variance), 1e-6f);
}

// How many standard deviations a normal distribution exceeds with this probability.
static float exceeded_by(float share) {
    float low = 0, high = 10;
    for (int i = 0; i < 16; i++) {
        float middle = (low + high) / 2;
        *(erfcf(middle * GLM_SQRT1_2f) / 2 > share ? &low : &high) = middle;
    }
    return low;
}

static void bind(const void *values, const DeformInput *input) {
    const Ocean *ocean = values;
    Wind wind = wind_of(ocean);
    SineWave waves[OCEAN_WAVES];
    wave_spectrum(&wind, input->moment, waves);
    float breaking = steepness_of(waves, OCEAN_BREAKING_WAVES);
    uniform_floats("ocean_waves", (const float *)waves, 4, OCEAN_WAVES);
    // The surface folds where it is crowded by 1, which is then three deviations away. Low waves
    // stay as round as they are in nature.
    uniform_float("ocean_choppiness",
                  ocean->choppiness * minf(1 / (3 * steepness_of(waves, OCEAN_WAVES)), 3));
    uniform_vec2("ocean_heading", wind.heading);
    uniform_float("ocean_peak", wind_peak_wavelength(&wind));
    uniform_vec2("ocean_breaking", (vec2s){{breaking * exceeded_by(ocean->foam), breaking}});
}

const DeformerType ocean_deformer = {
    .block = {"ocean", "the open sea: the waves that a wind raises, with sharp crests and foam",
              params, sizeof(Ocean), "deformers/ocean.glsl", .moves = true, .finish = finish},
    .detail = detail,
    .bind = bind,
    .wavelengths = wavelengths,
    .outruns_mesh = true,
};
