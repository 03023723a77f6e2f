#include "deformers/deformer.h"

enum { MAX_WAVES = 16 };

// The shortest ripple that `chop` adds, in wavelengths.
static const float FINEST_CHOP = 0.19f;

typedef struct {
    vec3s center, direction;
    float amplitude, wavelength, period, phase, steepness;
    float reach, chop;
} Wave;

typedef struct {
    BlockList rings, directional;
    float strength, noise, noise_size;
} Waves;

#define WAVE_PARAMS(height, length, seconds)                                                       \
    PARAM_FLOAT(Wave, amplitude, height, 0, 1e4, "how far a crest rises above the still surface"), \
        PARAM_FLOAT(Wave, wavelength, length, 1e-4, 1e6, "the distance from crest to crest"),      \
        PARAM_FLOAT(Wave, period, seconds, -1e6, 1e6,                                              \
                    "seconds from crest to crest: shorter is faster, negative runs backward"),     \
        PARAM_FLOAT(Wave, phase, 0, -1e6, 1e6, "shifts the crests forward, in degrees"),           \
        PARAM_FLOAT(Wave, steepness, 0, 0, 1,                                                      \
                    "draws the surface toward the crests (Gerstner): 1 makes them sharp")

static const Param ring_params[] = {
    PARAM_VEC3(Wave, center, "[0, 0, 0]", -1e6, 1e6,
               "where the rings start, in the object's space"),
    WAVE_PARAMS(0.02, 0.8, 1),
    PARAM_FLOAT(Wave, reach, 1.5, 1e-4, 1e9, "the distance at which they have half their height"),
    {0},
};

static const Param directional_params[] = {
    PARAM_VEC3(Wave, direction, "[1, 0, 0.4]", -1e6, 1e6, "the way that the crests travel"),
    WAVE_PARAMS(0.03, 2.2, 2),
    PARAM_FLOAT(Wave, chop, 0.8, 0, 4,
                "adds smaller waves that cross it, as wind does; 0 is a pure swell"),
    {0},
};

static void finish_directional(void *values, Reader *reader) {
    if (v3_length(((const Wave *)values)->direction) == 0)
        reader_fault(reader, "direction", "it has no length; give one such as [1, 0, 0]");
}

static const BlockType ring_type = {"ring", "waves that spread from a point", ring_params,
                                    .size = sizeof(Wave)};
static const BlockType directional_type = {"swell", "waves with straight crests",
                                           directional_params, sizeof(Wave),
                                           .finish = finish_directional};
static const Family ring_family = {"ring", (const BlockType *const[]){&ring_type, NULL}, "ring"};
static const Family directional_family = {
    "swell", (const BlockType *const[]){&directional_type, NULL}, "swell"};

static const Param params[] = {
    PARAM_LIST(Waves, rings, ring_family, "[{}]", "waves that spread from points; [] for none"),
    PARAM_LIST(Waves, directional, directional_family, "[{}]",
               "waves that cross the surface; [] for none"),
    PARAM_FLOAT(Waves, strength, 1, 0, 1e3, "scales all of the waves: 0 is a calm"),
    PARAM_FLOAT(Waves, noise, 0.5, 0, 1, "makes the waves higher in some places than in others"),
    PARAM_FLOAT(Waves, noise_size, 2, 1e-4, 1e6, "how far apart those places are",
                .needs = "noise"),
    {0},
};

static void finish(void *values, Reader *reader) {
    const Waves *waves = values;
    if (waves->rings.count > MAX_WAVES || waves->directional.count > MAX_WAVES)
        reader_fault(reader, waves->rings.count > MAX_WAVES ? "rings" : "directional",
                     "the list holds at most %d waves; put the rest in a second deformer",
                     MAX_WAVES);
}

static float shortest_wavelength(const Waves *waves) {
    float shortest = FLT_MAX;
    ARRAY_EACH (const Block, ring, waves->rings)
        shortest = minf(shortest, ((const Wave *)ring->values)->wavelength);
    ARRAY_EACH (const Block, swell, waves->directional) {
        const Wave *wave = swell->values;
        shortest = minf(shortest, wave->wavelength * (wave->chop > 0 ? FINEST_CHOP * 2 : 1));
    }
    return shortest;
}

static Wavelengths wavelengths(const void *values) {
    const Waves *waves = values;
    float longest = 0;
    ARRAY_EACH (const Block, ring, waves->rings)
        longest = maxf(longest, ((const Wave *)ring->values)->wavelength);
    ARRAY_EACH (const Block, swell, waves->directional)
        longest = maxf(longest, ((const Wave *)swell->values)->wavelength);
    return (Wavelengths){shortest_wavelength(waves), longest};
}

// About twelve edges for each wave, and half as many for the finest chop.
static int detail(const void *values, float size) {
    return 32 * (int)clampf(ceilf(12 * size / shortest_wavelength(values) / 32), 2, 12);
}

static float offset(const void *values, const DeformInput *input) {
    return minf(0.01f * shortest_wavelength(values), 0.25f * input->spacing);
}

const DeformerType waves_deformer = {
    .block = {"waves", "ripples the surface like water", params, sizeof(Waves),
              "deformers/waves.glsl", .moves = true, .finish = finish},
    .detail = detail,
    .offset = offset,
    .wavelengths = wavelengths,
};
