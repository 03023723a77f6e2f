// Keeps our macros out of a user's code, where they would replace even a local variable or a field.
#pragma once

#include "base/memory.h"
#include "glsl/source_map.h"
#include "glsl/token.h"

typedef ARRAY(Token) PrivateMacros;

// Notes a #define. Those of users are not private, nor are those that shaders/user_shaders/ makes
// for them.
void private_macros_note(PrivateMacros *macros, Token name, SourceLocation where);
// The line, without its end, with USER_SUFFIX after each such name; NULL if it has none. The caller
// frees it.
char *private_macros_avoid(const PrivateMacros *macros, const char *line);
