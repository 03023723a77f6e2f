// Turns triangles as files have them into a mesh with shared vertices, normals and tangents.
#pragma once

#include "import/model/model.h"

// Each attribute has one entry for each vertex. All but the positions may be NULL.
typedef struct {
    size_t vertex_count;
    const vec3s *positions, *normals;
    const vec2s *uvs[1 + MAX_EXTRA_UV_SETS];
    int extra_uv_sets;       // that the mesh is to have
    int tangent_set;         // the uvs that tangents follow where none are given
    const float *tangents;   // four to a vertex: a direction, and the sign of the bitangent
    const float *colors;     // four to a vertex
    const uint64_t *motions; // vertices that a skin or a morph moves differently differ here
    Indices corners;         // three to a triangle; welding reorders and drops them
    bool trust_winding;
    float crease; // as for topology_smooth(), where normals are missing
} Soup;

// Appends one of the soup's vertices, without tangents.
void soup_add_vertex(const Soup *soup, uint32_t source, vec3s normal, Mesh *mesh);
// Triangles with no area or with positions that are not finite are left out. `sources` gets the
// soup's vertex for each of the mesh's.
void soup_weld(Soup *soup, Mesh *mesh, Indices *sources);
