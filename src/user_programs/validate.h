// Compiles a stage by itself, under the rules of the version that it declares. Drawing is more
// lenient, since it translates everything to GLSL 4.50.
#pragma once

#include "user_programs/stage_code.h"

// Whether the file is one or more whole stages that declare a version, and so can be compiled
// alone.
bool stage_stands_alone(const StageRequest *request);
// These two need a context.
bool stage_compile_translated(const StageCode *code, Stage stage, Error *error);
bool stage_validate(StageRequest request, Error *error);
// From now on, drawing compiles and links fragment stages but does not run them.
void validation_skip_fragments(void);
