// A path at a surface: sampling the lights from there, and choosing the way on.
#pragma once

#include "render/traced/lobes.h"
#include "render/traced/path.h"

typedef struct {
    const Instance *instance;
    Interaction at;
    Lobes lobes;
    float thickness; // of the body behind it, for LOBE_TRANSLUCENT
    bool frosted;    // LOBE_THROUGH is rough
} PathVertex;

// A medium's shader colours rays only as they enter it.
INLINE bool is_seen_from_within(const Instance *instance, bool back) {
    return instance->traits.medium.ior > 0 && !instance->thin && !instance->traits.labelled &&
           (back || instance->drawable->role != ROLE_SURFACE);
}

// Fills in all but `instance`, `at` and the lobes' chances.
void vertex_describe(PathVertex *vertex, const Path *path, const Description *description);

// A light that rays can meet too: the environment, or a glowing surface.
typedef struct {
    vec3s direction;
    float distance;
    uint32_t emitter;
    Float4 light; // that the vertex sends on if nothing is in the way
} LightConnection;

// False if there is no such light, or none from that side.
bool vertex_choose_light(const World *world, const PathVertex *vertex, Float4 u,
                         LightConnection *connection);
// These add to the path's result, at once or when the queue is drained.
void vertex_connect(PathQueue *queue, const Path *path, const PathVertex *vertex,
                    const LightConnection *connection);
void vertex_connect_lamp(PathQueue *queue, const Path *path, const PathVertex *vertex, Float4 u);

// Sends the path on by one lobe. False if that has ended it.
bool vertex_scatter(const World *world, Path *path, const PathVertex *vertex, LobeKind kind,
                    vec2s u);
// Sends it on from a boundary between media at `at`. Returns whether it has crossed.
bool path_cross_boundary(Path *path, const Interaction *at, const Dielectric *boundary, Float4 u);

// What a path that has left the scene adds, weighted against vertex_choose_light().
Float4 path_escaped_light(const World *world, const Path *path);
// The weight of the emission that it has hit, likewise.
float path_emission_weight(const World *world, const Path *path, Float4 emission, float cosine);

// Keeps a rare, bright path from leaving a spot.
INLINE Float4 path_limited(const World *world, const Path *path, Float4 light) {
    float limit = world->firefly_limit * (path->diffused ? 1.0f : 8.0f), peak = rgb_largest(light);
    return peak <= limit ? light : light * (limit / peak);
}
