// For finish(): holds a program's `uniforms` and `channels` against what its stages declare.
#pragma once

#include "user_programs/program.h"

void program_check_given(UserProgram *program, Reader *reader);
