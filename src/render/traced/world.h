// All that the path tracer knows of a frame. It does not change while paths are traced.
#pragma once

#include "render/integrator/description.h"
#include "render/traced/emitters.h"
#include "render/traced/environment_sampler.h"
#include "render/traced/lamps.h"
#include "render/traced/photon_map.h"
#include "render/traced/radiance_cache.h"

// A material that is the same all over is described once for each of these cosines to the viewer.
enum { TABLE_COSINES = 32 };

// What an instance is to light.
typedef struct {
    const Description *table; // NULL: its shader describes each hit
    bool absent;              // light does not notice it: an outline, or a distorter
    bool unshadowed;          // the lamps' light passes it, since its `shadows` are off
    bool opaque;              // no ray goes on through it
    bool focuses;             // it bends or mirrors lamps' light, which photons then carry
    bool emits;               // the emitters have points on it
    bool cached;              // the radiance cache has cells on it
} SurfaceKind;

typedef struct {
    const RenderScene *scene;
    ARRAY(SurfaceKind) kinds; // for each instance
    ARRAY(Lamp) lamps;
    EnvironmentSampler environment;
    Emitters emitters;
    PhotonMap caustics;
    RadianceCache cache;
    Bounds whole, subject; // the second leaves out floors and seas, unless there is nothing else
    int bounces;
    float firefly_limit; // the most that a path adds after a diffuse bounce
    bool plain_backdrop; // what shows through frosted glass is not the environment
    Float4 backdrop;     // but this
} World;

INLINE const Description *table_entry(const Description *table, float cosine) {
    return &table[(int)(sqrtf(clampf(cosine, 0, 0.999f)) * TABLE_COSINES)];
}

INLINE float table_cosine(int entry) {
    float root = ((float)entry + 0.5f) / TABLE_COSINES;
    return root * root;
}
