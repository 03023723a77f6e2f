#include "mesh/mesh.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"

void mesh_update_bounds(Mesh *mesh) {
    Bounds bounds = bounds_empty();
    ARRAY_EACH (const Vertex, vertex, mesh->vertices)
        bounds = bounds_with(bounds, vertex->position);
    mesh->bounds = bounds;
}

void mesh_free(Mesh *mesh) {
    free(mesh->vertices.items);
    free(mesh->triangles.items);
    free(mesh->extra_uvs.items);
    *mesh = (Mesh){0};
}

Vertex vertex_at(vec3s position, vec3s normal, vec2s uv, vec3s dpdu, vec3s dpdv) {
    return (Vertex){position, normal, uv, dpdu, dpdv, position, normal, {1, 1, 1, 1}};
}

static vec3s blend(vec3s a, vec3s b, vec3s c, vec3s weights) {
    return v3_madd(v3_madd(v3_scale(a, weights.x), b, weights.y), c, weights.z);
}

Vertex vertex_blend(const Vertex *a, const Vertex *b, const Vertex *c, vec3s weights) {
    Vertex result = {
        .position = blend(a->position, b->position, c->position, weights),
        .normal = v3_normalize(blend(a->normal, b->normal, c->normal, weights)),
        .dpdu = blend(a->dpdu, b->dpdu, c->dpdu, weights),
        .dpdv = blend(a->dpdv, b->dpdv, c->dpdv, weights),
        .rest = blend(a->rest, b->rest, c->rest, weights),
        .rest_normal = blend(a->rest_normal, b->rest_normal, c->rest_normal, weights),
    };
    for (int i = 0; i < 2; i++)
        result.uv.raw[i] = v3_dot(v3(a->uv.raw[i], b->uv.raw[i], c->uv.raw[i]), weights);
    for (int i = 0; i < 4; i++)
        result.color[i] = v3_dot(v3(a->color[i], b->color[i], c->color[i]), weights);
    return result;
}

void mesh_add_blend(Mesh *mesh, const Mesh *source, Triangle triangle, vec3s weights) {
    const uint32_t *at = triangle.corners;
    const Vertex *from = source->vertices.items;
    Vertex vertex = vertex_blend(&from[at[0]], &from[at[1]], &from[at[2]], weights);
    ARRAY_PUSH(mesh->vertices, vertex);
    mesh->extra_uv_sets = source->extra_uv_sets;
    if (!source->extra_uv_sets)
        return;
    ExtraUvs uvs = {0};
    for (int set = 0; set < source->extra_uv_sets; set++)
        for (int k = 0; k < 3; k++)
            uvs.sets[set] = glms_vec2_muladds(source->extra_uvs.items[at[k]].sets[set],
                                              weights.raw[k], uvs.sets[set]);
    ARRAY_PUSH(mesh->extra_uvs, uvs);
}

static bool coincide(const Mesh *mesh, uint32_t a, uint32_t b) {
    return glms_vec3_eqv(mesh->vertices.items[a].position, mesh->vertices.items[b].position);
}

void mesh_stitch_grid(Mesh *mesh, int columns, int rows) {
    uint32_t stride = (uint32_t)columns + 1;
    uint32_t first = (uint32_t)mesh->vertices.count - stride * ((uint32_t)rows + 1);
    for (uint32_t row = 0; row < (uint32_t)rows; row++) {
        for (uint32_t column = 0; column < (uint32_t)columns; column++) {
            uint32_t low = first + row * stride + column, high = low + stride;
            if (!coincide(mesh, low, low + 1))
                ARRAY_PUSH(mesh->triangles, (Triangle){{low, low + 1, high + 1}});
            if (!coincide(mesh, high, high + 1))
                ARRAY_PUSH(mesh->triangles, (Triangle){{low, high + 1, high}});
        }
    }
}

Mesh mesh_copy(const Mesh *mesh) {
    Mesh copy = *mesh;
    copy.vertices.items = mem_copy(mesh->vertices.items, mesh->vertices.count, sizeof(Vertex));
    copy.vertices.capacity = mesh->vertices.count;
    copy.triangles.items = mem_copy(mesh->triangles.items, mesh->triangles.count, sizeof(Triangle));
    copy.triangles.capacity = mesh->triangles.count;
    copy.extra_uvs.items = mesh->extra_uv_sets ? mem_copy(mesh->extra_uvs.items,
                                                          mesh->extra_uvs.count, sizeof(ExtraUvs))
                                               : NULL;
    copy.extra_uvs.capacity = mesh->extra_uvs.count;
    return copy;
}

void mesh_transform(Mesh *mesh, const mat4s *matrix) {
    mat4s inverse = glms_mat4_inv(*matrix);
    ARRAY_EACH (Vertex, vertex, mesh->vertices) {
        vertex->position = m4_point(matrix, vertex->position);
        vertex->rest = m4_point(matrix, vertex->rest);
        vertex->normal = v3_normalize(m4_normal(&inverse, vertex->normal));
        vertex->rest_normal = v3_normalize(m4_normal(&inverse, vertex->rest_normal));
        vertex->dpdu = m4_direction(matrix, vertex->dpdu);
        vertex->dpdv = m4_direction(matrix, vertex->dpdv);
    }
    if (glms_mat4_det(*matrix) < 0)
        ARRAY_EACH (Triangle, triangle, mesh->triangles)
            *triangle =
                (Triangle){{triangle->corners[0], triangle->corners[2], triangle->corners[1]}};
    mesh_update_bounds(mesh);
}

static uint32_t midpoint(Mesh *mesh, Table *midpoints, uint32_t a, uint32_t b) {
    uint64_t edge = a < b ? (uint64_t)a << 32 | b : (uint64_t)b << 32 | a;
    uint32_t index = table_intern(midpoints, edge, (uint32_t)mesh->vertices.count);
    if (index == mesh->vertices.count)
        mesh_add_blend(mesh, mesh, (Triangle){{a, b, b}}, v3(0.5f, 0.5f, 0));
    return index;
}

// The corner at which the longest edge starts, or -1 if all are within the limit.
static int overlong_edge(const Mesh *mesh, Triangle triangle, vec3s limit) {
    int start = -1;
    float longest = 1;
    for (int i = 0; i < 3; i++) {
        vec3s edge = v3_sub(mesh->vertices.items[triangle.corners[i]].rest,
                            mesh->vertices.items[triangle.corners[(i + 1) % 3]].rest);
        float length = v3_length(glms_vec3_div(edge, limit));
        if (length > longest) {
            longest = length;
            start = i;
        }
    }
    return start;
}

// Whether an edge is halved depends on that edge alone, so its two triangles always agree.
static void bisect(Mesh *mesh, Table *midpoints, Triangle triangle, vec3s limit) {
    int start = overlong_edge(mesh, triangle, limit);
    if (start < 0) {
        ARRAY_PUSH(mesh->triangles, triangle);
        return;
    }
    uint32_t a = triangle.corners[start], b = triangle.corners[(start + 1) % 3];
    uint32_t apex = triangle.corners[(start + 2) % 3], middle = midpoint(mesh, midpoints, a, b);
    bisect(mesh, midpoints, (Triangle){{a, middle, apex}}, limit);
    bisect(mesh, midpoints, (Triangle){{middle, b, apex}}, limit);
}

void mesh_subdivide(Mesh *mesh, vec3s limit) {
    Mesh coarse = *mesh;
    Table midpoints = {0};
    // Below the precision of its coordinates, halving would no longer shorten an edge.
    ARRAY_EACH (const Vertex, vertex, mesh->vertices)
        limit = glms_vec3_maxv(limit, glms_vec3_broadcast(1e-5f * v3_length(vertex->rest)));
    mesh->triangles.items = NULL;
    mesh->triangles.count = mesh->triangles.capacity = 0;
    ARRAY_EACH (const Triangle, triangle, coarse.triangles)
        bisect(mesh, &midpoints, *triangle, limit);
    free(coarse.triangles.items);
    table_free(&midpoints);
}

uint64_t mesh_topology(const Mesh *mesh) {
    return hash_bytes(0, mesh->triangles.items, mesh->triangles.count * sizeof(Triangle));
}

float meshes_spacing(const Mesh *meshes, size_t count) {
    double twice_area = 0, triangles = 0;
    for (const Mesh *mesh = meshes; mesh < meshes + count; mesh++) {
        const Vertex *vertices = mesh->vertices.items;
        ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
            vec3s a = vertices[triangle->corners[0]].rest;
            twice_area += v3_length(v3_cross(v3_sub(vertices[triangle->corners[1]].rest, a),
                                             v3_sub(vertices[triangle->corners[2]].rest, a)));
        }
        triangles += (double)mesh->triangles.count;
    }
    return triangles > 0 ? (float)sqrt(twice_area / triangles) : 0;
}
