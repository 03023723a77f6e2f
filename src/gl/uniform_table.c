#include "gl/uniform_table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"
#include "glsl/source_map.h"

enum { MAX_NAME = 1024 };

// A member of a user's struct has a suffix if it is named like one of our macros, and is found with
// or without it.
static uint64_t key_of(const char *name) {
    const char *member = strchr(name, '.');
    if (!member || !strstr(member, USER_SUFFIX))
        return hash_string(0, name) | 1;
    char *plain = mem_strdup(name);
    source_map_hide_suffixes(plain + (member - name));
    uint64_t key = hash_string(0, plain) | 1;
    free(plain);
    return key;
}

static UniformSlot *probe(const UniformTable *table, uint64_t key) {
    size_t index = (key >> 1) & table->mask;
    while (table->slots[index].key && table->slots[index].key != key)
        index = (index + 1) & table->mask;
    return &table->slots[index];
}

// GL numbers its sampler types in these runs.
static bool is_sampler(GLenum type) {
    return (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
           (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) ||
           (type >= GL_INT_SAMPLER_1D && type <= GL_UNSIGNED_INT_SAMPLER_BUFFER) ||
           (type >= GL_SAMPLER_CUBE_MAP_ARRAY && type <= GL_UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY) ||
           (type >= GL_SAMPLER_2D_MULTISAMPLE &&
            type <= GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY);
}

typedef struct {
    GLuint program, units;
    ARRAY(UniformSlot) found;
} Survey;

static void add_slot(Survey *survey, const char *name, GLenum type, int length) {
    UniformSlot slot = {key_of(name), glGetUniformLocation(survey->program, name), type, length,
                        survey->units};
    if (slot.location < 0)
        return;
    if (is_sampler(type))
        glProgramUniform1i(survey->program, slot.location, (GLint)slot.unit);
    ARRAY_PUSH(survey->found, slot);
}

// An array answers to its bare name, and to each item's.
static void add_uniform(Survey *survey, GLuint index) {
    char name[MAX_NAME + 16] = "";
    GLsizei name_length = 0;
    GLint length = 0;
    GLenum type = 0;
    glGetActiveUniform(survey->program, index, MAX_NAME, &name_length, &length, &type, name);
    char *subscript = string_ends_with(name, "[0]") ? name + name_length - 3 : NULL;
    if (subscript)
        *subscript = '\0';
    add_slot(survey, name, type, length);
    for (int item = 0; item < length; item++) {
        if (subscript) {
            snprintf(subscript, 16, "[%d]", item);
            add_slot(survey, name, type, length - item);
        }
        survey->units += is_sampler(type);
    }
}

UniformTable uniform_table_create(GLuint program) {
    Survey survey = {.program = program};
    GLint count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLuint index = 0; index < (GLuint)count; index++)
        add_uniform(&survey, index);

    size_t size = 4;
    while (size < 2 * survey.found.count)
        size *= 2;
    UniformTable table = {mem_alloc(size, sizeof(UniformSlot)), size - 1};
    ARRAY_EACH (UniformSlot, slot, survey.found)
        *probe(&table, slot->key) = *slot;
    free(survey.found.items);
    return table;
}

const UniformSlot *uniform_table_find(const UniformTable *table, const char *name) {
    const UniformSlot *slot = probe(table, key_of(name));
    return slot->key ? slot : NULL;
}

static int items(const UniformSlot *slot, int count, int size) {
    return count / size < slot->length ? count / size : slot->length;
}

static void set_vectors(const UniformSlot *slot, int size, const float *values, int count) {
    const PFNGLUNIFORM1FVPROC set[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    set[size - 1](slot->location, items(slot, count, size), values);
}

static void set_integers(const UniformSlot *slot, int size, bool is_signed, const float *values,
                         int count) {
    const PFNGLUNIFORM1IVPROC set[] = {glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
    const PFNGLUNIFORM1UIVPROC set_unsigned[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv,
                                                 glUniform4uiv};
    GLuint *integers = mem_alloc((size_t)count, sizeof *integers);
    for (int i = 0; i < count; i++)
        integers[i] = (GLuint)llroundf(values[i]);
    if (is_signed)
        set[size - 1](slot->location, items(slot, count, size), (const GLint *)integers);
    else
        set_unsigned[size - 1](slot->location, items(slot, count, size), integers);
    free(integers);
}

void uniform_slot_set(const UniformSlot *slot, const float *values, int count) {
    static const GLenum vectors[][4] = {
        {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
        {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
        {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
        {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT_VEC4},
    };
    for (int i = 0; i < 4; i++) {
        if (slot->type == vectors[0][i] || slot->type == vectors[1][i])
            set_vectors(slot, i + 1, values, count);
        if (slot->type == vectors[2][i] || slot->type == vectors[3][i])
            set_integers(slot, i + 1, slot->type == vectors[2][i], values, count);
    }
    const struct {
        GLenum type;
        int size;
        PFNGLUNIFORMMATRIX2FVPROC set;
    } matrices[] = {
        {GL_FLOAT_MAT2, 4, glUniformMatrix2fv},     {GL_FLOAT_MAT2x3, 6, glUniformMatrix2x3fv},
        {GL_FLOAT_MAT2x4, 8, glUniformMatrix2x4fv}, {GL_FLOAT_MAT3x2, 6, glUniformMatrix3x2fv},
        {GL_FLOAT_MAT3, 9, glUniformMatrix3fv},     {GL_FLOAT_MAT3x4, 12, glUniformMatrix3x4fv},
        {GL_FLOAT_MAT4x2, 8, glUniformMatrix4x2fv}, {GL_FLOAT_MAT4x3, 12, glUniformMatrix4x3fv},
        {GL_FLOAT_MAT4, 16, glUniformMatrix4fv},
    };
    for (size_t i = 0; i < COUNT_OF(matrices); i++)
        if (slot->type == matrices[i].type)
            matrices[i].set(slot->location, items(slot, count, matrices[i].size), GL_FALSE, values);
}
