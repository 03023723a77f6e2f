#include "stand_ins/mesh.h"

#include "glsl/words.h"

typedef vec3s Surface(float u, float v);

static vec3s square(float u, float v) {
    return v3(2 * u - 1, 2 * v - 1, 0);
}

static vec3s wall(float u, float v) {
    return v3(1.7f * (2 * u - 1), 0.95f * (2 * v - 1), -0.6f);
}

// A circle in the plane of the y axis, turned about that.
static vec3s revolve(float u, float centre, float radius, float angle) {
    float across = centre + radius * cosf(angle), turn = 2 * GLM_PIf * u;
    return v3(-across * sinf(turn), radius * sinf(angle), -across * cosf(turn));
}

// It stops short of its poles, where a tangent would be zero.
static vec3s ball(float u, float v) {
    return revolve(u, 0, 0.55f, 0.998f * GLM_PIf * (v - 0.5f));
}

static vec3s ring(float u, float v) {
    vec3s flat = revolve(u, 0.8f, 0.12f, 2 * GLM_PIf * (v - 0.5f));
    return glms_vec3_rotate(flat, 0.6f, v3(1, 0, 0.7f));
}

static void tint(Vertex *vertex) {
    vec3s p = vertex->position;
    float amount = clampf(hypotf(p.x, p.y) - 0.3f, 0, 0.6f);
    for (int i = 0; i < 3; i++)
        vertex->color[i] = 1 - amount * (0.5f + 0.5f * cosf(atan2f(p.y, p.x) + 2.1f * (float)i));
}

static void add_surface(Mesh *mesh, Surface *surface, int columns, int rows, bool tinted) {
    const float step = 1.0f / 128;
    for (int y = 0; y <= rows; y++)
        for (int x = 0; x <= columns; x++) {
            float u = (float)x / (float)columns, v = (float)y / (float)rows;
            vec3s dpdu = v3_scale(v3_sub(surface(u + step, v), surface(u - step, v)), 0.5f / step);
            vec3s dpdv = v3_scale(v3_sub(surface(u, v + step), surface(u, v - step)), 0.5f / step);
            Vertex vertex = vertex_at(surface(u, v), v3_normalize(v3_cross(dpdu, dpdv)),
                                      (vec2s){{u, v}}, dpdu, dpdv);
            if (tinted)
                tint(&vertex);
            ARRAY_PUSH(mesh->vertices, vertex);
        }
    mesh_stitch_grid(mesh, columns, rows);
}

Mesh stand_in_quad(int segments, bool tinted) {
    Mesh mesh = {0};
    add_surface(&mesh, square, segments, segments, tinted);
    return mesh;
}

Mesh stand_in_solid(int segments, bool tinted) {
    Mesh mesh = {0};
    add_surface(&mesh, wall, segments, segments, tinted);
    add_surface(&mesh, ball, 3 * segments, 2 * segments, tinted);
    add_surface(&mesh, ring, 4 * segments, segments, tinted);
    return mesh;
}

const char *const attribute_names[ATTRIBUTE_CONSTANT] = {
    "position", "normal", "uv", "tangent", "bitangent", "color", "joints", "weights"};

// The first that fits holds.
static const struct {
    AttributeKind kind;
    const char *words;
} kinds[] = {
    {ATTRIBUTE_WEIGHTS, "weight weights"},
    {ATTRIBUTE_JOINTS, "bone joint skin"},
    {ATTRIBUTE_COLOR, "=col color colour tint albedo diffuse rgb"},
    {ATTRIBUTE_CONSTANT, "instance offset scale size rot vel"},
    {ATTRIBUTE_BITANGENT, "bitan binormal"},
    {ATTRIBUTE_NORMAL, "norm normal nrm =nor n"},
    {ATTRIBUTE_POSITION, "space shadow clip"},
    {ATTRIBUTE_CONSTANT, "light cam eye view"},
    {ATTRIBUTE_POSITION, "pos position"},
    {ATTRIBUTE_TANGENT, "tangent =tan"},
    {ATTRIBUTE_UV, "uv st tc =tex texture texcoord"},
};

AttributeKind attribute_kind(const char *name, GlslType type) {
    Words words = words_of(name);
    if (type.columns > 1 || type.rows == 1)
        return ATTRIBUTE_CONSTANT;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (own_words_have(&words, kinds[i].words))
            return kinds[i].kind;
    return scalar_is_integer(type.scalar) ? ATTRIBUTE_JOINTS : ATTRIBUTE_POSITION;
}

vec4s attribute_at(AttributeKind kind, const Vertex *vertex) {
    switch (kind) {
    case ATTRIBUTE_POSITION:
        return glms_vec4(vertex->position, 1);
    case ATTRIBUTE_NORMAL:
        return glms_vec4(vertex->normal, 0);
    case ATTRIBUTE_UV:
        return (vec4s){{vertex->uv.x, vertex->uv.y, 0, 1}};
    case ATTRIBUTE_TANGENT: {
        bool mirrored = v3_dot(v3_cross(vertex->dpdu, vertex->dpdv), vertex->normal) < 0;
        return glms_vec4(v3_normalize(vertex->dpdu), mirrored ? -1 : 1);
    }
    case ATTRIBUTE_BITANGENT:
        return glms_vec4(v3_normalize(vertex->dpdv), 0);
    case ATTRIBUTE_COLOR:
        return (vec4s){{vertex->color[0], vertex->color[1], vertex->color[2], vertex->color[3]}};
    case ATTRIBUTE_JOINTS:
        return (vec4s){{0, 1, 2, 3}};
    default: {
        float up = clampf(0.5f + 0.5f * vertex->position.y, 0, 1);
        return (vec4s){{0.7f * (1 - up), 0.7f * up, 0.2f, 0.1f}};
    }
    }
}
