// Which medium a ray is in, as it enters and leaves glass, liquids and the air above them.
//
// Where media overlap, one of them fills the space (Schmidt and Budge, 2002): the one with the
// higher priority, or else the smaller. A cavity is a hole in its vessel and in what surrounds
// that, and gives way to whatever is put in it. A liquid gives way to its own vessel's wall.
#pragma once

#include "render/geometry/render_scene.h"

enum { MAX_NESTED_MEDIA = 8 };

// Zero is the open air.
typedef struct {
    uint32_t inside[MAX_NESTED_MEDIA]; // the instances that the ray is in, the last entered last
    uint8_t count;
    bool submerged; // the ray set out under water
} MediaStack;

// What a ray finds at a refracting instance's surface.
typedef struct {
    // The instances whose media lie before and behind it; NULL is the open air. Behind a thin
    // instance is its own medium, though a ray never stays in that.
    const Instance *before, *behind;
    bool is_false; // it lies within a medium that overrules it: cross it and go straight on
} MediaBoundary;

// For a ray that sets out from this point.
MediaStack media_around(const RenderScene *scene, vec3s point);

// The instance whose medium fills the space that the ray is in, or NULL in the open air.
const Instance *media_current(const RenderScene *scene, const MediaStack *stack);

// For a hit on an instance whose medium has an index of refraction; `back` is from within it.
MediaBoundary media_boundary(const RenderScene *scene, const MediaStack *stack, uint32_t instance,
                             bool back);
// Notes that the ray has gone through that hit, whether its boundary was true or false.
void media_cross(const RenderScene *scene, MediaStack *stack, uint32_t instance, bool back);

// These take the instances that media_current() and media_boundary() give, NULL included.

// A cavity holds its medium up to `fill_height`, and air above.
static inline float medium_ior(const Instance *instance, float height) {
    return instance && height <= instance->fill_height ? instance->traits.medium.ior : 1;
}

// Whether rays in it can meet such a level, which is horizontal and belongs to no instance.
static inline bool medium_has_level(const Instance *instance) {
    return instance && fabsf(instance->fill_height) < FLT_MAX;
}

// How far a ray in it goes before it meets the level, or FLT_MAX.
static inline float medium_distance_to_level(const Instance *instance, vec3s origin,
                                             vec3s direction) {
    float distance =
        medium_has_level(instance) ? (instance->fill_height - origin.y) / direction.y : 0;
    return distance > 0 ? minf(distance, FLT_MAX) : FLT_MAX;
}

// What absorbs and glows along a ray that starts at this height, or NULL if nothing does.
const Medium *media_along(const RenderScene *scene, const MediaStack *stack, float height);
// The way through that medium of a ray that meets nothing. Open water has no end, but a ray that
// leaves the scene through a hole in glass keeps its light.
static inline float medium_escape_distance(const Medium *medium) {
    return medium->only_from_within ? 1e9f : 0;
}
