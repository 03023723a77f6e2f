// Telling users' shaders from other inputs.
#pragma once

#include <stdbool.h>

// Whether it is a GLSL file, a folder with Image.glsl, or Shadertoy's JSON export.
bool shader_is_input(const char *path);
// Whether such an input draws a picture, as a file that is only included does not. One that cannot
// be read counts as drawing, so that its fault is reported.
bool shader_has_entry_point(const char *path);
// Whether it is for ISF, gl-transitions or the like (see hosts.h), and so no stage of a program.
bool shader_has_host(const char *path);
// The vertex shader beside an ISF file, or NULL. The caller frees it.
char *shader_isf_vertex_file(const char *path);

// The file's text, which is empty if it cannot be read. The caller frees it.
char *shader_read_quietly(const char *path);

// The file in `folder` for the pass "Image", "Common", "Buffer A" and so on, or NULL. Letter case,
// spaces and underscores do not matter. The caller frees it.
char *shader_pass_file(const char *folder, const char *pass);
bool shader_is_pass(const char *path, const char *pass);
