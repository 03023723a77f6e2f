#include "user_programs/textures.h"

#include <stdlib.h>

#include "base/remark.h"
#include "gl/program.h"
#include "user_programs/values.h"
#include "user_shaders/convert.h"

// clang-format off
#define FORMATS(bits, kind, KIND)                                                                  \
    {"r" #bits #kind, GL_R##bits##KIND}, {"rg" #bits #kind, GL_RG##bits##KIND},                    \
    {"rgba" #bits #kind, GL_RGBA##bits##KIND}

static const struct {
    const char *name;
    GLenum format;
} image_formats[] = {
    FORMATS(32, f, F), FORMATS(16, f, F), FORMATS(16, , ), FORMATS(8, , ),
    FORMATS(16, _snorm, _SNORM), FORMATS(8, _snorm, _SNORM),
    FORMATS(32, i, I), FORMATS(16, i, I), FORMATS(8, i, I),
    FORMATS(32, ui, UI), FORMATS(16, ui, UI), FORMATS(8, ui, UI),
    {"r11f_g11f_b10f", GL_R11F_G11F_B10F}, {"rgb10_a2", GL_RGB10_A2}, {"rgb10_a2ui", GL_RGB10_A2UI},
};
// clang-format on

static bool is_qualified(const UserProgram *program, const char *name, const char *word) {
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const Global *global = stage_uniform(&program->stages[stage], name);
        if (global && global_is_qualified(&program->stages[stage].declared, global, word))
            return true;
    }
    return false;
}

static GLenum image_format(const UserProgram *program, const char *name) {
    for (size_t i = 0; i < COUNT_OF(image_formats); i++)
        if (is_qualified(program, name, image_formats[i].name))
            return image_formats[i].format;
    return GL_RGBA32F;
}

static void leave_unbound(ProgramTexture *texture, const UserProgram *program, const char *name) {
    bool is_sampler = texture->variable.type.kind == TYPE_SAMPLER;
    if (is_sampler && program->settings->stand_ins)
        texture->card = stand_in_texture(name, texture->variable.type, 0, NULL);
    else if (!program->settings->stand_ins &&
             (is_sampler || is_qualified(program, name, "readonly")))
        warning("%s: %s is not bound, so it reads black; bind it with --channel %s=SOURCE or in "
                "`channels`, or use --stand-ins",
                program->name, name, name);
}

ProgramTextures program_textures_find(const UserProgram *program, GLuint id) {
    ProgramTextures textures = {0};
    Variables uniforms = reflect_variables(id, GL_UNIFORM, 1);
    ARRAY_EACH (Variable, uniform, uniforms) {
        if (uniform->type.kind != TYPE_SAMPLER && uniform->type.kind != TYPE_IMAGE)
            continue;
        char *name = variable_name(uniform);
        ProgramTexture texture = {.variable = *uniform};
        if (uniform->type.kind == TYPE_IMAGE)
            texture.format = image_format(program, name);
        if (!user_program_channel(program, name))
            leave_unbound(&texture, program, name);
        remark(REMARK_READS, "%s", name);
        uniform->name = NULL;
        ARRAY_PUSH(textures, texture);
        free(name);
    }
    variables_free(&uniforms);
    return textures;
}

static void copy_into_image(ProgramTexture *image) {
    TargetDesc size = picture_desc(image->feed.texture);
    size_t count = (size_t)size.width * (size_t)size.height;
    vec4s *texels = mem_alloc(count, sizeof *texels);
    glGetTextureImage(image->feed.texture, 0, GL_RGBA, GL_FLOAT, (GLsizei)(count * sizeof *texels),
                      texels);
    glCreateTextures(GL_TEXTURE_2D, 1, &image->card.texture);
    glTextureStorage2D(image->card.texture, 1, image->format, size.width, size.height);
    glTextureSubImage2D(image->card.texture, 0, 0, 0, size.width, size.height, GL_RGBA, GL_FLOAT,
                        texels);
    free(texels);
}

static void renew_image(ProgramTexture *image, const UserProgram *program, const char *name,
                        const int size[2]) {
    card_texture_free(&image->card);
    if (image->feed.texture)
        copy_into_image(image);
    else if (program->settings->stand_ins && !is_qualified(program, name, "writeonly"))
        image->card = stand_in_texture(name, image->variable.type, image->format, size);
    else
        image->card = stand_in_texture(NULL, image->variable.type, image->format, size);
}

bool program_textures_update(ProgramTextures *textures, const UserProgram *program,
                             TextureCache *cache, const int size[2], Error *error) {
    bool ok = true;
    ARRAY_EACH (ProgramTexture, texture, *textures) {
        char *name = variable_name(&texture->variable);
        const Channel *channel = user_program_channel(program, name);
        ok = ok && (!channel || feed_update(&texture->feed, channel, 0, cache, error));
        if (ok && texture->format)
            renew_image(texture, program, name, size);
        free(name);
    }
    return ok;
}

void program_textures_bind(const ProgramTextures *textures) {
    GLuint unit = 0;
    ARRAY_EACH (const ProgramTexture, texture, *textures) {
        GLuint own = texture->card.texture;
        if (!texture->format) {
            uniform_texture(texture->variable.name, own ? own : texture->feed.texture,
                            texture->feed.sampler);
            continue;
        }
        glUniform1i(texture->variable.location, (GLint)unit);
        glBindImageTexture(unit++, own, 0, GL_TRUE, 0, GL_READ_WRITE, texture->format);
    }
}

void program_textures_free(ProgramTextures *textures) {
    ARRAY_EACH (ProgramTexture, texture, *textures) {
        free(texture->variable.name);
        feed_free(&texture->feed);
        card_texture_free(&texture->card);
    }
    free(textures->items);
}
