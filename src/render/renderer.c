#include "render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "base/stats.h"
#include "render/camera/framing.h"
#include "render/integrator/integrator.h"
#include "render/integrator/media.h"
#include "render/post/encode.h"
#include "render/render_textures.h"

const Choices pass_choices = {"pass",
                              (const char *const[]){"color", "depth", "normal", "distortion",
                                                    "albedo", "uv", "object", NULL}};

struct Renderer {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    Silhouette silhouette;
    Stage stage;
    Sky *sky;
    Shadows shadows;
    Contacts contacts;
    Programs programs;
    Feeds feeds;
    Sampler *sampler;
    Film film;
    Post *post;
};

Renderer *renderer_create(Preset *preset) {
    Renderer *renderer = mem_alloc(1, sizeof *renderer);
    *renderer = (Renderer){.preset = preset,
                           .textures = texture_cache_create(),
                           .geometry = geometry_create(),
                           .sky = sky_create(),
                           .sampler = sampler_create(),
                           .post = post_create()};
    renderer->programs = (Programs){.preset = preset,
                                    .stage = &renderer->stage,
                                    .textures = renderer->textures,
                                    .sky = renderer->sky,
                                    .shadows = &renderer->shadows,
                                    .contacts = &renderer->contacts};
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer)
        return;
    post_destroy(renderer->post);
    film_free(&renderer->film);
    sampler_destroy(renderer->sampler);
    feeds_free(&renderer->feeds);
    programs_free(&renderer->programs);
    contacts_free(&renderer->contacts);
    shadows_free(&renderer->shadows);
    sky_destroy(renderer->sky);
    stage_free(&renderer->stage);
    geometry_destroy(renderer->geometry);
    texture_cache_destroy(renderer->textures);
    free(renderer);
}

static bool set_stage(Renderer *renderer, double time, Pass pass, Error *error) {
    Preset *preset = renderer->preset;
    if (!silhouette_update(&renderer->silhouette, preset, time, renderer->geometry,
                           renderer->textures, error))
        return false;
    preset_set_time(preset, time);
    texture_cache_set_moment(renderer->textures, &preset->moment);
    View view = camera_view(preset->camera.values, preset, &renderer->silhouette, preset->size[0],
                            preset->size[1]);
    BodyList bodies;
    if (!geometry_update(renderer->geometry, preset, renderer->textures, view.eye, &bodies, error))
        return false;
    stage_update(&renderer->stage, bodies, pass != PASS_COLOR && pass != PASS_DISTORTION);
    return true;
}

static Outside surroundings_of(const Preset *preset, Pass pass, bool for_screen) {
    if (pass != PASS_COLOR)
        return (Outside){.plain = {{0, 0, 0, 1}}};
    bool in_alpha = preset->backdrop == BACKDROP_TRANSPARENT ||
                    (!for_screen && v3_largest(background_shortfall(preset)) > 0);
    return (Outside){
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

static bool expose(void *context, const Camera *camera, int width, int height, int samples,
                   Film *film, View *view, Error *error) {
    Renderer *renderer = context;
    const Preset *preset = renderer->preset;
    Pass pass = renderer->programs.pass;
    World world = {.stage = &renderer->stage,
                   .surroundings = surroundings_of(preset, pass, film != &renderer->film),
                   .bounces = preset->bounces,
                   .soft_lights = lights_are_soft(preset),
                   .has_lights = pass == PASS_COLOR && preset->lights.count > 0};
    *view = camera_view(camera, preset, &renderer->silhouette, width, height);
    world.from_eye = media_around(&renderer->stage, view->eye);
    renderer->programs.view = view;
    film_reshape(film, width, height, renderer->stage.distorters.count > 0);
    return sampler_expose(renderer->sampler, &world, &renderer->programs, view, samples, film,
                          error);
}

// Exposes the film for the main camera, and develops it.
static bool photograph(Renderer *renderer, Image *picture, Error *error) {
    Pass pass = renderer->programs.pass;
    const Preset *preset = renderer->preset;
    // A mean of two numbers names neither object, and one of two depths is on neither surface.
    int samples =
        pass == PASS_OBJECT || pass == PASS_DEPTH || pass == PASS_UV ? 1 : preset->samples;
    View view;
    PostInput input = {.preset = preset,
                       .textures = renderer->textures,
                       .view = &view,
                       .film = &renderer->film,
                       .pass = pass,
                       .far = ((const Camera *)preset->camera.values)->depth_range};
    if (!expose(renderer, preset->camera.values, preset->size[0], preset->size[1], samples,
                &renderer->film, &view, error))
        return false;
    return post_develop(renderer->post, &input, picture, error);
}

// Charges the time from here on to this pass, for --stats.
static bool begin(const char *name) {
    stats_switch(name);
    return true;
}

static bool draw_screens(Renderer *renderer, Error *error) {
    return feeds_update(&renderer->feeds, &renderer->programs, expose, renderer, error);
}

bool renderer_draw(Renderer *renderer, double time, Pass pass, Image *picture, Error *error) {
    Renderer *r = renderer;
    bool unlit = pass != PASS_COLOR;
    const char *outer = stats_switch(NULL);
    // clang-format off
    bool ok = begin("geometry")    && set_stage(r, time, pass, error)
           && begin("textures")    && programs_begin(&r->programs, pass, error)
           && begin("environment") && (unlit || sky_update(r->sky, r->preset, r->textures, error))
           && begin("shadows")     && (unlit || shadows_update(&r->shadows, &r->programs, error))
           && begin("shadows")     && (unlit || contacts_update(&r->contacts, &r->stage, error))
           && begin("screens")     && (unlit || draw_screens(r, error))
           && begin("rays")        && photograph(r, picture, error);
    // clang-format on
    stats_switch(outer);
    return ok && gl_check(error);
}
