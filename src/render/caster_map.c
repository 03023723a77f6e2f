#include "render/caster_map.h"

#include "gl/program.h"

vec4s caster_radii(const ShadowFrame *frame, const ShadowFace *face) {
    float widest = frame->reach * face->scale / CASTER_BLOCK;
    return (vec4s){{ceilf(widest / 12), ceilf(widest / 5), ceilf(widest / 2.2f), ceilf(widest)}};
}

static void draw(const Target *target, GLuint source) {
    target_bind(target);
    uniform_texture("source", source, 0);
    draw_fullscreen();
}

bool caster_map_update(CasterMap *map, const Target *atlas, const ShadowFrame *frame,
                       const ShadowFace *face, const int cell[2], Error *error) {
    TargetDesc desc = {.width = atlas->desc.width / CASTER_BLOCK,
                       .height = atlas->desc.height / CASTER_BLOCK,
                       .colors = {GL_RGBA32F}};
    Program *shrink = program_get(&(ProgramDesc){.fragment = "shading/casters_shrink.frag"}, error);
    Program *spread = program_get(&(ProgramDesc){.fragment = "shading/casters_spread.frag"}, error);
    if (!shrink || !spread || !target_ensure(&map->nearest, &desc, error) ||
        !target_ensure(&map->scratch, &desc, error))
        return false;
    vec4s texels = {{(float)cell[0], (float)cell[1], (float)(cell[0] + face->width - 1),
                     (float)(cell[1] + face->height - 1)}};
    vec4s blocks;
    for (int i = 0; i < 4; i++)
        blocks.raw[i] = floorf(texels.raw[i] / CASTER_BLOCK);
    glScissor((GLint)blocks.x, (GLint)blocks.y, (GLsizei)(blocks.z - blocks.x) + 1,
              (GLsizei)(blocks.w - blocks.y) + 1);
    glDisable(GL_CULL_FACE);

    program_use(shrink);
    uniform_vec4("limits", texels);
    draw(&map->nearest, atlas->depth);

    program_use(spread);
    uniform_vec4("limits", blocks);
    uniform_vec4("radii", caster_radii(frame, face));
    uniform_vec2("axis", (vec2s){{1, 0}});
    draw(&map->scratch, map->nearest.colors[0]);
    uniform_vec2("axis", (vec2s){{0, 1}});
    draw(&map->nearest, map->scratch.colors[0]);
    return true;
}

void caster_map_free(CasterMap *map) {
    target_free(&map->nearest);
    target_free(&map->scratch);
}
