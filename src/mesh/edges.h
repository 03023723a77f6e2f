// The edges of a mesh that a line drawing may show.
#pragma once

#include "mesh/mesh.h"

typedef struct {
    vec3s ends[2];
    vec3s normals[2]; // of its two triangles; a border has the same one twice
    bool border;
} MeshEdge;

typedef ARRAY(MeshEdge) MeshEdges;

// All but those between triangles in one plane. Vertices at one place count as one.
MeshEdges mesh_edges(const Mesh *mesh);
