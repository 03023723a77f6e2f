// Draws the frames of one preset. A frame depends on the preset and the time alone.
#pragma once

#include "image/image.h"
#include "render/camera/aov.h"
#include "scene/preset.h"

typedef struct Renderer Renderer;

// It needs an open context, and the preset must outlive it.
Renderer *renderer_create(Preset *preset);
void renderer_destroy(Renderer *renderer);

// The samples of later pictures: 8 bits at first. Of the AOVs that are data, each has its own depth
// unless this asks for floats.
void renderer_set_depth(Renderer *renderer, SampleType depth);
bool renderer_draw(Renderer *renderer, double time, Aov aov, Image *picture, Error *error);
