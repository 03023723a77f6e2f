#include "user_programs/values.h"

#include <stdlib.h>
#include <string.h>

#include "base/remark.h"
#include "gl/program.h"
#include "glsl/source_map.h"
#include "stand_ins/value.h"

// The renderer's own blocks stay bound below this.
enum { FIRST_BINDING = 8, COUNTER_BINDINGS = 8, COUNTER_BYTES = 1024, MAX_LISTED = 200 };
enum { CUT_SHORT_OFFSET = COUNTER_BYTES - sizeof(GLuint) };

typedef struct {
    const UserProgram *program;
    GLuint id;
    const ShaderView *view;
    bool first; // it reports what it does
    Text unset;
} Binder;

char *variable_name(const Variable *variable) {
    char *name = mem_strdup(variable->name);
    source_map_hide_suffixes(name);
    return name;
}

const float *given_value(const UniformList *values, const char *name, int count) {
    const float *found = NULL;
    ARRAY_EACH (const Uniform, value, *values) {
        if (!string_starts_with(name, value->name))
            continue;
        const char *rest = name + strlen(value->name);
        char *end = NULL;
        long item = *rest == '[' ? strtol(rest + 1, &end, 10) : 0;
        if ((!*rest || (end && !end[1])) && (item + 1) * count <= value->count)
            found = value->value + item * count;
    }
    return found;
}

static const StandardInput *standard_input(const ShaderSettings *settings, const char *name) {
    for (const StandardInput *input = standard_inputs; input->name; input++)
        if (!strcmp(input->name, name))
            return input->quantity >= QUANTITY_MOUSE && settings->stand_ins &&
                           !settings->mouse_given
                       ? NULL
                       : input;
    return NULL;
}

static bool is_initialized(const UserProgram *program, const char *name) {
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const Global *uniform = stage_uniform(&program->stages[stage], name);
        if (uniform && uniform->initialized)
            return true;
    }
    return false;
}

static void invent(Binder *binder, const char *name, GlslType type, bool is_storage,
                   float numbers[16]) {
    const ShaderView *view = binder->view;
    StandIn value = stand_in_value(name, type, view->moment, (int[]){view->width, view->height});
    if (value.is_frame || view->settings->stand_ins)
        memcpy(numbers, value.numbers, sizeof value.numbers);
    if (!binder->first || string_starts_with(name, "vitrine_"))
        return;
    if (value.is_frame || view->settings->stand_ins)
        stand_in_report(name, type, &value);
    else if (!is_storage && is_first_item(name) && binder->unset.count < MAX_LISTED)
        text_printf(&binder->unset, "%s%s", binder->unset.count ? ", " : "", name);
}

// False if it is to keep the value that it was declared with.
static bool value_for(Binder *binder, const Variable *variable, bool is_storage,
                      float numbers[16]) {
    char *name = variable_name(variable);
    int count = glsl_type_count(variable->type);
    const float *given = given_value(&binder->program->uniforms, name, count);
    const StandardInput *standard = standard_input(binder->view->settings, name);
    bool keeps = !given && variable->block < 0 && is_initialized(binder->program, name);
    memset(numbers, 0, 16 * sizeof *numbers);
    if (given)
        memcpy(numbers, given, (size_t)count * sizeof *numbers);
    else if (standard)
        memcpy(numbers, standard_input_value(standard->quantity, binder->view).raw, sizeof(vec4s));
    else if (!keeps)
        invent(binder, name, variable->type, is_storage, numbers);
    if (binder->first && !given && !keeps && is_first_item(name) &&
        !string_starts_with(name, "vitrine_"))
        remark(REMARK_READS, "%s", name);
    free(name);
    return !keeps;
}

size_t member_offset(const Variable *member, int component) {
    int size = member->type.scalar == SCALAR_DOUBLE ? 8 : 4;
    int row = component % member->type.rows, column = component / member->type.rows;
    int within = member->row_major ? row * member->matrix_stride + column * size
                                   : column * member->matrix_stride + row * size;
    return (size_t)member->offset + (size_t)within;
}

static void store(char *place, Scalar scalar, float number) {
    if (scalar == SCALAR_FLOAT)
        memcpy(place, &number, sizeof number);
    else if (scalar == SCALAR_DOUBLE)
        memcpy(place, &(double){number}, sizeof(double));
    else
        memcpy(place, &(uint32_t){(uint32_t)llroundf(number)}, sizeof(uint32_t));
}

// 0 for a block that lists no members, as the later ones of an array do.
static GLuint fill_block(Binder *binder, const Variables *members, GLenum interface, int block) {
    size_t least = (size_t)reflect_property(binder->id, interface, block, GL_BUFFER_DATA_SIZE);
    size_t size = 0;
    ARRAY_EACH (const Variable, member, *members)
        if (member->block == block && member->type.kind == TYPE_NUMBERS) {
            size_t end = (member_offset(member, glsl_type_count(member->type) - 1) / 16 + 1) * 16;
            size = end > size ? end : size;
        }
    if (!size)
        return 0;
    size = size > least ? size : least;
    char *bytes = mem_alloc(size, 1);
    ARRAY_EACH (const Variable, member, *members) {
        float numbers[16];
        if (member->block != block || member->type.kind != TYPE_NUMBERS)
            continue;
        value_for(binder, member, interface == GL_SHADER_STORAGE_BLOCK, numbers);
        for (int i = 0; i < glsl_type_count(member->type); i++)
            store(bytes + member_offset(member, i), member->type.scalar, numbers[i]);
    }
    GLuint buffer = 0;
    glCreateBuffers(1, &buffer);
    glNamedBufferStorage(buffer, (GLsizeiptr)size, bytes, 0);
    free(bytes);
    return buffer;
}

static void delete_buffers(Blocks *blocks) {
    glDeleteBuffers((GLsizei)blocks->buffers.count, blocks->buffers.items);
    blocks->buffers.count = 0;
}

static void bind_blocks(Binder *binder, Blocks *blocks, GLenum interface) {
    bool is_storage = interface == GL_SHADER_STORAGE_BLOCK;
    delete_buffers(blocks);
    GLuint latest = 0;
    for (int block = 0; block < reflect_count(binder->id, interface); block++) {
        GLuint buffer = fill_block(binder, &blocks->members, interface, block);
        GLuint binding = FIRST_BINDING + (GLuint)block;
        ARRAY_PUSH(blocks->buffers, buffer);
        latest = buffer ? buffer : latest;
        (is_storage ? glShaderStorageBlockBinding : glUniformBlockBinding)(binder->id,
                                                                           (GLuint)block, binding);
        glBindBufferBase(is_storage ? GL_SHADER_STORAGE_BUFFER : GL_UNIFORM_BUFFER, binding,
                         latest);
    }
}

static void reset_counters(ProgramValues *values) {
    if (!values->counters)
        glCreateBuffers(1, &values->counters);
    glNamedBufferData(values->counters, COUNTER_BYTES, (char[COUNTER_BYTES]){0}, GL_DYNAMIC_COPY);
    for (GLuint binding = 0; binding < COUNTER_BINDINGS; binding++)
        glBindBufferBase(GL_ATOMIC_COUNTER_BUFFER, binding, values->counters);
}

void program_values_bind(ProgramValues *values, const UserProgram *program, GLuint id,
                         const ShaderView *view) {
    Binder binder = {program, id, view, .first = !values->reflected};
    if (binder.first) {
        values->uniform.members = reflect_variables(id, GL_UNIFORM, 1);
        values->storage.members = reflect_variables(id, GL_BUFFER_VARIABLE, OPEN_ARRAY_LENGTH);
        values->reflected = true;
    }
    ARRAY_EACH (const Variable, uniform, values->uniform.members) {
        float numbers[16];
        if (uniform->block < 0 && uniform->type.kind == TYPE_NUMBERS &&
            value_for(&binder, uniform, false, numbers))
            uniform_numbers(uniform->name, numbers, glsl_type_count(uniform->type));
    }
    bind_blocks(&binder, &values->uniform, GL_UNIFORM_BLOCK);
    bind_blocks(&binder, &values->storage, GL_SHADER_STORAGE_BLOCK);
    reset_counters(values);
    uniform_int("vitrine_probe_steps", 2);
    if (binder.unset.count)
        warning("%s: a uniform that has no value is zero: %s%s; give values in `uniforms` or with "
                "--set uniforms.NAME=VALUE, or use --stand-ins",
                program->name, binder.unset.items, binder.unset.count < MAX_LISTED ? "" : ", ...");
    text_free(&binder.unset);
}

bool program_values_cut_short(const ProgramValues *values) {
    GLuint count = 0;
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glGetNamedBufferSubData(values->counters, CUT_SHORT_OFFSET, sizeof count, &count);
    return count;
}

static void blocks_free(Blocks *blocks) {
    delete_buffers(blocks);
    free(blocks->buffers.items);
    variables_free(&blocks->members);
}

void program_values_free(ProgramValues *values) {
    blocks_free(&values->uniform);
    blocks_free(&values->storage);
    glDeleteBuffers(1, &values->counters);
}
