// Gives the numbers among a linked program's inputs their values: plain uniforms, and the members
// of uniform and storage blocks.
#pragma once

#include "gl/reflect.h"
#include "user_programs/program.h"
#include "user_shaders/inputs.h"

// The items of an array without a length in a storage block.
enum { OPEN_ARRAY_LENGTH = 256 };

typedef struct {
    Variables members;
    ARRAY(GLuint) buffers; // by the block's index
} Blocks;

// Zero is a valid one to start from.
typedef struct {
    Blocks uniform, storage; // the first also lists the uniforms outside blocks
    GLuint counters;
    bool reflected;
} ProgramValues;

// For the current program, `id`. Storage blocks start afresh each time.
void program_values_bind(ProgramValues *values, const UserProgram *program, GLuint id,
                         const ShaderView *view);
// The `count` numbers that the user gave for `name`, or NULL. A value for a whole array covers as
// many items as it has numbers for.
const float *given_value(const UniformList *values, const char *name, int count);
// Whether the driver has cut a loop short since they were bound.
bool program_values_cut_short(const ProgramValues *values);
void program_values_free(ProgramValues *values);

// Where one number of a block's member lies, in bytes.
size_t member_offset(const Variable *member, int component);
// Its name as the user knows it. The caller frees it.
char *variable_name(const Variable *variable);
