// Deformers move the points of a surface. A type's shader includes <deformers/point.glsl> and
// defines `vec3 deform(SurfacePoint point)`, the point's new position in the object's own space.
// Its parameters are in `deformer`. Normals and tangents follow by themselves.
#pragma once

#include "base/error.h"
#include "mesh/shape.h"
#include "params/param.h"
#include "program/binding.h"

// The space that an object takes up before deformers: something to stand on.
typedef struct {
    const Block *object;
    Bounds bounds; // in its own space
    mat4s world;
    ShapeTop top;
} Footprint;

// Where an object is, and what is around it.
typedef struct {
    Footprint self;
    const Footprint *others; // of every visible object, itself included
    size_t other_count;
} Surroundings;

// What a deformer is about to move.
typedef struct {
    const Mesh *meshes; // the object's surface, as the deformers before have left it
    size_t mesh_count;
    Bounds bounds; // of the shape at rest
    float spacing; // between its vertices
    const Moment *moment;
    const Surroundings *surroundings; // NULL unless the type has `situate`
    const struct SurfaceTable *cells; // NULL unless its texture is laid over the surface's cells
    Grading grading;    // for waves, which fade where the mesh is too coarse; zero keeps them all
    bool keeps_normals; // the material finds those of this deformer's waves itself
} DeformInput;

typedef struct {
    float shortest, longest;
} Wavelengths;

typedef struct {
    BlockType block;
    // Optional: the edges that it needs along the longest side, `size`, of a shape; else 96.
    int (*detail)(const void *values, float size);
    // Optional: how far from a point its neighbours are taken, for its normal. 0 keeps the normals.
    float (*offset)(const void *values, const DeformInput *input);
    // Optional, for a type that depends on its surroundings: adds all that it takes from them to
    // `hash`. It fails if they do not suit it.
    bool (*situate)(const Block *deformer, const DeformInput *input, uint64_t *hash, Error *error);
    // Optional: sets further uniforms of the current program.
    void (*bind)(const void *values, const DeformInput *input);
    // Optional, for waves: those that a mesh should carry. Its shader follows deformers/swell.glsl.
    Wavelengths (*wavelengths)(const void *values);
    bool outruns_mesh; // it also has waves that are shorter than any mesh could carry
} DeformerType;

_Static_assert(offsetof(DeformerType, block) == 0, "a BlockType must lead to its record");

extern const Family deformer_family;

static inline const DeformerType *deformer_type(const Block *deformer) {
    return (const DeformerType *)deformer->type;
}

int deformer_detail(const Block *deformer, float size);
float deformer_offset(const Block *deformer, const DeformInput *input);
