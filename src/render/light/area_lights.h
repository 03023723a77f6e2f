// Under traced lighting an area light is a glowing rectangle in the scene, which all rays but the
// camera's own can meet.
#pragma once

#include "render/geometry/geometry.h"

// Zero is valid before the first use.
typedef struct {
    Mesh square;
    Object owner;
    Block *materials[MAX_LIGHTS];
    ARRAY(Drawable) drawables;
} AreaLights;

// Returns the list with a drawable added for each area light. It is valid until the next call.
DrawableList area_lights_add(AreaLights *lights, const Preset *preset, DrawableList drawables);
void area_lights_free(AreaLights *lights);
