#include "render/light/lighting.h"

#include "gl/program.h"

// The vec4s of each light and of each face, in the order of lights.glsl and shadows.glsl.
enum { LIGHT_ROWS = 7, FACE_ROWS = 3 };

static const char *glsl_bool(bool value) {
    return value ? "true" : "false";
}

void lighting_declare(const Preset *preset, const Shadows *shadows, Text *glsl) {
    static const char *const kinds[] = {"LIGHT_DIRECTIONAL", "LIGHT_POINT", "LIGHT_SPOT"};
    size_t count = shadows ? preset->lights.count : 0;
    int faces = 0;
    text_append(glsl, "#define EACH_LIGHT(DO)");
    for (size_t i = 0; i < count; i++) {
        const Light *light = preset->lights.items[i].values;
        const ShadowMap *map = &shadows->maps[i];
        text_printf(glsl, " DO(LightSetup(%zu, %s, ShadowSetup(%d, %d, %s, %s, %s)))", i,
                    kinds[light->kind], faces, map->frame.face_count, glsl_bool(map->solid),
                    glsl_bool(map->tinted), glsl_bool(light->softness > 0));
        faces += map->frame.face_count;
    }
    text_printf(glsl, "\n#define LIGHT_COUNT %zu\n#define SHADOW_FACE_COUNT %d\n", count, faces);
}

static void describe_light(const Light *light, const ShadowFrame *frame, vec4s rows[LIGHT_ROWS]) {
    bool directional = light->kind == LIGHT_DIRECTIONAL;
    float edge = cosf(glm_rad(light->angle));
    float core = cosf(glm_rad(light->angle * (1 - light->blend)));
    rows[0] = glms_vec4(v3_scale(light->color, light->intensity), tanf(glm_rad(light->softness)));
    rows[1] = glms_vec4(directional ? frame->origin : light->position, edge);
    rows[2] = glms_vec4(light_direction(light), maxf(core, edge + 1e-6f));
    rows[3] = glms_vec4(light->attenuation, 0);
    rows[4] = glms_vec4(frame->faces[0].right, frame->nearest);
    rows[5] = glms_vec4(frame->faces[0].up, frame->reach);
    rows[6] = (vec4s){{frame->near, frame->far, 0, 0}};
}

static void describe_face(const ShadowFrame *frame, const ShadowFace *face, const int cell[2],
                          vec4s rows[FACE_ROWS]) {
    float x = (float)cell[0], y = (float)cell[1];
    rows[0] = (vec4s){{x - face->window.low.x * face->scale, y - face->window.low.y * face->scale,
                       face->scale, 0}};
    rows[1] = (vec4s){{x + 1, y + 1, x + (float)face->width - 1, y + (float)face->height - 1}};
    rows[2] = glms_vec4_scale(caster_radii(frame, face), CASTER_BLOCK);
}

void lighting_bind(const Preset *preset, const Shadows *shadows) {
    vec4s lights[MAX_LIGHTS * LIGHT_ROWS], faces[MAX_LIGHTS * CUBE_FACES * FACE_ROWS];
    int face_count = 0;
    for (size_t i = 0; i < preset->lights.count; i++) {
        const ShadowMap *map = &shadows->maps[i];
        describe_light(preset->lights.items[i].values, &map->frame, &lights[i * LIGHT_ROWS]);
        for (int face = 0; face < map->frame.face_count; face++)
            describe_face(&map->frame, &map->frame.faces[face], map->cells[face],
                          &faces[FACE_ROWS * face_count++]);
    }
    uniform_vec3("ambient_light", preset->ambient);
    if (!preset->lights.count)
        return;
    uniform_floats("light_rows", lights->raw, 4, (int)preset->lights.count * LIGHT_ROWS);
    uniform_floats("shadow_faces", faces->raw, 4, face_count * FACE_ROWS);
    const TargetDesc *atlas = &shadows->depth.desc;
    uniform_vec2("shadow_texel",
                 (vec2s){{1 / maxf((float)atlas->width, 1), 1 / maxf((float)atlas->height, 1)}});
    uniform_texture("shadow_compare", shadows->depth.depth, shadows->comparing_sampler);
    uniform_texture("shadow_casters", shadows->soft.casters.colors[0], 0);
    uniform_texture("shadow_tint", shadows->tint.colors[0], 0);
}
