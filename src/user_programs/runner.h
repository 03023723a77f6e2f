// Runs a user's program, and draws one of its outputs.
#pragma once

#include "gl/program.h"
#include "user_programs/textures.h"
#include "user_programs/values.h"

// Zero is a valid one to start from. It serves one program.
typedef struct {
    Program *linked;
    ProgramValues values;
    ProgramTextures textures;
    Target raw; // what the fragment stage writes
    bool warned, warned_of_loops;
} Runner;

typedef struct {
    const UserProgram *program;
    TextureCache *cache; // it has the moment
    const Target *target;
    bool top_first; // the target's row 0 is the picture's top
    bool alpha;     // the program's alpha counts; else it is 1
    int samples;
} ProgramRun;

bool runner_draw(Runner *runner, const ProgramRun *run, Error *error);
void runner_free(Runner *runner);
