// Code from the web counts on WebGL's promise that every variable starts at zero. Mesa keeps it
// only for scalars, vectors and matrices, and only on the first turn of a loop.
#pragma once

#include "base/text.h"

// Appends preprocessed `glsl` with the rest set to zero too. Every line keeps its place.
void zero_init(const char *glsl, Text *out);
