#include "gl/uniform_table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"
#include "gl/types.h"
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

static bool is_sampler(GLenum type) {
    return glsl_type_of(type).kind == TYPE_SAMPLER;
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

static void set_doubles(const UniformSlot *slot, GlslType type, const float *values, int count) {
    const PFNGLUNIFORM1DVPROC vectors[] = {glUniform1dv, glUniform2dv, glUniform3dv, glUniform4dv};
    const PFNGLUNIFORMMATRIX2DVPROC matrices[][3] = {
        {glUniformMatrix2dv, glUniformMatrix2x3dv, glUniformMatrix2x4dv},
        {glUniformMatrix3x2dv, glUniformMatrix3dv, glUniformMatrix3x4dv},
        {glUniformMatrix4x2dv, glUniformMatrix4x3dv, glUniformMatrix4dv}};
    double *wide = mem_alloc((size_t)count, sizeof *wide);
    for (int i = 0; i < count; i++)
        wide[i] = values[i];
    int length = items(slot, count, glsl_type_count(type));
    if (type.columns == 1)
        vectors[type.rows - 1](slot->location, length, wide);
    else
        matrices[type.columns - 2][type.rows - 2](slot->location, length, GL_FALSE, wide);
    free(wide);
}

void uniform_slot_set(const UniformSlot *slot, const float *values, int count) {
    const PFNGLUNIFORMMATRIX2FVPROC matrices[][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv}};
    GlslType type = glsl_type_of(slot->type);
    if (type.kind != TYPE_NUMBERS)
        return;
    if (type.scalar == SCALAR_DOUBLE)
        set_doubles(slot, type, values, count);
    else if (scalar_is_integer(type.scalar))
        set_integers(slot, type.rows, type.scalar == SCALAR_INT, values, count);
    else if (type.columns == 1)
        set_vectors(slot, type.rows, values, count);
    else
        matrices[type.columns - 2][type.rows - 2](
            slot->location, items(slot, count, glsl_type_count(type)), GL_FALSE, values);
}
