#include "mesh/edges.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"

static const float COPLANAR = 0.999999f;

// For each vertex, the first one at its place.
static uint32_t *find_places(const Mesh *mesh) {
    uint32_t *places = mem_alloc(mesh->vertices.count, sizeof *places);
    Table seen = {0};
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        vec3s position = v3_add(mesh->vertices.items[i].position, v3(0, 0, 0)); // -0 becomes 0
        places[i] = table_intern(&seen, HASH_VALUE(0, position), i);
    }
    table_free(&seen);
    return places;
}

// Where more than two triangles meet, the edge keeps the sharpest angle to the first.
static void add_neighbor(MeshEdge *edge, vec3s normal) {
    if (edge->border ||
        v3_dot(edge->normals[0], normal) < v3_dot(edge->normals[0], edge->normals[1]))
        edge->normals[1] = normal;
    edge->border = false;
}

// A triangle that has shrunk to a line has a zero normal. It still joins its neighbours, as the
// slivers that close T-junctions do, and says nothing of their angle.
static vec3s face_normal(const vec3s at[3]) {
    vec3s first = v3_sub(at[1], at[0]), second = v3_sub(at[2], at[0]);
    float size = maxf(maxf(v3_length(first), v3_length(second)), FLT_MIN);
    vec3s normal = v3_cross(v3_scale(first, 1 / size), v3_scale(second, 1 / size));
    return v3_length(normal) > 1e-5f ? v3_normalize(normal) : v3(0, 0, 0);
}

static bool can_show(const MeshEdge *edge) {
    return v3_length(edge->normals[0]) > 0 && v3_length(edge->normals[1]) > 0 &&
           (edge->border || v3_dot(edge->normals[0], edge->normals[1]) < COPLANAR);
}

MeshEdges mesh_edges(const Mesh *mesh) {
    uint32_t *places = find_places(mesh);
    MeshEdges edges = {0};
    Table seen = {0};
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        uint64_t ids[3];
        vec3s at[3];
        for (int i = 0; i < 3; i++) {
            ids[i] = places[triangle->corners[i]];
            at[i] = mesh->vertices.items[ids[i]].position;
        }
        if (ids[0] == ids[1] || ids[1] == ids[2] || ids[2] == ids[0])
            continue;
        vec3s normal = face_normal(at);
        for (int i = 0, before = 2; i < 3; before = i++) {
            uint64_t key =
                ids[i] < ids[before] ? ids[i] << 32 | ids[before] : ids[before] << 32 | ids[i];
            uint32_t index = table_intern(&seen, key, (uint32_t)edges.count);
            if (index >= edges.count)
                ARRAY_PUSH(edges, (MeshEdge){{at[before], at[i]}, {normal, normal}, true});
            else
                add_neighbor(&edges.items[index], normal);
        }
    }
    size_t kept = 0;
    ARRAY_EACH (const MeshEdge, edge, edges)
        if (can_show(edge))
            edges.items[kept++] = *edge;
    edges.count = kept;
    table_free(&seen);
    free(places);
    return edges;
}
