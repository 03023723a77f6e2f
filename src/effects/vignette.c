#include "effects/effect.h"

typedef struct {
    float amount, radius, softness;
    vec3s color;
} Vignette;

static const Param params[] = {
    PARAM_FLOAT(Vignette, amount, 0.45, 0, 1, "how far the corners go toward the colour"),
    PARAM_FLOAT(Vignette, radius, 0.3, 0, 2,
                "where the darkening starts: 0 is the centre and 1 a corner"),
    PARAM_FLOAT(Vignette, softness, 0.8, 0.001, 2,
                "how much further out it is complete; less gives a harder rim"),
    PARAM_COLOR(Vignette, color, "#000000", "what the corners fade to"),
    {0},
};

const EffectType vignette_effect = {
    .block = {.name = "vignette",
              .help = "darkens the picture toward its corners",
              .params = params,
              .size = sizeof(Vignette),
              .shader = "effects/vignette.glsl"},
    .pointwise = true,
};
