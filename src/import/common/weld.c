#include "import/common/weld.h"

#include <stdlib.h>
#include <string.h>

#include "import/common/topology.h"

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

static vec2s uv_of(const Soup *soup, int set, uint32_t vertex) {
    const vec2s *uvs = soup->uvs[set];
    bool valid = uvs && isfinite(uvs[vertex].x) && isfinite(uvs[vertex].y);
    return valid ? uvs[vertex] : (vec2s){{0, 0}};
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
        int set = soup->tangent_set;
        bool mirrored =
            uv_area(uv_of(soup, set, at[0]), uv_of(soup, set, at[1]), uv_of(soup, set, at[2])) < 0;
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
    for (int set = 0; set <= soup->extra_uv_sets; set++)
        if (soup->uvs[set])
            classes_refine(equals, count, soup->uvs[set], sizeof(vec2s));
    if (soup->tangents)
        classes_refine(equals, count, soup->tangents, 4 * sizeof *soup->tangents);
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

void soup_add_vertex(const Soup *soup, uint32_t source, vec3s normal, Mesh *mesh) {
    Vertex vertex = vertex_at(soup->positions[source], normal, uv_of(soup, 0, source), v3(0, 0, 0),
                              v3(0, 0, 0));
    for (size_t k = 0; soup->colors && k < 4; k++) {
        vertex.color[k] = clampf(soup->colors[4 * (size_t)source + k], 0, 1);
        mesh->colored |= vertex.color[k] != 1;
    }
    ARRAY_PUSH(mesh->vertices, vertex);
    mesh->extra_uv_sets = soup->extra_uv_sets;
    if (soup->extra_uv_sets)
        ARRAY_PUSH(mesh->extra_uvs, (ExtraUvs){{uv_of(soup, 1, source), uv_of(soup, 2, source)}});
}

static vec3s normal_of(const Soup *soup, uint32_t source, uint32_t variant, const vec3s *normals) {
    Double3 normal =
        d3(variant & FILE_NORMAL ? soup->normals[source] : normals[variant & ~MIRRORED_UVS]);
    normal = is_direction(normal) ? d3_unit(normal) : (Double3){0, 1, 0};
    return d3_narrow(d3_scale(normal, variant & FILE_NORMAL_REVERSED ? -1 : 1));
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
        soup_add_vertex(soup, source, normal_of(soup, source, variants[corner], normals), mesh);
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

// The caller frees the result.
static TangentSum *sum_tangents(const Soup *soup, int set, const Indices *sources,
                                const Mesh *mesh) {
    TangentSum *sums = mem_alloc(mesh->vertices.count, sizeof *sums);
    const Vertex *vertices = mesh->vertices.items;
    for (size_t i = 0; soup->uvs[set] && i < mesh->triangles.count; i++) {
        const uint32_t *at = mesh->triangles.items[i].corners;
        vec2s a = uv_of(soup, set, sources->items[at[0]]),
              b = uv_of(soup, set, sources->items[at[1]]);
        vec2s c = uv_of(soup, set, sources->items[at[2]]);
        double area = uv_area(a, b, c), sign = (area > 0) - (area < 0);
        Double3 ab = d3_sub(d3(vertices[at[1]].position), d3(vertices[at[0]].position));
        Double3 ac = d3_sub(d3(vertices[at[2]].position), d3(vertices[at[0]].position));
        Double3 dpdu = d3_step(d3_scale(ab, c.y - a.y), ac, a.y - b.y);
        Double3 dpdv = d3_step(d3_scale(ac, b.x - a.x), ab, a.x - c.x);
        for (size_t k = 0; k < 3; k++) {
            TangentSum *sum = &sums[at[k]];
            *sum = (TangentSum){d3_step(sum->dpdu, dpdu, sign), d3_step(sum->dpdv, dpdv, sign),
                                sum->weight + fabs(area)};
        }
    }
    return sums;
}

// Where the uvs give no directions, any two across the normal serve, as long as the mesh is wide.
static void add_tangents(const Soup *soup, const Indices *sources, Mesh *mesh) {
    TangentSum *sums = sum_tangents(soup, 0, sources, mesh);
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

// Normal maps were baked for the file's tangents, or for those of their own uvs. Only the lengths
// of dpdu and dpdv choose mipmaps, so these can lend the directions, at no cost to the vertex.
static void turn_tangents(const Soup *soup, const Indices *sources, Mesh *mesh) {
    TangentSum *sums = soup->tangents ? NULL : sum_tangents(soup, soup->tangent_set, sources, mesh);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        Double3 along, across;
        if (soup->tangents) {
            const float *given = soup->tangents + 4 * (size_t)sources->items[i];
            along = (Double3){given[0], given[1], given[2]};
            across = d3_scale(d3_cross(d3(vertex->normal), along), given[3] < 0 ? -1 : 1);
        } else {
            along = sums[i].dpdu, across = sums[i].dpdv;
        }
        if (!is_direction(d3_cross(along, across)))
            continue;
        vertex->dpdu = d3_narrow(d3_scale(d3_unit(along), d3_length(d3(vertex->dpdu))));
        vertex->dpdv = d3_narrow(d3_scale(d3_unit(across), d3_length(d3(vertex->dpdv))));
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
    mesh->lacks_uvs = !soup->uvs[0];
    add_vertices(soup, &topology, mesh, sources);
    free(topology.twins);
    free(places);
    mesh_update_bounds(mesh);
    add_tangents(soup, sources, mesh);
    if (soup->tangents || soup->tangent_set)
        turn_tangents(soup, sources, mesh);
}
