// The programs that draw instances into shadow maps.
#pragma once

#include "render/geometry/render_scene.h"

// Zero is valid before the first frame.
typedef struct {
    const RenderScene *scene;
    TextureCache *textures;
    ARRAY(Program *) programs; // for each instance, and last for all solid ones; NULL until used
} CasterPrograms;

// Starts on a new state of the scene, whose materials have been prepared.
void caster_programs_begin(CasterPrograms *programs, const RenderScene *scene,
                           TextureCache *textures);
void caster_programs_free(CasterPrograms *programs);

// Makes the instance's program current, with its material's uniforms set.
bool caster_programs_use(CasterPrograms *programs, const Instance *instance, Error *error);
