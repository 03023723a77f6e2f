#include "deformers/deformer.h"

typedef struct {
    float amplitude, wavelength, period;
    float swell, pulse, swell_period;
    float anchor;
    bool relative;
} Wobble;

static const Param params[] = {
    PARAM_FLOAT(Wobble, amplitude, 0.064, 0, 1e3,
                "how far the ripple lifts and lowers the surface"),
    PARAM_FLOAT(Wobble, wavelength, 0.7854, 1e-4, 1e6,
                "from crest to crest along X: longer sways, shorter shivers"),
    PARAM_FLOAT(Wobble, period, 1.5708, -1e6, 1e6, "seconds for one ripple to pass; 0 holds it",
                .needs = "amplitude"),
    PARAM_FLOAT(Wobble, swell, 0.05, 0, 1e3, "how far it puffs out as it breathes in"),
    PARAM_FLOAT(Wobble, pulse, 0.03, 0, 0.9, "the share by which it grows and shrinks"),
    PARAM_FLOAT(Wobble, swell_period, 6.2832, -1e6, 1e6,
                "seconds for one breath, and for two pulses; 0 holds it", .needs = "swell|pulse"),
    PARAM_FLOAT(Wobble, anchor, 0, 0, 1, "1 holds its base still, like a jelly on a plate"),
    PARAM_BOOL(Wobble, relative, false,
               "takes `amplitude`, `wavelength` and `swell` as shares of the shape's size, so that "
               "any model quivers as the plain sphere does"),
    {0},
};

static int detail(const void *values, float size) {
    const Wobble *wobble = values;
    float waves = (wobble->relative ? 2 : size) / wobble->wavelength;
    return 16 * (int)clampf(ceilf(waves), 2, 12);
}

const DeformerType wobble_deformer = {
    .block = {"wobble", "quivers and breathes like jelly", params, sizeof(Wobble),
              "deformers/wobble.glsl", .moves = true},
    .detail = detail,
};
