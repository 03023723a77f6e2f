// The preset's `shaders` key: what all of the users' shaders in it share.
#pragma once

#include "params/param.h"

typedef struct {
    StringList include, defines;
    vec2s mouse, click;
    vec4s date;
    bool stand_ins;

    bool used;        // some shader has asked for them
    bool mouse_given; // by the preset or an option
    bool legacy;      // feed and draw as release 1.0.0 did, for a golden that it wrote
    bool departs;     // 1.0.0 would have fed or drawn some shader otherwise
} ShaderSettings;

extern const Param shader_settings_params[];

// For finish(): the preset's settings and its picture's size, or stand-ins outside a preset.
const ShaderSettings *shader_settings(const Reader *reader);
// For finish(): where a shader is about to be treated otherwise than in 1.0.0, ask this. It is
// false for a golden of that release, and else notes that the two differ.
bool shader_may_depart(const Reader *reader);
// The same, for what only happens with stand-ins.
bool shader_may_stand_in(const Reader *reader);
const int *shader_picture_size(const Reader *reader);
