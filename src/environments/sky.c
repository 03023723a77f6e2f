#include "environments/environment.h"

typedef struct {
    Environment common;
    vec3s sun;
    float sunshine, haze, clouds;
    vec2s drift;
    vec3s ground;
} OpenSky;

static const Param params[] = {
    PARAM_VEC3(OpenSky, sun, "[-0.5, 0.7, 0.5]", -1e6, 1e6,
               "points toward the sun: low is sunset, and below the horizon dusk"),
    PARAM_OPTIONAL_FLOAT(OpenSky, sunshine, 0, 10,
                         "the sun's own light, which casts no shadows; unset, 1 in a preset "
                         "without lights, else 0 to leave it to a directional light"),
    PARAM_FLOAT(OpenSky, haze, 0.25, 0, 1, "pales the blue and widens the glow around the sun"),
    PARAM_FLOAT(OpenSky, clouds, 0.25, 0, 1, "how much of the sky they cover"),
    PARAM_VEC2(OpenSky, drift, "[0, 0]", -1e4, 1e4,
               "moves the clouds along x and z, by about one cloud for each unit",
               .needs = "clouds"),
    PARAM_COLOR(OpenSky, ground, "#6f7468", "the land below the horizon"),
    PARAMS_ENVIRONMENT(OpenSky),
    {0},
};

static void finish(void *values, Reader *reader) {
    OpenSky *sky = values;
    const BlockList *lights = reader_top_level(reader, "lights");
    if (isnan(sky->sunshine))
        sky->sunshine = lights && lights->count ? 0 : 1;
    if (v3_length(sky->sun) == 0)
        reader_fault(reader, "sun", "[0, 0, 0] is no direction; [0, 1, 0] is straight up");
}

const EnvironmentType sky_environment = {
    .block = {.name = "sky",
              .help = "the open sky with its sun and clouds, from noon to dusk",
              .params = params,
              .size = sizeof(OpenSky),
              .shader = "environments/sky.glsl",
              .finish = finish},
    .scenic = true,
};
