#include "render/light/shadows.h"

#include <stdlib.h>

#include "base/hash.h"

static int cell_size(const Preset *preset, const Light *light) {
    if (!light->shadows)
        return 0;
    // A soft edge hides the texels that a crisp one would show, and its taps run faster in a map
    // that fits the cache.
    float chosen =
        clampf(2 * (float)preset->size[1], 1280, 3072) / minf(1 + light->softness / 2.5f, 4);
    if (shadow_face_count(light) == CUBE_FACES)
        chosen = minf(chosen * 0.75f, 1536);
    int size = light->shadow_size ? light->shadow_size : (int)chosen;
    return (size + CASTER_BLOCK - 1) / CASTER_BLOCK * CASTER_BLOCK;
}

// Puts the cells on shelves, and returns the atlas's size.
static TargetDesc lay_out(Shadows *shadows, const Preset *preset, const Lights *lamps) {
    double area = 0;
    TargetDesc atlas = {.depth = GL_DEPTH_COMPONENT32F};
    for (size_t i = 0; i < lamps->count; i++) {
        const Light *light = &lamps->items[i];
        int size = shadows->maps[i].size = cell_size(preset, light);
        area += (double)size * size * shadow_face_count(light);
    }
    int x = 0, y = 0, shelf = (int)(1.25 * sqrt(area));
    for (size_t i = 0; i < lamps->count; i++) {
        ShadowMap *map = &shadows->maps[i];
        for (int face = 0; face < shadow_face_count(&lamps->items[i]); face++) {
            if (x > 0 && x + map->size > shelf) {
                x = 0;
                y = atlas.height;
            }
            map->cells[face][0] = x;
            map->cells[face][1] = y;
            x += map->size;
            atlas.width = x > atlas.width ? x : atlas.width;
            atlas.height = y + map->size > atlas.height ? y + map->size : atlas.height;
        }
    }
    return atlas;
}

static uint64_t survey_casters(ShadowMap *map, const Casters *casters, const Moment *moment) {
    uint64_t revision = 0;
    map->solid = map->tinted = false;
    ARRAY_EACH (const Instance *, caster, *casters) {
        const Instance *instance = *caster;
        revision = HASH_VALUE(revision, instance->revision);
        revision = HASH_VALUE(revision, instance->traits.casting);
        if (instance->traits.casting != CAST_SOLID) {
            uint64_t material = block_revision(instance->drawable->material, moment);
            revision = HASH_VALUE(revision, material);
        }
        map->tinted |= instance->traits.casting == CAST_TINTED;
        map->solid |= instance->traits.casting != CAST_TINTED || caster_has_solid_parts(instance);
    }
    return revision;
}

static uint64_t hash_frame(uint64_t hash, const ShadowMap *map, const TargetDesc *atlas) {
    const ShadowFrame *frame = &map->frame;
    hash = HASH_VALUE(HASH_VALUE(HASH_VALUE(hash, frame->origin), frame->faces), frame->reach);
    return HASH_VALUE(HASH_VALUE(HASH_VALUE(hash, map->cells), atlas->width), atlas->height);
}

// Closed casters show only their near side, so a lamp inside a bulb shines out of it.
static bool draw_casters(Shadows *shadows, const ShadowMap *map, const ShadowFace *face,
                         bool tinted, Error *error) {
    mat4s matrix = shadow_face_matrix(&map->frame, face);
    ARRAY_EACH (const Instance *, caster, shadows->casters) {
        const Instance *instance = *caster;
        bool mixed = caster_has_solid_parts(instance);
        if (((instance->traits.casting == CAST_TINTED) != tinted && !mixed) ||
            instance_is_outside(instance, &matrix))
            continue;
        if (!caster_programs_use(&shadows->programs, instance, error))
            return false;
        if (instance->traits.casting != CAST_SOLID) {
            vec3s source = map->frame.perspective ? map->frame.origin : v3_scale(face->forward, -1);
            uniform_vec4("light_source", glms_vec4(source, map->frame.perspective));
            uniform_texture("solid_depth", tinted ? shadows->depth.depth : 0, 0);
            uniform_int("drawing_tints", tinted);
            uniform_int("has_solid_parts", mixed);
        }
        bool near_side = instance->drawable->mesh->closed &&
                         instance->traits.casting != CAST_CUTOUT && (tinted || !mixed);
        instance_draw(instance, &matrix, shadow_face_mirrors(face),
                      near_side ? FACES_FRONT : FACES_BOTH);
    }
    return true;
}

static void enter_cell(const Target *target, const int cell[2], const ShadowFace *face,
                       float shrink) {
    target_bind(target);
    float x = (float)cell[0] * shrink, y = (float)cell[1] * shrink;
    float width = (float)face->width * shrink, height = (float)face->height * shrink;
    glViewportIndexedf(0, x, y, width, height);
    glScissor((GLint)x, (GLint)y, (GLsizei)ceilf(width), (GLsizei)ceilf(height));
}

static bool draw_face(Shadows *shadows, const ShadowMap *map, int index, Error *error) {
    const ShadowFace *face = &map->frame.faces[index];
    enter_cell(&shadows->depth, map->cells[index], face, 1);
    glClearBufferfv(GL_DEPTH, 0, (const GLfloat[]){0});
    if (!draw_casters(shadows, map, face, false, error))
        return false;
    if (map->solid && map->frame.spread > 0 &&
        !soft_shadows_find_casters(&shadows->soft, &shadows->depth, &map->frame, face,
                                   map->cells[index], error))
        return false;
    if (!map->tinted)
        return true;
    enter_cell(&shadows->tint, map->cells[index], face, 0.5f);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[]){1, 1, 1, 0});
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_COLOR, GL_ZERO);
    glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
    bool ok = draw_casters(shadows, map, face, true, error);
    glBlendEquation(GL_FUNC_ADD);
    glDisable(GL_BLEND);
    return ok && (map->frame.spread == 0 ||
                  soft_shadows_blur_tint(&shadows->soft, &shadows->tint, &map->frame, face,
                                         map->cells[index], error));
}

static bool ensure_atlas(Shadows *shadows, const TargetDesc *atlas, bool tinted, Error *error) {
    if (!shadows->comparing_sampler) {
        glCreateSamplers(1, &shadows->comparing_sampler);
        const GLint settings[][2] = {
            {GL_TEXTURE_MIN_FILTER, GL_LINEAR},
            {GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE},
            {GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE},
            {GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE},
            {GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL},
        };
        for (size_t i = 0; i < COUNT_OF(settings); i++)
            glSamplerParameteri(shadows->comparing_sampler, (GLenum)settings[i][0], settings[i][1]);
    }
    TargetDesc tint = {
        .width = atlas->width / 2, .height = atlas->height / 2, .colors = {GL_RGBA32F}};
    return target_ensure(&shadows->depth, atlas, error) &&
           (!tinted || target_ensure(&shadows->tint, &tint, error));
}

static bool update_map(Shadows *shadows, const Preset *preset, const Lights *lamps,
                       const RenderScene *scene, size_t index, const TargetDesc *atlas,
                       Error *error) {
    const Light *light = &lamps->items[index];
    ShadowMap *map = &shadows->maps[index];
    shadows->casters.count = 0;
    if (map->size)
        casters_find(&shadows->casters, scene, light);
    map->frame = shadow_frame_fit(light, &shadows->casters, map->size);
    uint64_t casters = survey_casters(map, &shadows->casters, &preset->moment);
    uint64_t revision = hash_frame(casters, map, atlas);
    bool stale = revision != map->revision;
    map->revision = revision;
    if (!stale || !shadows->casters.count)
        return true;
    if (!ensure_atlas(shadows, atlas, map->tinted, error))
        return false;
    bool ok = true;
    scene_begin_drawing();
    glEnable(GL_SCISSOR_TEST);
    for (int face = 0; ok && face < map->frame.face_count; face++)
        ok = map->frame.faces[face].scale == 0 || draw_face(shadows, map, face, error);
    glDisable(GL_SCISSOR_TEST);
    scene_end_drawing();
    return ok;
}

bool shadows_update(Shadows *shadows, const Preset *preset, const Lights *lamps,
                    const RenderScene *scene, TextureCache *textures, Error *error) {
    caster_programs_begin(&shadows->programs, scene, textures);
    TargetDesc atlas = lay_out(shadows, preset, lamps);
    int most = gl_driver()->max_texture_size;
    if (atlas.width > most || atlas.height > most)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: the shadow maps need %d×%d texels, and the driver allows %d a side; lower "
                    "\"shadow_size\", or turn off some lights' \"shadows\"",
                    preset->lights.items[0].place, atlas.width, atlas.height, most);
    for (size_t i = 0; i < lamps->count; i++)
        if (!update_map(shadows, preset, lamps, scene, i, &atlas, error))
            return false;
    return gl_check(error);
}

void shadows_free(Shadows *shadows) {
    target_free(&shadows->depth);
    target_free(&shadows->tint);
    soft_shadows_free(&shadows->soft);
    glDeleteSamplers(1, &shadows->comparing_sampler);
    caster_programs_free(&shadows->programs);
    free(shadows->casters.items);
}
