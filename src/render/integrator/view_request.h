// One picture for an integrator to draw.
#pragma once

#include "render/camera/aov.h"
#include "render/camera/view.h"
#include "render/light/lighting.h"

// What rays see when they leave the scene.
typedef struct {
    vec4s plain; // the backdrop's colour, and 1 if it is to show in the film's alpha
    bool shaded; // the environment shows behind the scene
    bool lit;    // the environment shows in reflections
} Background;

typedef struct LightTransport LightTransport;

typedef struct {
    const Preset *preset;
    const RenderScene *scene;
    TextureCache *textures;   // with the scene's materials prepared
    const Lighting *lighting; // up to date if `aov` is the colour
    Background background;
    View view;
    Aov aov;
    int samples;
    LightTransport *transport; // NULL for direct lighting
    // For one of several pictures that will be averaged: its share of the paths, and its number.
    float light_share;
    uint32_t light_seed;
} ViewRequest;
