// A user's whole fragment shader, with its buffers and channels: what the `shader` texture and the
// `shader` effect share. It is loaded before GL starts; player.h draws it.
#pragma once

#include "params/reader.h"
#include "user_shaders/channel.h"
#include "user_shaders/hook.h"

// The buffers come first, in the order in which they are drawn.
enum { PASS_IMAGE = BUFFER_COUNT, PASS_COUNT };

typedef struct {
    const ShaderUniform *sampler;
    int number; // the N of iChannelN or u_texN, else -1
    Channel channel;
    const char *wanted; // what a Shadertoy export had there, if that is out of reach
    bool quiet;         // black is what it should read
    bool is_volume;
} PassInput;

typedef struct {
    ShaderCode code; // without a body where there is no such pass
    ARRAY(PassInput) inputs;
    PassInput exported[CHANNEL_COUNT];
    const char *sampler; // for a buffer of glslViewer, the uniform that reads it
    bool stand_ins;      // some input gets one
} ShaderPass;

typedef struct {
    const char *file;
    UniformList uniforms;
    StringList defines;
    BlockList channels;

    const ShaderSettings *settings;
    const Reading *reading;
    ShaderPass passes[PASS_COUNT];
    bool feedback; // a buffer reads the frame before
    bool moves;
    Arena *arena;          // the reader's
    ARRAY(Image *) images; // that an export names
} ShaderPasses;

// The rows for the ShaderPasses `owner` in the struct S.
// clang-format off
#define SHADER_PASSES_PARAMS(S, owner)                                                             \
    SHADER_ROW(S, "file", owner.file, const char *, KIND_FILE,                                     \
               "GLSL with mainImage() or main(), a folder of passes, or Shadertoy's JSON export",  \
               .flags = PARAM_REQUIRED | PARAM_CPU),                                               \
    SHADER_VALUE_PARAMS(S, owner),                                                                 \
    SHADER_ROW(S, "channels", owner.channels, BlockList, KIND_MAP,                                 \
               "what the samplers read, by channel (\"0\"), pass and channel (\"a0\", "            \
               "\"image0\") or name", .family = &channel_family, .flags = PARAM_CPU)
// clang-format on

extern const char *const pass_names[PASS_COUNT]; // "Buffer A"
extern const char *const pass_keys[PASS_COUNT];  // "a", in `channels`

// For finish(). In an effect, channels 0 and 1 are the frame and its depth unless they are bound.
void shader_passes_finish(ShaderPasses *shader, bool is_effect, Reader *reader);
void shader_passes_release(ShaderPasses *shader);

// The steps of shader_passes_finish().
bool shader_pass_load(ShaderPasses *shader, int pass, UserText common, UserText text,
                      Reader *reader);
bool shader_export_load(ShaderPasses *shader, Reader *reader);
void shader_passes_wire(ShaderPasses *shader, bool is_effect, Reader *reader);
// The digit that follows `prefix` and ends `name`, or -1.
int number_after(const char *prefix, const char *name);
