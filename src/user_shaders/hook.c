#include "user_shaders/hook.h"

#include "user_shaders/uniforms.h"

void shader_hook_finish(ShaderHook *hook, const char *function, const char *signature,
                        Reader *reader) {
    if (!hook->file) {
        if (hook->uniforms.count || hook->defines.count)
            reader_fault(reader, hook->uniforms.count ? "uniforms" : "defines",
                         "there is no shader to take these; name one, or leave them out");
        return;
    }
    hook->settings = shader_settings(reader);
    hook->size = shader_picture_size(reader);
    CodeRequest request = {
        .text = {hook->file}, .defines = &hook->defines, .hook = function, .signature = signature};
    if (!shader_code_load(&hook->code, &request, reader))
        return;
    shader_check_uniforms((const ShaderCode *[]){&hook->code}, 1, &hook->uniforms, reader);
    ARRAY_EACH (const ShaderUniform, uniform, hook->code.uniforms)
        if (shader_uniform_is_sampler(uniform))
            reader_fault(reader, NULL,
                         "%s declares the sampler %s, but %s() has no channels; use a `shader` "
                         "texture in one of the slots",
                         hook->file, uniform->name, function);
}

void shader_hook_declare(Text *glsl, const ShaderHook *hook) {
    if (hook->file)
        shader_code_declare(glsl, &hook->code, &hook->uniforms);
}

void shader_hook_bind(const ShaderHook *hook, const Moment *moment) {
    if (hook->file)
        shader_code_bind(&hook->code, &hook->uniforms,
                         &(ShaderView){moment, hook->settings, hook->size[0], hook->size[1]});
}

bool block_hook_moves(const Block *block) {
    for (const Param *row = block->type->params; row && row->key; row++)
        if (row->flags & PARAM_HOOK)
            return ((const ShaderHook *)((const char *)block->values + row->offset))->code.moves;
    return false;
}
