#include "effects/effect.h"

typedef struct {
    float strength, wavelength, period;
    vec3s color;
} Underwater;

static const Param params[] = {
    PARAM_FLOAT(Underwater, strength, 0.006, 0, 0.1,
                "how far the picture sways, in picture heights"),
    PARAM_FLOAT(Underwater, wavelength, 0.3, 0.005, 10,
                "of the widest ripples, in picture heights; less makes the picture shiver",
                .needs = "strength"),
    PARAM_FLOAT(Underwater, period, 4, 0, 1e6, "seconds until the ripples repeat; 0 holds them",
                .needs = "strength"),
    PARAM_COLOR(Underwater, color, "#9fdcec", "the water's tint; white leaves the colours alone"),
    {0},
};

const EffectType underwater_effect = {
    .block = {.name = "underwater",
              .help = "the whole picture wobbles, as if seen through moving water",
              .params = params,
              .size = sizeof(Underwater),
              .shader = "effects/underwater.glsl",
              .moves = true},
};
