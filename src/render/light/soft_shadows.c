#include "render/light/soft_shadows.h"

#include "gl/program.h"

vec4s caster_radii(const ShadowFrame *frame, const ShadowFace *face) {
    float widest = frame->reach * face->scale / CASTER_BLOCK;
    return (vec4s){{ceilf(widest / 12), ceilf(widest / 5), ceilf(widest / 2.2f), ceilf(widest)}};
}

// The face's first and last texel, in a map this many times smaller than the atlas.
static vec4s face_limits(const ShadowFace *face, const int cell[2], int shrink) {
    const int texels[4] = {cell[0] / shrink, cell[1] / shrink, (cell[0] + face->width - 1) / shrink,
                           (cell[1] + face->height - 1) / shrink};
    return (vec4s){{(float)texels[0], (float)texels[1], (float)texels[2], (float)texels[3]}};
}

static void draw(const Target *target, vec4s limits, GLuint source) {
    target_bind(target);
    glDisable(GL_CULL_FACE);
    glScissor((GLint)limits.x, (GLint)limits.y, (GLsizei)(limits.z - limits.x) + 1,
              (GLsizei)(limits.w - limits.y) + 1);
    uniform_texture("source", source, 0);
    draw_fullscreen();
}

// Runs the current program across the map and then up it.
static void filter_both_ways(const Target *map, const Target *scratch, vec4s limits) {
    uniform_vec4("limits", limits);
    uniform_vec2("axis", (vec2s){{1, 0}});
    draw(scratch, limits, map->colors[0]);
    uniform_vec2("axis", (vec2s){{0, 1}});
    draw(map, limits, scratch->colors[0]);
}

bool soft_shadows_find_casters(SoftShadows *soft, const Target *atlas, const ShadowFrame *frame,
                               const ShadowFace *face, const int cell[2], Error *error) {
    TargetDesc desc = {.width = atlas->desc.width / CASTER_BLOCK,
                       .height = atlas->desc.height / CASTER_BLOCK,
                       .colors = {GL_RGBA32F}};
    Program *shrink = program_get(&(ProgramDesc){.fragment = "light/casters_shrink.frag"}, error);
    Program *spread = program_get(&(ProgramDesc){.fragment = "light/casters_spread.frag"}, error);
    if (!shrink || !spread || !target_ensure(&soft->casters, &desc, error) ||
        !target_ensure(&soft->casters_scratch, &desc, error))
        return false;
    vec4s blocks = face_limits(face, cell, CASTER_BLOCK);
    program_use(shrink);
    uniform_vec4("limits", face_limits(face, cell, 1));
    draw(&soft->casters, blocks, atlas->depth);
    program_use(spread);
    uniform_vec4("radii", caster_radii(frame, face));
    filter_both_ways(&soft->casters, &soft->casters_scratch, blocks);
    return true;
}

bool soft_shadows_blur_tint(SoftShadows *soft, const Target *tint, const ShadowFrame *frame,
                            const ShadowFace *face, const int cell[2], Error *error) {
    Program *blur = program_get(&(ProgramDesc){.fragment = "light/tint_blur.frag"}, error);
    if (!blur || !target_ensure(&soft->tint_scratch, &tint->desc, error))
        return false;
    program_use(blur);
    uniform_float("radius", clampf(roundf(frame->reach * face->scale / 10), 2, 4));
    filter_both_ways(tint, &soft->tint_scratch, face_limits(face, cell, 2));
    return true;
}

void soft_shadows_free(SoftShadows *soft) {
    target_free(&soft->casters);
    target_free(&soft->casters_scratch);
    target_free(&soft->tint_scratch);
}
