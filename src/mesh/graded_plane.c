// A quadtree, whose neighbouring leaves differ by one level at most.
#include "mesh/graded_plane.h"

#include "base/table.h"

// Below 1/√2, which keeps neighbours that close in size.
static const float FASTEST_GROWTH = 0.5f;
// More would be finer than a float's precision at the plane's edge.
enum { MOST_LEVELS = 21 };

typedef struct {
    vec2s half_size;
    const Grading *grading;
    float unit; // the side of the smallest cell
    Mesh *mesh;
    Table vertices;
} Builder;

// In units, from the plane's centre.
typedef struct {
    int32_t x, z, size;
} Cell;

static vec3s place_of(const Builder *builder, int32_t x, int32_t z) {
    vec2s half = builder->half_size;
    return v3(clampf((float)x * builder->unit, -half.x, half.x), 0,
              clampf((float)z * builder->unit, -half.y, half.y));
}

static bool splits(const Builder *builder, Cell cell) {
    const Grading *grading = builder->grading;
    vec3s low = v3_scale(v3((float)cell.x, 0, (float)cell.z), builder->unit);
    float side = (float)cell.size * builder->unit;
    vec3s nearest = v3(clampf(grading->focus.x, low.x, low.x + side), 0,
                       clampf(grading->focus.z, low.z, low.z + side));
    float distance = v3_length(v3_sub(nearest, grading->focus));
    float beyond = maxf(distance - grading->coarsest / grading->growth, 0);
    return cell.size > 1 && side > distance * grading->growth + beyond * FASTEST_GROWTH;
}

static uint32_t add_vertex(Builder *builder, vec3s at) {
    vec2s size = glms_vec2_scale(builder->half_size, 2);
    vec2s uv = {{0.5f + at.x / size.x, 0.5f - at.z / size.y}};
    ARRAY_PUSH(builder->mesh->vertices,
               vertex_at(at, v3(0, 1, 0), uv, v3(size.x, 0, 0), v3(0, 0, -size.y)));
    return (uint32_t)builder->mesh->vertices.count - 1;
}

// Lattice points beyond the plane's edge fall together on it, so a vertex is known by its place.
static uint32_t shared_vertex(Builder *builder, int32_t x, int32_t z) {
    vec3s at = place_of(builder, x, z);
    union {
        float place[2];
        uint64_t bits;
    } key = {{at.x, at.z}};
    uint32_t fresh = (uint32_t)builder->mesh->vertices.count;
    uint32_t index = table_intern(&builder->vertices, key.bits, fresh);
    return index == fresh ? add_vertex(builder, at) : index;
}

// Two triangles, or a fan if a finer neighbour has a vertex in the middle of a side.
static void add_leaf(Builder *builder, Cell cell, vec3s middle) {
    static const int32_t corners[5][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}, {0, 0}};
    uint32_t rim[8], count = 0;
    for (int side = 0; side < 4; side++) {
        const int32_t *from = corners[side], *to = corners[side + 1];
        int32_t x = from[0] + to[0], z = from[1] + to[1];
        rim[count++] =
            shared_vertex(builder, cell.x + from[0] * cell.size, cell.z + from[1] * cell.size);
        if (splits(builder,
                   (Cell){cell.x + (x - 1) * cell.size, cell.z + (z - 1) * cell.size, cell.size}))
            rim[count++] =
                shared_vertex(builder, cell.x + x * cell.size / 2, cell.z + z * cell.size / 2);
    }
    uint32_t hub = count > 4 ? add_vertex(builder, middle) : rim[0];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t a = rim[i], b = rim[(i + 1) % count];
        if (a != b && a != hub && b != hub)
            ARRAY_PUSH(builder->mesh->triangles, (Triangle){{hub, a, b}});
    }
}

static void add_cell(Builder *builder, Cell cell) {
    vec3s low = place_of(builder, cell.x, cell.z);
    vec3s high = place_of(builder, cell.x + cell.size, cell.z + cell.size);
    if (low.x == high.x || low.z == high.z)
        return;
    if (!splits(builder, cell)) {
        add_leaf(builder, cell, glms_vec3_center(low, high));
        return;
    }
    int32_t half = cell.size / 2;
    for (int i = 0; i < 4; i++)
        add_cell(builder, (Cell){cell.x + i % 2 * half, cell.z + i / 2 * half, half});
}

void graded_plane(vec2s size, const Grading *grading, Mesh *mesh) {
    Builder builder = {glms_vec2_scale(size, 0.5f), grading, grading->finest, mesh, {0}};
    float reach = glms_vec2_max(builder.half_size);
    while (builder.unit * (1 << MOST_LEVELS) < reach)
        builder.unit *= 2;
    int32_t root = 1;
    while (builder.unit * (float)root < reach)
        root *= 2;
    for (int i = 0; i < 4; i++)
        add_cell(&builder, (Cell){-(i % 2) * root, -(i / 2) * root, root});
    table_free(&builder.vertices);
}
