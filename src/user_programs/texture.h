// The `program` texture.
#pragma once

#include "user_programs/program.h"

// NULL for any other texture, and for none.
UserProgram *user_program_of(const Block *texture);
