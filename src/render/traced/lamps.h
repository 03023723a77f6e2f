// The lamps that no ray can meet by chance: directional lights, points and spots.
#pragma once

#include "render/traced/color.h"
#include "render/traced/warp.h"
#include "scene/light.h"

typedef struct {
    LightKind kind;
    bool shadows;
    Float4 color; // what white Lambert shows that faces it, before fading
    vec3s position, axis, attenuation;
    float edge, core; // the cosines between which a spot fades
    float spread;     // the tangent of its angular radius
    float cap;        // 1 less the cosine of that
} Lamp;

Lamp lamp_of(const Light *light);

typedef struct {
    vec3s direction; // towards the lamp's middle
    float distance;
    Float4 color;
} LampView;

INLINE float lamp_beam(const Lamp *lamp, vec3s outward) {
    return lamp->kind == LIGHT_SPOT
               ? glm_smoothstep(lamp->edge, lamp->core, v3_dot(outward, lamp->axis))
               : 1;
}

INLINE float lamp_fading(const Lamp *lamp, float distance) {
    return 1 / maxf(v3_dot(lamp->attenuation, v3(1, distance, distance * distance)), 1e-12f);
}

// As incident_light() in shaders/light/lights.glsl has it.
INLINE LampView lamp_seen_from(const Lamp *lamp, vec3s point) {
    if (lamp->kind == LIGHT_DIRECTIONAL)
        return (LampView){v3_scale(lamp->axis, -1), FLT_MAX, lamp->color};
    vec3s offset = v3_sub(point, lamp->position);
    float distance = maxf(v3_length(offset), 1e-6f);
    vec3s outward = v3_scale(offset, 1 / distance);
    return (LampView){v3_scale(outward, -1), distance,
                      lamp->color * (lamp_beam(lamp, outward) * lamp_fading(lamp, distance))};
}

// The way to some point of its disc.
INLINE vec3s lamp_direction(const Lamp *lamp, const LampView *view, vec2s u) {
    return lamp->cap > 0 ? cone_direction(view->direction, lamp->cap, u) : view->direction;
}
