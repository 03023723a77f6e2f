// A prop's programs: its material put together with the scene's lights and environment. Each holds
// only what that prop uses, and props that differ only in uniforms share one.
#pragma once

#include "render/camera/view.h"
#include "render/light/contact.h"
#include "render/light/environment_light.h"
#include "render/light/shadows.h"
#include "render/renderer.h"

typedef struct {
    Program *shading, *casting; // NULL until first used in this frame
    bool seen_clearly;          // not just in a faint reflection
} PropPrograms;

// The caller sets the first fields, and leaves the rest zero.
struct Programs {
    const Preset *preset;
    const Stage *stage;
    TextureCache *textures;
    const Sky *sky;
    const Shadows *shadows;
    const Contacts *contacts;
    const View *view;

    Pass pass;
    ARRAY(PropPrograms) props;
    Program *backdrop, *solid_casting;
};

// Starts on a new state of the stage, and brings the materials' textures up to date.
bool programs_begin(Programs *programs, Pass pass, Error *error);
void programs_free(Programs *programs);

// These make a program current, with all that it needs to know of the scene and the prop.
// For shade.frag; a NULL prop is the backdrop.
bool programs_use_shading(Programs *programs, const Prop *prop, Error *error);
// For drawing the prop into a shadow map.
bool programs_use_casting(Programs *programs, const Prop *prop, Error *error);
