#include "environments/environment.h"

static const BlockType *const types[] = {
    NULL,
};

const Family environment_family = {"environment", types, NULL};
