// Unlike the other operators, a blur draws its source into pictures once a frame, and reads those.
#include "program/binding.h"
#include "textures/camera.h"
#include "textures/operator.h"

// The pictures have this many texels to a standard deviation, within these sizes. Smaller ones
// average several lookups for each texel, or a moving source would flicker.
#define TEXELS_A_RADIUS 2.5f
enum { MIN_SIZE = 16, MAX_SIZE = 2048, MIN_LOOKUPS = 192 };

// What each picture holds is in shaders/textures/common/blur.frag.
enum { PICTURES = 1 + PLANE_COUNT };

typedef struct {
    Operator base;
    const Block *source;
    float radius;
} Blur;

static const Param params[] = {
    INPUT_PARAM(Blur, source, PARAM_REQUIRED, "the texture to soften, in all of its maps"),
    PARAM_FLOAT(Blur, radius, 0.01, 0, 1, "the Gaussian's standard deviation, in texture widths",
                .flags = PARAM_CPU),
    OPERATOR_PARAMS(Blur),
    {0},
};

typedef struct {
    Target across, results[SLOT_HEIGHT + 1];
    GLuint sampler;
} BlurState;

static bool draw_source(const TextureUse *use, const Target *target, Error *error) {
    const Block *source = ((const Blur *)use->block->values)->source;
    const Block *heights = texture_type(source)->picture ? source : NULL;
    SlotRole role = heights && use->role == SLOT_HEIGHT ? SLOT_COLOR : use->role;
    if (!texture_prepare(use->cache, source, role, error) ||
        (heights && !texture_prepare(use->cache, heights, SLOT_HEIGHT, error)))
        return false;
    Text glsl = {0};
    texture_declare(&glsl, source, role, "source");
    texture_declare(&glsl, heights, SLOT_HEIGHT, "heights");
    Program *program = program_get(
        &(ProgramDesc){.fragment = "textures/common/blur_source.frag", .generated = glsl.items},
        error);
    text_free(&glsl);
    if (!program)
        return false;

    target_bind(target);
    program_use(program);
    moment_bind(use->moment);
    texture_bind(use->cache, source, role, "source");
    if (heights)
        texture_bind(use->cache, heights, SLOT_HEIGHT, "heights");
    int size = target->desc.width;
    uniform_float("size", (float)size);
    uniform_int("lookups", (MIN_LOOKUPS + size - 1) / size);
    draw_fullscreen();
    return true;
}

static bool blur_along(int axis, float deviation, unsigned maps, const Target *from,
                       const Target *to, Error *error) {
    Text glsl = {0};
    text_printf(&glsl,
                "const int AXIS = %d;\nconst bool GLOWS = bool(%d), HAS_DETAIL = bool(%d);\n", axis,
                !!(maps & (TEXTURE_EMISSION | TEXTURE_METALLIC)), !!(maps & TEXTURE_NORMAL));
    Program *program = program_get(
        &(ProgramDesc){.fragment = "textures/common/blur.frag", .generated = glsl.items}, error);
    text_free(&glsl);
    if (!program)
        return false;
    target_bind(to);
    program_use(program);
    static const char *const names[PICTURES] = {"colors", "heights", "greys", "glows", "details"};
    for (int i = 0; i < PICTURES; i++)
        uniform_texture(names[i], from->colors[i], 0);
    uniform_float("deviation", deviation);
    draw_fullscreen();
    return true;
}

static bool prepare(const TextureUse *use, Sampled *result, Error *error) {
    const Blur *blur = use->block->values;
    BlurState *state = use->state;
    Target *target = &state->results[prepared_role(use->block, use->role)];
    float size = clampf(ceilf(TEXELS_A_RADIUS / maxf(blur->radius, 1e-6f)), MIN_SIZE, MAX_SIZE);
    TargetDesc desc = {(int)size, (int)size, .mipmaps = true};
    for (int i = 0; i < PICTURES; i++)
        desc.colors[i] = GL_RGBA32F;
    unsigned maps = texture_traits(blur->source, use->role);
    if (!target_ensure(target, &desc, error) || !target_ensure(&state->across, &desc, error) ||
        !draw_source(use, target, error) ||
        !blur_along(0, blur->radius * size, maps, target, &state->across, error) ||
        !blur_along(1, blur->radius * size, maps, &state->across, target, error))
        return false;
    for (int i = 0; i < PICTURES; i++)
        glGenerateTextureMipmap(target->colors[i]);
    if (!state->sampler) {
        glCreateSamplers(1, &state->sampler);
        glSamplerParameteri(state->sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    }
    *result = (Sampled){target->colors[0], state->sampler};
    return gl_check(error);
}

static const GLuint *planes(const TextureUse *use) {
    const BlurState *state = use->state;
    return state->results[prepared_role(use->block, use->role)].colors + 1;
}

static void forget(void *values) {
    BlurState *state = values;
    target_free(&state->across);
    for (size_t i = 0; i < COUNT_OF(state->results); i++)
        target_free(&state->results[i]);
    glDeleteSamplers(1, &state->sampler);
}

static unsigned maps(const void *values, SlotRole role) {
    return texture_traits(((const Blur *)values)->source, role) & ~(unsigned)TEXTURE_CELLS;
}

static void finish(void *values, Reader *reader) {
    if (block_shows_camera(((const Blur *)values)->source))
        reader_fault(reader, "source", "a camera's view cannot be blurred here; use an effect");
    operator_finish(values, reader, maps);
}

static unsigned traits(const void *values, SlotRole role) {
    return operator_traits(values, role) | TEXTURE_FILTERED | TEXTURE_PLANES;
}

const TextureType blur_texture = {
    .block = {.name = "blur",
              .is_texture = true,
              .help = "a texture, softened",
              .params = params,
              .size = sizeof(Blur),
              .shader = "textures/blur.glsl",
              .finish = finish},
    .traits = traits,
    .state_size = sizeof(BlurState),
    .prepare = prepare,
    .planes = planes,
    .forget = forget,
};
