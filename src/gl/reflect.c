#include "gl/reflect.h"

#include <stdlib.h>
#include <string.h>

int reflect_count(GLuint program, GLenum interface) {
    GLint count = 0;
    glGetProgramInterfaceiv(program, interface, GL_ACTIVE_RESOURCES, &count);
    return count;
}

int reflect_property(GLuint program, GLenum interface, int index, GLenum property) {
    GLint value = 0;
    glGetProgramResourceiv(program, interface, (GLuint)index, 1, &property, 1, NULL, &value);
    return value;
}

char *reflect_name(GLuint program, GLenum interface, int index) {
    int size = reflect_property(program, interface, index, GL_NAME_LENGTH) + 1;
    char *name = mem_alloc((size_t)size, 1);
    glGetProgramResourceName(program, interface, (GLuint)index, size, NULL, name);
    return name;
}

typedef struct {
    GLuint program;
    GLenum interface;
    int index, open_length;
    Variables *found;
} Resource;

static int ask(const Resource *resource, GLenum property) {
    return reflect_property(resource->program, resource->interface, resource->index, property);
}

// GL names an array after its first item.
static void add_items(const Resource *resource, Variable first, const char *name) {
    bool is_array = string_ends_with(name, "[0]");
    int length = is_array ? ask(resource, GL_ARRAY_SIZE) : 1;
    int stride = first.block >= 0 ? ask(resource, GL_ARRAY_STRIDE) : 0;
    for (int i = 0; i < (length ? length : resource->open_length); i++) {
        Variable item = first;
        item.name =
            is_array ? string_format("%.*s[%d]", (int)strlen(name) - 3, name, i) : mem_strdup(name);
        item.offset += i * stride;
        if (first.block < 0)
            item.location =
                glGetProgramResourceLocation(resource->program, resource->interface, item.name);
        ARRAY_PUSH(*resource->found, item);
    }
}

// Of a storage block's array of structs or of arrays, GL lists only the first item.
static void add_outer_items(const Resource *resource, Variable first, const char *name) {
    const char *subscript = strstr(name, "[0]");
    int length = ask(resource, GL_TOP_LEVEL_ARRAY_SIZE);
    int stride = ask(resource, GL_TOP_LEVEL_ARRAY_STRIDE);
    if (!subscript || !subscript[3] || !stride) {
        add_items(resource, first, name);
        return;
    }
    for (int i = 0; i < (length ? length : resource->open_length); i++) {
        char *outer = string_format("%.*s[%d]%s", (int)(subscript - name), name, i, subscript + 3);
        add_items(resource, first, outer);
        first.offset += stride;
        free(outer);
    }
}

static void add_resource(const Resource *resource, const char *name) {
    Variable first = {.type = glsl_type_of((GLenum)ask(resource, GL_TYPE)), .block = -1};
    if (resource->interface == GL_UNIFORM || resource->interface == GL_BUFFER_VARIABLE)
        first.block = ask(resource, GL_BLOCK_INDEX);
    if (first.block >= 0) {
        first.location = -1;
        first.offset = ask(resource, GL_OFFSET);
        first.matrix_stride = ask(resource, GL_MATRIX_STRIDE);
        first.row_major = ask(resource, GL_IS_ROW_MAJOR);
    }
    if (resource->interface == GL_BUFFER_VARIABLE)
        add_outer_items(resource, first, name);
    else
        add_items(resource, first, name);
}

Variables reflect_variables(GLuint program, GLenum interface, int open_length) {
    Variables found = {0};
    for (int index = 0, count = reflect_count(program, interface); index < count; index++) {
        char *name = reflect_name(program, interface, index);
        if (!string_starts_with(name, "gl_"))
            add_resource(&(Resource){program, interface, index, open_length, &found}, name);
        free(name);
    }
    return found;
}

void variables_free(Variables *variables) {
    ARRAY_EACH (Variable, variable, *variables)
        free(variable->name);
    free(variables->items);
    *variables = (Variables){0};
}
