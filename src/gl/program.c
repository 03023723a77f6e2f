#include "gl/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"
#include "base/stats.h"
#include "gl/uniform_table.h"

struct Program {
    uint64_t key;
    GLuint id;
    UniformTable uniforms;
};

static struct {
    ARRAY(Program *) all;
    Program *current;
    GLuint no_vertices; // the core profile draws nothing without a vertex array
} programs;

static uint64_t key_of(const ProgramDesc *desc) {
    const char *parts[] = {desc->vertex, desc->tess_control, desc->tess_evaluation, desc->fragment,
                           desc->generated};
    uint64_t key = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        key = hash_string(HASH_VALUE(key, i), parts[i] ? parts[i] : "");
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (desc->users[stage])
            key = hash_string(HASH_VALUE(key, stage), desc->users[stage]);
    for (const char *const *name = desc->captured; name && *name; name++)
        key = hash_string(key, *name);
    return key;
}

static void programs_forget(void) {
    ARRAY_EACH (Program *, program, programs.all) {
        free((*program)->uniforms.slots);
        free(*program);
    }
    free(programs.all.items);
    memset(&programs, 0, sizeof programs);
}

Program *program_get(const ProgramDesc *desc, Error *error) {
    uint64_t key = key_of(desc);
    ARRAY_EACH (Program *, known, programs.all)
        if ((*known)->key == key)
            return *known;

    const char *step = stats_switch("compile");
    GLuint id = compile_program(desc, error);
    stats_switch(step);
    if (!id)
        return NULL;
    Program *program = mem_alloc(1, sizeof *program);
    *program = (Program){key, id, uniform_table_create(id)};
    ARRAY_PUSH(programs.all, program);
    gl_before_close(programs_forget);
    return program;
}

GLuint program_id(const Program *program) {
    return program->id;
}

void program_use(Program *program) {
    programs.current = program;
    glUseProgram(program->id);
}

static const UniformSlot *find(const char *name) {
    return uniform_table_find(&programs.current->uniforms, name);
}

// GL passes over the location -1.
static GLint locate(const char *name) {
    const UniformSlot *slot = find(name);
    return slot ? slot->location : -1;
}

bool uniform_is_used(const char *name) {
    return find(name) != NULL;
}

void uniform_int(const char *name, int value) {
    glUniform1i(locate(name), value);
}

void uniform_uint(const char *name, unsigned value) {
    glUniform1ui(locate(name), value);
}

void uniform_float(const char *name, float value) {
    glUniform1f(locate(name), value);
}

void uniform_vec2(const char *name, vec2s value) {
    glUniform2fv(locate(name), 1, value.raw);
}

void uniform_vec3(const char *name, vec3s value) {
    glUniform3fv(locate(name), 1, value.raw);
}

void uniform_vec4(const char *name, vec4s value) {
    glUniform4fv(locate(name), 1, value.raw);
}

void uniform_mat4(const char *name, const mat4s *value) {
    glUniformMatrix4fv(locate(name), 1, GL_FALSE, (const float *)value->raw);
}

void uniform_floats(const char *name, const float *values, int components, int count) {
    const PFNGLUNIFORM1FVPROC setters[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    if (components == 16)
        glUniformMatrix4fv(locate(name), count, GL_FALSE, values);
    else if (components == 9)
        glUniformMatrix3fv(locate(name), count, GL_FALSE, values);
    else
        setters[components - 1](locate(name), count, values);
}

void uniform_numbers(const char *name, const float *values, int count) {
    const UniformSlot *slot = find(name);
    if (slot)
        uniform_slot_set(slot, values, count);
}

void uniform_texture(const char *name, GLuint texture, GLuint sampler) {
    const UniformSlot *slot = find(name);
    if (!slot)
        return;
    glBindTextureUnit(slot->unit, texture);
    glBindSampler(slot->unit, sampler);
}

void draw_fullscreen(void) {
    if (!programs.no_vertices)
        glCreateVertexArrays(1, &programs.no_vertices);
    glBindVertexArray(programs.no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
