// A user's GLSL, read and translated before GL starts, and the uniforms that it takes.
#pragma once

#include "glsl/preprocess.h"
#include "params/defaults.h"
#include "user_shaders/hosts.h"

enum { CHANNEL_COUNT = 4 };

typedef struct {
    const char *name;   // as the user knows it
    const char *symbol; // in the program
    const char *type;
    int length; // 1 unless it is an array; 0 if only the compiler knows
    bool initialized;
    bool implicit;      // the code uses it without declaring it
    bool only_measured; // an iChannel that is there for iChannelResolution
    const StandardInput *standard;
} ShaderUniform;

typedef struct {
    const char *name;           // for messages
    const char *library, *body; // what comes before the implicit uniforms, and after
    ARRAY(ShaderUniform) uniforms;
    bool has_main; // in place of mainImage()
    bool moves, discards, names_alpha;
    unsigned maps; // TextureTraits, for those that it writes beside its colour
    int frames;    // of the clip
    Arena *arena;  // the reader's, which owns all of this
} ShaderCode;

// A fragment shader alone has its inputs filled in; after a vertex shader, it keeps them.
typedef enum { CODE_ALONE, CODE_VERTEX, CODE_AFTER_VERTEX } CodeStage;

typedef struct {
    UserText common; // goes first, if it has a name
    UserText text;
    const StringList *defines;
    const char *pass_define;     // one more, or NULL
    const char *hook;            // the function that we call; NULL for main() or mainImage()
    const char *signature;       // the hook's, for messages
    const Host *host;            // or NULL
    const char *declarations;    // GLSL that follows the host's prelude, or NULL
    const StringList *libraries; // files that go before the text, or NULL
    CodeStage stage;
} CodeRequest;

// For finish().
bool shader_code_load(ShaderCode *code, const CodeRequest *request, Reader *reader);

// `name` may go on with an index or a member: "lights[0].color".
ShaderUniform *shader_code_uniform(const ShaderCode *code, const char *name);
bool shader_uniform_is_sampler(const ShaderUniform *uniform);
// Whether the uniform `name` holds a sampler's size, as NAMEResolution does for NAME.
bool shader_code_sizes_sampler(const ShaderCode *code, const char *name);

// Appends it for ProgramDesc.generated.
void shader_code_declare(Text *glsl, const ShaderCode *code, const UniformList *values);
// Sets the current program's standard uniforms, and the user's own.
void shader_code_bind(const ShaderCode *code, const UniformList *values, const ShaderView *view);
