#include "render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "base/stats.h"
#include "render/camera/framing.h"
#include "render/integrator/integrator.h"
#include "render/integrator/media.h"
#include "render/post/encode.h"
#include "render/render_textures.h"

const Choices aov_choices = {"pass", (const char *const[]){"color", "depth", "normal", "distortion",
                                                           "albedo", "uv", "object", NULL}};

struct Renderer {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    Silhouette silhouette;
    RenderScene scene;
    EnvironmentLight *environment;
    Shadows shadows;
    Contacts contacts;
    Programs programs;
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
                           .environment = environment_light_create(),
                           .integrator = integrator_create(),
                           .post = post_create()};
    renderer->programs = (Programs){.preset = preset,
                                    .scene = &renderer->scene,
                                    .textures = renderer->textures,
                                    .environment = renderer->environment,
                                    .shadows = &renderer->shadows,
                                    .contacts = &renderer->contacts};
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer)
        return;
    post_destroy(renderer->post);
    film_free(&renderer->film);
    integrator_destroy(renderer->integrator);
    render_textures_free(&renderer->render_textures);
    programs_free(&renderer->programs);
    contacts_free(&renderer->contacts);
    shadows_free(&renderer->shadows);
    environment_light_destroy(renderer->environment);
    render_scene_free(&renderer->scene);
    geometry_destroy(renderer->geometry);
    texture_cache_destroy(renderer->textures);
    free(renderer);
}

static bool update_scene(Renderer *renderer, double time, Aov aov, Error *error) {
    Preset *preset = renderer->preset;
    if (!silhouette_update(&renderer->silhouette, preset, time, renderer->geometry,
                           renderer->textures, error))
        return false;
    preset_set_time(preset, time);
    texture_cache_set_moment(renderer->textures, &preset->moment);
    View view = camera_view(preset->camera.values, preset, &renderer->silhouette, preset->size[0],
                            preset->size[1]);
    DrawableList drawables;
    if (!geometry_update(renderer->geometry, preset, renderer->textures, view.eye, &drawables,
                         error))
        return false;
    render_scene_update(&renderer->scene, drawables, aov != AOV_COLOR && aov != AOV_DISTORTION);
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

static bool lights_are_soft(const Preset *preset) {
    ARRAY_EACH (const Block, block, preset->lights) {
        const Light *light = block->values;
        if ((light->shadows && light->softness < 2) ||
            (light->kind == LIGHT_SPOT && light->angle < 5))
            return false;
    }
    return true;
}

static bool render_view(void *context, const Camera *camera, int width, int height, int samples,
                        Film *film, View *view, Error *error) {
    Renderer *renderer = context;
    const Preset *preset = renderer->preset;
    Aov aov = renderer->programs.aov;
    TraceContext trace = {.scene = &renderer->scene,
                          .background = background_of(preset, aov, film != &renderer->film),
                          .bounces = preset->bounces,
                          .soft_lights = lights_are_soft(preset),
                          .has_lights = aov == AOV_COLOR && preset->lights.count > 0};
    *view = camera_view(camera, preset, &renderer->silhouette, width, height);
    trace.camera_paths = media_around(&renderer->scene, view->eye);
    renderer->programs.view = view;
    film_reshape(film, width, height, renderer->scene.distorters.count > 0);
    return integrator_render(renderer->integrator, &trace, &renderer->programs, view, samples, film,
                             error);
}

// Exposes the film for the main camera, and develops it.
static bool render_main_view(Renderer *renderer, Image *picture, Error *error) {
    Aov aov = renderer->programs.aov;
    const Preset *preset = renderer->preset;
    // A mean of two numbers names neither object, and one of two depths is on neither surface.
    int samples = aov == AOV_OBJECT || aov == AOV_DEPTH || aov == AOV_UV ? 1 : preset->samples;
    View view;
    PostInput input = {.preset = preset,
                       .textures = renderer->textures,
                       .view = &view,
                       .film = &renderer->film,
                       .aov = aov,
                       .far = ((const Camera *)preset->camera.values)->depth_range};
    if (!render_view(renderer, preset->camera.values, preset->size[0], preset->size[1], samples,
                     &renderer->film, &view, error))
        return false;
    return post_process(renderer->post, &input, picture, error);
}

// Charges the time from here on to this pass, for --stats.
static bool begin(const char *name) {
    stats_switch(name);
    return true;
}

static bool draw_screens(Renderer *renderer, Error *error) {
    return render_textures_update(&renderer->render_textures, &renderer->programs, render_view,
                                  renderer, error);
}

bool renderer_draw(Renderer *renderer, double time, Aov aov, Image *picture, Error *error) {
    Renderer *r = renderer;
    bool unlit = aov != AOV_COLOR;
    const char *outer = stats_switch(NULL);
    // clang-format off
    bool ok = begin("geometry")    && update_scene(r, time, aov, error)
           && begin("textures")    && programs_begin(&r->programs, aov, error)
           && begin("environment") && (unlit || environment_light_update(r->environment, r->preset, r->textures, error))
           && begin("shadows")     && (unlit || shadows_update(&r->shadows, &r->programs, error))
           && begin("shadows")     && (unlit || contacts_update(&r->contacts, &r->scene, error))
           && begin("screens")     && (unlit || draw_screens(r, error))
           && begin("rays")        && render_main_view(r, picture, error);
    // clang-format on
    stats_switch(outer);
    return ok && gl_check(error);
}
