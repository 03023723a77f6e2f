// Rewrites a user's GLSL, of whatever version, as GLSL 4.50 that can share a stage with ours. Every
// line keeps its place.
#pragma once

#include "base/text.h"
#include "glsl/declarations.h"

typedef struct {
    // The function that we call in the user's code, or NULL for a whole fragment shader, which
    // shaders/user_shaders/pass.frag then wraps.
    const char *hook;
    bool isolated; // its file-scope names get USER_SUFFIX, as other code lies beside it
    bool keeps_inputs, keeps_outputs; // they meet another stage, and do not become plain variables
    bool white_vertices; // every colour among its inputs is white, and not only v_color
} Dialect;

bool is_color_input(Token name, Token type);

// What the token at `index` becomes. The caller frees it.
char *dialect_name(const Declarations *declared, const Dialect *dialect, size_t index);
// Appends the code that `declared` was read from.
void dialect_translate(const Declarations *declared, const char *glsl, const Dialect *dialect,
                       Text *out);
