#include "user_programs/runner.h"

#include <stdlib.h>
#include <string.h>

#include "base/remark.h"
#include "program/binding.h"
#include "user_programs/picture.h"
#include "user_programs/subroutines.h"
#include "user_programs/validate.h"
#include "user_programs/vertices.h"
#include "user_shaders/player.h"

// A control stage may call barrier() only from main() itself, so it cannot be wrapped.
static char *with_loops_watched(const StageCode *code, Stage stage) {
    if (!code->file || stage == STAGE_TESS_CONTROL ||
        !declarations_mention(&code->declared, "for while"))
        return mem_strdup(code->glsl);
    Text watched = {0};
    text_append(&watched, "#include <user_programs/watch_loops.glsl>\n");
    const char *rest = code->glsl;
    ARRAY_EACH (const ScannedToken, scanned, code->declared.tokens)
        if (token_is(scanned->token, "main") && !scanned->is_field) {
            text_printf(&watched, "%.*svitrine_", (int)(scanned->token.start - rest), rest);
            rest = scanned->token.start;
        }
    text_append(&watched, rest);
    return text_take(&watched);
}

// A generated stage copies declarations, and with them their faults, so the files are blamed first.
static void explain_failure(const UserProgram *program, const Error *fault, Error *error) {
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (program->stages[stage].file &&
            !stage_compile_translated(&program->stages[stage], stage, error))
            return;
    error_add(error, fault->status, "%s", text_string(&fault->message));
}

static bool link_program(Runner *runner, const UserProgram *program, Error *error) {
    // A uniform that is not given keeps its initial value only in a program where nobody sets it.
    Text given = {0};
    ARRAY_EACH (const Uniform, value, program->uniforms)
        text_printf(&given, "%s\n", value->name);
    ProgramDesc desc = {.generated = given.items};
    Arena arena = {0};
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (program->stages[stage].glsl)
            desc.users[stage] =
                arena_adopt(&arena, with_loops_watched(&program->stages[stage], stage));
    Error fault = {0};
    runner->linked = program_get(&desc, &fault);
    if (!runner->linked)
        explain_failure(program, &fault, error);
    error_clear(&fault);
    arena_free(&arena);
    text_free(&given);
    if (runner->linked)
        runner->textures = program_textures_find(program, program_id(runner->linked));
    return runner->linked;
}

static GLenum raw_format(const ProgramOutput *output) {
    return output->type.scalar == SCALAR_INT    ? GL_RGBA32I
           : output->type.scalar == SCALAR_UINT ? GL_RGBA32UI
                                                : GL_RGBA32F;
}

// Only the output that is shown has a buffer.
static void attach_output(const Runner *runner, const ProgramOutput *output) {
    GLenum buffers[TARGET_MAX_COLORS] = {GL_NONE};
    int location =
        glGetProgramResourceLocation(program_id(runner->linked), GL_PROGRAM_OUTPUT, output->symbol);
    glNamedFramebufferDrawBuffer(runner->raw.framebuffer, GL_COLOR_ATTACHMENT0);
    glClearTexImage(runner->raw.colors[0], 0,
                    scalar_is_integer(output->type.scalar) ? GL_RGBA_INTEGER : GL_RGBA, GL_INT,
                    NULL);
    glDepthMask(GL_TRUE);
    glClearNamedFramebufferfv(runner->raw.framebuffer, GL_DEPTH, 0, &(float){1});
    if (output->kind == OUTPUT_COLOR && location >= 0 && location < TARGET_MAX_COLORS)
        buffers[location] = GL_COLOR_ATTACHMENT0;
    glNamedFramebufferDrawBuffers(runner->raw.framebuffer, TARGET_MAX_COLORS, buffers);
}

static void rasterize(Runner *runner, const UserProgram *program, const ProgramVertices *vertices,
                      vec2s jitter, OutputPicture *picture) {
    const ProgramOutput *output = &program->outputs.items[program->shown];
    int rows = output->type.rows;
    target_bind(&runner->raw);
    attach_output(runner, output);
    glViewportIndexedf(0, -jitter.x, -jitter.y, (float)picture->width, (float)picture->height);
    glColorMask(GL_TRUE, rows > 1, rows > 2, rows > 3);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL); // a sky is drawn at the far plane
    glEnable(GL_PROGRAM_POINT_SIZE);
    program_vertices_draw(vertices, program->instances);
    glDisable(GL_PROGRAM_POINT_SIZE);
    glDepthFunc(GL_LESS);
    glDisable(GL_DEPTH_TEST);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    if (output->kind == OUTPUT_DEPTH)
        picture_from_depth(picture, runner->raw.depth);
    else
        picture_from_texture(picture, runner->raw.colors[0], output->type.scalar, rows,
                             runner->raw.depth);
}

static void average_samples(Runner *runner, const ProgramRun *run, const ProgramVertices *vertices,
                            OutputPicture *picture) {
    size_t count = (size_t)picture->width * (size_t)picture->height;
    vec4s *sums = mem_alloc(count, sizeof *sums);
    for (int sample = 0; sample < run->samples; sample++) {
        picture->not_finite = 0;
        rasterize(runner, run->program, vertices, sample_offset(sample, run->samples), picture);
        for (size_t i = 0; i < count; i++) {
            float alpha = run->alpha ? picture->pixels[i].w : 1;
            sums[i] =
                glms_vec4_muladds(glms_vec4(glms_vec3(picture->pixels[i]), 1), alpha, sums[i]);
        }
    }
    for (size_t i = 0; i < count; i++)
        picture->pixels[i] = glms_vec4(v3_scale(glms_vec3(sums[i]), 1 / maxf(sums[i].w, 1e-9f)),
                                       sums[i].w / (float)run->samples);
    free(sums);
}

static bool draw_mesh(Runner *runner, const ProgramRun *run, const ShaderView *view,
                      OutputPicture *picture, Error *error) {
    const ProgramOutput *output = &run->program->outputs.items[run->program->shown];
    TargetDesc desc = {view->width, view->height, .colors = {raw_format(output)},
                       .depth = GL_DEPTH_COMPONENT32F};
    if (!target_ensure(&runner->raw, &desc, error))
        return false;
    ProgramVertices vertices =
        program_vertices_create(run->program, program_id(runner->linked), view);
    if (run->samples > 1 && !scalar_is_integer(output->type.scalar))
        average_samples(runner, run, &vertices, picture);
    else
        rasterize(runner, run->program, &vertices, glms_vec2_zero(), picture);
    program_vertices_free(&vertices);
    return true;
}

static const ProgramTexture *first_image(const Runner *runner, const UserProgram *program) {
    ARRAY_EACH (const ProgramOutput, output, program->outputs)
        ARRAY_EACH (const ProgramTexture, texture, runner->textures)
            if (output->kind == OUTPUT_IMAGE && !strcmp(texture->variable.name, output->symbol))
                return texture;
    return NULL;
}

// An invocation for each texel of the first image that it writes, or else for each item of an
// array.
static void dispatch(const Runner *runner, const UserProgram *program) {
    static const GLenum sides[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    const ProgramTexture *image = first_image(runner, program);
    GLint local[3];
    GLuint groups[3];
    glGetProgramiv(program_id(runner->linked), GL_COMPUTE_WORK_GROUP_SIZE, local);
    for (int axis = 0; axis < 3; axis++) {
        GLint wanted = axis ? 1 : OPEN_ARRAY_LENGTH / (local[1] * local[2]);
        if (image)
            glGetTextureLevelParameteriv(image->card.texture, 0, sides[axis], &wanted);
        if (image && axis == 2 && image->variable.type.target == GL_TEXTURE_CUBE_MAP)
            wanted = 6;
        groups[axis] = isnan(program->groups.x) ? (GLuint)((wanted - 1) / local[axis] + 1)
                                                : (GLuint)ceilf(program->groups.raw[axis]);
    }
    glDispatchCompute(groups[0], groups[1], groups[2]);
    glMemoryBarrier(GL_ALL_BARRIER_BITS);
}

// An output that the stage never touches leaves the picture empty.
static void compute(const Runner *runner, const UserProgram *program, OutputPicture *picture) {
    const ProgramOutput *output = &program->outputs.items[program->shown];
    dispatch(runner, program);
    ARRAY_EACH (const ProgramTexture, image, runner->textures)
        if (output->kind == OUTPUT_IMAGE && !strcmp(image->variable.name, output->symbol))
            picture_from_texture(picture, image->card.texture, image->variable.type.scalar, 4, 0);
    const Blocks *storage = &runner->values.storage;
    GLuint block = glGetProgramResourceIndex(program_id(runner->linked), GL_SHADER_STORAGE_BLOCK,
                                             output->symbol);
    if (output->kind == OUTPUT_BUFFER && block < storage->buffers.count &&
        storage->buffers.items[block])
        picture_from_buffer(picture, storage->buffers.items[block], &storage->members, (int)block);
}

// The mesh's outline alone would keep a picture from counting as flat.
static void judge(Runner *runner, const UserProgram *program, const OutputPicture *picture) {
    const char *output = program->outputs.items[program->shown].name;
    bool drawn = false, lit = false;
    for (int i = 0; i < picture->width * picture->height && !lit; i++) {
        drawn |= picture->pixels[i].w > 0;
        lit |= picture->pixels[i].w * v3_largest(glms_vec3(picture->pixels[i])) > 1.0f / 255;
    }
    if (!drawn)
        remark(REMARK_READS, "its vertices");
    if (picture->nan)
        remark(REMARK_NAN, "%s of %s", output, program->name);
    if (runner->warned)
        return;
    if (picture->not_finite)
        warning(
            "%s: %s has %zu values that are NaN or infinite; look for a division by zero, or for "
            "pow, sqrt, log or normalize outside its range",
            program->name, output, picture->not_finite);
    else if (drawn && !lit && picture->revealing)
        warning("%s: %s is black wherever it is drawn; set the inputs that would light it",
                program->name, output);
    runner->warned = picture->not_finite || (drawn && !lit);
}

static void warn_of_short_loops(Runner *runner, const UserProgram *program) {
    if (runner->warned_of_loops || !program_values_cut_short(&runner->values))
        return;
    runner->warned_of_loops = true;
    warning("%s: loops were cut short; llvmpipe ends an invocation's loops after 65,535 steps "
            "between them all, so use fewer steps",
            program->name);
}

static void upload(const ProgramRun *run, const OutputPicture *picture) {
    for (int i = 0; !run->alpha && i < picture->width * picture->height; i++)
        picture->pixels[i].w = 1;
    for (int y = 0; y < picture->height; y++)
        glTextureSubImage2D(run->target->colors[0], 0, 0,
                            run->top_first ? picture->height - 1 - y : y, picture->width, 1,
                            GL_RGBA, GL_FLOAT, picture->pixels + (ptrdiff_t)y * picture->width);
}

bool runner_draw(Runner *runner, const ProgramRun *run, Error *error) {
    const UserProgram *program = run->program;
    ShaderView view = {texture_cache_moment(run->cache), program->settings, run->target->desc.width,
                       run->target->desc.height};
    if ((!runner->linked && !link_program(runner, program, error)) ||
        !program_textures_update(&runner->textures, program, run->cache,
                                 (int[]){view.width, view.height}, error))
        return false;
    program_use(runner->linked);
    if (!program_subroutines_bind(program, program_id(runner->linked),
                                  moment_in_loop(view.moment).time, !runner->values.reflected,
                                  error))
        return false;
    program_values_bind(&runner->values, program, program_id(runner->linked), &view);
    program_textures_bind(&runner->textures);
    moment_bind(view.moment);

    OutputPicture picture = {view.width, view.height,
                             mem_alloc((size_t)view.width * (size_t)view.height, sizeof(vec4s)),
                             .revealing = program->settings->stand_ins};
    bool ok = true;
    if (program->files[STAGE_COMPUTE])
        compute(runner, program, &picture);
    else
        ok = draw_mesh(runner, run, &view, &picture, error);
    if (ok) {
        judge(runner, program, &picture);
        warn_of_short_loops(runner, program);
        upload(run, &picture);
    }
    free(picture.pixels);
    return ok && gl_check(error);
}

void runner_free(Runner *runner) {
    program_values_free(&runner->values);
    program_textures_free(&runner->textures);
    target_free(&runner->raw);
}
