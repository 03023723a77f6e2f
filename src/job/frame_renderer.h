// Draws the pictures of one preset, be it a scene or a texture that it shows.
#pragma once

#include "render/bake.h"
#include "render/renderer.h"

// Start from {.preset = preset}. Drawing needs an open context.
typedef struct {
    Preset *preset;
    SampleType depth; // of a picture's colour; zero is 8 bits
    Renderer *renderer;
    Baker *baker;
} FrameRenderer;

// What `render` writes. A preset that shows a texture has only AOV_COLOR.
bool frame_renderer_draw(FrameRenderer *frames, double time, Aov aov, Image *picture, Error *error);
bool frame_renderer_bake(FrameRenderer *frames, const BakeRequest *request, double time,
                         Image pictures[BAKE_MAP_COUNT], Error *error);
// Leaves the preset to the caller.
void frame_renderer_free(FrameRenderer *frames);
