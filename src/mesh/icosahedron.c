// A twenty-sided die, lying on a face. Face k shows cell k of an atlas of 5 × 4 square cells in
// reading order: the upright triangle inscribed in the cell's circle. Faces k and 19 - k are
// opposite, and face 19 is on top.
#include "mesh/lathe.h"
#include "mesh/shape.h"

enum { ATLAS_COLUMNS = 5, ATLAS_ROWS = 4, FACES = 20 };

typedef struct {
    float radius;
} Icosahedron;

static const Param params[] = {
    PARAM_FLOAT(Icosahedron, radius, 1, 1e-6, 1e6,
                "from its centre to a corner; the faces are at 0.795 of this"),
    {0},
};

// Corners 0 to 2 are those of the top face, and 3 to 5 the ring below; corner i + 6 is opposite i.
// Each face starts at the corner that the top of its picture points to.
static const int upper_faces[FACES / 2][3] = {
    {0, 1, 2},  {3, 1, 0}, {4, 2, 1},  {5, 0, 2},  {0, 10, 3},
    {1, 11, 4}, {2, 9, 5}, {0, 5, 10}, {1, 3, 11}, {2, 4, 9},
};

static vec3s corner(int index, float radius) {
    bool top = index % 6 < 3;
    float y = top ? 0.79465447f : 0.18759247f, across = sqrtf(1 - y * y);
    vec2s turn = turn_direction((float)(index % 3) / 3 + (top ? 0 : 1.0f / 6));
    return v3_scale(v3(-across * turn.y, y, -across * turn.x), index < 6 ? radius : -radius);
}

static void add_face(Mesh *mesh, int cell, const vec3s corners[3]) {
    vec3s center = v3_scale(v3_add(v3_add(corners[0], corners[1]), corners[2]), 1.0f / 3);
    vec3s normal = v3_normalize(center), up = v3_scale(v3_sub(corners[0], center), 2);
    vec3s dpdu = v3_scale(v3_cross(up, normal), ATLAS_COLUMNS), dpdv = v3_scale(up, ATLAS_ROWS);
    int column = cell % ATLAS_COLUMNS, row = ATLAS_ROWS - 1 - cell / ATLAS_COLUMNS;
    uint32_t first = (uint32_t)mesh->vertices.count;
    for (int i = 0; i < 3; i++) {
        vec2s turn = turn_direction(0.25f + (float)i / 3);
        vec2s uv = {{((float)column + 0.5f + 0.5f * turn.x) / ATLAS_COLUMNS,
                     ((float)row + 0.5f + 0.5f * turn.y) / ATLAS_ROWS}};
        ARRAY_PUSH(mesh->vertices, vertex_at(corners[i], normal, uv, dpdu, dpdv));
    }
    ARRAY_PUSH(mesh->triangles, (Triangle){{first, first + 1, first + 2}});
}

static void build(const void *values, const ShapeRequest *request, Mesh *mesh) {
    float radius = ((const Icosahedron *)values)->radius;
    for (int cell = 0; cell < FACES; cell++) {
        bool upper = cell >= FACES / 2;
        const int *face = upper_faces[upper ? FACES - 1 - cell : cell];
        vec3s corners[3];
        for (int i = 0; i < 3; i++)
            corners[i] = corner(upper ? face[i] : (face[(3 - i) % 3] + 6) % 12, radius);
        add_face(mesh, cell, corners);
    }
    if (request->detail)
        mesh_subdivide(mesh, glms_vec3_broadcast(2.8f * radius / (float)request->detail));
    mesh->closed = true;
}

const ShapeType icosahedron_shape = {
    .block = {"icosahedron",
              "a twenty-sided die; face k shows cell k of a picture cut 5 across and 4 down",
              params, sizeof(Icosahedron)},
    .build = build,
};
