#include "effects/effect.h"

typedef struct {
    float lines, scanlines, mask, curvature, fringe, moire;
} Crt;

static const Param params[] = {
    PARAM_FLOAT(Crt, lines, 160, 1, 4096, "scan lines from bottom to top; fewer look coarser",
                .needs = "scanlines|mask"),
    PARAM_FLOAT(Crt, scanlines, 0.5, 0, 1, "darkens the gaps between the lines"),
    PARAM_FLOAT(Crt, mask, 0.2, 0, 1, "shows the red, green and blue stripes of the phosphor"),
    PARAM_FLOAT(Crt, curvature, 0.12, 0, 1, "bulges the picture and pulls in its corners"),
    PARAM_FLOAT(Crt, fringe, 0.002, 0, 0.1, "parts red and blue from green, in picture heights"),
    PARAM_FLOAT(Crt, moire, 0, 0, 1,
                "lets lines too fine for the pixels beat against them; at 0 they fade out",
                .needs = "scanlines|mask"),
    {0},
};

const EffectType crt_effect = {
    .block = {.name = "crt",
              .help = "an old television: scan lines, colour fringes and a curved tube",
              .params = params,
              .size = sizeof(Crt),
              .shader = "effects/crt.glsl"},
};
