#include "environments/environment.h"

typedef struct {
    Environment common;
    vec3s color;
} EvenLight;

static const Param params[] = {
    PARAM_COLOR(EvenLight, color, "#ffffff", "the light from every direction"),
    PARAM_ENVIRONMENT_INTENSITY(EvenLight),
    {0},
};

static vec3s radiance(const void *values) {
    return ((const EvenLight *)values)->color;
}

const EnvironmentType uniform_environment = {
    .block = {.name = "uniform",
              .help = "one colour all around, as in a light tent or thick fog",
              .params = params,
              .size = sizeof(EvenLight)},
    .scenic = true,
    .even = radiance,
};
