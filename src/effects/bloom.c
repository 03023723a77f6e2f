// The bright parts are halved again and again, and the halvings are summed on the way back up.
#include "effects/effect.h"

enum { MAX_LEVELS = 15, OCTAVES = 4 };

typedef struct {
    float intensity, threshold, radius;
} Bloom;

static const Param params[] = {
    PARAM_FLOAT(Bloom, intensity, 0.35, 0, 100,
                "the share of the bright light that is added as glow"),
    PARAM_FLOAT(Bloom, threshold, 1, 0, 1e4,
                "the linear brightness above which things glow; at 0 everything does"),
    PARAM_FLOAT(Bloom, radius, 0.08, 0.002, 0.5, "how far the glow reaches, in picture heights"),
    {0},
};

// The glow is OCTAVES blurs of equal weight, the widest at level `top`. That need not be a whole
// number, so the glow is the same at every picture size. Blurs finer than level 0 count toward it.
static float level_weight(int level, float top) {
    float up_to = clampf((float)level + OCTAVES - top, 0, OCTAVES);
    float below = level ? clampf((float)level - 1 + OCTAVES - top, 0, OCTAVES) : 0;
    return (up_to - below) / OCTAVES;
}

static int halved(int size, int level) {
    return ((size - 1) >> (level + 1)) + 1;
}

static GLuint draw_level(EffectRun *run, const char *function, int level, Error *error) {
    return effect_stage(run, function, "bloom_source", halved(run->width, level),
                        halved(run->height, level), error);
}

static bool prepare(EffectRun *run, const void *values, Error *error) {
    const Bloom *bloom = values;
    // Level n has texels of 2^(n + 1) pixels, and its blur reaches about two of them.
    float top = clampf(log2f(bloom->radius * (float)run->height) - 2, 0, MAX_LEVELS - 1);
    int last = (int)ceilf(top);
    GLuint levels[MAX_LEVELS] = {0};
    effect_set_texture(run, "bloom_source", run->color);
    for (int level = 0; level <= last; level++) {
        levels[level] = draw_level(run, level ? "bloom_shrink" : "bloom_extract", level, error);
        if (!levels[level])
            return false;
    }
    for (int level = last - 1; level >= 0; level--) {
        float wider = level == last - 1 ? level_weight(last, top) : 1;
        effect_set_texture(run, "bloom_level", levels[level]);
        effect_set_vec4(run, "bloom_weights", (vec4s){{level_weight(level, top), wider}});
        if (!draw_level(run, "bloom_grow", level, error))
            return false;
    }
    return true;
}

const EffectType bloom_effect = {
    .block = {.name = "bloom",
              .help = "bright things glow",
              .params = params,
              .size = sizeof(Bloom),
              .shader = "effects/bloom.glsl"},
    .prepare = prepare,
};
