#include "effects/effect.h"

typedef struct {
    float strength, radius;
} AmbientOcclusion;

static const Param params[] = {
    PARAM_FLOAT(AmbientOcclusion, strength, 1, 0, 10, "darkens the creases and contacts further"),
    PARAM_FLOAT(AmbientOcclusion, radius, 0.08, 0.002, 0.5,
                "how far from a contact the shade reaches, in picture heights"),
    {0},
};

static bool prepare(EffectRun *run, const void *values, Error *error) {
    (void)values;
    int width = (run->width + 1) / 2, height = (run->height + 1) / 2;
    return effect_stage(run, "occlusion_estimate", "occlusion", width, height, error) &&
           effect_stage(run, "occlusion_smooth", "occlusion", width, height, error);
}

const EffectType ambient_occlusion_effect = {
    .block = {.name = "ambient_occlusion",
              .help = "soft shade in creases and where things touch, judged from the depth",
              .params = params,
              .size = sizeof(AmbientOcclusion),
              .shader = "effects/ambient_occlusion.glsl"},
    .reads_depth = true,
    .reads_slopes = true,
    .prepare = prepare,
};
