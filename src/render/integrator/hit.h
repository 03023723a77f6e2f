// Rays, and what they meet. Up to four travel together for as long as they meet the same surfaces.
#pragma once

#include "render/geometry/intersect.h"
#include "render/geometry/media.h"
#include "render/integrator/random.h"

// What lies between a ray and its neighbour's. Both are negative once the two have crossed.
typedef struct {
    Float4 width, angle;
} RayCone;

typedef struct {
    RayPacket rays;
    Vec3x4 throughput;    // the share of their light that reaches the camera
    Float4 width, spread; // of their cones: at the origin, and the growth for each unit of length
    Float4 travelled;     // from the camera to their origin
    RayCone cone;         // the same as curved glass has spread them; zero before any has
    uint16_t samples[LANES]; // the ones in their tile that they serve
    RandomStreams random;

    uint8_t bounces;
    uint8_t channel;         // 1 to 3 once dispersion has left them only red, green or blue
    bool scattered;          // frosting has shared their path among branches
    bool turned;             // they have left the camera's line of sight
    bool reflected;          // at some point on their way
    bool aside;              // they are or come from a partial reflection
    bool main_only;          // they spawn no such rays
    bool lens_only;          // they end at a distorter: what lies behind has rays of its own
    uint32_t passed;         // the instance that they last passed through, or NO_INSTANCE
    const Instance *skipped; // the sea that they have just left, or NULL
    MediaStack media;
} PathPacket;

// Rays that have met the same side of one instance.
typedef struct {
    PathPacket paths;
    Intersections intersections;
    uint32_t instance; // NO_INSTANCE: they have left the scene, or met the level of a liquid
    bool back;
} Hits;

// The surface at hits, in world space. Both normals are of unit length, on the rays' side.
typedef struct {
    Vec3x4 position;
    Vec3x4 normal;           // smooth
    Vec3x4 geometric_normal; // of the flat triangle
} SurfaceInteractions;

// Makes `hits` those of `*waiting` that share the first one's instance and side, and takes them out
// of it.
INLINE void hits_choose(Hits *hits, Int4 instances, LaneSet *waiting) {
    unsigned first = first_lane(*waiting);
    hits->instance = (uint32_t)instances[first];
    hits->back = hits->intersections.back >> first & 1;
    LaneSet side = hits->back ? hits->intersections.back : ~hits->intersections.back;
    hits->paths.rays.lanes = *waiting & side & lanes_where(instances == instances[first]);
    *waiting &= ~hits->paths.rays.lanes;
}

// The corners of the triangles that were hit.
INLINE Corners hits_corners(const Instance *instance, const Hits *hits) {
    LaneSet lanes = hits->paths.rays.lanes;
    Int4 triangles = hits->intersections.triangle;
    triangles = i4_select(lanes_mask(lanes), triangles, (Int4){0} + triangles[first_lane(lanes)]);
    return corners_of(instance->drawable->mesh, triangles);
}

// Finding the geometric normal takes longer, so it is left out unless `spawning`.
void hits_interactions(const Instance *instance, const Hits *hits, bool spawning,
                       SurfaceInteractions *surface);
