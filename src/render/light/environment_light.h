// The environment, filtered for lighting, and redone only when it changes.
#pragma once

#include "program/binding.h"
#include "render/light/ibl_prefilter.h"
#include "scene/preset.h"

typedef struct EnvironmentLight EnvironmentLight;

EnvironmentLight *environment_light_create(void);
void environment_light_destroy(EnvironmentLight *environment);

bool environment_light_update(EnvironmentLight *environment, const Preset *preset,
                              TextureCache *textures, Error *error);

// The ATLAS_LEVELS maps of one that varies with direction, before its intensity and rotation.
const SphereMap *environment_light_levels(const EnvironmentLight *environment, uint64_t *revision);

// Appends GLSL that defines HAS_ENVIRONMENT, 0 or 1, and these, which are black without one:
//   vec3 environment_radiance(vec3 direction, float roughness)  filtered by GGX
//   vec3 environment_irradiance(vec3 normal)                    over pi: what white Lambert shows
//   vec3 environment_backdrop(vec3 direction, float spread)     for a ray `spread` radians wide
//   vec3 environment_reflection(vec3 direction, float spread)   the same, for a perfect mirror
// The backdrop is for rays that come straight or refracted from the camera: it may be blurred, and
// the studio keeps its lamps out of it. Directions are of unit length.
void environment_light_declare(const Preset *preset, Text *glsl);
// Sets the current program's uniforms for them.
void environment_light_bind(const EnvironmentLight *environment);
