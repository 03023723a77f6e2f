// Shadow rays, which see-through things dim and colour.
#pragma once

#include "render/traced/path.h"

// Both may leave the path waiting in the queue.
void shadow_ray_trace(PathQueue *queue, Path *path);
void shadow_ray_resume(PathQueue *queue, Path *path, const Description *description);

// A ray that adds `light` to the result unless something is in its way. It starts with the cone and
// the result of `from`.
INLINE void shadow_ray_start(Path *path, const Path *from, Ray ray, float reach, Float4 light) {
    path->kind = PATH_SHADOW;
    path->ray = ray;
    path->throughput = light;
    path->width = from->width + from->spread * from->hit.distance;
    path->spread = path->travelled = 0;
    path->result = from->result;
    path->reach = reach;
    path->emitter = NO_INSTANCE;
    path->to_lamp = path->untinted = path->through_glass = false;
    path->media.count = 0;
}
