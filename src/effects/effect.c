#include "effects/effect.h"

extern const EffectType vignette_effect;

static const BlockType *const types[] = {
    &vignette_effect.block,
    NULL,
};

const Family effect_family = {"effect", types, NULL};
