#include "effects/effect.h"

typedef struct {
    vec2s center;
    float radius, width, strength, period, progress;
} Shockwave;

static const Param params[] = {
    PARAM_VEC2(Shockwave, center, "[0.5, 0.5]", -10, 10,
               "where it starts: [0, 0] is the picture's bottom left and [1, 1] its top right"),
    PARAM_FLOAT(Shockwave, radius, 1, 0.001, 20, "how far it runs, in picture heights"),
    PARAM_FLOAT(Shockwave, width, 0.2, 0.001, 2, "of the ring, in picture heights"),
    PARAM_FLOAT(Shockwave, strength, 0.03, -0.5, 0.5,
                "how far the ring moves the picture, in picture heights; negative pinches it"),
    PARAM_FLOAT(Shockwave, period, 2, 0, 1e6, "seconds from one wave to the next",
                .needs = "!progress"),
    PARAM_OPTIONAL_FLOAT(Shockwave, progress, 0, 1,
                         "places one wave, from 0 (the start) to 1 (gone), in place of `period`"),
    {0},
};

static bool prepare(EffectRun *run, const void *values, Error *error) {
    (void)error;
    const Shockwave *wave = values;
    float progress =
        isnan(wave->progress) ? (float)moment_cycle(run->moment, wave->period) : wave->progress;
    // It swells over the first tenth of its way and then dies down, so a repeat shows no jump.
    float envelope = minf(10 * progress, 1) * (1 - progress);
    effect_set_vec4(run, "shockwave_ring",
                    (vec4s){{wave->radius * progress, wave->strength * envelope}});
    return true;
}

const EffectType shockwave_effect = {
    .block = {.name = "shockwave",
              .help = "a ring that runs outward and bends the picture like a lens",
              .params = params,
              .size = sizeof(Shockwave),
              .shader = "effects/shockwave.glsl",
              .moves = true},
    .prepare = prepare,
};
