#include "user_shaders/stand_ins.h"

#include <stdlib.h>
#include <string.h>

#include "gl/program.h"
#include "glsl/source_map.h"
#include "glsl/token.h"
#include "stand_ins/value.h"

bool uniform_is_given(const UniformList *values, const char *name) {
    ARRAY_EACH (const Uniform, value, *values) {
        const char *rest = string_starts_with(name, value->name) ? name + strlen(value->name) : "?";
        if (!*rest || (*rest == '[' && !strchr(rest, '.')))
            return true;
    }
    return false;
}

static bool is_unbound(const ShaderPass *pass, const ShaderUniform *sampler) {
    ARRAY_EACH (const PassInput, input, pass->inputs)
        if (input->sampler == sampler)
            return !channel_is_bound(&input->channel) && !input->quiet;
    return false;
}

// Shadertoy's iMouse is zero until a click, and shaders count on that.
static bool is_idle_pointer(const ShaderPasses *shader, const ShaderUniform *uniform) {
    return uniform->standard && !strcmp(uniform->name, "u_mouse") && !shader->settings->mouse_given;
}

// `name` is the uniform's, or that of an item or a member of it.
static bool is_unset(const ShaderPasses *shader, const ShaderPass *pass,
                     const ShaderUniform *uniform, const char *name) {
    if (shader_uniform_is_sampler(uniform))
        return is_unbound(pass, uniform);
    return (!uniform->standard || is_idle_pointer(shader, uniform)) && !uniform->initialized &&
           !shader_code_sizes_sampler(&pass->code, name) &&
           !uniform_is_given(&shader->uniforms, name);
}

bool stand_ins_planned(ShaderPasses *shader, const ShaderPass *pass, const Reader *reader) {
    bool any = false;
    ARRAY_EACH (const ShaderUniform, uniform, pass->code.uniforms) {
        if (!is_unset(shader, pass, uniform, uniform->name) || !shader_may_stand_in(reader))
            continue;
        any = true;
        GlslType type = glsl_type_named(uniform->type, (int)strlen(uniform->type));
        bool is_struct = type.kind != TYPE_NUMBERS && !shader_uniform_is_sampler(uniform);
        shader->moves |=
            is_struct || (type.kind == TYPE_NUMBERS && stand_in_moves(uniform->name, type));
    }
    return any;
}

PassStandIns stand_ins_find(const ShaderPasses *shader, const ShaderPass *pass) {
    PassStandIns found = {0};
    if (!pass->stand_ins)
        return found;
    // A host gives a filter its picture at the size that is drawn.
    const int *size = shader->host ? shader->picture_size : NULL;
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    Variables variables = reflect_variables((GLuint)program, GL_UNIFORM, 1);
    ARRAY_EACH (Variable, variable, variables) {
        PassStandIn one = {*variable, .name = mem_strdup(variable->name)};
        source_map_hide_suffixes(one.name);
        const ShaderUniform *uniform = shader_code_uniform(&pass->code, one.name);
        if (!uniform || variable->block >= 0 || !is_unset(shader, pass, uniform, one.name)) {
            free(one.name);
            continue;
        }
        if (variable->type.kind == TYPE_SAMPLER)
            one.card = stand_in_texture(one.name, variable->type, 0, size);
        variable->name = NULL;
        ARRAY_PUSH(found, one);
    }
    variables_free(&variables);
    return found;
}

void stand_ins_bind(const PassStandIns *found, const ShaderView *view) {
    ARRAY_EACH (const PassStandIn, one, *found) {
        GlslType type = one->variable.type;
        if (one->card.texture)
            uniform_texture(one->variable.name, one->card.texture, 0);
        if (type.kind != TYPE_NUMBERS)
            continue;
        StandIn value =
            stand_in_value(one->name, type, view->moment, (int[]){view->width, view->height});
        uniform_numbers(one->variable.name, value.numbers, glsl_type_count(type));
        stand_in_report(one->name, type, &value);
    }
}

GLuint stand_ins_card(const PassStandIns *found, const ShaderUniform *sampler) {
    ARRAY_EACH (const PassStandIn, one, *found)
        if (token_is(token_first(one->name), sampler->name))
            return one->card.texture;
    return 0;
}

void stand_ins_free(PassStandIns *found) {
    ARRAY_EACH (PassStandIn, one, *found) {
        free(one->variable.name);
        free(one->name);
        card_texture_free(&one->card);
    }
    free(found->items);
}
