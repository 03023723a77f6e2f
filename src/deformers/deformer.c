#include "deformers/deformer.h"

static const BlockType *const types[] = {
    NULL,
};

const Family deformer_family = {"deformer", types, NULL};
