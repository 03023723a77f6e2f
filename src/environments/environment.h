// What surrounds the scene. A type's shader sees its parameters as `environment`, and defines
//     vec3 environment_light(vec3 direction, float spread)  what lights the scene and is reflected
//     vec3 environment_view(vec3 direction, float spread)   what the camera sees behind the scene
// for a ray `spread` radians wide, before intensity and rotation. The second applies the blur, with
// the help of shaders/environments/filtered.glsl.
#pragma once

#include "gl/context.h"
#include "params/param.h"

// Every type's struct S starts with `Environment common`. Changing these needs no new filtering.
typedef struct {
    float intensity, rotation, blur;
} Environment;

// clang-format off
#define PARAM_ENVIRONMENT_INTENSITY(S)                                                             \
    {.key = "intensity", .kind = KIND_FLOAT,                                                       \
     .offset = FIRST_MEMBER(S, common) + PARAM_OFFSET(S, common.intensity, float),                 \
     .fallback = "1", .min = 0, .max = 1e4, .flags = PARAM_CPU,                                    \
     .help = "brightens its light and the backdrop alike"}
// clang-format on

#define PARAMS_ENVIRONMENT(S)                                                                      \
    PARAM_ENVIRONMENT_INTENSITY(S),                                                                \
        PARAM_FLOAT(Environment, rotation, 0, -1e6, 1e6,                                           \
                    "turns it about the vertical, in degrees, anticlockwise from above",           \
                    .flags = PARAM_CPU),                                                           \
        PARAM_FLOAT(Environment, blur, 0, 0, 1,                                                    \
                    "softens the backdrop, and leaves the light and reflections as they are",      \
                    .flags = PARAM_CPU, .needs = "/background=environment")

typedef struct {
    BlockType block; // a type without a shader is the same in every direction
    bool scenic;     // it is the background too, unless the preset names another
    // For such a type, its radiance. NULL means that there is no environment.
    vec3s (*even)(const void *values);
    // Optional: makes the texture that the shader reads as `environment_picture` or, if it is a
    // cube map, as `environment_cube`.
    GLuint (*upload)(const void *values);
} EnvironmentType;

_Static_assert(offsetof(EnvironmentType, block) == 0, "a BlockType must lead to its record");

static inline const EnvironmentType *environment_type(const Block *environment) {
    return (const EnvironmentType *)environment->type;
}

extern const Family environment_family;
