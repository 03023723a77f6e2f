#include "user_programs/texture.h"

#include "mesh/shape.h"
#include "user_programs/given.h"
#include "user_programs/runner.h"
#include "user_shaders/drawn_picture.h"
#include "user_shaders/hook.h"

typedef struct {
    Placement placement;
    UserProgram program;
    bool alpha;
    int size[2];
    Wrap wrap;
    Filter filter;
    float depth;
} ProgramPicture;

static const Choices primitive_choices = {
    "primitive", (const char *const[]){"points", "lines", "triangles", NULL}};

// clang-format off
#define ROW(field, Type, kind, ...)                                                                \
    SHADER_ROW(ProgramPicture, #field, program.field, Type, kind, __VA_ARGS__)
#define STAGE_ROW(key, stage, help)                                                                \
    SHADER_ROW(ProgramPicture, key, program.files[stage], const char *, KIND_FILE, help,           \
               .flags = PARAM_CPU)
// clang-format on

static const Param params[] = {
    STAGE_ROW("vertex", STAGE_VERTEX, "the vertex shader; without one, a stage is generated"),
    STAGE_ROW("tess_control", STAGE_TESS_CONTROL, "the tessellation control shader"),
    STAGE_ROW("tess_evaluation", STAGE_TESS_EVALUATION, "the tessellation evaluation shader"),
    STAGE_ROW("geometry", STAGE_GEOMETRY, "the geometry shader"),
    STAGE_ROW("fragment", STAGE_FRAGMENT, "the fragment shader; without one, a stage is generated"),
    STAGE_ROW("compute", STAGE_COMPUTE, "a compute shader, in place of all the others"),
    ROW(mesh, Block, KIND_BLOCK,
        "what is drawn; by default a ball in a ring if the stages have a matrix, and else a quad",
        .family = &shape_family, .flags = PARAM_CPU),
    ROW(primitive, int, KIND_CHOICE,
        "what the mesh is drawn as; by default triangles, or points for gl_PointCoord",
        .choices = &primitive_choices, .flags = PARAM_CPU),
    ROW(instances, int, KIND_INT, "how many times the mesh is drawn", .fallback = "1", .min = 1,
        .max = 65536, .flags = PARAM_FIXED | PARAM_CPU),
    ROW(groups, vec3s, KIND_VEC3,
        "a compute shader's work groups; by default they cover its first image, or 256 items",
        .min = 1, .max = 65535, .flags = PARAM_FIXED | PARAM_CPU),
    ROW(output, const char *, KIND_STRING,
        "the name of the output, image or storage block to show; by default the first",
        .flags = PARAM_CPU),
    SHADER_VALUE_PARAMS(ProgramPicture, program),
    ROW(channels, BlockList, KIND_MAP, "what the samplers and images read, by name",
        .family = &channel_family, .flags = PARAM_CPU),
    PARAM_BOOL(ProgramPicture, alpha, true,
               "keeps the program's alpha, which is 0 where nothing is drawn", .flags = PARAM_CPU),
    PICTURE_PARAMS(ProgramPicture),
    PLACEMENT_PARAMS(ProgramPicture),
    {0},
};

typedef struct {
    Runner runner;
    DrawnPicture drawn;
} ProgramState;

static void warn_of_idle_keys(const UserProgram *program, Reader *reader) {
    static const char *const drawing[] = {"mesh", "primitive", "instances"};
    if (!program->files[STAGE_COMPUTE])
        reader_no_effect(reader, "groups", "there is no compute stage; remove this key");
    for (size_t i = 0; program->files[STAGE_COMPUTE] && i < COUNT_OF(drawing); i++)
        reader_no_effect(reader, drawing[i], "a compute stage draws no mesh; remove this key");
    if (program->files[STAGE_GEOMETRY] || program->stages[STAGE_TESS_EVALUATION].glsl)
        reader_no_effect(reader, "primitive", "the stages say what they take; remove this key");
}

static void finish(void *values, Reader *reader) {
    ProgramPicture *texture = values;
    user_program_finish(&texture->program, reader);
    if (texture->program.outputs.count)
        program_check_given(&texture->program, reader);
    warn_of_idle_keys(&texture->program, reader);
    drawn_picture_size(texture->size, reader);
}

static void release(void *values) {
    user_program_release(&((ProgramPicture *)values)->program);
}

static unsigned traits(const void *values, SlotRole role) {
    const ProgramPicture *texture = values;
    return picture_traits(role) | (texture->alpha ? TEXTURE_ALPHA : 0U) |
           (texture->filter == FILTER_TRILINEAR ? TEXTURE_FILTERED : 0U);
}

static bool run(const TextureUse *use, const Target *target, bool top_first, int samples,
                Error *error) {
    const ProgramPicture *texture = use->block->values;
    return runner_draw(
        &((ProgramState *)use->state)->runner,
        &(ProgramRun){&texture->program, use->cache, target, top_first, texture->alpha, samples},
        error);
}

static bool draw(const TextureUse *use, const Target *target, int samples, Error *error) {
    return run(use, target, true, samples, error);
}

static bool draw_for_slots(const TextureUse *use, const Target *target, Error *error) {
    return run(use, target, false, 1, error);
}

static bool prepare(const TextureUse *use, Sampled *result, Error *error) {
    const ProgramPicture *texture = use->block->values;
    DrawnLook look = {texture->size, texture->wrap, texture->filter, draw_for_slots};
    return drawn_picture_prepare(&((ProgramState *)use->state)->drawn, use, &look, result, error);
}

static void forget(void *values) {
    ProgramState *state = values;
    runner_free(&state->runner);
    drawn_picture_free(&state->drawn);
}

const TextureType program_texture = {
    .block = {.name = "program",
              .is_texture = true,
              .help = "what your own vertex, fragment and other stages draw, or a compute shader "
                      "writes; see vitrine-shaders(7)",
              .params = params,
              .size = sizeof(ProgramPicture),
              .shader = "textures/program.glsl",
              .moves = true,
              .finish = finish,
              .release = release},
    .traits = traits,
    .picture = true,
    .state_size = sizeof(ProgramState),
    .prepare = prepare,
    .forget = forget,
    .draw = draw,
};

UserProgram *user_program_of(const Block *texture) {
    return texture && texture->type == &program_texture.block
               ? &((ProgramPicture *)texture->values)->program
               : NULL;
}
