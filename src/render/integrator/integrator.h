// From the stage to the film. A pixel inside one prop is shaded at most once, at its centre; one on
// an edge between props, once for each sample. A second sweep then samples again wherever that may
// have aliased and the picture shows contrast.
#pragma once

#include "render/camera/film.h"
#include "render/camera/view.h"
#include "render/integrator/shading.h"

typedef struct Sampler Sampler;

Sampler *sampler_create(void);
void sampler_destroy(Sampler *sampler);

// Fills the film, which has the view's size.
bool sampler_expose(Sampler *sampler, const World *world, Programs *programs, const View *view,
                    int samples, Film *film, Error *error);
