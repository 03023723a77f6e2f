// Traced lighting: lights what the camera's rays have met by path tracing, in place of shadow maps
// and the prefiltered environment.
#pragma once

#include "render/integrator/light_transport.h"

// It needs an open context.
LightTransport *tracer_create(void);
void tracer_destroy(LightTransport *transport);

// Takes the suns out of the environment, and makes them lamps of `lighting`. It follows
// lighting_update(), once for each frame.
void tracer_find_suns(LightTransport *transport, Lighting *lighting);
