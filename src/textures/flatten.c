#include "textures/flatten.h"

#include "base/hash.h"
#include "program/binding.h"

// A pattern's data is its colour as a file would hold it.
static SlotRole reading_role(const Block *texture, SlotRole role) {
    return role == SLOT_DATA && !texture_type(texture)->picture ? SLOT_COLOR : role;
}

static bool draw_flat(TextureCache *cache, const Block *texture, SlotRole role,
                      const Target *target, Error *error) {
    Text glsl = {0};
    SlotRole reading = reading_role(texture, role);
    texture_declare(&glsl, texture, reading, "source");
    text_printf(&glsl, "const int ROLE = %d;\nconst bool ENCODES = bool(%d);\n", role,
                reading != role && !(texture_traits(texture, reading) & TEXTURE_DATA));
    Program *program = program_get(
        &(ProgramDesc){.fragment = "textures/common/flatten.frag", .generated = glsl.items}, error);
    text_free(&glsl);
    if (!program)
        return false;

    target_bind(target);
    program_use(program);
    moment_bind(texture_cache_moment(cache));
    texture_bind(cache, texture, reading, "source");
    uniform_vec2("size", (vec2s){{(float)target->desc.width, (float)target->desc.height}});
    draw_fullscreen();
    glGenerateTextureMipmap(target->colors[0]);
    return true;
}

bool texture_flatten(TextureCache *cache, const Block *texture, SlotRole role, int size,
                     GLuint *result, Error *error) {
    if (!texture_prepare(cache, texture, reading_role(texture, role), error))
        return false;
    TargetDesc desc = {size, size, .colors = {GL_RGBA32F}, .mipmaps = true};
    if (texture_type(texture)->picture) {
        *result = texture_prepared(cache, texture, role).texture;
        if (role <= SLOT_DATA && !texture_is_placed(texture))
            return true;
        glGetTextureLevelParameteriv(*result, 0, GL_TEXTURE_WIDTH, &desc.width);
        glGetTextureLevelParameteriv(*result, 0, GL_TEXTURE_HEIGHT, &desc.height);
    }

    CachedSlot *kept = texture_cache_slot(cache, texture, role);
    uint64_t revision = HASH_VALUE(block_revision(texture, texture_cache_moment(cache)), size) | 1;
    if (kept->flat_revision != revision && !(target_ensure(&kept->flat, &desc, error) &&
                                             draw_flat(cache, texture, role, &kept->flat, error)))
        return false;
    kept->flat_revision = revision;
    *result = kept->flat.colors[0];
    return true;
}
