#include "materials/material.h"

static const BlockType *const types[] = {
    NULL,
};

const Family material_family = {"material", types, NULL};
