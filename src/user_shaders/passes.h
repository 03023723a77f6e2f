// A user's whole fragment shader, with its buffers and channels: what the `shader` texture and the
// `shader` effect share. It is loaded before GL starts; player.h draws it.
#pragma once

#include "params/reader.h"
#include "user_shaders/channel.h"
#include "user_shaders/hook.h"

// The buffers come first, in the order in which they are drawn. Only ISF has more than Shadertoy's.
enum { PASS_CUBE = BUFFER_COUNT, PASS_IMAGE = 31, PASS_COUNT };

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
    ShaderCode vertex;   // without a body unless it has a vertex shader
    const char *sampler; // for a buffer of glslViewer or ISF, the uniform that reads it
    const char *size[2]; // formulas for a buffer's sides, or NULL for the picture's
    int index;           // ISF's PASSINDEX
    bool transient;      // its buffer does not last from one frame to the next
    bool bytes;          // it holds 8 bits a channel, and not floats
    bool is_cube;
    bool stand_ins; // some input gets one
} ShaderPass;

typedef struct {
    const char *sampler;
    const Block *texture; // NULL for a cube map
    Image faces[CUBE_FACES];
} ImportedPicture;

typedef struct ShaderPasses {
    const char *file, *id;
    UniformList uniforms;
    StringList defines;
    BlockList channels;

    const ShaderSettings *settings;
    const Reading *reading;
    const int *picture_size;
    ShaderPass passes[PASS_COUNT];
    const Host *host;                    // or NULL
    const char *numbered[CHANNEL_COUNT]; // the host's samplers that channels 0 to 3 are
    ARRAY(Uniform) defaults;             // of ISF's inputs
    ARRAY(ImportedPicture) imported;
    bool is_folder;
    bool feedback; // a buffer reads the frame before
    bool moves;
    Arena *arena;          // the reader's
    ARRAY(Image *) images; // that an export or an ISF file names
} ShaderPasses;

// The rows for the ShaderPasses `owner` in the struct S.
// clang-format off
#define SHADER_PASSES_PARAMS(S, owner)                                                             \
    SHADER_ROW(S, "file", owner.file, const char *, KIND_FILE,                                     \
               "a fragment shader, a folder of Shadertoy passes, or Shadertoy's JSON export",  \
               .flags = PARAM_REQUIRED | PARAM_CPU),                                               \
    SHADER_ROW(S, "id", owner.id, const char *, KIND_STRING, \
               "which shader to draw, by its id or name, from an export that holds several", \
               .flags = PARAM_CPU), \
    SHADER_VALUE_PARAMS(S, owner),                                                                 \
    SHADER_ROW(S, "channels", owner.channels, BlockList, KIND_MAP,                                 \
               "what the samplers read, by channel (\"0\"), pass and channel (\"a0\", "            \
               "\"image0\") or name", .family = &channel_family, .flags = PARAM_CPU)
// clang-format on

// These are NULL for the passes that only ISF has.
extern const char *const pass_names[PASS_COUNT]; // "Buffer A"
extern const char *const pass_keys[PASS_COUNT];  // "a", in `channels`

// For finish(). In an effect, channels 0 and 1 are the frame and its depth unless they are bound.
void shader_passes_finish(ShaderPasses *shader, bool is_effect, Reader *reader);
void shader_passes_release(ShaderPasses *shader);
// A buffer's width or height for a picture of `size`; 0 if its formula is faulty.
int shader_pass_side(const ShaderPasses *shader, const ShaderPass *pass, int axis,
                     const int size[2]);
// The ids of the shaders in an export that holds several, and else none. `arena` owns them.
StringList shader_export_ids(const char *path, Arena *arena);

// The steps of shader_passes_finish().
void shader_passes_start(ShaderPasses *shader, Reader *reader);
void shader_passes_connect(ShaderPasses *shader, bool is_effect, Reader *reader);
const Block *shader_load_picture(ShaderPasses *shader, const char *path, Reader *reader);
bool shader_isf_load(ShaderPasses *shader, const char *text, Reader *reader);
bool shader_pass_load(ShaderPasses *shader, int pass, UserText common, UserText text,
                      Reader *reader);
bool shader_export_load(ShaderPasses *shader, Reader *reader);
void shader_passes_wire(ShaderPasses *shader, bool is_effect, Reader *reader);
// The digit that follows `prefix` and ends `name`, or -1.
int number_after(const char *prefix, const char *name);
