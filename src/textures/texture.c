#include "textures/texture.h"

static const BlockType *const types[] = {
    NULL,
};

const Family texture_family = {"texture", types, NULL};
