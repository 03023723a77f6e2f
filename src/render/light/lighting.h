// The lights and their shadow maps, as shaders/light/lights.glsl takes them.
#pragma once

#include "render/light/shadows.h"

// Appends the list of lights. Without `shadows` it is empty, for a pass that needs no light.
void lighting_declare(const Preset *preset, const Shadows *shadows, Text *glsl);
// Sets the current program's uniforms.
void lighting_bind(const Preset *preset, const Shadows *shadows);
