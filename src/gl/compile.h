// From a ProgramDesc to a linked GL program, or to messages that name the source's own lines.
#pragma once

#include "gl/program.h"

// 0 on failure.
GLuint compile_program(const ProgramDesc *desc, Error *error);
