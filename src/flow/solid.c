#include "flow/solid.h"

#include <stdlib.h>

#include "flow/field.h"

static const float SHEET_HALF_THICKNESS = 0.9f;

// A voxel's byte counts the axes along which it is enclosed, and has this bit beside a triangle.
enum { VOTES = 3, TOUCHED = 4 };

static size_t voxel_count(const Solid *solid) {
    return solid_column(solid, solid->size.x, 0);
}

static size_t stride_of(const Solid *solid, int axis) {
    return axis == 1 ? 1 : solid_column(solid, axis == 0, axis == 2);
}

static size_t index_of(const Solid *solid, Voxel at) {
    return solid_column(solid, at.x, at.z) + (size_t)at.y;
}

// The first voxel of each line along an axis, by its number.
static size_t line_start(const Solid *solid, int axis, size_t line) {
    size_t stride = stride_of(solid, axis);
    return line / stride * stride * (size_t)solid->size.raw[axis] + line % stride;
}

static size_t line_count(const Solid *solid, int axis) {
    return voxel_count(solid) / (size_t)solid->size.raw[axis];
}

// Notes, in the voxel after each place where a line along `axis` meets the facet, which way it
// faces.
static void cross_facet(const Solid *solid, const Facet *facet, int axis, int *turns,
                        uint8_t *marks) {
    int u = (axis + 1) % 3, v = (axis + 2) % 3;
    double x[3], y[3];
    Bounds box = bounds_empty();
    for (int i = 0; i < 3; i++) {
        // The nudge keeps the lines off edges that lie on the lattice.
        x[i] = (double)facet->corners[i].raw[u] - solid->low.raw[u] + 1.37e-5;
        y[i] = (double)facet->corners[i].raw[v] - solid->low.raw[v] + 0.71e-5;
        box = bounds_with(box, v3((float)x[i], (float)y[i], 0));
    }
    Voxel at;
    for (at.raw[u] = (int)box.low.x; at.raw[u] <= (int)box.high.x; at.raw[u]++) {
        for (at.raw[v] = (int)box.low.y; at.raw[v] <= (int)box.high.y; at.raw[v]++) {
            double area = 0, depth = 0;
            int sides = 0;
            for (int i = 0; i < 3; i++) {
                int j = (i + 1) % 3, k = (i + 2) % 3;
                double share = (x[j] - at.raw[u]) * (y[k] - at.raw[v]) -
                               (x[k] - at.raw[u]) * (y[j] - at.raw[v]);
                sides += (share > 0) - (share < 0);
                area += share;
                depth += share * facet->corners[i].raw[axis];
            }
            if (abs(sides) < 3)
                continue;
            at.raw[axis] = (int)ceil(depth / area) - solid->low.raw[axis];
            size_t index = index_of(solid, at);
            turns[index] += sides / 3;
            marks[index] |= TOUCHED;
            marks[index - stride_of(solid, axis)] |= TOUCHED;
        }
    }
}

// A voxel is enclosed along an axis if the surface winds round it as seen from both ends.
static void vote(const Solid *solid, int axis, uint8_t *marks) {
    int *turns = mem_alloc(voxel_count(solid), sizeof *turns);
    ARRAY_EACH (const Facet, facet, solid->surface.facets)
        cross_facet(solid, facet, axis, turns, marks);
    size_t stride = stride_of(solid, axis);
    for (size_t line = 0; line < line_count(solid, axis); line++) {
        size_t first = line_start(solid, axis, line),
               end = first + stride * (size_t)solid->size.raw[axis];
        int total = 0, winding = 0;
        for (size_t i = first; i < end; i += stride)
            total += turns[i];
        for (size_t i = first; i < end; i += stride) {
            winding += turns[i];
            marks[i] = (uint8_t)(marks[i] + (winding != 0 && winding != total));
        }
    }
    free(turns);
}

static bool is_inside(uint8_t mark) {
    return (mark & VOTES) >= 2;
}

static bool is_at_surface(const Solid *solid, const uint8_t *marks, size_t index) {
    for (int axis = 0; axis < 3; axis++) {
        size_t stride = stride_of(solid, axis);
        if (is_inside(marks[index - stride]) != is_inside(marks[index]) ||
            is_inside(marks[index + stride]) != is_inside(marks[index]))
            return true;
    }
    return false;
}

// Godunov's upwind solution of |∇d| = 1, from the nearer neighbour along each axis.
static float eikonal(float x, float y, float z) {
    float a = minf(x, minf(y, z)), b = clampf(z, minf(x, y), maxf(x, y)) - a,
          c = maxf(x, maxf(y, z)) - a;
    if (b >= 1)
        return a + 1;
    float across = (b + sqrtf(2 - b * b)) / 2;
    return a + (across <= c
                    ? across
                    : (b + c + sqrtf(maxf((b + c) * (b + c) - 3 * (b * b + c * c - 1), 0))) / 3);
}

// One of the eight passes of fast sweeping (Zhao, 2005), in the order that `octant` gives.
static void sweep(Solid *solid, const bool *measured, int octant) {
    size_t along_x = stride_of(solid, 0), along_z = stride_of(solid, 2);
    Voxel last = {{solid->size.x - 1, solid->size.y - 1, solid->size.z - 1}};
    float *d = solid->distances;
    for (int x = 1; x < last.x; x++) {
        for (int z = 1; z < last.z; z++) {
            size_t column =
                solid_column(solid, octant & 1 ? last.x - x : x, octant & 2 ? last.z - z : z);
            for (int y = 1; y < last.y; y++) {
                size_t i = column + (size_t)(octant & 4 ? last.y - y : y);
                float a = minf(d[i - along_x], d[i + along_x]), b = minf(d[i - 1], d[i + 1]);
                float c = minf(d[i - along_z], d[i + along_z]);
                if (!measured[i] && minf(a, minf(b, c)) + 0.5f < d[i])
                    d[i] = minf(d[i], eikonal(a, b, c));
            }
        }
    }
}

static void measure_distances(Solid *solid, const uint8_t *marks, bool sheet) {
    size_t count = voxel_count(solid), slab = stride_of(solid, 0), height = (size_t)solid->size.y;
    bool *measured = mem_alloc(count, sizeof *measured);
    solid->distances = mem_alloc(count, sizeof(float));
    for (size_t i = 0; i < count; i++) {
        measured[i] = sheet ? marks[i] & TOUCHED
                            : i >= slab && i + slab < count && is_at_surface(solid, marks, i);
        solid->distances[i] = 2 * SOLID_MARGIN;
        if (!measured[i])
            continue;
        size_t column = i / height, depth = (size_t)solid->size.z;
        Voxel at = {{(int)(column / depth), (int)(i % height), (int)(column % depth)}};
        vec3s point = v3_add(voxel_position(at), voxel_position(solid->low));
        solid->distances[i] = proximity_nearest(&solid->surface, point, 1).distance;
    }
    for (int octant = 0; octant < 8; octant++)
        sweep(solid, measured, octant);
    for (size_t i = 0; i < count; i++)
        solid->distances[i] = solid->distances[i] * (is_inside(marks[i]) ? -1.0f : 1.0f) -
                              (sheet ? SHEET_HALF_THICKNESS : 0);
    free(measured);
}

static void box_blur(const Solid *solid, float *values, int axis, int radius) {
    int length = solid->size.raw[axis];
    size_t stride = stride_of(solid, axis);
    float *sums = mem_alloc((size_t)length + 1, sizeof *sums);
    for (size_t line = 0; line < line_count(solid, axis); line++) {
        float *value = values + line_start(solid, axis, line);
        for (int i = 0; i < length; i++)
            sums[i + 1] = sums[i] + value[(size_t)i * stride];
        for (int i = radius; i < length - radius; i++)
            value[(size_t)i * stride] =
                (sums[i + radius + 1] - sums[i - radius]) / (float)(2 * radius + 1);
    }
    free(sums);
}

// Blurring wears corners away. The wear is held to a share of `girth`, so that limbs stay.
static void soften(Solid *solid, float girth) {
    size_t count = voxel_count(solid);
    solid->softened = mem_copy(solid->distances, count, sizeof(float));
    for (int pass = 0; pass < 6; pass++)
        box_blur(solid, solid->softened, pass % 3, (int)clampf(0.45f * girth, 1, 4));
    for (size_t i = 0; i < count; i++) {
        float wear = solid->softened[i] - solid->distances[i], most = 0.35f * girth;
        solid->softened[i] = solid->distances[i] + (wear > 0 ? wear * most / (wear + most) : wear);
    }
}

static void weigh(Solid *solid) {
    double volume = 0, moment[3] = {0};
    const float *distance = solid->distances;
    float *shares = solid->shares_below = mem_alloc((size_t)solid->size.y, sizeof(float));
    for (int x = 0; x < solid->size.x; x++) {
        for (int z = 0; z < solid->size.z; z++) {
            for (int y = 0; y < solid->size.y; y++) {
                double share = coverage(*distance++);
                volume += share;
                shares[y] += (float)share;
                moment[0] += share * x;
                moment[1] += share * y;
                moment[2] += share * z;
            }
        }
    }
    solid->volume = (float)volume;
    for (int y = 0; y < solid->size.y; y++)
        shares[y] = shares[y] / maxf(solid->volume, 1e-9f) + (y ? shares[y - 1] : 0);
    for (int axis = 0; axis < 3; axis++)
        solid->centroid.raw[axis] =
            (float)(solid->low.raw[axis] + moment[axis] / fmax(volume, 1e-9));
}

static float ring_height(const Solid *solid, int ring) {
    return glm_lerp(solid->bounds.low.y, solid->bounds.high.y, ((float)ring + 0.5f) / SOLID_RINGS);
}

// Marches inward along a spoke to the outermost surface.
static float outer_radius(const Solid *solid, int ring, int spoke) {
    float angle = 2 * GLM_PIf * (float)spoke / SOLID_SPOKES;
    vec3s axis = v3(solid->centroid.x, ring_height(solid, ring), solid->centroid.z);
    vec3s way = v3(cosf(angle), 0, sinf(angle)), size = bounds_size(solid->bounds);
    float radius = hypotf(size.x, size.z), distance = 1;
    while (radius > 0 && distance > 0.25f) {
        distance = solid_sample(solid, solid->distances, v3_madd(axis, way, radius));
        radius -= minf(distance, 4);
    }
    return maxf(radius, 0);
}

static void measure_radii(Solid *solid) {
    for (int ring = 0; ring < SOLID_RINGS; ring++) {
        float radii[SOLID_SPOKES];
        for (int spoke = 0; spoke < SOLID_SPOKES; spoke++)
            radii[spoke] = outer_radius(solid, ring, spoke);
        for (int spoke = 0; spoke < SOLID_SPOKES; spoke++)
            solid->radii[ring][spoke] =
                0.5f * radii[spoke] + 0.25f * (radii[(spoke + 1) % SOLID_SPOKES] +
                                               radii[(spoke + SOLID_SPOKES - 1) % SOLID_SPOKES]);
    }
}

void solid_build(Solid *solid) {
    proximity_build(&solid->surface);
    solid->bounds = bounds_empty();
    float area = 0, enclosed = 0;
    ARRAY_EACH (const Facet, facet, solid->surface.facets) {
        const vec3s *corners = facet->corners;
        for (int i = 0; i < 3; i++)
            solid->bounds = bounds_with(solid->bounds, corners[i]);
        area +=
            v3_length(v3_cross(v3_sub(corners[1], corners[0]), v3_sub(corners[2], corners[0]))) / 2;
    }
    for (int axis = 0; axis < 3; axis++) {
        solid->low.raw[axis] = floor_int(solid->bounds.low.raw[axis]) - SOLID_MARGIN;
        solid->size.raw[axis] =
            floor_int(solid->bounds.high.raw[axis]) + SOLID_MARGIN + 2 - solid->low.raw[axis];
    }
    uint8_t *marks = mem_alloc(voxel_count(solid), 1);
    for (int axis = 0; axis < 3; axis++)
        vote(solid, axis, marks);
    for (size_t i = 0; i < voxel_count(solid); i++)
        enclosed += is_inside(marks[i]) ? 1.0f : 0.0f;
    measure_distances(solid, marks, enclosed < 0.6f * area);
    free(marks);
    weigh(solid);
    soften(solid, maxf(solid->volume / maxf(area, 1), 0.1f));
    measure_radii(solid);
}

void solid_free(Solid *solid) {
    proximity_free(&solid->surface);
    free(solid->distances);
    free(solid->softened);
    free(solid->shares_below);
}

float solid_sample(const Solid *solid, const float *distances, vec3s point) {
    Voxel at;
    vec3s share;
    for (int axis = 0; axis < 3; axis++) {
        float place = clampf(point.raw[axis] - (float)solid->low.raw[axis], 0,
                             (float)solid->size.raw[axis] - 1.001f);
        at.raw[axis] = (int)place;
        share.raw[axis] = place - (float)at.raw[axis];
    }
    float edges[4];
    for (int i = 0; i < 4; i++) {
        const float *pair = distances + solid_column(solid, at.x + i % 2, at.z + i / 2) + at.y;
        edges[i] = glm_lerp(pair[0], pair[1], share.y);
    }
    return glm_lerp(glm_lerp(edges[0], edges[1], share.x), glm_lerp(edges[2], edges[3], share.x),
                    share.z);
}

vec3s solid_normal(const Solid *solid, const float *distances, vec3s point) {
    vec3s gradient;
    for (int axis = 0; axis < 3; axis++) {
        vec3s step = {0};
        step.raw[axis] = 1;
        gradient.raw[axis] = solid_sample(solid, distances, v3_add(point, step)) -
                             solid_sample(solid, distances, v3_sub(point, step));
    }
    return v3_normalize(gradient);
}

float solid_radius(const Solid *solid, float height, float angle) {
    float level = (height - solid->bounds.low.y) / maxf(bounds_size(solid->bounds).y, 1e-3f);
    float ring = clampf(level * SOLID_RINGS - 0.5f, 0, SOLID_RINGS - 1.001f);
    float spoke = (angle / (2 * GLM_PIf) + 1) * SOLID_SPOKES, pair[2];
    for (int i = 0; i < 2; i++) {
        const float *radii = solid->radii[(int)ring + i];
        pair[i] = glm_lerp(radii[(int)spoke % SOLID_SPOKES], radii[((int)spoke + 1) % SOLID_SPOKES],
                           spoke - floorf(spoke));
    }
    return glm_lerp(pair[0], pair[1], ring - floorf(ring));
}
