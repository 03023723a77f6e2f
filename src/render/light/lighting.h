// All that lights a frame: the environment, and the lights with their shadows.
#pragma once

#include "render/light/contact.h"
#include "render/light/environment_light.h"
#include "render/light/shadows.h"

enum { MAX_SUNS = 3, MAX_LAMPS = MAX_LIGHTS + MAX_SUNS };

typedef struct {
    const Preset *preset;
    Lights lamps; // that shaders evaluate: under traced lighting no area light, but the sky's suns
    EnvironmentLight *environment;
    Shadows shadows;
    Contacts contacts;
} Lighting;

// The preset must outlive it.
Lighting *lighting_create(const Preset *preset);
void lighting_destroy(Lighting *lighting);

// Redoes what has changed. The scene's materials must have been prepared.
bool lighting_update(Lighting *lighting, const RenderScene *scene, TextureCache *textures,
                     Error *error);

// Appends the list of lights that shaders/light/lights.glsl takes. For NULL it is empty.
void lights_declare(const Lighting *lighting, Text *glsl);
// Sets the current program's uniforms for them, as they fall on this instance.
void lights_bind(const Lighting *lighting, const Instance *instance);
