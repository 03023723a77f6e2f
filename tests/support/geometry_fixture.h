// A list of objects, taken as far as their bodies.
#pragma once

#include "render/geometry/geometry.h"

typedef struct {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    vec3s eye;
    DrawableList drawables;
} Rig;

// Loads objects written as JSON with ' for ", in a looping clip of 4 seconds, and sets the time 0.
// There is one rig, which lasts until the next call.
Rig *rig_open(const char *format, ...) PRINTF_LIKE(1, 2);
// Updates the bodies, and returns the mesh of the last one.
const Mesh *rig_at(double time);
// The mesh of the last body.
const Mesh *rig_mesh(void);
// Whether the objects are refused before any drawing, with a message that has these words.
bool rig_refuses(const char *objects, const char *words);
// The same, for faults that only the bodies show.
bool rig_fails(const char *objects, const char *words);

// gl_teardown(), after closing the rig.
int rig_teardown(void **state);
