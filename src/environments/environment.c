#include "environments/environment.h"

extern const EnvironmentType studio_environment, sky_environment, image_environment,
    uniform_environment;

static const Param no_params[] = {{0}};

static const EnvironmentType no_environment = {
    .block = {.name = "none",
              .help = "darkness all around: only the lights and `ambient` light the scene",
              .params = no_params,
              .size = sizeof(Environment)},
};

static const BlockType *const types[] = {
    &studio_environment.block,  &sky_environment.block, &image_environment.block,
    &uniform_environment.block, &no_environment.block,  NULL,
};

const Family environment_family = {"environment", types, "studio"};
