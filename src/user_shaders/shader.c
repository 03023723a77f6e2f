#include <string.h>

#include "program/binding.h"
#include "user_shaders/convert.h"
#include "user_shaders/player.h"

typedef struct {
    Placement placement;
    ShaderPasses shader;
    bool alpha;
    int size[2];
    Wrap wrap;
    Filter filter;
    float depth;
} ShaderTexture;

static const Param params[] = {
    SHADER_PASSES_PARAMS(ShaderTexture, shader),
    PARAM_BOOL(ShaderTexture, alpha, false,
               "keeps the shader's alpha; unless it is given, main() does and mainImage() does not",
               .flags = PARAM_CPU),
    PARAM_INT2(ShaderTexture, size, "[1024, 1024]", 1, 8192,
               "its pixels in a slot or a channel; without objects, by default the picture's",
               .flags = PARAM_SPLAT | PARAM_FIXED | PARAM_CPU),
    PARAM_CHOICE(ShaderTexture, wrap, "repeat", wrap_choices, "what lies beyond its edges",
                 .flags = PARAM_CPU),
    PARAM_CHOICE(ShaderTexture, filter, "trilinear", filter_choices,
                 "nearest shows square pixels; linear is smooth up close, trilinear far away too",
                 .flags = PARAM_CPU),
    PARAM_FLOAT(ShaderTexture, depth, 0.02, -10, 10,
                "as a height map, how far white stands above black, in picture widths"),
    PLACEMENT_PARAMS(ShaderTexture),
    {0},
};

// Drawing for a file and drawing for slots differ in size, so each keeps its own buffers.
typedef struct {
    Player for_file, for_slots;
    Target values, light; // what the shader gives, and that decoded from sRGB
    uint64_t revision;    // of `values`
    GLuint sampler;
} ShaderState;

static void finish(void *values, Reader *reader) {
    ShaderTexture *texture = values;
    shader_passes_finish(&texture->shader, false, reader);
    const BlockList *objects = reader_top_level(reader, "objects");
    if (!reader_given(reader, "size") && objects && !objects->count)
        memcpy(texture->size, shader_picture_size(reader), sizeof texture->size);
    if (!reader_given(reader, "alpha"))
        texture->alpha = texture->shader.passes[PASS_IMAGE].code.has_main;
}

static void release(void *values) {
    shader_passes_release(&((ShaderTexture *)values)->shader);
}

static unsigned written_maps(const ShaderTexture *texture) {
    return texture->shader.passes[PASS_IMAGE].code.maps;
}

static unsigned traits(const void *values, SlotRole role) {
    const ShaderTexture *texture = values;
    return picture_traits(role) | written_maps(texture) | (texture->alpha ? TEXTURE_ALPHA : 0U) |
           (texture->shader.feedback ? TEXTURE_REPLAYS : 0U) |
           (texture->shader.moves ? 0U : TEXTURE_STILL) |
           (texture->filter == FILTER_TRILINEAR ? TEXTURE_FILTERED : 0U);
}

static Performance performance_for(const TextureUse *use, const Target *target) {
    const ShaderTexture *texture = use->block->values;
    return (Performance){&texture->shader, use->cache, target, .alpha = texture->alpha};
}

static bool draw(const TextureUse *use, const Target *target, int samples, Error *error) {
    Performance show = performance_for(use, target);
    show.top_first = true;
    show.above_white = target->desc.colors[0] == GL_RGBA32F;
    show.samples = samples;
    return player_draw(&((ShaderState *)use->state)->for_file, &show, error);
}

static bool prepare(const TextureUse *use, Sampled *result, Error *error) {
    const ShaderTexture *texture = use->block->values;
    ShaderState *state = use->state;
    TargetDesc desc = {texture->size[0], texture->size[1], .colors = {GL_RGBA32F}, .mipmaps = true};
    uint64_t revision = block_revision(use->block, use->moment) | 1;
    if (state->revision != revision) {
        Performance show = performance_for(use, &state->values);
        TargetDesc all = desc;
        for (int i = 1; i <= texture_plane_count(use->block); i++)
            all.colors[i] = GL_RGBA32F;
        if (!target_ensure(&state->values, &all, error) ||
            !player_draw(&state->for_slots, &show, error))
            return false;
        for (int i = 1; i <= texture_plane_count(use->block); i++)
            glGenerateTextureMipmap(state->values.colors[i]);
        state->revision = revision;
    }
    if (!state->sampler)
        state->sampler = image_sampler(&(ImageTexture){
            .wrap = texture->wrap, .wrap_u = -1, .wrap_v = -1, .filter = texture->filter});
    *result = (Sampled){state->values.colors[0], state->sampler};
    if (use->role != SLOT_COLOR) {
        glGenerateTextureMipmap(result->texture);
        return true;
    }
    bool ok = picture_convert(result->texture, CONVERT_DECODE, &state->light, &desc, error);
    result->texture = state->light.colors[0];
    return ok;
}

static const GLuint *planes(const TextureUse *use) {
    return ((const ShaderState *)use->state)->values.colors + 1;
}

static void forget(void *values) {
    ShaderState *state = values;
    player_free(&state->for_file);
    player_free(&state->for_slots);
    target_free(&state->values);
    target_free(&state->light);
    glDeleteSamplers(1, &state->sampler);
}

const TextureType shader_texture = {
    .block = {.name = "shader",
              .is_texture = true,
              .help = "the picture that your own fragment shader draws; see vitrine-shaders(7)",
              .params = params,
              .size = sizeof(ShaderTexture),
              .shader = "textures/shader.glsl",
              .moves = true,
              .finish = finish,
              .release = release},
    .traits = traits,
    .picture = true,
    .state_size = sizeof(ShaderState),
    .prepare = prepare,
    .planes = planes,
    .forget = forget,
    .draw = draw,
};
