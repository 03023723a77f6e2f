// A folder of Shadertoy passes does not say what its channels read, so this guesses.
#pragma once

#include "user_shaders/passes.h"

// For finish(): binds an input that nothing else did, if it seems to be a buffer or the keyboard,
// and says so.
void guess_channel(ShaderPasses *shader, int pass, PassInput *input, const Reader *reader);
