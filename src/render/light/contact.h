// Contact shadows: how much of the sky the things that stand on a ground hide from it.
#pragma once

#include "gl/target.h"
#include "render/geometry/render_scene.h"

typedef struct {
    const Object *ground;
    uint64_t revision;
    Target occlusion;
    vec4s area; // its corner in x and z, and one over its size in each
} Contact;

// Zero is valid before the first update.
typedef struct {
    ARRAY(Contact) grounds;
    Target heights;
} Contacts;

// Draws the map of each instance that asks for one, if what stands on it has changed.
bool contacts_update(Contacts *contacts, const RenderScene *scene, Error *error);
// Sets the current program's uniforms for the instance's map, if it has one.
void contacts_bind(const Contacts *contacts, const Instance *instance);
void contacts_free(Contacts *contacts);
