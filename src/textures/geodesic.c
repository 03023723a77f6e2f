#include "textures/geodesic.h"

#include <stdlib.h>

#include "base/table.h"

#define PHI 1.618034f

enum { MIN_FREQUENCY = 2, MAX_FREQUENCY = 80 };

// (x, y, z) with its components moved `turns` places to the right.
static vec3s cycled(float x, float y, float z, int turns) {
    return turns == 0 ? v3(x, y, z) : turns == 1 ? v3(z, x, y) : v3(y, z, x);
}

static vec3s icosahedron_corner(int index) {
    return v3_normalize(cycled(0, index & 1 ? -PHI : PHI, index & 2 ? -1 : 1, index / 4));
}

static vec3s face_normal(int key) {
    int kind = key / 8;
    vec3s normal = kind ? cycled(0, 1 / PHI, PHI, kind - 1) : v3(1, 1, 1);
    return v3_normalize(v3_mul(normal, v3(key & 1 ? -1 : 1, key & 2 ? -1 : 1, key & 4 ? -1 : 1)));
}

typedef struct {
    int ids[3];
    vec3s corners[3];
} Face;

static Face face_toward(vec3s normal) {
    Face face = {0};
    for (int i = 0, found = 0; i < 12 && found < 3; i++)
        if (v3_dot(icosahedron_corner(i), normal) > 0.5f)
            face.ids[found++] = i;
    vec3s turn = v3_cross(icosahedron_corner(face.ids[0]), icosahedron_corner(face.ids[1]));
    if (v3_dot(turn, normal) < 0)
        face = (Face){.ids = {face.ids[1], face.ids[0], face.ids[2]}};
    for (int i = 0; i < 3; i++)
        face.corners[i] = icosahedron_corner(face.ids[i]);
    return face;
}

// The direction whose evened weights are in proportion to `steps`.
static vec3s face_direction(const Face *face, const int steps[3], int frequency) {
    float weights[3] = {0}, scale = 1;
    for (int iteration = 0; iteration < 12; iteration++) {
        for (int i = 0; i < 3; i++) {
            float evened = scale * (float)steps[i] / (float)frequency;
            weights[i] = 2 * evened / (1 + sqrtf(1 + 4 * GEODESIC_EVENING * evened));
        }
        scale /= weights[0] + weights[1] + weights[2];
    }
    vec3s direction = {0};
    for (int i = 0; i < 3; i++)
        direction = v3_madd(direction, face->corners[i], weights[i]);
    return v3_normalize(direction);
}

// The cell x steps toward the face's corner 1 and y toward corner 2. Faces share those on an edge.
static uint32_t cell_at(Geodesic *geodesic, Table *known, const Face *face, int x, int y) {
    int steps[3] = {geodesic->frequency - x - y, x, y};
    uint64_t key = 0;
    for (int id = 0; id < 12; id++)
        for (int i = 0; i < 3; i++)
            if (face->ids[i] == id && steps[i])
                key = key << 16 | (uint64_t)(id << 8 | steps[i]);

    uint32_t cell = table_intern(known, key, (uint32_t)geodesic->cells.count);
    if (cell == geodesic->cells.count)
        ARRAY_PUSH(geodesic->cells, (GeodesicCell){face_direction(face, steps, geodesic->frequency),
                                                   (uint32_t)geodesic->triangles.count});
    return cell;
}

static GeodesicFace cut_face(Geodesic *geodesic, Table *known, const Face *face) {
    GeodesicFace result = {.first = (uint32_t)geodesic->triangles.count};
    for (int i = 0; i < 3; i++)
        result.weights[i] = v3_cross(face->corners[(i + 1) % 3], face->corners[(i + 2) % 3]);

    for (int y = 0; y < geodesic->frequency; y++)
        for (int n = 0; n < 2 * (geodesic->frequency - y) - 1; n++) {
            int x = n / 2, upper = n % 2;
            GeodesicTriangle triangle = {0};
            triangle.cells[0] = cell_at(geodesic, known, face, x + upper, y);
            triangle.cells[1] = cell_at(geodesic, known, face, x + 1, y + upper);
            triangle.cells[2] = cell_at(geodesic, known, face, x, y + 1);
            ARRAY_PUSH(geodesic->triangles, triangle);
        }
    return result;
}

static void link_triangles(Geodesic *geodesic) {
    Table sides = {0};
    for (uint32_t t = 0; t < geodesic->triangles.count; t++) {
        GeodesicTriangle *triangle = &geodesic->triangles.items[t];
        for (uint32_t i = 0; i < 3; i++) {
            uint64_t a = triangle->cells[i], b = triangle->cells[(i + 1) % 3];
            uint32_t other = table_intern(&sides, a < b ? a << 32 | b : b << 32 | a, 3 * t + i);
            triangle->across[i] = other / 3;
            geodesic->triangles.items[other / 3].across[other % 3] = t;
        }
    }
    table_free(&sides);
}

void geodesic_fit(Geodesic *geodesic, int cells) {
    int frequency = (int)clampf(roundf(sqrtf((float)cells / 10)), MIN_FREQUENCY, MAX_FREQUENCY);
    if (geodesic->frequency == frequency)
        return;
    geodesic_free(geodesic);
    geodesic->frequency = frequency;

    Table known = {0};
    for (int key = 0; key < GEODESIC_KEYS; key++) {
        // A face that straddles two octants has two keys.
        int twin = key < 8 ? key : key & ~(1 << (key / 8 - 1));
        Face face = face_toward(face_normal(key));
        geodesic->faces[key] =
            twin < key ? geodesic->faces[twin] : cut_face(geodesic, &known, &face);
    }
    table_free(&known);
    link_triangles(geodesic);
    float area = (float)geodesic->cells.count * sqrtf(3) / 2;
    geodesic->radius = sqrtf(area / (4 * GLM_PIf));
}

void geodesic_free(Geodesic *geodesic) {
    free(geodesic->triangles.items);
    free(geodesic->cells.items);
    *geodesic = (Geodesic){0};
}

int geodesic_slot(const GeodesicTriangle *triangle, uint32_t cell) {
    return triangle->cells[0] == cell ? 0 : triangle->cells[1] == cell ? 1 : 2;
}
