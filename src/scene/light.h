#pragma once

#include <shared/light.h>

#include "params/param.h"

enum { MAX_LIGHTS = 32 };

// The values of every type of light; each table has the rows that apply to it.
typedef struct {
    LightKind kind;
    vec3s color, ambient;
    float intensity;
    vec3s position, direction, target, attenuation;
    float angle, blend; // a spot's half-angle in degrees, and the share of it that fades
    vec2s size;         // of an area light
    bool shadows;
    float softness;
    int shadow_size;
} Light;

typedef ARRAY(Light) Lights;

extern const Family light_family;
