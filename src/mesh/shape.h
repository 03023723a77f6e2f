// Shapes: where meshes come from. A type fills in one of `build`, `parts` and `plant`.
#pragma once

#include "base/error.h"
#include "mesh/analytic.h"
#include "mesh/graded_plane.h"
#include "mesh/mesh.h"
#include "params/moment.h"
#include "params/param.h"

typedef struct {
    int detail;   // edges along the shape's longest side; 0 for as few as look perfect
    bool patches; // it will be tessellated, so a shape that has `refine` may be far coarser
    float inset;  // shrinks it on every side; only for shapes that have `thickness`
    float wall;   // an open shape with no inset is hollowed out to this thickness, if above 0
} ShapeRequest;

// One mesh of a shape.
typedef struct {
    const Mesh *mesh;      // with its bounds and flags set
    mat4s matrix;          // from the mesh's space to the object's
    const Block *material; // used unless the object gives one; may be NULL
    uint64_t revision;     // equal in two parts, or two frames, only if the meshes are equal
    uint64_t topology;     // the same, for the triangles' indices alone
} ShapePart;

typedef struct {
    const ShapePart *items;
    size_t count;
} ShapeParts;

// Where one blade, hair or stalk stands.
typedef struct {
    vec3s position, normal;
    float vigor;  // from 0 to 1: how well things grow there
    uint64_t key; // for its own random numbers
} Root;

typedef ARRAY(Root) Roots;

// The shape of the flat top that other things can stand on.
typedef enum { TOP_NONE, TOP_SQUARE, TOP_ROUND } ShapeTop;

typedef struct {
    BlockType block;

    // A shape that is made by formula fills an empty mesh and sets its flags.
    void (*build)(const void *values, const ShapeRequest *request, Mesh *mesh);
    // Optional: moves a vertex that was blended from its neighbours onto the true surface.
    void (*refine)(const void *values, float inset, Vertex *vertex);
    // Optional: its exact form.
    AnalyticShape (*analytic)(const void *values);
    // Optional, for a shape that can be hollow: the inset at which nothing is left.
    float (*thickness)(const void *values);
    // Optional: whether its top is open. Its inset form is then its hollow, with a flat lid.
    bool (*is_open)(const void *values);
    // Optional, for a flat shape: builds it with its vertices graded.
    void (*grade)(const void *values, const Grading *grading, Mesh *mesh);
    ShapeTop top;

    // A shape that keeps its own meshes gives them as posed at a moment. They stay valid until the
    // next call for the same values, which should be quick when the moment is the same.
    ShapeParts (*parts)(void *values, const Moment *moment);

    // A shape that grows on its parent adds roots for one mesh of it, in the parent's space. It
    // returns false if there would be more than MAX_ROOTS.
    bool (*plant)(const void *values, const Mesh *ground, uint32_t seed, Roots *roots);
    // It then writes its mesh for each frame, over that of the frame before. `eye` is the camera.
    void (*grow)(const void *values, const Roots *roots, const Moment *moment, vec3s eye,
                 Mesh *mesh);
    // What the mesh depends on beside its roots and its values, as a hash.
    uint64_t (*pose)(const void *values, const Moment *moment, vec3s eye);
} ShapeType;

_Static_assert(offsetof(ShapeType, block) == 0, "a BlockType must lead to its record");

enum { MAX_DETAIL = 1024, MAX_ROOTS = 2000000 };

extern const Family shape_family;

static inline const ShapeType *shape_type(const Block *shape) {
    return (const ShapeType *)shape->type;
}

static inline bool shape_is_open(const Block *shape) {
    return shape_type(shape)->is_open && shape_type(shape)->is_open(shape->values);
}

// How many edges to give `length`, in a shape whose longest side is `size`: at least `least`.
int shape_segments(const ShapeRequest *request, float length, float size, int least);
// Even the thinnest side of a solid gets a third of the detail: melting spreads it wide.
int shape_side_segments(const ShapeRequest *request, float length, float size);
// The same for a circle, which gets `perfect` edges unless the request has a detail.
int shape_circle_segments(const ShapeRequest *request, float radius, float size, int perfect);

// For an object's finish(): a fault unless `shape` can be hollowed out to leave this wall.
void shape_check_wall(const Block *shape, float wall, Reader *reader);
