// Indexed triangles, counter-clockwise seen from outside.
#pragma once

#include <stdint.h>

#include "base/memory.h"
#include "base/vector.h"

typedef struct {
    vec3s position;
    vec3s normal;
    vec2s uv;         // v = 0 is the bottom of a picture
    vec3s dpdu, dpdv; // how the position changes with u and v: tangents, with length and handedness
    vec3s rest;       // the position before any deformer, from which textures are projected
    vec3s rest_normal; // which chooses the side that they are projected from
    float color[4];    // linear, with alpha
} Vertex;

typedef struct {
    uint32_t corners[3];
} Triangle;

enum { MAX_EXTRA_UV_SETS = 2 };

// A vertex's uvs after the first, which only some models have.
typedef struct {
    vec2s sets[MAX_EXTRA_UV_SETS];
} ExtraUvs;

// Zero is a valid empty mesh.
typedef struct {
    ARRAY(Vertex) vertices;
    ARRAY(Triangle) triangles;
    Bounds bounds;
    bool closed;    // it encloses a volume, so its back faces are never seen from outside
    bool colored;   // some vertex is not white
    bool lacks_uvs; // textures are projected onto it
    bool spherical; // u is longitude and v latitude

    int extra_uv_sets;
    ARRAY(ExtraUvs) extra_uvs; // one for each vertex, if there are any such sets
} Mesh;

typedef ARRAY(Mesh) Meshes;

void mesh_update_bounds(Mesh *mesh);
void mesh_free(Mesh *mesh);

// A white vertex at rest.
Vertex vertex_at(vec3s position, vec3s normal, vec2s uv, vec3s dpdu, vec3s dpdv);
// The point of a triangle with these weights. Two triangles that share an edge get the very same
// position for a point on it, whichever way round they name the corners.
Vertex vertex_blend(const Vertex *a, const Vertex *b, const Vertex *c, vec3s weights);
// Appends the point with these weights in a triangle of `source`, which may be `mesh` itself.
void mesh_add_blend(Mesh *mesh, const Mesh *source, Triangle triangle, vec3s weights);

// Joins the last (columns + 1) × (rows + 1) vertices, which run along u and then along v. Triangles
// that have shrunk to a line, as at a pole, are left out.
void mesh_stitch_grid(Mesh *mesh, int columns, int rows);
Mesh mesh_copy(const Mesh *mesh);
// Moves it into another space, `rest` included, and keeps its outside out.
void mesh_transform(Mesh *mesh, const mat4s *matrix);
// Halves edges until each, at rest, fits in an ellipsoid with these radii. It leaves no T-junction.
void mesh_subdivide(Mesh *mesh, vec3s limit);
// The side of the squares in a grid with the same area and as many triangles.
float meshes_spacing(const Mesh *meshes, size_t count);
// A hash of the triangles' indices.
uint64_t mesh_topology(const Mesh *mesh);
