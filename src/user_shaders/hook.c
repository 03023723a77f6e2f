#include "user_shaders/hook.h"

#include "user_shaders/uniforms.h"

typedef struct {
    ShaderCode code;
    const ShaderSettings *settings;
    const int *size; // of the picture
} LoadedHook;

static void declare_hook(const ShaderHook *hook, Text *glsl) {
    const LoadedHook *loaded = hook->code.loaded;
    shader_code_declare(glsl, &loaded->code, &hook->uniforms);
}

static void bind_hook(const ShaderHook *hook, const Moment *moment) {
    const LoadedHook *loaded = hook->code.loaded;
    shader_code_bind(&loaded->code, &hook->uniforms,
                     &(ShaderView){moment, loaded->settings, loaded->size[0], loaded->size[1]});
}

void shader_hook_finish(ShaderHook *hook, const char *function, const char *signature,
                        Reader *reader) {
    if (!hook->file) {
        if (hook->uniforms.count || hook->defines.count)
            reader_fault(reader, hook->uniforms.count ? "uniforms" : "defines",
                         "there is no shader to take these; name one, or leave them out");
        return;
    }
    LoadedHook *loaded = arena_alloc(reader_arena(reader), 1, sizeof *loaded);
    loaded->settings = shader_settings(reader);
    loaded->size = shader_picture_size(reader);
    CodeRequest request = {
        .text = {hook->file}, .defines = &hook->defines, .hook = function, .signature = signature};
    if (!shader_code_load(&loaded->code, &request, reader))
        return;
    hook->code =
        (HookCode){declare_hook, bind_hook, loaded, loaded->code.moves, loaded->code.names_alpha};
    shader_check_uniforms((const ShaderCode *[]){&loaded->code}, 1, &hook->uniforms, reader);
    ARRAY_EACH (const ShaderUniform, uniform, loaded->code.uniforms)
        if (shader_uniform_is_sampler(uniform))
            reader_fault(reader, NULL,
                         "%s declares the sampler %s, but %s() has no channels; use a `shader` "
                         "texture in one of the slots",
                         hook->file, uniform->name, function);
}
