// Takes an object's shape through subdivision, tessellation and its deformers.
#pragma once

#include "deformers/capture.h"
#include "deformers/deformer.h"
#include "render/geometry/mesh_cache.h"
#include "scene/preset.h"

// What the steps share. The first four fields are those of the frame in hand.
typedef struct {
    const Preset *preset;
    TextureCache *textures;
    vec3s eye;
    Error *error;

    FormCache forms;
    Capture capture;
    ARRAY(Footprint) footprints; // empty until a deformer of this frame asks
} Sculptor;

// The box around the object's shape before deformers; empty for one that grows on another.
Bounds sculpt_rest_bounds(Sculptor *sculptor, const Object *object);

// The object's finished meshes in its own space, followed by a cavity if `wall` is above 0. NULL on
// failure.
Form *sculpt(Sculptor *sculptor, const Object *object, float wall);
// A skin around the first `count` meshes of a form.
Form *sculpt_skin(Sculptor *sculptor, Form *core, size_t count, Offset offset);

// Whether it and every object above it are visible.
bool object_shows(const Object *object);
