#include "textures/texture.h"

typedef enum { STYLE_SMOOTH, STYLE_RIDGED, STYLE_BILLOWY } Style;

static const Choices style_choices = {"noise_style",
                                      (const char *const[]){"smooth", "ridged", "billowy", NULL}};

typedef struct {
    Placement placement;
    int seed;
    int tiles[2];
    int octaves;
    float gain;
    Style style;
    float contrast, period;
    vec3s colors[2];
    float depth;
} Noise;

static const Param noise_params[] = {
    PARAM_INT2(Noise, tiles, "[4, 4]", 1, 4096, "the largest features along u and v",
               .flags = PARAM_SPLAT),
    PARAM_INT(Noise, octaves, 5, 1, 10, "layers of detail, each twice as fine as the last",
              .flags = PARAM_FIXED),
    PARAM_FLOAT(Noise, gain, 0.5, 0, 1,
                "each layer's strength against the last; higher is grittier", .needs = "octaves>1"),
    PARAM_CHOICE(Noise, style, "smooth", style_choices,
                 "rolling hills, sharp ridges, or puffs with creases between"),
    PARAM_FLOAT(Noise, contrast, 1, 0, 100, "how far it strays from the middle toward 0 and 1"),
    PARAM_FLOAT(Noise, period, 0, 0, 1e6, "seconds for it to churn and return; 0 holds it still"),
    PARAM_COLORS(Noise, colors, "[\"#000000\", \"#ffffff\"]", "the lowest and the highest places"),
    PARAM_FLOAT(
        Noise, depth, 0.3, -10, 10,
        "the relief that the normals show, in largest features; negative turns it inside out"),
    SEED_PARAM(Noise),
    PLACEMENT_PARAMS(Noise),
    {0},
};

static unsigned noise_traits(const void *values, SlotRole role) {
    (void)role;
    return pattern_traits(((const Noise *)values)->period);
}

const TextureType noise_texture = {
    .block = {.name = "noise",
              .is_texture = true,
              .help = "fractal noise, for clouds, stone and terrain",
              .params = noise_params,
              .size = sizeof(Noise),
              .shader = "textures/noise.glsl",
              .moves = true},
    .traits = noise_traits,
};
