// Programs built from the GLSL files below shaders/.
#pragma once

#include "base/vector.h"
#include "gl/compile.h"

typedef struct Program Program;

// Compiles on first use; the context owns the result. NULL on failure.
Program *program_get(const ProgramDesc *desc, Error *error);

// For reflection.
GLuint program_id(const Program *program);

// Makes the program current. Each of its samplers has a texture unit of its own.
void program_use(Program *program);

// Whether the current program uses the uniform.
bool uniform_is_used(const char *name);

// These set a uniform of the current program, and pass over one that it does not use.
void uniform_int(const char *name, int value);
void uniform_uint(const char *name, unsigned value);
void uniform_float(const char *name, float value);
void uniform_vec2(const char *name, vec2s value);
void uniform_vec3(const char *name, vec3s value);
void uniform_vec4(const char *name, vec4s value);
void uniform_mat4(const char *name, const mat4s *value);
// `count` items of `components` floats each, for an array.
void uniform_floats(const char *name, const float *values, int components, int count);
// Converts the numbers to the uniform's own type, whatever that is; an array takes them all.
void uniform_numbers(const char *name, const float *values, int count);
// `sampler` may be 0, for the texture's own filtering.
void uniform_texture(const char *name, GLuint texture, GLuint sampler);

// Draws the triangle over the viewport.
void draw_fullscreen(void);
