#include "environments/environment.h"

typedef struct {
    Environment common;
    vec3s color;
    float lamps;
    bool show_lamps;
} Studio;

static const Param params[] = {
    PARAM_COLOR(Studio, color, "#8a8d94", "the walls and floor, where they are brightest"),
    PARAM_FLOAT(Studio, lamps, 1, 0, 100, "brightens the soft boxes against the walls"),
    PARAM_BOOL(Studio, show_lamps, false, "lets the soft boxes show in the backdrop too",
               .needs = "/background=environment"),
    PARAMS_ENVIRONMENT(Studio),
    {0},
};

const EnvironmentType studio_environment = {
    .block = {.name = "studio",
              .help = "a photographer's studio: soft boxes around a seamless backdrop",
              .params = params,
              .size = sizeof(Studio),
              .shader = "environments/studio.glsl"},
};
