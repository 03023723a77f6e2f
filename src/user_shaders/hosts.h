// The programs that shaders are written for: what each declares around a shader, and how to tell
// from its text which one a shader expects.
#pragma once

#include "base/text.h"
#include "user_shaders/inputs.h"

typedef struct {
    // Files in shaders/user_shaders/, or NULL. The second has main() or vitrine_shade(); both are
    // translated with the user's code, and `library` is compiled as it is.
    const char *prelude, *entry, *library;
    const StandardInput *inputs; // beside the usual ones, or NULL
    const char *channels[2];     // the samplers that channels 0 and 1 are, if they have names
} Host;

extern const Host isf_host, transition_host, postprocessing_host, cube_host;

// One of the first three, or NULL for plain or Shadertoy code.
const Host *host_of(const char *glsl);
// The JSON in the comment that an ISF file starts with, or NULL.
const char *host_isf_header(const char *glsl, size_t *length);
// Appends the macros that postprocessing_entry.glsl asks about.
void host_define_effect(const char *glsl, Text *macros);
// Appends a transition with the defaults in its comments as initializers, line for line.
void host_apply_defaults(const char *glsl, Text *out);
