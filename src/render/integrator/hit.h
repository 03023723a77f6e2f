// Rays, and what they meet. Up to four travel together for as long as they meet the same surfaces.
#pragma once

#include "render/geometry/render_scene.h"

enum { MAX_NESTED_MEDIA = 6 };

typedef struct {
    Beam beam;
    Vectors weight;      // the share of their light that reaches the camera
    Lanes width, spread; // of their cones: at the origin, and the growth for each unit of length
    uint16_t samples[LANES]; // the ones in their tile that they serve

    uint8_t bounces;
    uint8_t media_count;
    bool turned;     // they have left the camera's line of sight
    bool reflected;  // at some point on their way
    bool aside;      // they are or come from a partial reflection
    bool main_only;  // they spawn no such rays
    bool submerged;  // the camera is under water
    bool lens_only;  // they end at a distorter: what lies behind has rays of its own
    uint32_t passed; // the prop that they last passed through, or NO_PROP
    uint32_t media[MAX_NESTED_MEDIA]; // the props that they are inside, the innermost last
} Rays;

// Rays that have met the same side of one prop.
typedef struct {
    Rays rays;
    Crossings crossings;
    uint32_t prop; // NO_PROP: they have left the scene, or met the level of a liquid
    bool back;
} Hits;

// The surface at hits, in world space. Both normals are of unit length, on the rays' side.
typedef struct {
    Vectors position;
    Vectors normal; // smooth
    Vectors face;   // of the flat triangle
} Spots;

// Replaces crossings by nearer ones, and returns each ray's prop, or NO_PROP.
LaneMask rays_find_nearest(const Stage *stage, const Rays *rays, Crossings *nearest);
LaneSet prop_cross(const Prop *prop, const Beam *beam, Faces faces, Crossings *nearest);
// The crossings of camera rays with the triangles that the rasterizer found in their pixels.
void prop_cross_seen(const Prop *prop, const Beam *beam, LaneMask ids, Crossings *crossings);

// Makes `hits` those of `*waiting` that share the first one's prop and side, and takes them out of
// it.
INLINE void hits_choose(Hits *hits, LaneMask props, LaneSet *waiting) {
    unsigned first = first_lane(*waiting);
    hits->prop = (uint32_t)props[first];
    hits->back = hits->crossings.back >> first & 1;
    LaneSet side = hits->back ? hits->crossings.back : ~hits->crossings.back;
    hits->rays.beam.lanes = *waiting & side & lanes_where(props == props[first]);
    *waiting &= ~hits->rays.beam.lanes;
}

// The corners of the triangles that were hit.
INLINE Corners hits_corners(const Prop *prop, const Hits *hits) {
    LaneSet lanes = hits->rays.beam.lanes;
    LaneMask triangles = hits->crossings.triangle;
    triangles =
        masks_select(lanes_mask(lanes), triangles, (LaneMask){0} + triangles[first_lane(lanes)]);
    return corners_of(prop->body->mesh, triangles);
}

// Finding `face` takes longer, so it is left out unless `departing`.
void hits_locate(const Prop *prop, const Hits *hits, bool departing, Spots *spots);
