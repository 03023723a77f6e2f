// A square of the picture, and the work on it. One thread has it at a time and takes its hits in
// order, so no pixel depends on the number of threads.
#pragma once

#include <stdlib.h>

#include "render/integrator/description.h"
#include "render/integrator/hit.h"
#include "render/integrator/view_request.h"

enum { TILE_SIZE = 32 };

// What one camera ray and its descendants have gathered.
typedef struct {
    // The light in x, y and z, and in w the share of the ray that reached a plain backdrop.
    Float4 main;
    Float4 aside;      // the same, for what came by a partial reflection at glass or water
    Float4 distortion; // as in Film, but with a distance for the depth
    float distance;    // to the first surface that shows; FLT_MAX before there is one
    float axial;       // depth for each unit of distance
    uint16_t pixel;    // in its tile, row by row
} Sample;

// Under traced lighting, a hit of a camera path whose light is still to be found.
typedef struct {
    Description description;
    Float4 throughput;
    Ray ray;
    RayHit hit;
    float width, spread;
    MediaStack media;
    uint16_t sample;
    bool turned, reflected; // as in PathPacket
    bool frosted;           // no ray has gone on through it, since that must be blurred
    bool mirrored;          // a ray has gone on for its specular lobe
} ShadingPoint;

typedef struct {
    int x, y; // its top left pixel
    ARRAY(Sample) samples;
    ARRAY(Hits) hits; // waiting to be shaded, from `next_hit` on
    size_t next_hit;
    ARRAY(ShadingPoint) points;
    ARRAY(Description) descriptions; // what shading_describe() answers
} Tile;

static inline void tile_free(Tile *tile) {
    free(tile->samples.items);
    free(tile->hits.items);
    free(tile->points.items);
    free(tile->descriptions.items);
}

// What a shader answered for hits: ShadeResult in shaders/shading/direct_integrator.glsl.
typedef struct {
    Vec3x4 radiance;
    Float4 transparency;
    // Only if the instance's traits are detailed:
    Vec3x4 transmission;
    Vec3x4
        normal; // longer than 1 by how widely rays are scattered; or a distorter's offset and blur
    Vec3x4 reflectance, blurred_environment;
} ShadeResults;

// All that stays the same for the rays of one picture.
typedef struct {
    const RenderScene *scene;
    Background background;
    PathPacket camera_paths; // what all camera rays have in common
    int bounces;
    bool has_lights;
    bool legacy; // as in release 1.0.0, rays in glass are never blurred, and are lost at the limit
} TraceContext;
