// Which instances go into a light's shadow map. Leaving floors and walls out spends the map on what
// stands before them, however wide they are.
#pragma once

#include "render/geometry/render_scene.h"

typedef ARRAY(const Instance *) Casters;

// Replaces the list's contents.
void casters_find(Casters *casters, const RenderScene *scene, const Light *light);

// Whether a caster of tinted shadows may be quite opaque in places, as hair cards and labels are.
// There it casts a solid shadow.
bool caster_has_solid_parts(const Instance *instance);
