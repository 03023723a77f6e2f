// Builds and draws the programs of an effect.
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "effects/effect.h"

static void set_input(EffectRun *run, EffectInput input) {
    size_t slot = 0;
    while (slot < run->input_count && strcmp(run->inputs[slot].name, input.name) != 0)
        slot++;
    assert(slot < EFFECT_MAX_INPUTS);
    run->inputs[slot] = input;
    run->input_count += slot == run->input_count;
}

void effect_set_texture(EffectRun *run, const char *name, GLuint texture) {
    set_input(run, (EffectInput){.name = name, .texture = texture});
}

void effect_set_vec4(EffectRun *run, const char *name, vec4s value) {
    set_input(run, (EffectInput){.name = name, .value = value});
}

static void bind_inputs(const EffectRun *run) {
    uniform_texture("frame_color", run->color, 0);
    if (run->depth)
        uniform_texture("frame_depth", run->depth, 0);
    uniform_vec2("frame_size", (vec2s){{(float)run->width, (float)run->height}});
    uniform_vec2("frame_field", (vec2s){{run->camera.half_height, run->camera.tan_half_fov}});
    for (const EffectInput *input = run->inputs; input < run->inputs + run->input_count; input++) {
        if (input->texture)
            uniform_texture(input->name, input->texture, 0);
        else
            uniform_vec4(input->name, input->value);
    }
}

// Draws a GLSL expression in `uv`, with `length` effects from run->block on declared for it.
static bool draw_expression(const EffectRun *run, size_t length, const char *expression,
                            const Target *target, Error *error) {
    Text glsl = {0};
    for (const Block *effect = run->block; effect < run->block + length; effect++)
        block_declare(&glsl, effect, effect->type->name);
    text_printf(&glsl, "#define EFFECT(uv) %s\n", expression);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "post/effect.frag", .generated = text_string(&glsl)}, error);
    text_free(&glsl);
    if (!program)
        return false;
    target_bind(target);
    program_use(program);
    for (const Block *effect = run->block; effect < run->block + length; effect++)
        block_bind(run->textures, effect, effect->type->name);
    bind_inputs(run);
    uniform_vec2("target_size", (vec2s){{(float)target->desc.width, (float)target->desc.height}});
    draw_fullscreen();
    return true;
}

static Target *next_stage(EffectRun *run, int width, int height, GLenum format, Error *error) {
    assert(run->stage_count < EFFECT_MAX_STAGES);
    Target *target = &run->stages[run->stage_count++];
    TargetDesc desc = {.width = width, .height = height, .colors = {format}};
    return target_ensure(target, &desc, error) ? target : NULL;
}

GLuint effect_stage(EffectRun *run, const char *function, const char *name, int width, int height,
                    Error *error) {
    Target *target = next_stage(run, width, height, GL_RGBA32F, error);
    char *call = string_format("%s(uv)", function);
    bool drawn = target && draw_expression(run, 1, call, target, error);
    free(call);
    if (!drawn)
        return 0;
    effect_set_texture(run, name, target->colors[0]);
    return target->colors[0];
}

bool effect_upload(EffectRun *run, const char *name, int width, int height, int channels,
                   const void *texels, Error *error) {
    Target *target = next_stage(run, width, height, channels == 1 ? GL_R32F : GL_RGBA32F, error);
    if (!target)
        return false;
    glTextureSubImage2D(target->colors[0], 0, 0, 0, width, height, channels == 1 ? GL_RED : GL_RGBA,
                        GL_FLOAT, texels);
    effect_set_texture(run, name, target->colors[0]);
    return true;
}

// A program has room for one block of each type.
static bool can_join(const Block *effects, size_t index) {
    for (size_t earlier = 0; earlier < index; earlier++) {
        if (effects[earlier].type == effects[index].type)
            return false;
    }
    return effect_type(&effects[index])->pointwise;
}

size_t effect_pass_length(const Block *effects, size_t count) {
    size_t length = 1;
    while (length < count && can_join(effects, length))
        length++;
    return length;
}

static char *pass_expression(const Block *effects, size_t length) {
    char *expression = mem_strdup("scene_pixel()");
    for (const Block *effect = effects; effect < effects + length; effect++) {
        char *inner = expression;
        expression = effect_type(effect)->pointwise
                         ? string_format("%s_effect(%s, uv)", effect->type->name, inner)
                         : string_format("%s_effect(uv)", effect->type->name);
        free(inner);
    }
    return expression;
}

bool effect_draw(EffectRun *run, size_t length, const Target *target, Error *error) {
    for (size_t i = 0; i < length; i++) {
        if (!block_prepare(run->textures, &run->block[i], error))
            return false;
    }
    const EffectType *type = effect_type(run->block);
    if (type->prepare && !type->prepare(run, run->block->values, error))
        return false;
    char *expression = pass_expression(run->block, length);
    bool drawn = draw_expression(run, length, expression, target, error);
    free(expression);
    return drawn;
}
