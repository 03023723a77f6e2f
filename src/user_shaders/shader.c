#include "user_shaders/drawn_picture.h"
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
    PICTURE_PARAMS(ShaderTexture),
    PLACEMENT_PARAMS(ShaderTexture),
    {0},
};

// Drawing for a file and drawing for slots differ in size, so each keeps its own buffers.
typedef struct {
    Player for_file, for_slots;
    DrawnPicture drawn;
} ShaderState;

static void finish(void *values, Reader *reader) {
    ShaderTexture *texture = values;
    shader_passes_finish(&texture->shader, false, reader);
    drawn_picture_size(texture->size, reader);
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

static bool draw_for_slots(const TextureUse *use, const Target *target, Error *error) {
    Performance show = performance_for(use, target);
    return player_draw(&((ShaderState *)use->state)->for_slots, &show, error);
}

static bool prepare(const TextureUse *use, Sampled *result, Error *error) {
    const ShaderTexture *texture = use->block->values;
    DrawnLook look = {texture->size, texture->wrap, texture->filter, draw_for_slots};
    return drawn_picture_prepare(&((ShaderState *)use->state)->drawn, use, &look, result, error);
}

static const GLuint *planes(const TextureUse *use) {
    return ((const ShaderState *)use->state)->drawn.values.colors + 1;
}

static void forget(void *values) {
    ShaderState *state = values;
    player_free(&state->for_file);
    player_free(&state->for_slots);
    drawn_picture_free(&state->drawn);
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
