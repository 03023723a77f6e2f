// Measurements of meshes.
#pragma once

#include "mesh/mesh.h"

// Negative if it is inside out.
double mesh_volume(const Mesh *mesh);
// The edges that no triangle runs along the other way, with vertices known by their exact position.
size_t mesh_open_edges(const Mesh *mesh);
// The triangle's normal, with twice its area as its length.
vec3s mesh_face(const Mesh *mesh, const Triangle *triangle);
// The mean angle in degrees between the triangles and their vertices' normals, weighted by area.
double mesh_normal_error(const Mesh *mesh);
// The same for tangents: how far, as a share of its length, dpdu and dpdv mispredict an edge.
double mesh_tangent_error(const Mesh *mesh);
