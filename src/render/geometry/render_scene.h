// The frame's drawables, placed in the world and ready both to rasterize and to trace.
#pragma once

#include "materials/material.h"
#include "render/geometry/geometry.h"
#include "render/geometry/mesh_store.h"

#define NO_INSTANCE UINT32_MAX

// A drawable placed in the scene.
typedef struct {
    mat4s world, inverse;
    const Drawable *drawable;
    const StoredMesh *stored;
    const Block *swell; // the deformer whose waves its shader finds at each hit, or NULL
    MaterialTraits traits;
    Bounds bounds;
    Bounds shadow_box;     // in object space, the part of it that shadow maps are fitted to
    Faces faces;           // the ones that are there for a ray
    Faces transport_faces; // and for light, to which a wall is a wall from both sides
    bool polished;         // traced lighting has made a perfect mirror of its specular lobe
    bool inside_out;       // `world` mirrors it
    bool textured;         // its shader reads uvs
    bool projected;        // from the sides of a box, rather than the mesh's own
    bool analytic;         // rays meet its analytic shape rather than its mesh
    bool plain;        // opaque and matt, in one colour: its shading has no fine detail of its own
    bool thin;         // a pane: it refracts, but has no inside
    bool traced;       // rays go on from it
    float fill_height; // of the liquid in a cavity
    float bulk; // the volume of its box, or its vessel's: of overlapping media, the smaller counts
    uint32_t first_id; // its triangles' numbers in the visibility buffer start here; 0 is nothing
    uint32_t id_count;
    uint32_t object_number; // among the visible objects that have a shape, from 1
    uint64_t revision;      // of its shape and place
} Instance;

// Zero is a valid empty scene.
typedef struct {
    ARRAY(Instance) instances;
    ARRAY(uint32_t) distorters; // the instances that distort; they are not rasterized
    bool refracts;              // some instance does
    Bvh bvh;                    // over the instances, if any is traced
    MeshStore meshes;
} RenderScene;

typedef enum {
    SCENE_DIRECT,
    SCENE_TRACED, // every instance can be met by rays
    SCENE_OPAQUE, // for the AOVs: every surface but a cut-out stops rays, and all carry uvs
} SceneUse;

void render_scene_update(RenderScene *scene, DrawableList drawables, SceneUse use);
// Fits the shadow maps to what lies in `room`, and not to what strays far from it.
void render_scene_confine_shadows(RenderScene *scene, Bounds room);
// For rays that no instance asks for; render_scene_update() does this if one does.
void render_scene_build_bvhs(RenderScene *scene);
void render_scene_free(RenderScene *scene);

// An instance's index. NULL, for what is no instance, comes after the last.
static inline size_t scene_index_of(const RenderScene *scene, const Instance *instance) {
    return instance ? (size_t)(instance - scene->instances.items) : scene->instances.count;
}

static inline Bounds instance_shadow_bounds(const Instance *instance) {
    return bounds_transformed(instance->shadow_box, &instance->world);
}

static inline bool instance_owns(const Instance *instance, uint32_t id) {
    return id - instance->first_id < instance->id_count;
}

uint32_t scene_search_instances(const RenderScene *scene, uint32_t id);

// The index of the instance that owns a number in the visibility buffer; NO_INSTANCE for 0. `guess`
// is the last answer, which is nearly always the next one too.
static inline uint32_t scene_instance_of(const RenderScene *scene, uint32_t id, uint32_t guess) {
    if (!id)
        return NO_INSTANCE;
    return guess != NO_INSTANCE && instance_owns(&scene->instances.items[guess], id)
               ? guess
               : scene_search_instances(scene, id);
}

// Rasterizes the instance with the current program, which takes `clip_from_object`. `mirrored` says
// that `clip_from_world` turns counter-clockwise into clockwise.
void instance_draw(const Instance *instance, const mat4s *clip_from_world, bool mirrored,
                   Faces faces);
// Sets and resets the state for instance_draw(): depth runs from 0 far away to 1 close by, which
// spends a float's precision evenly.
void scene_begin_drawing(void);
void scene_end_drawing(void);

// Whether the instance lies wholly beside what the matrix shows.
bool instance_is_outside(const Instance *instance, const mat4s *clip_from_world);

// The matrix that takes a point p, with d = p - origin, to (x·d, y·d, z·d + z0, w·d + w0).
mat4s projective_matrix(vec3s x, vec3s y, vec3s z, float z0, vec3s w, float w0, vec3s origin);
