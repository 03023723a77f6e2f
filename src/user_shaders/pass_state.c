#include "user_shaders/pass_state.h"

#include <stdlib.h>
#include <string.h>

#include "base/remark.h"

enum { CUBE_SIDE = 1024 }; // shaders that store data in Cube A count on it

static void warn_unbound(const ShaderPasses *shader, int pass, const PassInput *input) {
    bool one_pass = true;
    for (int buffer = 0; buffer < PASS_IMAGE; buffer++)
        one_pass &= shader->host || !shader->passes[buffer].code.body;
    char *key = input->number < 0 || shader->host
                    ? mem_strdup(input->sampler->name)
                    : string_format("%s%d", one_pass ? "" : pass_keys[pass], input->number);
    warning("%s: %s%s%s%s is not bound, so it reads black; bind it with --channel %s=SOURCE, or in "
            "the shader's `channels`, to an image%s",
            shader->passes[pass].code.name, input->sampler->name, input->wanted ? " (" : "",
            input->wanted ? input->wanted : "", input->wanted ? ")" : "", key,
            one_pass ? " or a pattern" : ", a pattern or buffer_a to buffer_d");
    free(key);
}

static void tell_of_stock(const ShaderPasses *shader, const ShaderPass *pass,
                          const PassInput *input) {
    const char *name = input->sampler->name, *stock = input->channel.stock->name;
    remark(REMARK_INVENTED, "%s = a stand-in for Shadertoy's %s", name, stock);
    if (!shader->settings->stand_ins)
        warning("%s: %s reads a stand-in for Shadertoy's %s (%s); for the original, save that file "
                "beside the export",
                pass->code.name, name, stock, input->wanted);
}

static void remark_on_reads(const ShaderCode *code) {
    if (uniform_is_used("vitrine_jitter"))
        remark(REMARK_READS, "the pixel's position");
    ARRAY_EACH (const ShaderUniform, uniform, code->uniforms)
        if (uniform_is_used(uniform->symbol))
            remark(REMARK_READS, "%s", uniform->name);
}

static Program *build(const ShaderPasses *shader, int index, bool alpha, Error *error) {
    const ShaderPass *pass = &shader->passes[index];
    Text glsl = {0};
    if (pass->stand_ins) // they would stay in a program that is shared
        text_append(&glsl, "// with stand-ins\n");
    text_append(&glsl, "#ifdef VITRINE_VERTEX\n");
    if (pass->vertex.body)
        shader_code_declare(&glsl, &pass->vertex, &shader->uniforms);
    text_append(&glsl, "#else\n");
    text_printf(&glsl, "bool vitrine_is_buffer() { return bool(%d); }\n", index != PASS_IMAGE);
    text_printf(&glsl, "bool vitrine_has_alpha() { return bool(%d); }\n", alpha);
    shader_code_declare(&glsl, &pass->code, &shader->uniforms);
    text_append(&glsl, "#endif\n");
    ProgramDesc desc = {.vertex = pass->vertex.body ? "user_shaders/pass.vert" : NULL,
                        .fragment = "user_shaders/pass.frag",
                        .generated = glsl.items};
    Program *program = program_get(&desc, error);
    text_free(&glsl);
    return program;
}

// Nothing declares the type of an unbound iChannel. One that the compiler finds looked up by a
// direction is taken for a cube map.
static bool guess_cube(const ShaderPass *pass, const char *complaint) {
    const char *fault = strstr(complaint, "(sampler2D, vec3");
    const char *name = fault ? strstr(fault, "iChannel") : NULL;
    for (; name; name = strstr(name + 1, "iChannel"))
        ARRAY_EACH (const PassInput, input, pass->inputs) {
            ShaderUniform *sampler = shader_code_uniform(&pass->code, name);
            if (input->sampler == sampler && sampler->implicit &&
                !channel_is_bound(&input->channel) && !strcmp(sampler->type, "sampler2D")) {
                sampler->type = "samplerCube";
                return true;
            }
        }
    return false;
}

// A test card is sampled as the channel says, where it says.
static void adapt_card(GLuint card, const Channel *channel) {
    if (channel->wrap == WRAP_CLAMP) {
        glTextureParameteri(card, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTextureParameteri(card, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    if (channel->filter == FILTER_LINEAR)
        glTextureParameteri(card, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

// Only the compiler knows which of the inputs that the code mentions it reads.
static void open_feeds(PassState *state, const ShaderPasses *shader, int index) {
    const ShaderPass *pass = &shader->passes[index];
    state->feed_count = pass->inputs.count;
    state->feeds = mem_alloc(state->feed_count + 1, sizeof(Feed));
    for (size_t i = 0; i < pass->inputs.count; i++) {
        const PassInput *input = &pass->inputs.items[i];
        state->feeds[i].texture = stand_ins_card(&state->stand_ins, input->sampler);
        if (!uniform_is_used(input->sampler->symbol))
            continue;
        if (state->feeds[i].texture)
            adapt_card(state->feeds[i].texture, &input->channel);
        else if (input->channel.stock)
            tell_of_stock(shader, pass, input);
        else if (!channel_is_bound(&input->channel) && !input->quiet)
            warn_unbound(shader, index, input);
    }
}

bool pass_compile(PassState *state, const ShaderPasses *shader, int index, bool alpha,
                  Error *error) {
    const ShaderPass *pass = &shader->passes[index];
    Error fault = {0};
    do {
        error_clear(&fault);
        state->program = build(shader, index, alpha, &fault);
    } while (!state->program && pass->stand_ins && guess_cube(pass, text_string(&fault.message)));
    if (!state->program) {
        error_add(error, fault.status, "%s", text_string(&fault.message));
        error_clear(&fault);
        return false;
    }
    program_use(state->program);
    if (reflect_count(program_id(state->program), GL_UNIFORM_BLOCK))
        warning("%s: the `shader` type does not feed uniform blocks; use the `program` type",
                pass->code.name);
    remark_on_reads(&pass->code);
    state->stand_ins = stand_ins_find(shader, pass);
    open_feeds(state, shader, index);
    glCreateVertexArrays(1, &state->no_vertices);
    return true;
}

static GLuint blank_cube(void) {
    GLuint cube;
    glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &cube);
    glTextureStorage2D(cube, mipmap_levels(CUBE_SIDE, CUBE_SIDE), GL_RGBA16F, CUBE_SIDE, CUBE_SIDE);
    glClearTexImage(cube, 0, GL_RGBA, GL_FLOAT, NULL);
    return cube;
}

bool pass_fit_buffer(PassState *state, const ShaderPasses *shader, int index, const int size[2],
                     Error *error) {
    const ShaderPass *pass = &shader->passes[index];
    TargetDesc desc = {shader_pass_side(shader, pass, 0, size),
                       shader_pass_side(shader, pass, 1, size),
                       .colors = {pass->bytes ? GL_RGBA8 : GL_RGBA32F}};
    if (pass->is_cube)
        desc = (TargetDesc){CUBE_SIDE, CUBE_SIDE, .colors = {GL_RGBA16F}};
    if (state->back.desc.width == desc.width && state->back.desc.height == desc.height)
        return true;
    if (!target_ensure(&state->back, &desc, error) ||
        (!pass->is_cube && !target_ensure(&state->front, &desc, error)))
        return false;
    if (pass->is_cube) {
        state->front_cube = blank_cube();
        state->back_cube = blank_cube();
    } else {
        glClearTexImage(state->front.colors[0], 0, GL_RGBA, GL_FLOAT, NULL);
    }
    return true;
}

void pass_restore_back(const PassState *state, int face, bool kept) {
    const Target *back = &state->back;
    if (kept)
        glCopyImageSubData(pass_picture(state),
                           state->front_cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, 0, 0, 0, face,
                           back->colors[0], GL_TEXTURE_2D, 0, 0, 0, 0, back->desc.width,
                           back->desc.height, 1);
    else
        glClearTexImage(back->colors[0], 0, GL_RGBA, GL_FLOAT, NULL);
}

void pass_keep_back(PassState *state, int face) {
    if (!state->back_cube) {
        Target drawn = state->back;
        state->back = state->front;
        state->front = drawn;
        return;
    }
    GLuint drawn = state->back_cube;
    glCopyImageSubData(state->back.colors[0], GL_TEXTURE_2D, 0, 0, 0, 0, drawn, GL_TEXTURE_CUBE_MAP,
                       0, 0, 0, face, CUBE_SIDE, CUBE_SIDE, 1);
    if (face == CUBE_FACES - 1) {
        state->back_cube = state->front_cube;
        state->front_cube = drawn;
    }
}

GLuint pass_picture(const PassState *state) {
    return state->front_cube ? state->front_cube : state->front.colors[0];
}

void pass_free_buffer(PassState *state) {
    target_free(&state->front);
    target_free(&state->back);
    glDeleteTextures(2, (GLuint[]){state->front_cube, state->back_cube});
    state->front_cube = state->back_cube = 0;
    state->runs = 0;
}

void pass_free(PassState *state) {
    for (size_t i = 0; i < state->feed_count; i++)
        feed_free(&state->feeds[i]);
    free(state->feeds);
    stand_ins_free(&state->stand_ins);
    pass_free_buffer(state);
    glDeleteVertexArrays(1, &state->no_vertices);
}
