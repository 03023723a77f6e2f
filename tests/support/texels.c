#include "support/texels.h"

#include <stdlib.h>

#include "base/memory.h"
#include "params/block.h"
#include "support/gl.h"
#include "support/json.h"
#include "support/unit.h"

static const char lookup_stage[] =
    "uniform vec2 origin, stride, footprint;\n"
    "uniform float aspect;\n"
    "layout(location = 0) out vec4 results[5];\n"
    "void main() {\n"
    "    texture_aspect = aspect;\n"
    "    Texel t = source(Lookup(origin + stride * gl_FragCoord.xy, vec2(footprint.x, 0),\n"
    "                            vec2(0, footprint.y), SPHERICAL));\n"
    "    results = vec4[](t.color, vec4(t.normal, t.height), vec4(t.local, t.cell),\n"
    "                     vec4(t.roughness, t.ao, t.metallic, t.grey.x),\n"
    "                     vec4(t.emission, t.relief.depth));\n"
    "}\n";

static void require(bool done, const Error *error) {
    if (!done)
        fail_msg("%s", text_string(&error->message));
}

Block *block_of(const Family *family, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *json = json_vformat(format, arguments);
    va_end(arguments);
    Error error = {0};
    Block *block = block_parse(family, json, &texture_family, &error);
    free(json);
    require(block, &error);
    return block;
}

static vec2s stride_of(const Lookups *lookups) {
    vec2s span = lookups->span.x == 0 ? (vec2s){{1, 1}} : lookups->span;
    return (vec2s){{span.x / (float)lookups->width, span.y / (float)lookups->height}};
}

vec2s lookup_uv(const Lookups *lookups, int x, int y) {
    vec2s pixel = {{(float)x + 0.5f, (float)y + 0.5f}};
    return glms_vec2_add(lookups->origin, glms_vec2_mul(stride_of(lookups), pixel));
}

static Texel *read_texels(const Target *target) {
    vec4s *planes[5];
    for (int i = 0; i < 5; i++)
        planes[i] = texture_pixels(target->colors[i]);
    size_t count = (size_t)target->desc.width * (size_t)target->desc.height;
    Texel *texels = mem_alloc(count, sizeof *texels);
    for (size_t i = 0; i < count; i++)
        texels[i] = (Texel){.color = planes[0][i],
                            .normal = glms_vec3(planes[1][i]),
                            .height = planes[1][i].w,
                            .local = {{planes[2][i].x, planes[2][i].y}},
                            .cell = {(int)planes[2][i].z, (int)planes[2][i].w},
                            .roughness = planes[3][i].x,
                            .ao = planes[3][i].y,
                            .metallic = planes[3][i].z,
                            .grey = planes[3][i].w,
                            .emission = glms_vec3(planes[4][i]),
                            .depth = planes[4][i].w};
    for (int i = 0; i < 5; i++)
        free(planes[i]);
    return texels;
}

Texel *texels_cached(TextureCache *cache, const Block *texture, const Lookups *lookups) {
    Error error = {0};
    texture_cache_set_moment(cache, &lookups->moment);
    require(texture_prepare(cache, texture, lookups->role, &error), &error);

    Text glsl = {0};
    texture_declare(&glsl, texture, lookups->role, "source");
    text_printf(&glsl, "const bool SPHERICAL = bool(%d);\n%s", lookups->spherical, lookup_stage);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "gl/generated.frag", .generated = glsl.items}, &error);
    text_free(&glsl);
    require(program, &error);

    Target target = {0};
    TargetDesc desc = {lookups->width, lookups->height,
                       .colors = {GL_RGBA32F, GL_RGBA32F, GL_RGBA32F, GL_RGBA32F, GL_RGBA32F}};
    require(target_ensure(&target, &desc, &error), &error);
    target_bind(&target);
    program_use(program);
    moment_bind(&lookups->moment);
    texture_bind(cache, texture, lookups->role, "source");
    uniform_vec2("origin", lookups->origin);
    uniform_vec2("stride", stride_of(lookups));
    uniform_vec2("footprint", lookups->footprint);
    uniform_float("aspect", lookups->aspect);
    draw_fullscreen();
    Texel *texels = read_texels(&target);
    target_free(&target);
    return texels;
}

Texel *texels_of(const Block *texture, const Lookups *lookups) {
    TextureCache *cache = texture_cache_create();
    Texel *texels = texels_cached(cache, texture, lookups);
    texture_cache_destroy(cache);
    return texels;
}

Texel texel_at(const Block *texture, SlotRole role, float u, float v) {
    Texel *texels = texels_of(texture, &(Lookups){1, 1, {{u - 0.5f, v - 0.5f}}, .role = role});
    Texel texel = texels[0];
    free(texels);
    return texel;
}

float texel_difference(const Texel *a, const Texel *b) {
    float most = glms_vec4_norm_inf(glms_vec4_sub(a->color, b->color));
    most = maxf(most, glms_vec3_norm_inf(v3_sub(a->normal, b->normal)));
    most = maxf(most, fabsf(a->height - b->height));
    most = maxf(most, glms_vec3_norm_inf(v3_sub(a->emission, b->emission)));
    most = maxf(most, fabsf(a->metallic - b->metallic));
    return maxf(most, maxf(fabsf(a->roughness - b->roughness), fabsf(a->ao - b->ao)));
}

bool same_cell(const Texel *a, const Texel *b) {
    return a->cell[0] == b->cell[0] && a->cell[1] == b->cell[1];
}
