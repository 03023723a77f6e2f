#include "textures/texture.h"

typedef struct {
    Placement placement;
    int lines;
    float thickness;
    int triads;
    float bar, period;
    vec3s colors[2];
    float depth;
} Scanlines;

static const Param scanlines_params[] = {
    PARAM_INT(Scanlines, lines, 48, 1, 65536, "lines from bottom to top"),
    PARAM_FLOAT(Scanlines, thickness, 0.6, 0.05, 0.95, "the bright share of each line"),
    PARAM_INT(Scanlines, triads, 0, 0, 65536,
              "groups of red, green and blue stripes from left to right; 0 has none"),
    PARAM_FLOAT(Scanlines, bar, 0.4, 0, 1, "how much the lines dim away from the bar"),
    PARAM_FLOAT(Scanlines, period, 3, 0, 1e6,
                "seconds for the bar to roll down once; 0 holds it still", .needs = "bar"),
    PARAM_COLORS(Scanlines, colors, "[\"#04100a\", \"#b6ffd0\"]", "the gaps and the lines"),
    PARAM_FLOAT(Scanlines, depth, 0.1, -10, 10,
                "the relief that the normals show, in lines; negative turns it inside out"),
    PLACEMENT_PARAMS(Scanlines),
    {0},
};

static unsigned scanlines_traits(const void *values, SlotRole role) {
    (void)role;
    return pattern_traits(((const Scanlines *)values)->period);
}

const TextureType scanlines_texture = {
    .block = {.name = "scanlines",
              .is_texture = true,
              .help = "the glowing lines of a picture tube, with a rolling bar",
              .params = scanlines_params,
              .size = sizeof(Scanlines),
              .shader = "textures/scanlines.glsl",
              .moves = true},
    .traits = scanlines_traits,
};
