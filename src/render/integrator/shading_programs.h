// An instance's programs: its material put together with the scene's lights and environment. Each
// holds only what that instance uses, and instances that differ only in uniforms share one.
#pragma once

#include "render/camera/view.h"
#include "render/light/contact.h"
#include "render/light/environment_light.h"
#include "render/light/shadows.h"
#include "render/renderer.h"

typedef struct {
    Program *shading, *casting; // NULL until first used in this frame
    bool seen_clearly;          // not just in a faint reflection
} InstancePrograms;

// The caller sets the first fields, and leaves the rest zero.
struct Programs {
    const Preset *preset;
    const RenderScene *scene;
    TextureCache *textures;
    const EnvironmentLight *environment;
    const Shadows *shadows;
    const Contacts *contacts;
    const View *view;

    Aov aov;
    ARRAY(InstancePrograms) instances;
    Program *backdrop, *solid_casting;
};

// Starts on a new state of the scene, and brings the materials' textures up to date.
bool programs_begin(Programs *programs, Aov aov, Error *error);
void programs_free(Programs *programs);

// These make a program current, with all that it needs to know of the scene and the instance.
// For shade.frag; a NULL instance is the backdrop.
bool programs_use_shading(Programs *programs, const Instance *instance, Error *error);
// For drawing the instance into a shadow map.
bool programs_use_casting(Programs *programs, const Instance *instance, Error *error);
