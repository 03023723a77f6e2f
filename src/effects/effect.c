#include "effects/effect.h"

static const BlockType *const types[] = {
    NULL,
};

const Family effect_family = {"effect", types, NULL};
