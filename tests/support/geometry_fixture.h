// A list of objects, taken as far as their drawables.
#pragma once

#include "render/geometry/geometry.h"

typedef struct {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    vec3s eye;
    DrawableList drawables;
} GeometryFixture;

// Loads objects written as JSON with ' for ", in a looping clip of 4 seconds, and sets the time 0.
// There is one fixture, which lasts until the next call.
GeometryFixture *geometry_fixture_open(const char *format, ...) PRINTF_LIKE(1, 2);
// Updates the drawables, and returns the mesh of the last one.
const Mesh *geometry_fixture_at(double time);
// The mesh of the last drawable.
const Mesh *geometry_fixture_mesh(void);
// Whether the objects are refused before any drawing, with a message that has these words.
bool geometry_fixture_refuses(const char *objects, const char *words);
// The same, for faults that only the drawables show.
bool geometry_fixture_fails(const char *objects, const char *words);

// gl_teardown(), after closing the fixture.
int geometry_fixture_teardown(void **state);
