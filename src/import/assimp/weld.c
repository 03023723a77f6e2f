#include "import/assimp/weld.h"

#include <stdlib.h>
#include <string.h>

#include "import/assimp/topology.h"

// Marks in a corner's variant, above the smoothing group that gives a computed normal.
#define MIRRORED_UVS (1u << 31)
#define FILE_NORMAL (1u << 30)
#define FILE_NORMAL_REVERSED (1u << 29)

static bool is_direction(Double3 v) {
    double square = d3_dot(v, v);
    return square > 0 && isfinite(square);
}

// Adding zero makes -0, which exporters write freely, the same bytes as 0.
static uint32_t *find_places(const Soup *soup) {
    vec3s *positions = mem_alloc(soup->vertex_count, sizeof *positions);
    for (size_t i = 0; i < soup->vertex_count; i++)
        positions[i] = v3_add(soup->positions[i], v3(0, 0, 0));
    uint32_t *places = mem_alloc(soup->vertex_count, sizeof *places);
    classes_refine(places, soup->vertex_count, positions, sizeof *positions);
    free(positions);
    return places;
}

// A morph or a skin may open a triangle that is collapsed at rest.
static void drop_degenerate(const Soup *soup, Topology *topology) {
    size_t kept = 0;
    for (uint32_t triangle = 0; triangle < topology->corner_count / 3; triangle++) {
        Double3 area = topology_area(topology, triangle);
        if (soup->motions ? isfinite(d3_dot(area, area)) : is_direction(area))
            memmove(&topology->corners[3 * kept++], &topology->corners[3 * triangle],
                    sizeof(Triangle));
    }
    topology->corner_count = 3 * kept;
}

static vec2s uv_of(const Soup *soup, uint32_t vertex) {
    bool valid = soup->uvs && isfinite(soup->uvs[vertex].x) && isfinite(soup->uvs[vertex].y);
    return valid ? soup->uvs[vertex] : (vec2s){{0, 0}};
}

// Twice the signed area in the picture.
static double uv_area(vec2s a, vec2s b, vec2s c) {
    return ((double)b.x - a.x) * ((double)c.y - a.y) - ((double)c.x - a.x) * ((double)b.y - a.y);
}

// Whether the triangle takes the file's normals, and which way round; 0 if it cannot.
static uint32_t file_normal_marks(const Soup *soup, const Topology *topology, uint32_t triangle) {
    Double3 sum = {0};
    for (uint32_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (!soup->normals || !is_direction(d3(soup->normals[topology->corners[corner]])))
            return 0;
        sum = d3_step(sum, d3(soup->normals[topology->corners[corner]]), 1);
    }
    bool reversed = !soup->trust_winding && d3_dot(sum, topology_area(topology, triangle)) < 0;
    return FILE_NORMAL | (reversed ? FILE_NORMAL_REVERSED : 0);
}

// What tells apart corners at equal vertices. `normals` gets the computed ones, if any are needed.
static uint32_t *find_variants(const Soup *soup, const Topology *topology, vec3s **normals) {
    uint32_t *variants = mem_alloc(topology->corner_count, sizeof *variants), *groups = NULL;
    for (uint32_t corner = 0; corner < topology->corner_count; corner += 3) {
        uint32_t marks = file_normal_marks(soup, topology, corner / 3);
        if (!marks && !groups) {
            groups = mem_alloc(topology->corner_count, sizeof *groups);
            *normals = mem_alloc(topology->corner_count, sizeof **normals);
            topology_smooth(topology, soup->crease, groups, *normals);
        }
        const uint32_t *at = &topology->corners[corner];
        bool mirrored = uv_area(uv_of(soup, at[0]), uv_of(soup, at[1]), uv_of(soup, at[2])) < 0;
        for (uint32_t k = corner; k < corner + 3; k++)
            variants[k] = (marks ? marks : groups[k]) | (mirrored ? MIRRORED_UVS : 0);
    }
    free(groups);
    return variants;
}

// For each corner, the first that can share its vertex.
static uint32_t *match_corners(const Soup *soup, const Topology *topology,
                               const uint32_t *variants) {
    size_t count = soup->vertex_count;
    uint32_t *equals = mem_copy(topology->places, count, sizeof *equals);
    if (soup->normals)
        classes_refine(equals, count, soup->normals, sizeof *soup->normals);
    if (soup->uvs)
        classes_refine(equals, count, soup->uvs, sizeof *soup->uvs);
    if (soup->colors)
        classes_refine(equals, count, soup->colors, 4 * sizeof *soup->colors);
    if (soup->motions)
        classes_refine(equals, count, soup->motions, sizeof *soup->motions);
    uint32_t *firsts = mem_alloc(count, sizeof *firsts); // a corner plus 1, or 0
    uint32_t *matches = mem_alloc(topology->corner_count, sizeof *matches);
    for (uint32_t corner = 0; corner < topology->corner_count; corner++) {
        uint32_t *first = &firsts[equals[topology->corners[corner]]];
        *first = *first ? *first : corner + 1;
        matches[corner] = *first - 1;
    }
    free(firsts);
    free(equals);
    classes_refine(matches, topology->corner_count, variants, sizeof *variants);
    return matches;
}

static Vertex make_vertex(const Soup *soup, uint32_t source, uint32_t variant,
                          const vec3s *normals) {
    Double3 normal =
        d3(variant & FILE_NORMAL ? soup->normals[source] : normals[variant & ~MIRRORED_UVS]);
    normal = is_direction(normal) ? d3_unit(normal) : (Double3){0, 1, 0};
    Vertex vertex = {.position = soup->positions[source],
                     .normal = d3_narrow(d3_scale(normal, variant & FILE_NORMAL_REVERSED ? -1 : 1)),
                     .uv = uv_of(soup, source),
                     .rest = soup->positions[source]};
    for (size_t k = 0; k < 4; k++)
        vertex.color[k] = soup->colors ? clampf(soup->colors[4 * source + k], 0, 1) : 1;
    return vertex;
}

static void add_vertices(const Soup *soup, const Topology *topology, Mesh *mesh, Indices *sources) {
    vec3s *normals = NULL;
    uint32_t *variants = find_variants(soup, topology, &normals);
    uint32_t *matches = match_corners(soup, topology, variants);
    for (uint32_t corner = 0; corner < topology->corner_count; corner++) {
        if (matches[corner] != corner) {
            matches[corner] = matches[matches[corner]];
            continue;
        }
        uint32_t source = topology->corners[corner];
        matches[corner] = (uint32_t)mesh->vertices.count;
        Vertex vertex = make_vertex(soup, source, variants[corner], normals);
        for (size_t k = 0; k < 4; k++)
            mesh->colored |= vertex.color[k] != 1;
        ARRAY_PUSH(mesh->vertices, vertex);
        ARRAY_PUSH(*sources, source);
    }
    for (const uint32_t *at = matches; at < matches + topology->corner_count; at += 3)
        ARRAY_PUSH(mesh->triangles, (Triangle){{at[0], at[1], at[2]}});
    free(matches);
    free(variants);
    free(normals);
}

// A vertex's tangents are the mean of its triangles', each weighed by its area in the picture.
typedef struct {
    Double3 dpdu, dpdv;
    double weight;
} TangentSum;

static void sum_tangents(const Mesh *mesh, TangentSum *sums) {
    const Vertex *vertices = mesh->vertices.items;
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        const uint32_t *at = triangle->corners;
        const Vertex *a = &vertices[at[0]], *b = &vertices[at[1]], *c = &vertices[at[2]];
        double area = uv_area(a->uv, b->uv, c->uv), sign = (area > 0) - (area < 0);
        Double3 ab = d3_sub(d3(b->position), d3(a->position));
        Double3 ac = d3_sub(d3(c->position), d3(a->position));
        Double3 dpdu = d3_step(d3_scale(ab, c->uv.y - a->uv.y), ac, a->uv.y - b->uv.y);
        Double3 dpdv = d3_step(d3_scale(ac, b->uv.x - a->uv.x), ab, a->uv.x - c->uv.x);
        for (size_t k = 0; k < 3; k++) {
            TangentSum *sum = &sums[at[k]];
            *sum = (TangentSum){d3_step(sum->dpdu, dpdu, sign), d3_step(sum->dpdv, dpdv, sign),
                                sum->weight + fabs(area)};
        }
    }
}

// Where the uvs give no directions, any two across the normal serve, as long as the mesh is wide.
static void add_tangents(Mesh *mesh) {
    TangentSum *sums = mem_alloc(mesh->vertices.count, sizeof *sums);
    if (!mesh->lacks_uvs)
        sum_tangents(mesh, sums);
    float width = v3_largest(bounds_size(mesh->bounds));
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        vertex->dpdu = d3_narrow(d3_scale(sums[i].dpdu, sums[i].weight ? 1 / sums[i].weight : 0));
        vertex->dpdv = d3_narrow(d3_scale(sums[i].dpdv, sums[i].weight ? 1 / sums[i].weight : 0));
        if (is_direction(d3_cross(d3(vertex->dpdu), d3(vertex->dpdv))))
            continue;
        vec3s up = fabsf(vertex->normal.y) < 0.99f ? v3(0, 1, 0) : v3(0, 0, -1);
        vertex->dpdu = v3_scale(v3_normalize(v3_cross(up, vertex->normal)), width);
        vertex->dpdv = v3_cross(vertex->normal, vertex->dpdu);
    }
    free(sums);
}

void soup_weld(Soup *soup, Mesh *mesh, Indices *sources) {
    uint32_t *places = find_places(soup);
    Topology topology = {.positions = soup->positions,
                         .places = places,
                         .vertex_count = soup->vertex_count,
                         .corners = soup->corners.items,
                         .corner_count = soup->corners.count};
    drop_degenerate(soup, &topology);
    topology_link(&topology);
    if (!soup->trust_winding)
        topology_orient(&topology);
    mesh->closed = topology_is_closed(&topology);
    mesh->lacks_uvs = !soup->uvs;
    add_vertices(soup, &topology, mesh, sources);
    free(topology.twins);
    free(places);
    mesh_update_bounds(mesh);
    add_tangents(mesh);
}
