#include "support/meshes.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"

static const Vertex *corner(const Mesh *mesh, const Triangle *triangle, int index) {
    return &mesh->vertices.items[triangle->corners[index % 3]];
}

vec3s mesh_face(const Mesh *mesh, const Triangle *triangle) {
    vec3s first = corner(mesh, triangle, 0)->position;
    return v3_cross(v3_sub(corner(mesh, triangle, 1)->position, first),
                    v3_sub(corner(mesh, triangle, 2)->position, first));
}

double mesh_volume(const Mesh *mesh) {
    double volume = 0;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles)
        volume += v3_dot(corner(mesh, triangle, 0)->position, mesh_face(mesh, triangle)) / 6.0;
    return volume;
}

static uint64_t place(const Vertex *vertex) {
    vec3s position = v3_add(vertex->position, v3(0, 0, 0)); // -0 becomes 0
    return HASH_VALUE(0, position);
}

size_t mesh_open_edges(const Mesh *mesh) {
    Table edges = {0};
    int *balance = mem_alloc(3 * mesh->triangles.count, sizeof *balance);
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        for (int i = 0; i < 3; i++) {
            uint64_t a = place(corner(mesh, triangle, i)), b = place(corner(mesh, triangle, i + 1));
            balance[table_intern(&edges, a + b, (uint32_t)edges.count)] += (a < b) - (a > b);
        }
    }
    size_t open = 0;
    for (size_t i = 0; i < edges.count; i++)
        open += balance[i] != 0;
    free(balance);
    table_free(&edges);
    return open;
}

double mesh_normal_error(const Mesh *mesh) {
    double sum = 0, total = 0;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        vec3s face = mesh_face(mesh, triangle), normal = v3(0, 0, 0);
        for (int i = 0; i < 3; i++)
            normal = v3_add(normal, corner(mesh, triangle, i)->normal);
        sum += v3_length(face) * atan2f(v3_length(v3_cross(face, normal)), v3_dot(face, normal));
        total += v3_length(face);
    }
    return sum / total * 180 / GLM_PI;
}

double mesh_tangent_error(const Mesh *mesh) {
    double sum = 0, total = 0;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        for (int i = 0; i < 3; i++) {
            const Vertex *a = corner(mesh, triangle, i), *b = corner(mesh, triangle, i + 1);
            vec3s edge = v3_sub(b->position, a->position);
            vec3s miss = v3_madd(edge, v3_add(a->dpdu, b->dpdu), (a->uv.x - b->uv.x) / 2);
            sum += v3_length(v3_madd(miss, v3_add(a->dpdv, b->dpdv), (a->uv.y - b->uv.y) / 2));
            total += v3_length(edge);
        }
    }
    return sum / total;
}
