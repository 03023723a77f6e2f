// A user's whole GL program: its stages, its inputs and the pictures that it can give. It is loaded
// before GL starts; runner.h draws it.
#pragma once

#include "gl/types.h"
#include "user_programs/stage_code.h"
#include "user_shaders/channel.h"

typedef enum { OUTPUT_COLOR, OUTPUT_DEPTH, OUTPUT_IMAGE, OUTPUT_BUFFER } OutputKind;

typedef struct {
    OutputKind kind;
    const char *name;   // as the user knows it
    const char *symbol; // in the program
    GlslType type;      // of a colour
} ProgramOutput;

typedef enum { PRIMITIVE_POINTS, PRIMITIVE_LINES, PRIMITIVE_TRIANGLES } Primitive;

typedef struct {
    const char *files[STAGE_COUNT];
    Block mesh;
    int primitive; // a Primitive, or -1 for what the stages ask for
    int instances;
    vec3s groups;
    const char *output;
    UniformList uniforms;
    StringList defines;
    BlockList channels;

    const char *name; // of its last file, for messages
    const ShaderSettings *settings;
    StageCode stages[STAGE_COUNT];
    ARRAY(ProgramOutput) outputs;
    size_t shown; // which of them is drawn
} UserProgram;

// For finish().
void user_program_finish(UserProgram *program, Reader *reader);
void user_program_release(UserProgram *program);

StageRequest user_program_stage_request(const UserProgram *program, Stage stage);
// What is bound to the sampler or the image `name`, or NULL.
const Channel *user_program_channel(const UserProgram *program, const char *name);
