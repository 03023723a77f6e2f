#include "render/bake.h"

#include <stdlib.h>

#include "base/stats.h"
#include "image/convert.h"
#include "program/binding.h"
#include "render/optical_flow.h"
#include "textures/texture.h"

enum { MOTION_SIDE = 256 }; // motion is found between pictures of this size

const Choices bake_map_choices = {
    "map", (const char *const[]){"color", "normal", "height", "roughness", "ao", "uv", "cell",
                                 "metallic", "emission", "alpha", "orm", "motion", "packed", NULL}};

static const struct {
    unsigned needs; // a TextureTrait
    int channels;
    bool deep;
} layouts[BAKE_MAP_COUNT] = {
    [BAKE_COLOR] = {0, 4, false},
    [BAKE_NORMAL] = {TEXTURE_NORMAL, 4, false},
    [BAKE_HEIGHT] = {TEXTURE_HEIGHT, 1, true},
    [BAKE_ROUGHNESS] = {TEXTURE_ROUGHNESS, 1, false},
    [BAKE_AO] = {TEXTURE_AO, 1, false},
    [BAKE_UV] = {TEXTURE_CELLS, 4, true},
    [BAKE_CELL] = {TEXTURE_CELLS, 4, false},
    [BAKE_METALLIC] = {0, 1, false},
    [BAKE_EMISSION] = {0, 4, false},
    [BAKE_ALPHA] = {0, 1, false},
    [BAKE_ORM] = {0, 4, false},
    [BAKE_MOTION] = {0, 4, true},
    [BAKE_PACKED] = {0, 4, false},
};

struct Baker {
    Preset *preset;
    TextureCache *textures;
    Target maps[2], direct; // there are more maps than one target has attachments
    Target signals, motion;
};

bool bake_offers(const Block *texture, BakeMap map) {
    return !(layouts[map].needs & ~texture_traits(texture, SLOT_HEIGHT));
}

bool bake_is_grey(BakeMap map) {
    return layouts[map].channels == 1;
}

unsigned bake_maps_in_use(const BakeRequest *request) {
    unsigned maps = request->maps;
    for (int i = 0; i < 4 && request->maps >> BAKE_PACKED & 1; i++)
        maps |= request->pack[i].map == PACK_ZERO ? 0 : 1U << request->pack[i].map;
    return maps;
}

bool bake_is_always_deep(BakeMap map) {
    return layouts[map].deep;
}

Baker *baker_create(Preset *preset) {
    Baker *baker = mem_alloc(1, sizeof *baker);
    baker->preset = preset;
    baker->textures = texture_cache_create();
    return baker;
}

void baker_destroy(Baker *baker) {
    if (!baker)
        return;
    target_free(&baker->maps[0]);
    target_free(&baker->maps[1]);
    target_free(&baker->signals);
    target_free(&baker->motion);
    target_free(&baker->direct);
    texture_cache_destroy(baker->textures);
    free(baker);
}

static bool wants(const BakeRequest *request, int map) {
    return request->maps >> map & 1;
}

static SampleType sample_type(const BakeRequest *request, int map) {
    return request->floats                      ? SAMPLE_F32
           : request->deep || layouts[map].deep ? SAMPLE_U16
                                                : SAMPLE_U8;
}

// An attachment for each map, laid out as its picture is, so that reading it back is a plain copy.
static bool fit_target(Target *target, const int size[2], const BakeRequest *request,
                       Error *error) {
    static const GLenum formats[][2] = {[SAMPLE_U8] = {GL_R8, GL_RGBA8},
                                        [SAMPLE_U16] = {GL_R16, GL_RGBA16},
                                        [SAMPLE_F32] = {GL_R32F, GL_RGBA32F}};
    TargetDesc desc = {.width = size[0], .height = size[1]};
    for (int map = 0, slot = 0; map < BAKE_MAP_COUNT; map++)
        if (wants(request, map))
            desc.colors[slot++] = formats[sample_type(request, map)][layouts[map].channels == 4];
    return target_ensure(target, &desc, error);
}

static void read_maps(const Target *target, const BakeRequest *request,
                      Image pictures[BAKE_MAP_COUNT]) {
    target_bind(target);
    static const GLenum types[] = {
        [SAMPLE_U8] = GL_UNSIGNED_BYTE, [SAMPLE_U16] = GL_UNSIGNED_SHORT, [SAMPLE_F32] = GL_FLOAT};
    GLenum attachment = GL_COLOR_ATTACHMENT0;
    for (int map = 0; map < BAKE_MAP_COUNT; map++) {
        if (!wants(request, map))
            continue;
        Image *picture = &pictures[map];
        bool rgba = layouts[map].channels == 4;
        image_reshape(picture, target->desc.width, target->desc.height, layouts[map].channels,
                      sample_type(request, map));
        glReadBuffer(attachment++);
        glReadPixels(0, 0, picture->width, picture->height, rgba ? GL_RGBA : GL_RED,
                     types[picture->type], picture->pixels);
        picture->data = map != BAKE_COLOR && map != BAKE_EMISSION;
        picture->opaque = false; // the frame before may have set it
        bool has_alpha = map == BAKE_COLOR
                             ? texture_has_alpha(request->texture) && !image_is_opaque(picture)
                             : map == BAKE_PACKED && request->pack[3].given;
        picture->opaque = rgba && !has_alpha;
        if (request->floats && !picture->data)
            image_linearize(picture);
    }
}

// The two lookups of shaders/textures/common/bake.frag. A picture is read once as a colour and once
// as heights; a pattern gives everything in one.
typedef struct {
    const Block *color, *relief;
} Sources;

static Sources sources_for(const BakeRequest *request) {
    if (!texture_type(request->texture)->picture)
        return (Sources){NULL, request->texture};
    unsigned maps = bake_maps_in_use(request), of_color = 1U << BAKE_COLOR | 1U << BAKE_ALPHA;
    return (Sources){maps & of_color ? request->texture : NULL,
                     maps & ~of_color ? request->texture : NULL};
}

static void declare_packing(Text *glsl, const BakeRequest *request) {
    text_append(glsl, "#define PACKED vec4(");
    for (int i = 0; i < 4; i++) {
        const PackChannel *channel = &request->pack[i];
        text_printf(glsl, "%s%s", i ? ", " : "", channel->inverted ? "1.0 - " : "");
        if (channel->map == PACK_ZERO)
            text_append(glsl, "0.0");
        else
            text_printf(glsl, "%s_map[%d]", bake_map_choices.values[channel->map],
                        channel->component);
    }
    text_append(glsl, ")\n");
}

static Program *bake_program(const BakeRequest *request, int samples, Error *error) {
    Text glsl = {0};
    Sources sources = sources_for(request);
    texture_declare(&glsl, sources.color, SLOT_COLOR, "color_source");
    texture_declare(&glsl, sources.relief, SLOT_HEIGHT, "relief_source");
    for (int map = 0, slot = 0; map < BAKE_MAP_COUNT; map++) {
        if (wants(request, map))
            text_printf(&glsl, "layout(location = %d) out ", slot++);
        text_printf(&glsl, "vec4 %s_map;\n", bake_map_choices.values[map]);
    }
    declare_packing(&glsl, request);
    text_printf(&glsl, "const bool COLOR_IS_DATA = bool(%d);\n",
                !request->floats && texture_traits(request->texture, SLOT_COLOR) & TEXTURE_DATA);
    // One filtered lookup is as good as four points.
    bool filtered = samples > 1 && texture_filters_itself(request->texture);
    int side = (int)ceil(sqrt(samples) / 2);
    text_printf(&glsl, "const int LOOKUPS = %d;\nconst bool FILTERED = bool(%d);\n",
                filtered ? side * side : samples, filtered);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "textures/common/bake.frag", .generated = glsl.items}, error);
    text_free(&glsl);
    return program;
}

static bool bake_lookups(Baker *baker, const BakeRequest *request, const int size[2],
                         Target *target, Image pictures[BAKE_MAP_COUNT], Error *error) {
    const Preset *preset = baker->preset;
    TextureCache *cache = baker->textures;
    Sources sources = sources_for(request);
    if ((sources.color && !texture_prepare(cache, sources.color, SLOT_COLOR, error)) ||
        (sources.relief && !texture_prepare(cache, sources.relief, SLOT_HEIGHT, error)))
        return false;
    Program *program = bake_program(request, preset->samples, error);
    if (!program || !fit_target(target, size, request, error))
        return false;

    target_bind(target);
    program_use(program);
    moment_bind(&preset->moment);
    if (sources.color)
        texture_bind(cache, sources.color, SLOT_COLOR, "color_source");
    if (sources.relief)
        texture_bind(cache, sources.relief, SLOT_HEIGHT, "relief_source");
    uniform_vec2("size", (vec2s){{(float)size[0], (float)size[1]}});
    uniform_float("aspect", (float)preset->size[0] / (float)preset->size[1]);
    uniform_texture("motion", baker->motion.colors[0], 0);
    uniform_float("green", request->directx ? -1 : 1);
    uniform_float("levels", request->deep || request->floats ? UINT16_MAX : UINT8_MAX);
    draw_fullscreen();
    read_maps(target, request, pictures);
    return true;
}

// The colour of a texture that can draw it straight into the picture.
static bool bake_directly(Baker *baker, BakeRequest request, Image pictures[BAKE_MAP_COUNT],
                          Error *error) {
    request.maps = 1U << BAKE_COLOR;
    TextureUse use = texture_use(baker->textures, request.texture, SLOT_COLOR);
    if (!fit_target(&baker->direct, baker->preset->size, &request, error) ||
        !texture_type(request.texture)->draw(&use, &baker->direct, baker->preset->samples, error))
        return false;
    read_maps(&baker->direct, &request, pictures);
    return true;
}

static void set_time(Baker *baker, double time) {
    preset_set_time(baker->preset, time);
    texture_cache_set_moment(baker->textures, &baker->preset->moment);
}

// Four numbers for each texel, by which its features can be followed.
static bool draw_signals(Baker *baker, const Block *texture, double time, Image *signals,
                         Error *error) {
    BakeRequest request = {texture, 1U << BAKE_PACKED, .floats = true,
                           .pack = {{.map = BAKE_COLOR, .component = 1},
                                    {.map = BAKE_ALPHA},
                                    {.map = BAKE_HEIGHT},
                                    {.map = BAKE_EMISSION}}};
    Image pictures[BAKE_MAP_COUNT] = {0};
    set_time(baker, time);
    bool done = bake_lookups(baker, &request, (const int[]){MOTION_SIDE, MOTION_SIDE},
                             &baker->signals, pictures, error);
    *signals = pictures[BAKE_PACKED];
    return done;
}

// Comparing two frames serves every kind of texture, users' shaders included.
static bool find_motion(Baker *baker, const Block *texture, double time, Error *error) {
    Image before = {0}, after = {0};
    bool done =
        target_ensure(&baker->motion, &(TargetDesc){MOTION_SIDE, MOTION_SIDE, .colors = {GL_RG32F}},
                      error) &&
        draw_signals(baker, texture, time, &before, error) &&
        draw_signals(baker, texture, time + 1 / baker->preset->fps, &after, error);
    if (done) {
        vec2s *flow = optical_flow(before.pixels, after.pixels, MOTION_SIDE);
        GLuint motion = baker->motion.colors[0];
        glTextureSubImage2D(motion, 0, 0, 0, MOTION_SIDE, MOTION_SIDE, GL_RG, GL_FLOAT, flow);
        glTextureParameteri(motion, GL_TEXTURE_WRAP_S, GL_REPEAT);
        glTextureParameteri(motion, GL_TEXTURE_WRAP_T, GL_REPEAT);
        free(flow);
    }
    image_free(&before);
    image_free(&after);
    return done;
}

// As many of the maps as one target holds.
static unsigned first_maps(unsigned maps) {
    unsigned rest = maps;
    for (int i = 0; i < TARGET_MAX_COLORS; i++)
        rest &= rest - 1;
    return maps & ~rest;
}

// Each attachment costs as much as a simple pattern does, so a grey map is cut out of another that
// holds it, where there is one.
static const struct {
    BakeMap map, holder;
    size_t channel;
} held_maps[] = {{BAKE_AO, BAKE_ORM, 0},
                 {BAKE_ROUGHNESS, BAKE_ORM, 1},
                 {BAKE_METALLIC, BAKE_ORM, 2},
                 {BAKE_ALPHA, BAKE_COLOR, 3}};

// The maps to draw, from which all of `maps` can be had.
static unsigned holders_of(unsigned maps) {
    unsigned of_orm = maps & (1U << BAKE_AO | 1U << BAKE_ROUGHNESS | 1U << BAKE_METALLIC);
    if (of_orm & (of_orm - 1))
        maps |= 1U << BAKE_ORM;
    for (size_t i = 0; i < COUNT_OF(held_maps); i++)
        if (maps >> held_maps[i].holder & 1)
            maps &= ~(1U << held_maps[i].map);
    return maps;
}

static void cut_out_maps(unsigned maps, Image pictures[BAKE_MAP_COUNT]) {
    for (size_t i = 0; i < COUNT_OF(held_maps); i++)
        if (maps >> held_maps[i].map & 1)
            image_take_channel(&pictures[held_maps[i].holder], held_maps[i].channel,
                               &pictures[held_maps[i].map]);
}

bool baker_draw(Baker *baker, const BakeRequest *request, double time,
                Image pictures[BAKE_MAP_COUNT], Error *error) {
    const char *interrupted = stats_switch("bake");
    bool done = !(bake_maps_in_use(request) >> BAKE_MOTION & 1) ||
                find_motion(baker, request->texture, time, error);
    set_time(baker, time);

    BakeRequest rest = *request;
    if (done && wants(request, BAKE_COLOR) && texture_type(request->texture)->draw &&
        !texture_is_placed(request->texture)) {
        done = bake_directly(baker, *request, pictures, error);
        rest.maps &= ~(1U << BAKE_COLOR);
    }
    unsigned wanted = rest.maps, drawn = rest.maps = holders_of(wanted);
    for (Target *target = baker->maps; done && rest.maps; target++) {
        BakeRequest some = rest;
        some.maps = first_maps(rest.maps);
        rest.maps &= ~some.maps;
        done = bake_lookups(baker, &some, baker->preset->size, target, pictures, error);
    }
    if ((done = done && gl_check(error)))
        cut_out_maps(wanted & ~drawn, pictures);
    if (!wants(request, BAKE_ORM))
        image_free(&pictures[BAKE_ORM]);
    stats_switch(interrupted);
    return done;
}
