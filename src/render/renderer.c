#include "render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "base/stats.h"
#include "render/geometry/material_program.h"
#include "render/post/encode.h"
#include "render/render_textures.h"

struct Renderer {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    Silhouettes silhouettes;
    RenderScene scene;
    Lighting *lighting;
    RenderTextures render_textures;
    Integrator *integrator;
    Film film;
    Post *post;
};

Renderer *renderer_create(Preset *preset) {
    Renderer *renderer = mem_alloc(1, sizeof *renderer);
    *renderer = (Renderer){.preset = preset,
                           .textures = texture_cache_create(),
                           .geometry = geometry_create(),
                           .lighting = lighting_create(preset),
                           .integrator = integrator_create(),
                           .post = post_create()};
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer)
        return;
    post_destroy(renderer->post);
    film_free(&renderer->film);
    integrator_destroy(renderer->integrator);
    render_textures_free(&renderer->render_textures);
    lighting_destroy(renderer->lighting);
    render_scene_free(&renderer->scene);
    silhouettes_free(&renderer->silhouettes);
    geometry_destroy(renderer->geometry);
    texture_cache_destroy(renderer->textures);
    free(renderer);
}

static View main_view(const Renderer *renderer) {
    const Preset *preset = renderer->preset;
    return camera_view(preset->camera.values, preset, &renderer->silhouettes, preset->size[0],
                       preset->size[1]);
}

// Such a camera finds what it sees by rays.
static bool any_camera_surrounds(const Preset *preset) {
    bool found = projection_surrounds(((const Camera *)preset->camera.values)->projection);
    ARRAY_EACH (const Block, camera, preset->cameras)
        found |= projection_surrounds(((const Camera *)camera->values)->projection);
    return found;
}

static bool update_scene(Renderer *renderer, double time, Aov aov, Error *error) {
    Preset *preset = renderer->preset;
    if (!silhouettes_update(&renderer->silhouettes, preset, time, renderer->geometry,
                            renderer->textures, error))
        return false;
    preset_set_time(preset, time);
    texture_cache_set_moment(renderer->textures, &preset->moment);
    DrawableList drawables;
    if (!geometry_update(renderer->geometry, preset, renderer->textures, main_view(renderer).eye,
                         &drawables, error))
        return false;
    render_scene_update(&renderer->scene, drawables, aov_is_opaque(aov));
    if (any_camera_surrounds(preset))
        render_scene_build_bvhs(&renderer->scene);
    return true;
}

static Background background_of(const Preset *preset, Aov aov, bool for_screen) {
    if (aov != AOV_COLOR)
        return (Background){.plain = {{0, 0, 0, 1}}};
    bool in_alpha = preset->backdrop == BACKDROP_TRANSPARENT ||
                    (!for_screen && v3_largest(background_shortfall(preset)) > 0);
    return (Background){
        .plain = glms_vec4(light_that_shows_as(preset->tonemap, preset->background), in_alpha),
        .shaded = preset->backdrop == BACKDROP_ENVIRONMENT,
        .lit = strcmp(preset->environment.type->name, "none") != 0};
}

static ViewRequest view_request(const Renderer *renderer, Aov aov, bool for_screen) {
    const Preset *preset = renderer->preset;
    return (ViewRequest){.preset = preset,
                         .scene = &renderer->scene,
                         .textures = renderer->textures,
                         .lighting = renderer->lighting,
                         .background = background_of(preset, aov, for_screen),
                         .view = main_view(renderer),
                         .aov = aov,
                         .samples = aov_takes_one_sample(aov) ? 1 : preset->samples};
}

static bool draw_screens(Renderer *renderer, Error *error) {
    ViewRequest request = view_request(renderer, AOV_COLOR, true);
    return render_textures_update(&renderer->render_textures, renderer->integrator, &request,
                                  &renderer->silhouettes, error);
}

static bool render_view(Renderer *renderer, Aov aov, Image *picture, Error *error) {
    const Preset *preset = renderer->preset;
    ViewRequest request = view_request(renderer, aov, false);
    PostInput input = {.preset = preset,
                       .textures = renderer->textures,
                       .view = &request.view,
                       .film = &renderer->film,
                       .aov = aov,
                       .far = ((const Camera *)preset->camera.values)->depth_range};
    return integrator_render(renderer->integrator, &request, &renderer->film, error) &&
           post_process(renderer->post, &input, picture, error);
}

// Charges the time from here on to this pass, for --stats.
static bool begin(const char *name) {
    stats_switch(name);
    return true;
}

bool renderer_draw(Renderer *renderer, double time, Aov aov, Image *picture, Error *error) {
    Renderer *r = renderer;
    bool unlit = aov != AOV_COLOR;
    const char *outer = stats_switch(NULL);
    // clang-format off
    bool ok = begin("geometry") && update_scene(r, time, aov, error)
           && begin("textures") && materials_prepare(&r->scene, r->textures, error)
           && begin("shadows")  && (unlit || lighting_update(r->lighting, &r->scene, r->textures, error))
           && begin("screens")  && (unlit || draw_screens(r, error))
           && begin("rays")     && render_view(r, aov, picture, error);
    // clang-format on
    stats_switch(outer);
    return ok && gl_check(error);
}
