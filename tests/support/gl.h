// A GL context for a group of tests, and a way to run GLSL and read its results as floats.
#pragma once

#include "gl/program.h"
#include "gl/target.h"

// For cmocka_run_group_tests(). The teardown fails on a GL error that nobody checked.
int gl_setup(void **state);
int gl_teardown(void **state);

// Compiles `glsl`, which defines `vec4 probe(vec2 uv)` and may #include, and makes it current so
// that the test can set uniforms.
void glsl_use(const char *glsl);
// Draws the current program over a float target. Row 0 of `pixels` is the bottom one, and probe()
// gets the uv of each pixel's centre.
void glsl_draw(int width, int height, vec4s *pixels);
// Both in one.
void glsl_run(const char *glsl, int width, int height, vec4s *pixels);
// The value of a float or vector expression after the declarations `glsl`, padded with zeros.
vec4s glsl_value(const char *glsl, const char *expression);
// Reads level 0 of a texture, bottom row first. The caller frees the result.
vec4s *texture_pixels(GLuint texture);
