#include "render/light/environment_light.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/stats.h"
#include "environments/environment.h"
#include "gl/target.h"

typedef struct {
    SphereMap levels[ATLAS_LEVELS];
    vec3s harmonics[HARMONICS];
    uint64_t revision; // of what was filtered
} Filtered;

struct EnvironmentLight {
    const Block *block;
    TextureCache *textures;
    GLuint picture; // the type's own
    Target atlas;
    Filtered filtered;
};

// What the last light that was made of numbers alone has left. The models of a batch share a
// studio.
static Filtered inherited;

EnvironmentLight *environment_light_create(void) {
    return mem_alloc(1, sizeof(EnvironmentLight));
}

static void filtered_free(Filtered *filtered) {
    for (int level = 0; level < ATLAS_LEVELS; level++)
        free(filtered->levels[level].texels);
    *filtered = (Filtered){0};
}

void environment_light_destroy(EnvironmentLight *environment) {
    if (!environment)
        return;
    if (environment->picture) {
        glDeleteTextures(1, &environment->picture);
        filtered_free(&environment->filtered);
    }
    target_free(&environment->atlas);
    filtered_free(&inherited);
    inherited = environment->filtered;
    free(environment);
}

static void declare_type(const Block *block, bool blurred, Text *glsl) {
    text_printf(glsl,
                "const int ATLAS_LEVELS = %d, ATLAS_LARGEST = %d, ATLAS_HALVINGS = %d;\n"
                "const int ATLAS_SMALLEST = %d, ATLAS_WIDTH = %d;\n"
                "const bool ENVIRONMENT_BLURRED = %s;\n"
                "#include <environments/filtered.glsl>\n",
                ATLAS_LEVELS, ATLAS_LARGEST, ATLAS_HALVINGS, ATLAS_SMALLEST, ATLAS_WIDTH,
                blurred ? "true" : "false");
    block_declare(glsl, block, "environment");
}

static void bind_type(const EnvironmentLight *environment) {
    block_bind(environment->textures, environment->block, "environment");
    if (environment->picture) {
        uniform_texture("environment_picture", environment->picture, 0);
        uniform_texture("environment_cube", environment->picture, 0);
    }
}

// Draws the environment into the first level of the atlas, and reads it back.
static bool capture(EnvironmentLight *environment, SphereMap *map, Error *error) {
    Text glsl = {0};
    // A photograph's sun may be one pixel, whose energy a single sample would misjudge.
    text_printf(&glsl, "const int CAPTURE_GRID = %d;\n", environment->picture ? 2 : 1);
    declare_type(environment->block, false, &glsl);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "environments/capture.frag", .generated = text_string(&glsl)},
        error);
    text_free(&glsl);
    if (!program)
        return false;
    target_bind(&environment->atlas);
    glViewport(0, 0, ATLAS_LARGEST, ATLAS_LARGEST);
    program_use(program);
    bind_type(environment);
    draw_fullscreen();
    *map = (SphereMap){ATLAS_LARGEST, mem_alloc(ATLAS_LARGEST * ATLAS_LARGEST, sizeof(Radiance))};
    glReadPixels(0, 0, map->size, map->size, GL_RGBA, GL_FLOAT, map->texels);
    return true;
}

static void upload_levels(const EnvironmentLight *environment, int first) {
    const SphereMap *levels = environment->filtered.levels;
    for (int level = 0, left = 0; level < ATLAS_LEVELS; left += levels[level++].size)
        if (level >= first)
            glTextureSubImage2D(environment->atlas.colors[0], 0, left, 0, levels[level].size,
                                levels[level].size, GL_RGBA, GL_FLOAT, levels[level].texels);
}

static bool filter(EnvironmentLight *environment, uint64_t revision, Error *error) {
    const EnvironmentType *type = environment_type(environment->block);
    if (type->upload && !environment->picture)
        environment->picture = type->upload(environment->block->values);
    Filtered *filtered = &environment->filtered;
    filtered_free(filtered);
    TargetDesc desc = {.width = ATLAS_WIDTH, .height = ATLAS_LARGEST, .colors = {GL_RGBA32F}};
    if (!target_ensure(&environment->atlas, &desc, error) ||
        !block_prepare(environment->textures, environment->block, error))
        return false;
    if (!environment->picture && inherited.revision == revision) {
        *filtered = inherited;
        inherited = (Filtered){0};
        upload_levels(environment, 0);
        return true;
    }
    if (!capture(environment, &filtered->levels[0], error))
        return false;
    ibl_prefilter(filtered->levels, filtered->harmonics);
    filtered->revision = revision;
    upload_levels(environment, 1);
    return true;
}

// The block's revision, without the parameters that apply after filtering.
static uint64_t light_revision(const Block *block, const Moment *moment) {
    Block plain = *block;
    plain.values = mem_copy(block->values, 1, block->type->size);
    *(Environment *)plain.values = (Environment){0};
    uint64_t revision = block_revision(&plain, moment);
    free(plain.values);
    return hash_string(revision, block->type->name) | 1;
}

bool environment_light_update(EnvironmentLight *environment, const Preset *preset,
                              TextureCache *textures, Error *error) {
    environment->block = &preset->environment;
    environment->textures = textures;
    if (!environment->block->type->shader)
        return true;
    uint64_t revision = light_revision(environment->block, &preset->moment);
    if (revision == environment->filtered.revision)
        return true;
    const char *interrupted = stats_switch("environment");
    bool filtered = filter(environment, revision, error);
    stats_switch(interrupted);
    return filtered;
}

const SphereMap *environment_light_levels(const EnvironmentLight *environment, uint64_t *revision) {
    *revision = environment->filtered.revision;
    return environment->filtered.levels;
}

void environment_light_declare(const Preset *preset, Text *glsl) {
    const Block *block = &preset->environment;
    text_printf(glsl, "#define HAS_ENVIRONMENT %d\n",
                block->type->shader || environment_type(block)->even);
    if (block->type->shader) {
        declare_type(block, ((const Environment *)block->values)->blur > 0, glsl);
        text_append(glsl, "#include <environments/lookup.glsl>\n");
    } else {
        text_append(glsl, "#include <environments/even.glsl>\n");
    }
}

void environment_light_bind(const EnvironmentLight *environment) {
    const EnvironmentType *type = environment_type(environment->block);
    const Environment *common = environment->block->values;
    if (type->even)
        uniform_vec3("environment_even", v3_scale(type->even(common), common->intensity));
    if (!type->block.shader)
        return;
    bind_type(environment);
    float turn = glm_rad(fmodf(common->rotation, 360));
    uniform_texture("environment_atlas", environment->atlas.colors[0], 0);
    uniform_floats("environment_harmonics", environment->filtered.harmonics[0].raw, 3, HARMONICS);
    uniform_vec2("environment_turn", (vec2s){{cosf(turn), sinf(turn)}});
    uniform_float("environment_intensity", common->intensity);
    uniform_float("environment_blur", common->blur);
}
