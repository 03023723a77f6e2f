#include "user_shaders/convert.h"

#include <stdio.h>

#include "gl/program.h"

bool picture_convert(GLuint picture, Conversion conversion, Target *target, const TargetDesc *desc,
                     Error *error) {
    char generated[64];
    snprintf(generated, sizeof generated, "#define CONVERSION %d\n", conversion);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "user_shaders/convert.frag", .generated = generated}, error);
    if (!program || !target_ensure(target, desc, error))
        return false;
    target_bind(target);
    program_use(program);
    uniform_texture("picture", picture, 0);
    draw_fullscreen();
    if (desc->mipmaps)
        glGenerateTextureMipmap(target->colors[0]);
    return true;
}

TargetDesc picture_desc(GLuint picture) {
    TargetDesc desc = {.colors = {GL_RGBA32F}, .mipmaps = true};
    glGetTextureLevelParameteriv(picture, 0, GL_TEXTURE_WIDTH, &desc.width);
    glGetTextureLevelParameteriv(picture, 0, GL_TEXTURE_HEIGHT, &desc.height);
    return desc;
}
