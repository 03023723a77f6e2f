// Draws the frames of one preset. A frame depends on the preset and the time alone.
#pragma once

#include "image/image.h"
#include "scene/preset.h"

// What --pass writes.
typedef enum {
    PASS_COLOR,
    PASS_DEPTH,
    PASS_NORMAL,
    PASS_DISTORTION,
    PASS_ALBEDO,
    PASS_UV,
    PASS_OBJECT,
} Pass;

extern const Choices pass_choices;

typedef struct Renderer Renderer;

// It needs an open context, and the preset must outlive it.
Renderer *renderer_create(Preset *preset);
void renderer_destroy(Renderer *renderer);

bool renderer_draw(Renderer *renderer, double time, Pass pass, Image *picture, Error *error);
