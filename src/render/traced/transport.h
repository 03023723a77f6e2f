// Path tracing: follows rays from bounce to bounce, to gather light or to carry a lamp's.
#pragma once

#include "render/traced/vertex.h"

// Follows a PATH_RADIANCE or PATH_PHOTON until it ends, or waits in the queue.
void transport_trace(PathQueue *queue, Path *path);
// The same for one whose hit is known.
void transport_start_at_hit(PathQueue *queue, Path *path);
// Goes on with a path of any kind that has waited.
void transport_resume(PathQueue *queue, Path *path, const Description *description);
