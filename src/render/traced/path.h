// One ray at a time on its way through the scene, and where it waits for a shader.
#pragma once

#include "render/geometry/media.h"
#include "render/integrator/random.h"
#include "render/traced/interaction.h"
#include "render/traced/world.h"

typedef enum {
    PATH_RADIANCE, // gathers light, bounce after bounce
    PATH_SHADOW,   // adds its throughput if it gets as far as `reach`
    PATH_PHOTON,   // carries a lamp's light
    PATH_PROBE,    // asks for the description of its hit
} PathKind;

typedef struct {
    Ray ray;
    RayHit hit;
    Float4 throughput;
    float width, spread; // of its cone, for filtering textures
    uint32_t result;     // where in its queue its light or its description goes
    PathKind kind;
    int depth;

    // PATH_RADIANCE
    float pdf;           // of its direction, or 0 if no light was sampled to weigh it against
    float travelled;     // since that was chosen, through what does not bend it
    float blur;          // how wide the last lobe was, in radians
    bool reflected_only; // it fills the cache: no emission at its first hit, and infinity if shiny
    bool diffused;       // it has had a diffuse bounce
    bool sees_backdrop;  // it is still the camera's line of sight, if a blurred one

    // PATH_SHADOW
    float reach;
    uint32_t emitter; // the instance that it is aimed at, or NO_INSTANCE
    bool to_lamp;
    bool untinted;      // only opaque things stop it
    bool through_glass; // it crosses what focuses too, as if that were flat

    // PATH_PHOTON
    const Object *target; // the first thing that focuses it must be this; NULL after that
    float worth;          // how many ordinary photons it counts for

    RandomStreams random;
    MediaStack media;
} Path;

// The work of one thread at a time. Zero is valid once `world` is set.
typedef struct {
    const World *world;
    ARRAY(Path) waiting; // for their hits to be described
    ARRAY(Float4) radiances;
    ARRAY(Photon) photons;
    Description *probed; // for PATH_PROBE; the caller owns it
} PathQueue;

// Four streams for one path, so that each draw gives it four numbers.
INLINE RandomStreams path_streams(uint32_t seed) {
    return (RandomStreams){random_mix(seed * 4 + (Uint4){0, 1, 2, 3}), 0};
}

INLINE const Instance *path_instance(const World *world, const Path *path) {
    return &world->scene->instances.items[path->hit.instance];
}

// Sends the path straight on from its hit.
INLINE void path_pass(Path *path, const Interaction *at) {
    path->ray.origin = interaction_below(at);
    path->width += path->spread * path->hit.distance;
    path->travelled += path->hit.distance;
    path->reach -= path->hit.distance;
}
