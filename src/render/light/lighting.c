#include "render/light/lighting.h"

#include <stdlib.h>

#include "base/stats.h"

Lighting *lighting_create(const Preset *preset) {
    Lighting *lighting = mem_alloc(1, sizeof *lighting);
    lighting->preset = preset;
    lighting->environment = environment_light_create();
    return lighting;
}

void lighting_destroy(Lighting *lighting) {
    contacts_free(&lighting->contacts);
    shadows_free(&lighting->shadows);
    environment_light_destroy(lighting->environment);
    free(lighting->lamps.items);
    free(lighting);
}

// A shadow map knows only of points, so an area light becomes a disc of its area, as it looks from
// the middle of what casts shadows.
static Light approximate_area(Light light, const RenderScene *scene) {
    Bounds casters = bounds_empty();
    ARRAY_EACH (const Instance, instance, scene->instances)
        if (instance->traits.casting != CAST_NONE && !bounds_are_flat(instance->drawable->rest))
            casters = bounds_union(casters, instance->bounds);
    float squared_radius = light.size.x * light.size.y / GLM_PIf;
    float distance = v3_length(v3_sub(bounds_center(casters), light.position));
    light.softness = minf(glm_deg(atan2f(sqrtf(squared_radius), distance)), 45);
    light.attenuation = v3(squared_radius, 0, 1);
    return light;
}

bool lighting_update(Lighting *lighting, const RenderScene *scene, TextureCache *textures,
                     Error *error) {
    const Preset *preset = lighting->preset;
    bool traced = preset->lighting == LIGHTING_TRACED;
    lighting->lamps.count = 0;
    ARRAY_EACH (const Block, block, preset->lights) {
        const Light *light = block->values;
        if (light->kind != LIGHT_AREA)
            ARRAY_PUSH(lighting->lamps, *light);
        else if (!traced)
            ARRAY_PUSH(lighting->lamps, approximate_area(*light, scene));
    }
    stats_switch("environment");
    if (!environment_light_update(lighting->environment, preset, textures, error))
        return false;
    stats_switch("shadows");
    return traced ||
           (shadows_update(&lighting->shadows, preset, &lighting->lamps, scene, textures, error) &&
            contacts_update(&lighting->contacts, scene, error));
}

// Traced lighting draws no maps, and may have more lamps than the preset.
static const ShadowMap *map_of(const Lighting *lighting, size_t lamp) {
    static const ShadowMap none;
    return lighting->preset->lighting == LIGHTING_TRACED ? &none : &lighting->shadows.maps[lamp];
}

static const char *glsl_bool(bool value) {
    return value ? "true" : "false";
}

void lights_declare(const Lighting *lighting, Text *glsl) {
    size_t count = lighting ? lighting->lamps.count : 0;
    int faces = 0;
    text_append(glsl, "#define EACH_LIGHT(DO)");
    for (size_t i = 0; i < count; i++) {
        const Light *light = &lighting->lamps.items[i];
        const ShadowMap *map = map_of(lighting, i);
        text_printf(glsl, " DO(LightSetup(%zu, %d, ShadowSetup(%d, %d, %s, %s, %s)))", i,
                    light->kind, faces, map->frame.face_count, glsl_bool(map->solid),
                    glsl_bool(map->tinted), glsl_bool(light->softness > 0));
        faces += map->frame.face_count;
    }
    text_printf(glsl, "\n#define LIGHT_COUNT %zu\n#define SHADOW_FACE_COUNT %d\n", count, faces);
}

static void describe_light(const Light *light, const ShadowFrame *frame, vec4s rows[LIGHT_ROWS]) {
    bool directional = light->kind == LIGHT_DIRECTIONAL;
    float edge = cosf(glm_rad(light->angle));
    float core = cosf(glm_rad(light->angle * (1 - light->blend)));
    rows[LIGHT_ROW_COLOR] =
        glms_vec4(v3_scale(light->color, light->intensity), tanf(glm_rad(light->softness)));
    rows[LIGHT_ROW_ORIGIN] = glms_vec4(directional ? frame->origin : light->position, edge);
    rows[LIGHT_ROW_AXIS] = glms_vec4(light_direction(light), maxf(core, edge + 1e-6f));
    rows[LIGHT_ROW_ATTENUATION] = glms_vec4(light->attenuation, 0);
    rows[LIGHT_ROW_RIGHT] = glms_vec4(frame->faces[0].right, frame->nearest);
    rows[LIGHT_ROW_UP] = glms_vec4(frame->faces[0].up, frame->reach);
    rows[LIGHT_ROW_DEPTH_RANGE] = (vec4s){{frame->near, frame->far, 0, 0}};
}

static void describe_face(const ShadowFrame *frame, const ShadowFace *face, const int cell[2],
                          vec4s rows[FACE_ROWS]) {
    float x = (float)cell[0], y = (float)cell[1];
    rows[FACE_ROW_PLACEMENT] = (vec4s){{x - face->window.low.x * face->scale,
                                        y - face->window.low.y * face->scale, face->scale, 0}};
    rows[FACE_ROW_LIMITS] =
        (vec4s){{x + 1, y + 1, x + (float)face->width - 1, y + (float)face->height - 1}};
    rows[FACE_ROW_RADII] = glms_vec4_scale(caster_radii(frame, face), CASTER_BLOCK);
}

void lights_bind(const Lighting *lighting, const Instance *instance) {
    const Preset *preset = lighting->preset;
    const Shadows *shadows = &lighting->shadows;
    contacts_bind(&lighting->contacts, instance);
    vec4s lights[MAX_LAMPS * LIGHT_ROWS], faces[MAX_LIGHTS * CUBE_FACES * FACE_ROWS];
    int face_count = 0;
    for (size_t i = 0; i < lighting->lamps.count; i++) {
        const ShadowMap *map = map_of(lighting, i);
        describe_light(&lighting->lamps.items[i], &map->frame, &lights[i * LIGHT_ROWS]);
        for (int face = 0; face < map->frame.face_count; face++)
            describe_face(&map->frame, &map->frame.faces[face], map->cells[face],
                          &faces[FACE_ROWS * face_count++]);
    }
    uniform_vec3("ambient_light", preset_ambient(preset));
    if (!lighting->lamps.count)
        return;
    uniform_floats("light_rows", lights->raw, 4, (int)lighting->lamps.count * LIGHT_ROWS);
    uniform_floats("shadow_faces", faces->raw, 4, face_count * FACE_ROWS);
    const TargetDesc *atlas = &shadows->depth.desc;
    uniform_vec2("shadow_texel",
                 (vec2s){{1 / maxf((float)atlas->width, 1), 1 / maxf((float)atlas->height, 1)}});
    uniform_texture("shadow_compare", shadows->depth.depth, shadows->comparing_sampler);
    uniform_texture("shadow_casters", shadows->soft.casters.colors[0], 0);
    uniform_texture("shadow_tint", shadows->tint.colors[0], 0);
}
