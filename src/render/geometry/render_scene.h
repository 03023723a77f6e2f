// The frame's bodies, placed in the world and ready both to rasterize and to trace.
#pragma once

#include "materials/material.h"
#include "render/geometry/geometry.h"
#include "render/geometry/mesh_store.h"

#define NO_PROP UINT32_MAX

// A body on the stage.
typedef struct {
    const Body *body;
    const StoredMesh *stored;
    Optics optics;
    mat4s world, inverse;
    Bounds bounds;
    Faces faces;       // the ones that are there for a ray
    bool inside_out;   // `world` mirrors it
    bool textured;     // its shader reads uvs
    bool projected;    // from the sides of a box, rather than the mesh's own
    bool exact;        // rays meet its solid rather than its mesh
    bool plain;        // opaque and matt, in one colour: its shading has no fine detail of its own
    bool thin;         // a pane: it refracts, but has no inside
    bool traced;       // rays go on from it
    float fill_height; // of the liquid in a cavity
    uint32_t first_id; // its triangles' numbers in the visibility buffer start here; 0 is nothing
    uint32_t id_count;
    uint32_t object_number; // among the visible objects that have a shape, from 1
    uint64_t revision;      // of its shape and place
} Prop;

// Zero is a valid empty stage.
typedef struct {
    ARRAY(Prop) props;
    ARRAY(uint32_t) distorters; // the props that distort; they are not rasterized
    bool refracts;              // some prop does
    Bvh tree;                   // over the props, if any is traced
    MeshStore meshes;
} Stage;

// `opaque` makes every surface stop rays but a cut-out, and carry uvs, for the inner passes.
void stage_update(Stage *stage, BodyList bodies, bool opaque);
void stage_free(Stage *stage);

static inline bool prop_owns(const Prop *prop, uint32_t id) {
    return id - prop->first_id < prop->id_count;
}

uint32_t stage_search_props(const Stage *stage, uint32_t id);

// The index of the prop that owns a number in the visibility buffer; NO_PROP for 0. `guess` is the
// last answer, which is nearly always the next one too.
static inline uint32_t stage_prop_of(const Stage *stage, uint32_t id, uint32_t guess) {
    if (!id)
        return NO_PROP;
    return guess != NO_PROP && prop_owns(&stage->props.items[guess], id)
               ? guess
               : stage_search_props(stage, id);
}

// Rasterizes the prop with the current program, which takes `clip_from_object`. `mirrored` says
// that `clip_from_world` turns counter-clockwise into clockwise.
void prop_draw(const Prop *prop, const mat4s *clip_from_world, bool mirrored, Faces faces);
// Sets and resets the state for prop_draw(): depth runs from 0 far away to 1 close by, which
// spends a float's precision evenly.
void stage_begin_drawing(void);
void stage_end_drawing(void);

// Whether the prop lies wholly beside what the matrix shows.
bool prop_is_outside(const Prop *prop, const mat4s *clip_from_world);

// The matrix that takes a point p, with d = p - origin, to (x·d, y·d, z·d + z0, w·d + w0).
mat4s projective_matrix(vec3s x, vec3s y, vec3s z, float z0, vec3s w, float w0, vec3s origin);
