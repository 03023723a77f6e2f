// From the scene to the film. A pixel inside one instance is shaded at most once, at its centre;
// one on an edge between instances, once for each sample. A second sweep then samples again
// wherever that may have aliased and the picture shows contrast.
#pragma once

#include "render/camera/film.h"
#include "render/camera/view.h"
#include "render/integrator/shading.h"

typedef struct Integrator Integrator;

Integrator *integrator_create(void);
void integrator_destroy(Integrator *integrator);

// Fills the film, which has the view's size.
bool integrator_render(Integrator *integrator, const TraceContext *context, Programs *programs,
                       const View *view, int samples, Film *film, Error *error);
