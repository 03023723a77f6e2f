// An instance's material, as a part of a program. It holds only what that instance uses, and
// instances that differ only in uniforms get the same text.
#pragma once

#include "render/geometry/render_scene.h"

// Brings the textures of every instance's material up to date. It may draw.
bool materials_prepare(const RenderScene *scene, TextureCache *textures, Error *error);

// Appends the functions of shaders/shading/material.glsl, and the constants that they may read.
void material_program_declare(const Instance *instance, bool traced, Text *glsl);
// Sets the current program's uniforms for them.
void material_program_bind(const RenderScene *scene, const Instance *instance,
                           TextureCache *textures);
