#include "effects/effect.h"
#include "user_shaders/convert.h"
#include "user_shaders/player.h"

typedef struct {
    ShaderPasses shader;
    bool linear, alpha;
} ShaderEffect;

static const Param params[] = {
    SHADER_PASSES_PARAMS(ShaderEffect, shader),
    PARAM_BOOL(ShaderEffect, linear, false,
               "the shader reads and writes premultiplied linear light, in place of sRGB values"),
    PARAM_BOOL(ShaderEffect, alpha, false, "takes alpha from the shader, in place of the frame's"),
    {0},
};

typedef struct {
    Player player;
    Target frame, result;
} ShaderState;

static void finish(void *values, Reader *reader) {
    shader_passes_finish(&((ShaderEffect *)values)->shader, true, reader);
}

static void release(void *values) {
    shader_passes_release(&((ShaderEffect *)values)->shader);
}

static void forget(void *values) {
    ShaderState *state = values;
    player_free(&state->player);
    target_free(&state->frame);
    target_free(&state->result);
}

static bool prepare(EffectRun *run, const void *values, Error *error) {
    const ShaderEffect *effect = values;
    ShaderState *state = texture_cache_state(run->textures, run->block, sizeof *state, forget);
    TargetDesc desc = {run->width, run->height, .colors = {GL_RGBA32F}};
    if (!effect->linear &&
        !picture_convert(run->color, CONVERT_FROM_FRAME, &state->frame, &desc, error))
        return false;
    Performance show = {
        &effect->shader,     run->textures,
        &state->result,      .alpha = effect->alpha,
        .above_white = true, .frame = effect->linear ? run->color : state->frame.colors[0],
        .depth = run->depth};
    if (!target_ensure(&state->result, &desc, error) || !player_draw(&state->player, &show, error))
        return false;
    effect_set_texture(run, "shader_result", state->result.colors[0]);
    return true;
}

const EffectType shader_effect = {
    .block = {.name = "shader",
              .help = "your own fragment shader, with the frame in iChannel0 and its depth in "
                      "iChannel1; see vitrine-shaders(7)",
              .params = params,
              .size = sizeof(ShaderEffect),
              .shader = "effects/shader.glsl",
              .moves = true,
              .finish = finish,
              .release = release},
    .reads_depth = true,
    .prepare = prepare,
};
