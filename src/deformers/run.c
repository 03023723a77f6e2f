#include "deformers/run.h"

#include "textures/surface_table.h"

// Few enough that a batch stays in the processor's cache on its way there and back.
enum { BATCH = 2048 };

typedef struct {
    vec3s position, normal, dpdu, dpdv;
} Moved;

static const char *const captured[] = {"moved_position", "moved_normal", "moved_dpdu", "moved_dpdv",
                                       NULL};

static const CaptureAttribute attributes[] = {
    {3, offsetof(Vertex, position)},    {3, offsetof(Vertex, normal)},
    {2, offsetof(Vertex, uv)},          {3, offsetof(Vertex, dpdu)},
    {3, offsetof(Vertex, dpdv)},        {3, offsetof(Vertex, rest)},
    {3, offsetof(Vertex, rest_normal)}, {0},
};

static Program *compile(const Block *deformer, const DeformInput *input, const Mesh *mesh,
                        bool normals, Error *error) {
    Text glsl = {0};
    text_printf(&glsl, "#define MESH_SPHERICAL %d\n#define MESH_LACKS_UVS %d\n#define NORMALS %d\n",
                mesh->spherical && !input->cells, mesh->lacks_uvs, normals);
    surface_table_declare(input->cells, &glsl);
    text_append(&glsl, "#include <deformers/point.glsl>\n");
    block_declare(&glsl, deformer, "deformer");
    ProgramDesc desc = {
        .vertex = "deformers/pass.vert", .generated = text_string(&glsl), .captured = captured};
    Program *program = program_get(&desc, error);
    text_free(&glsl);
    return program;
}

static bool move_batch(Capture *capture, const Block *deformer, Vertex *vertices, size_t count,
                       Error *error) {
    CaptureJob job = {vertices, count, sizeof(Vertex), attributes, false, BATCH * sizeof(Moved)};
    const Moved *moved = capture_run(capture, &job, &count, error);
    if (!moved)
        return false;
    bool finite = true;
    for (size_t i = 0; i < count; i++) {
        vertices[i].position = moved[i].position;
        vertices[i].normal = moved[i].normal;
        vertices[i].dpdu = moved[i].dpdu;
        vertices[i].dpdv = moved[i].dpdv;
        finite = finite && isfinite(v3_dot(moved[i].position, moved[i].position));
    }
    capture_release(capture);
    return finite || FAIL(error, STATUS_BAD_INPUT,
                          "%s: it moves a point to infinity or NaN; look for a division by zero or "
                          "the root of a negative number",
                          deformer->place);
}

bool deformer_run(Capture *capture, TextureCache *textures, const Block *deformer,
                  const DeformInput *input, Mesh *mesh, Error *error) {
    float offset = deformer_offset(deformer, input);
    Program *program = compile(deformer, input, mesh, offset > 0, error);
    if (!program || !block_prepare(textures, deformer, error))
        return false;
    program_use(program);
    block_bind(textures, deformer, "deformer");
    surface_table_bind(input->cells);
    uniform_float("neighbor_offset", offset);
    uniform_float("vertex_spacing", input->spacing);
    uniform_vec3("swell_focus", input->grading.focus);
    uniform_vec2("swell_spacing", (vec2s){{input->grading.finest, input->grading.growth}});
    uniform_vec3("shape_center", bounds_center(input->bounds));
    uniform_vec3("shape_size", bounds_size(input->bounds));
    if (deformer_type(deformer)->bind)
        deformer_type(deformer)->bind(deformer->values, input);
    for (size_t first = 0; first < mesh->vertices.count; first += BATCH) {
        size_t left = mesh->vertices.count - first;
        if (!move_batch(capture, deformer, &mesh->vertices.items[first],
                        left < BATCH ? left : BATCH, error))
            return false;
    }
    return true;
}
