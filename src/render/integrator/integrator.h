// From the scene to the film. A pixel inside one instance is shaded at most once, at its centre;
// one on an edge between instances, once for each sample. Adaptive sampling then samples again
// wherever that may have aliased and the picture shows contrast.
#pragma once

#include "render/camera/film.h"
#include "render/integrator/view_request.h"

typedef struct Integrator Integrator;

Integrator *integrator_create(void);
void integrator_destroy(Integrator *integrator);

// Gives the film the view's size, and fills it.
bool integrator_render(Integrator *integrator, const ViewRequest *request, Film *film,
                       Error *error);
// Whether the instance showed in the last picture, and not just in a faint reflection.
bool integrator_saw_clearly(const Integrator *integrator, size_t instance);
