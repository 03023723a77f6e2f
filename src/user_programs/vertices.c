#include "user_programs/vertices.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/remark.h"
#include "gl/reflect.h"
#include "mesh/shape.h"
#include "stand_ins/mesh.h"
#include "stand_ins/value.h"

// Stages that multiply primitives get fewer.
enum { FINE = 16, COARSE = 4 };
// Mesa 22 numbers the vertices that one draw tessellates in 16 bits, and a patch may have 65 x 65.
enum { PATCHES_PER_DRAW = 15 };

typedef struct {
    GLenum mode;
    int corners; // of one primitive
} Topology;

typedef ARRAY(uint32_t) Indices;

static int link_result(GLuint id, GLenum property) {
    GLint value = 0;
    glGetProgramiv(id, property, &value);
    return value;
}

static int patch_size(const UserProgram *program, GLuint id) {
    if (program->stages[STAGE_TESS_CONTROL].glsl)
        return link_result(id, GL_TESS_CONTROL_OUTPUT_VERTICES);
    return link_result(id, GL_TESS_GEN_MODE) == GL_TRIANGLES ? 3 : 4;
}

static Topology topology_of(const UserProgram *program, GLuint id) {
    static const Topology all[] = {[PRIMITIVE_POINTS] = {GL_POINTS, 1},
                                   [PRIMITIVE_LINES] = {GL_LINES, 2},
                                   [PRIMITIVE_TRIANGLES] = {GL_TRIANGLES, 3},
                                   {GL_LINES_ADJACENCY, 4},
                                   {GL_TRIANGLES_ADJACENCY, 6}};
    if (program->stages[STAGE_TESS_EVALUATION].glsl)
        return (Topology){GL_PATCHES, patch_size(program, id)};
    for (size_t i = 0; program->stages[STAGE_GEOMETRY].glsl && i < COUNT_OF(all); i++)
        if ((int)all[i].mode == link_result(id, GL_GEOMETRY_INPUT_TYPE))
            return all[i];
    if (program->primitive >= 0)
        return all[program->primitive];
    bool sprites = declarations_mention(&program->stages[STAGE_FRAGMENT].declared, "gl_PointCoord");
    return all[sprites ? PRIMITIVE_POINTS : PRIMITIVE_TRIANGLES];
}

static void append_part(Mesh *whole, const ShapePart *part) {
    Mesh placed = mesh_copy(part->mesh);
    mesh_transform(&placed, &part->matrix);
    ARRAY_EACH (Triangle, triangle, placed.triangles) {
        for (int corner = 0; corner < 3; corner++)
            triangle->corners[corner] += (uint32_t)whole->vertices.count;
        ARRAY_PUSH(whole->triangles, *triangle);
    }
    ARRAY_EACH (const Vertex, vertex, placed.vertices)
        ARRAY_PUSH(whole->vertices, *vertex);
    mesh_free(&placed);
}

static Mesh shape_mesh(const Block *shape, bool patches, const Moment *moment) {
    Mesh mesh = {0};
    const ShapeType *type = shape_type(shape);
    if (type->build) {
        type->build(shape->values, &(ShapeRequest){.patches = patches}, &mesh);
        return mesh;
    }
    ShapeParts parts = type->parts(shape->values, moment);
    ARRAY_EACH (const ShapePart, part, parts)
        append_part(&mesh, part);
    return mesh;
}

// A program that transforms points in space gets a solid, and any other fills the picture.
static bool wants_solid(const UserProgram *program, const Variables *attributes) {
    bool transforms = false, in_space = false;
    for (Stage stage = 0; stage < STAGE_FRAGMENT; stage++)
        transforms |= declarations_mention(&program->stages[stage].declared,
                                           "mat4 mat4x4 mat4x3 mat3x4 dmat4") &&
                      program->stages[stage].file;
    ARRAY_EACH (const Variable, attribute, *attributes)
        in_space |= attribute->type.rows > 2 &&
                    attribute_kind(attribute->name, attribute->type) == ATTRIBUTE_POSITION;
    return transforms && in_space;
}

static Mesh mesh_for(const UserProgram *program, const Variables *attributes, Topology topology,
                     const Moment *moment) {
    if (program->mesh.type)
        return shape_mesh(&program->mesh, topology.mode == GL_PATCHES, moment);
    bool solid = wants_solid(program, attributes), tinted = program->settings->stand_ins;
    int segments =
        topology.mode == GL_TRIANGLES && !program->stages[STAGE_GEOMETRY].glsl ? FINE : COARSE;
    if (attributes->count)
        remark(REMARK_INVENTED, "the mesh = %s", solid ? "a ball in a ring" : "a quad");
    return solid ? stand_in_solid(segments, tinted) : stand_in_quad(segments, tinted);
}

// A larger primitive is a triangle with corners repeated, so that it covers the same.
static Indices indices_of(const Mesh *mesh, Topology topology) {
    Indices indices = {0};
    if (topology.corners == 1) {
        for (uint32_t i = 0; i < mesh->vertices.count; i++)
            ARRAY_PUSH(indices, i);
        return indices;
    }
    ARRAY_EACH (const Triangle, triangle, mesh->triangles)
        for (int i = 0; i < (topology.corners == 2 ? 6 : topology.corners); i++) {
            int corner = topology.corners == 2                     ? (i + 1) / 2
                         : topology.mode == GL_TRIANGLES_ADJACENCY ? i / 2
                         : topology.corners == 4 && i == 3         ? 2
                                                                   : i;
            ARRAY_PUSH(indices, triangle->corners[corner % 3]);
        }
    return indices;
}

static GLuint add_buffer(ProgramVertices *vertices, const void *data, size_t size) {
    GLuint buffer = 0;
    glCreateBuffers(1, &buffer);
    glNamedBufferData(buffer, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    ARRAY_PUSH(vertices->buffers, buffer);
    return buffer;
}

// Takes over `values`. One value serves all the vertices.
static void add_column(ProgramVertices *vertices, GLuint location, GlslType type, vec4s *values,
                       size_t count) {
    bool wide = type.scalar == SCALAR_DOUBLE;
    size_t stride = wide ? 4 * sizeof(double) : sizeof(vec4s);
    void *data = mem_alloc(count + 1, stride);
    for (size_t i = 0; i < 4 * count; i++) {
        float number = values[i / 4].raw[i % 4];
        if (wide)
            ((double *)data)[i] = number;
        else if (scalar_is_integer(type.scalar))
            ((int32_t *)data)[i] = (int32_t)lroundf(number);
        else
            ((float *)data)[i] = number;
    }
    glVertexArrayVertexBuffer(vertices->array, location, add_buffer(vertices, data, count * stride),
                              0, count > 1 ? (GLsizei)stride : 0);
    if (wide)
        glVertexArrayAttribLFormat(vertices->array, location, type.rows, GL_DOUBLE, 0);
    else if (scalar_is_integer(type.scalar))
        glVertexArrayAttribIFormat(vertices->array, location, 4,
                                   type.scalar == SCALAR_INT ? GL_INT : GL_UNSIGNED_INT, 0);
    else
        glVertexArrayAttribFormat(vertices->array, location, 4, GL_FLOAT, GL_FALSE, 0);
    glEnableVertexArrayAttrib(vertices->array, location);
    free(data);
    free(values);
}

static void add_attribute(ProgramVertices *vertices, const Variable *attribute, const Mesh *mesh,
                          const ShaderView *view) {
    GlslType type = attribute->type;
    AttributeKind kind = attribute_kind(attribute->name, type);
    if (kind != ATTRIBUTE_CONSTANT) {
        vec4s *values = mem_alloc(mesh->vertices.count + 1, sizeof *values);
        for (size_t i = 0; i < mesh->vertices.count; i++)
            values[i] = attribute_at(kind, &mesh->vertices.items[i]);
        add_column(vertices, (GLuint)attribute->location, type, values, mesh->vertices.count);
        if (kind != ATTRIBUTE_POSITION)
            remark(REMARK_READS, "the mesh's %s", attribute_names[kind]);
        if (!string_starts_with(attribute->name, "vitrine_"))
            remark(REMARK_INVENTED, "%s = the mesh's %s", attribute->name, attribute_names[kind]);
        return;
    }
    StandIn value =
        stand_in_value(attribute->name, type, view->moment, (int[]){view->width, view->height});
    stand_in_report(attribute->name, type, &value);
    for (int column = 0; column < type.columns; column++) {
        vec4s *one = mem_alloc(1, sizeof *one);
        memcpy(one, &value.numbers[(ptrdiff_t)column * type.rows],
               (size_t)type.rows * sizeof(float));
        add_column(vertices, (GLuint)(attribute->location + column), type, one, 1);
    }
}

// Each draw would start gl_PrimitiveID again, so a program that reads it gets only one.
static int corners_per_draw(const UserProgram *program, Topology topology) {
    bool whole = topology.mode != GL_PATCHES;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        whole |= declarations_mention(&program->stages[stage].declared,
                                      "gl_PrimitiveID gl_PrimitiveIDIn");
    return whole ? INT_MAX : PATCHES_PER_DRAW * topology.corners;
}

ProgramVertices program_vertices_create(const UserProgram *program, GLuint id,
                                        const ShaderView *view) {
    Topology topology = topology_of(program, id);
    Variables attributes = reflect_variables(id, GL_PROGRAM_INPUT, 1);
    Mesh mesh = mesh_for(program, &attributes, topology, view->moment);
    Indices indices = indices_of(&mesh, topology);
    if (!attributes.count && !program->mesh.type) { // it makes a triangle or a quad by itself
        indices.count = 0;
        for (uint32_t i = 0; i < (uint32_t)(topology.corners > 3 ? topology.corners : 6); i++)
            ARRAY_PUSH(indices, i);
    }
    ProgramVertices vertices = {.mode = topology.mode,
                                .count = (int)indices.count,
                                .per_draw = corners_per_draw(program, topology)};
    glCreateVertexArrays(1, &vertices.array);
    glVertexArrayElementBuffer(
        vertices.array, add_buffer(&vertices, indices.items, indices.count * sizeof(uint32_t)));
    ARRAY_EACH (const Variable, attribute, attributes)
        if (attribute->location >= 0)
            add_attribute(&vertices, attribute, &mesh, view);
    if (topology.mode == GL_PATCHES) {
        glPatchParameteri(GL_PATCH_VERTICES, topology.corners);
        glPatchParameterfv(GL_PATCH_DEFAULT_OUTER_LEVEL, (float[]){4, 4, 4, 4});
        glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, (float[]){4, 4});
    }
    free(indices.items);
    mesh_free(&mesh);
    variables_free(&attributes);
    return vertices;
}

void program_vertices_draw(const ProgramVertices *vertices, int instances) {
    glBindVertexArray(vertices->array);
    for (int first = 0, count; first < vertices->count; first += count) {
        int left = vertices->count - first;
        count = left < vertices->per_draw ? left : vertices->per_draw;
        // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes the offset as a pointer
        const void *offset = (const void *)((size_t)first * sizeof(uint32_t));
        glDrawElementsInstanced(vertices->mode, count, GL_UNSIGNED_INT, offset, instances);
    }
}

void program_vertices_free(ProgramVertices *vertices) {
    glDeleteVertexArrays(1, &vertices->array);
    glDeleteBuffers((GLsizei)vertices->buffers.count, vertices->buffers.items);
    free(vertices->buffers.items);
}
