#include "import/common/topology.h"

#include <stdlib.h>
#include <string.h>

static size_t slot_of(uint32_t class, const char *value, size_t size, int bits) {
    uint64_t hash = class;
    for (size_t at = 0; at < size; at += sizeof(uint32_t)) {
        uint32_t word;
        memcpy(&word, value + at, sizeof word);
        hash = (hash ^ hash >> 29) * 0xbf58476d1ce4e5b9u + word;
    }
    return ((hash ^ hash >> 31) * 0x9e3779b97f4a7c15u) >> (64 - bits);
}

void classes_refine(uint32_t *classes, size_t count, const void *values, size_t size) {
    int bits = 4;
    while (((size_t)1 << bits) < count + count / 4)
        bits++;
    size_t mask = ((size_t)1 << bits) - 1;
    uint32_t *slots = mem_alloc(mask + 1, sizeof *slots); // an item plus 1, or 0
    uint32_t *before = mem_copy(classes, count, sizeof *before);
    const char *bytes = values;
    for (uint32_t item = 0; item < count; item++) {
        const char *value = bytes + item * size;
        // Most items stay with the first of their class, and need no search.
        if (before[item] == item || memcmp(value, bytes + before[item] * size, size) == 0)
            continue;
        size_t slot = slot_of(before[item], value, size, bits);
        while (slots[slot] && (before[slots[slot] - 1] != before[item] ||
                               memcmp(value, bytes + (slots[slot] - 1) * size, size) != 0))
            slot = (slot + 1) & mask;
        if (!slots[slot])
            slots[slot] = item + 1;
        classes[item] = slots[slot] - 1;
    }
    free(before);
    free(slots);
}

static uint32_t place_of(const Topology *topology, uint32_t corner) {
    return topology->places[topology->corners[corner]];
}

Double3 topology_area(const Topology *topology, uint32_t triangle) {
    Double3 first = corner_position(topology, 3 * triangle);
    return d3_cross(d3_sub(corner_position(topology, 3 * triangle + 1), first),
                    d3_sub(corner_position(topology, 3 * triangle + 2), first));
}

void topology_link(Topology *topology) {
    size_t count = topology->corner_count;
    struct Ends {
        uint32_t low, high;
    } *ends = mem_alloc(count, sizeof *ends);
    // Edges are threaded into a list for each lower end; within one, the higher end finds the twin.
    uint32_t *heads = mem_alloc(topology->vertex_count, sizeof *heads); // an edge plus 1, or 0
    uint32_t *links = mem_alloc(count, sizeof *links);
    uint32_t *twins = topology->twins = mem_alloc(count, sizeof *twins);
    for (uint32_t edge = 0; edge < count; edge++) {
        uint32_t from = place_of(topology, edge), to = place_of(topology, corner_next(edge));
        ends[edge] = from < to ? (struct Ends){from, to} : (struct Ends){to, from};
        links[edge] = heads[ends[edge].low];
        heads[ends[edge].low] = edge + 1;
        twins[edge] = NO_TWIN;
    }
    struct PlaneHits {
        uint32_t edges[2], count;
    } *meetings = mem_alloc(topology->vertex_count, sizeof *meetings);
    for (size_t low = 0; low < topology->vertex_count; low++) {
        for (uint32_t link = heads[low]; link; link = links[link - 1]) {
            struct PlaneHits *meeting = &meetings[ends[link - 1].high];
            meeting->edges[meeting->count++ % 2] = link - 1;
        }
        for (uint32_t link = heads[low]; link; link = links[link - 1]) {
            struct PlaneHits *meeting = &meetings[ends[link - 1].high];
            if (meeting->count == 2) {
                twins[meeting->edges[0]] = meeting->edges[1];
                twins[meeting->edges[1]] = meeting->edges[0];
            }
            meeting->count = 0;
        }
    }
    free(meetings);
    free(links);
    free(heads);
    free(ends);
}

// Triangles that are wound alike run along their shared edge in opposite directions.
static bool agrees_with_twin(const Topology *topology, uint32_t edge) {
    return place_of(topology, edge) != place_of(topology, topology->twins[edge]);
}

// Six times the signed volume between a triangle and a point.
static double volume_from(const Topology *topology, uint32_t triangle, Double3 apex) {
    return d3_dot(topology_area(topology, triangle),
                  d3_sub(corner_position(topology, 3 * triangle), apex));
}

// Triangles that are joined by edges. Its figures take them as wound like the first.
typedef struct {
    size_t start, end; // in the list of triangles
    double area, area_reversed, volume, rim;
    Bounds bounds;
} Shell;

typedef enum { UNSEEN, KEPT, REVERSED } Winding;

static Shell flood_shell(const Topology *topology, uint32_t seed, uint8_t *windings,
                         Indices *order) {
    Shell shell = {.start = order->count, .bounds = bounds_empty()};
    Double3 apex = corner_position(topology, 3 * seed);
    windings[seed] = KEPT;
    ARRAY_PUSH(*order, seed);
    for (shell.end = shell.start; shell.end < order->count; shell.end++) {
        uint32_t triangle = order->items[shell.end];
        bool reversed = windings[triangle] == REVERSED;
        double area = d3_length(topology_area(topology, triangle)) / 2;
        shell.area += area;
        shell.area_reversed += reversed ? area : 0;
        shell.volume += volume_from(topology, triangle, apex) * (reversed ? -1 : 1);
        for (uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
            uint32_t twin = topology->twins[edge];
            shell.bounds = bounds_with(shell.bounds, topology->positions[topology->corners[edge]]);
            if (twin == NO_TWIN) {
                shell.rim += d3_length(d3_sub(corner_position(topology, edge),
                                              corner_position(topology, corner_next(edge))));
            } else if (windings[twin / 3] == UNSEEN) {
                windings[twin / 3] = agrees_with_twin(topology, edge) == reversed ? REVERSED : KEPT;
                ARRAY_PUSH(*order, twin / 3);
            }
        }
    }
    return shell;
}

static bool mostly_reversed(const Shell *shell) {
    return shell->area_reversed > shell->area / 2;
}

// Whether the file winds it inward. Only a shell with no holes, or small ones, has an inside.
static bool faces_inward(const Shell *shell) {
    return shell->rim * shell->rim < shell->area && (shell->volume < 0) != mostly_reversed(shell);
}

static bool lies_within(Bounds inner, Bounds outer) {
    return v3_largest(v3_sub(outer.low, inner.low)) < 0 &&
           v3_largest(v3_sub(inner.high, outer.high)) < 0;
}

static void reverse_triangle(Topology *topology, uint32_t triangle) {
    uint32_t *corners = &topology->corners[3 * triangle], second = corners[1];
    corners[1] = corners[2];
    corners[2] = second;
}

void topology_orient(Topology *topology) {
    size_t triangle_count = topology->corner_count / 3;
    uint8_t *windings = mem_alloc(triangle_count, sizeof *windings);
    Indices order = {0};
    ARRAY(Shell) shells = {0};
    Shell largest = {0};
    for (uint32_t seed = 0; seed < triangle_count; seed++) {
        if (windings[seed] != UNSEEN)
            continue;
        Shell shell = flood_shell(topology, seed, windings, &order);
        ARRAY_PUSH(shells, shell);
        if (shell.area > largest.area)
            largest = shell;
    }
    bool changed = false;
    ARRAY_EACH (const Shell, shell, shells) {
        // A shell within the largest may be a cavity, which rightly faces inward.
        bool inside_out =
            faces_inward(lies_within(shell->bounds, largest.bounds) ? &largest : shell);
        Winding wrong = mostly_reversed(shell) != inside_out ? KEPT : REVERSED;
        for (size_t i = shell->start; i < shell->end; i++)
            if (windings[order.items[i]] == wrong) {
                reverse_triangle(topology, order.items[i]);
                changed = true;
            }
    }
    free(shells.items);
    free(order.items);
    free(windings);
    if (changed) {
        free(topology->twins);
        topology_link(topology);
    }
}

bool topology_is_closed(const Topology *topology) {
    double volume = 0;
    for (uint32_t edge = 0; edge < topology->corner_count; edge++) {
        if (topology->twins[edge] == NO_TWIN || !agrees_with_twin(topology, edge))
            return false;
        if (edge % 3 == 0)
            volume += volume_from(topology, edge / 3, corner_position(topology, 0));
    }
    return volume > 0;
}

static uint32_t find_group(uint32_t *groups, uint32_t corner) {
    while (groups[corner] != corner)
        corner = groups[corner] = groups[groups[corner]];
    return corner;
}

static void join_groups(uint32_t *groups, uint32_t a, uint32_t b) {
    a = find_group(groups, a);
    b = find_group(groups, b);
    groups[a > b ? a : b] = a > b ? b : a;
}

// The cosine of the bend at an edge; NaN where there is no neighbour to smooth with, and for the
// second edge of each pair.
static double bend_at(const Topology *topology, const vec3s *areas, uint32_t edge) {
    uint32_t twin = topology->twins[edge];
    if (twin == NO_TWIN || twin < edge || !agrees_with_twin(topology, edge))
        return NAN;
    Double3 a = d3(areas[edge / 3]), b = d3(areas[twin / 3]);
    return d3_dot(a, b) / sqrt(d3_dot(a, a) * d3_dot(b, b));
}

// At 40 degrees an icosahedron and a chamfer stay sharp, and a ten-sided rod turns smooth. A scan
// has hardly a flat edge and few steep ones, which would show as ragged nicks.
static float choose_crease(const Topology *topology, const vec3s *areas) {
    const float designed = 40, scanned = 100;
    double steep_cosine = cos(designed * GLM_PI / 180), flat_cosine = cos(0.1 * GLM_PI / 180);
    size_t edges = 0, steep = 0, flat = 0;
    for (uint32_t edge = 0; edge < topology->corner_count; edge++) {
        double bend = bend_at(topology, areas, edge);
        edges += isnan(bend) ? 0 : 1;
        steep += bend < steep_cosine;
        flat += bend > flat_cosine;
    }
    return flat < edges / 20 && steep < edges / 50 ? scanned : designed;
}

static void group_corners(const Topology *topology, const vec3s *areas, float crease,
                          uint32_t *groups) {
    double least_cosine =
        cos((isnan(crease) ? choose_crease(topology, areas) : crease) * GLM_PI / 180);
    for (uint32_t corner = 0; corner < topology->corner_count; corner++)
        groups[corner] = corner;
    for (uint32_t edge = 0; edge < topology->corner_count; edge++)
        if (bend_at(topology, areas, edge) > least_cosine) {
            join_groups(groups, edge, corner_next(topology->twins[edge]));
            join_groups(groups, corner_next(edge), topology->twins[edge]);
        }
}

static float corner_angle(const Topology *topology, uint32_t corner) {
    Double3 at = corner_position(topology, corner);
    Double3 a = d3_sub(corner_position(topology, corner_next(corner)), at);
    Double3 b = d3_sub(corner_position(topology, corner_next(corner_next(corner))), at);
    return acosf(clampf((float)(d3_dot(a, b) / sqrt(d3_dot(a, a) * d3_dot(b, b))), -1, 0.999999f));
}

// Weighing by angle makes a normal independent of how polygons were cut; weighing by area keeps
// the large flat faces of machined parts flat beside their fillets.
void topology_smooth(const Topology *topology, float crease, uint32_t *groups, vec3s *normals) {
    size_t triangle_count = topology->corner_count / 3;
    double largest = DBL_MIN;
    for (uint32_t triangle = 0; triangle < triangle_count; triangle++)
        largest = fmax(largest, d3_length(topology_area(topology, triangle)));
    vec3s *areas = mem_alloc(triangle_count, sizeof *areas);
    for (uint32_t triangle = 0; triangle < triangle_count; triangle++)
        areas[triangle] = d3_narrow(d3_scale(topology_area(topology, triangle), 1 / largest));
    group_corners(topology, areas, crease, groups);
    memset(normals, 0, topology->corner_count * sizeof *normals);
    for (uint32_t corner = 0; corner < topology->corner_count; corner++) {
        uint32_t group = groups[corner] = find_group(groups, corner);
        normals[group] = v3_madd(normals[group], areas[corner / 3], corner_angle(topology, corner));
    }
    for (uint32_t corner = 0; corner < topology->corner_count; corner++)
        if (groups[corner] == corner)
            normals[corner] = d3_narrow(d3_unit(d3(normals[corner])));
    free(areas);
}
