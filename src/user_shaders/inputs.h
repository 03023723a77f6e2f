// The uniforms that Shadertoy, glslViewer and GLSL Sandbox give a shader: time, size, mouse, date.
#pragma once

#include "params/moment.h"
#include "user_shaders/settings.h"

typedef enum {
    QUANTITY_RESOLUTION,
    QUANTITY_SAMPLE_RATE,
    QUANTITY_FRAME_RATE,
    QUANTITY_TIME_DELTA,
    QUANTITY_ASPECT,
    QUANTITY_TEXEL,
    QUANTITY_NEAR,
    QUANTITY_FAR,
    QUANTITY_YES,
    QUANTITY_CURSOR,
    QUANTITY_PREVIOUS_CURSOR,
    QUANTITY_INK,
    QUANTITY_PAPER,
    // From here on they may change from frame to frame.
    QUANTITY_TIME,
    QUANTITY_FRAME,
    QUANTITY_DATE,
    QUANTITY_CALENDAR,
    QUANTITY_PROGRESS,
    QUANTITY_JUST_NOW,
    QUANTITY_MOUSE,
    QUANTITY_UNIT_MOUSE,
} Quantity;

typedef struct {
    const char *name;
    const char *type; // what it is declared as when a shader does not; NULL for a common word
    Quantity quantity;
} StandardInput;

// Ended by {0}.
extern const StandardInput standard_inputs[];
// What terminals add for Shadertoy-style shaders that post-process their screen.
extern const StandardInput terminal_inputs[];

// What a pass is drawn for.
typedef struct {
    const Moment *moment;
    const ShaderSettings *settings;
    int width, height;
} ShaderView;

// All but QUANTITY_PROGRESS, which depends on the clip.
vec4s standard_input_value(Quantity quantity, const ShaderView *view);
float transition_progress(const Moment *moment, int frames);
