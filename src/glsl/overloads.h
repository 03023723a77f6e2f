// In GLSL ES 1.00 a user's max(vec3) stands beside the built-in max(); in desktop GLSL it hides all
// of them. So such a function gets another name, under which the built-in forms are offered too.
#pragma once

#include "base/text.h"
#include "glsl/declarations.h"

bool is_built_in_function(Token name);
// Whether the code defines a function of its own with this name.
bool declarations_have_function(const Declarations *declared, Token name);
// For each built-in function that the code overloads, appends the forms that it does not replace.
void overloads_declare(const Declarations *declared, Text *glsl);
