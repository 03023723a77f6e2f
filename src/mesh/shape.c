#include "mesh/shape.h"

static const BlockType *const types[] = {
    NULL,
};

const Family shape_family = {"shape", types, NULL};
