// The preset's `shaders` key: what all of the users' shaders in it share.
#pragma once

#include "params/param.h"

typedef struct {
    StringList include, defines;
    vec2s mouse, click;
    vec4s date;
    bool used; // some shader has asked for them
} ShaderSettings;

extern const Param shader_settings_params[];

// For finish(): the preset's settings and its picture's size, or stand-ins outside a preset.
const ShaderSettings *shader_settings(const Reader *reader);
const int *shader_picture_size(const Reader *reader);
