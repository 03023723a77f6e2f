// Chooses the function that each subroutine uniform of a user's program calls.
#pragma once

#include "user_programs/program.h"

// For the linked program `id`, which must be in use. `reports` tells of the choices left open.
bool program_subroutines_bind(const UserProgram *program, GLuint id, double time, bool reports,
                              Error *error);
