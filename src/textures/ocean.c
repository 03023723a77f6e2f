// Each frame sums a wind spectrum's waves into a picture, which lookups then read.
#include "gl/program.h"
#include "mesh/wave_spectrum.h"
#include "textures/texture.h"

enum { TEXELS_IN_SHORTEST_WAVE = 8 };

typedef struct {
    Placement placement;
    int seed;
    float size, wind, direction, spread, choppiness, foam;
    vec3s colors[2], foam_color;
    int resolution;
    float depth;
} Ocean;

static const Param params[] = {
    PARAM_FLOAT(Ocean, size, 30, 0.1, 1e5, "the texture's width in metres", .flags = PARAM_FIXED),
    PARAM_FLOAT(Ocean, wind, 4, 0.1, 100,
                "in metres a second; the main waves are 0.83 times its square long",
                .flags = PARAM_FIXED),
    PARAM_FLOAT(Ocean, direction, 30, -1e6, 1e6, "where it blows, in degrees from u toward v",
                .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_FLOAT(Ocean, spread, 0.5, 0, 1, "0 sends all waves with the wind, and 1 every way",
                .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_FLOAT(Ocean, choppiness, 1, 0, 1.5, "sharpens the crests", .flags = PARAM_CPU),
    PARAM_FLOAT(Ocean, foam, 0.3, 0, 1, "how readily the crests break into foam"),
    PARAM_COLORS(Ocean, colors, "[\"#03283f\", \"#1c8c96\"]", "the troughs and the crests"),
    PARAM_COLOR(Ocean, foam_color, "#eef6f6", "the colour of the foam", .needs = "foam"),
    PARAM_INT(Ocean, resolution, 512, 64, 4096,
              "the waves are drawn this many pixels wide, and the shortest take eight",
              .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_FLOAT(Ocean, depth, 1, -10, 10, "the relief that the normals show, against the true one"),
    SEED_PARAM(Ocean),
    PLACEMENT_PARAMS(Ocean),
    {0},
};

typedef struct {
    Target shifts, surface;
    GLuint sampler;
} OceanState;

// Sets the waves in texture widths, with the sizes that the shader measures them against.
static void bind_waves(const TextureUse *use) {
    const Ocean *ocean = use->block->values;
    float angle = glm_rad(ocean->direction);
    Wind wind = {.speed = ocean->wind,
                 .heading = {{cosf(angle), sinf(angle)}},
                 .spread = ocean->spread,
                 .height = NAN,
                 .tile = ocean->size,
                 .shortest = ocean->size * TEXELS_IN_SHORTEST_WAVE / (float)ocean->resolution,
                 .seed = (uint32_t)ocean->seed};
    SineWave waves[SPECTRUM_WAVES];
    wave_spectrum(&wind, use->moment, waves);

    vec4s rows[SPECTRUM_WAVES];
    float height_variance = 0, slope_variance = 0;
    for (int i = 0; i < SPECTRUM_WAVES; i++) {
        vec2s k = glms_vec2_scale(waves[i].k, ocean->size);
        float amplitude = waves[i].amplitude / ocean->size;
        rows[i] = (vec4s){{k.x, k.y, amplitude, waves[i].phase}};
        height_variance += amplitude * amplitude / 2;
        slope_variance += amplitude * amplitude * glms_vec2_norm2(k) / 2;
    }
    uniform_floats("waves", (const float *)rows, 4, SPECTRUM_WAVES);
    uniform_vec2("deviations", (vec2s){{sqrtf(height_variance), sqrtf(slope_variance)}});
    uniform_float("choppiness", ocean->choppiness);
}

// Without `shifts`, it draws those.
static bool draw_pass(const TextureUse *use, GLuint shifts, const Target *target, Error *error) {
    Text glsl = {0};
    text_printf(&glsl, "const int WAVES = %d;\nconst bool DRAWS_SHIFTS = bool(%d);\n",
                SPECTRUM_WAVES, !shifts);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "textures/common/ocean.frag", .generated = glsl.items}, error);
    text_free(&glsl);
    if (!program)
        return false;
    target_bind(target);
    program_use(program);
    bind_waves(use);
    uniform_float("size", (float)target->desc.width);
    uniform_texture("shifts", shifts, ((const OceanState *)use->state)->sampler);
    draw_fullscreen();
    glGenerateTextureMipmap(target->colors[0]);
    return true;
}

static bool prepare(const TextureUse *use, Sampled *result, Error *error) {
    int side = ((const Ocean *)use->block->values)->resolution;
    OceanState *state = use->state;
    if (!state->sampler) {
        glCreateSamplers(1, &state->sampler);
        glSamplerParameteri(state->sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
    TargetDesc desc = {side, side, .colors = {GL_RGBA32F}, .mipmaps = true};
    if (!target_ensure(&state->shifts, &desc, error) ||
        !target_ensure(&state->surface, &desc, error) ||
        !draw_pass(use, 0, &state->shifts, error) ||
        !draw_pass(use, state->shifts.colors[0], &state->surface, error))
        return false;
    *result = (Sampled){state->surface.colors[0], state->sampler};
    return gl_check(error);
}

static void forget(void *values) {
    OceanState *state = values;
    target_free(&state->shifts);
    target_free(&state->surface);
    glDeleteSamplers(1, &state->sampler);
}

static unsigned traits(const void *values, SlotRole role) {
    (void)values, (void)role;
    return TEXTURE_PATTERN & ~TEXTURE_CELLS;
}

const TextureType ocean_texture = {
    .block = {.name = "ocean",
              .is_texture = true,
              .help = "a wind sea with foam",
              .params = params,
              .size = sizeof(Ocean),
              .shader = "textures/ocean.glsl",
              .moves = true},
    .traits = traits,
    .state_size = sizeof(OceanState),
    .prepare = prepare,
    .forget = forget,
};
