#include "render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "base/stats.h"
#include "render/feeds.h"
#include "render/framing.h"
#include "render/post_encode.h"
#include "render/sampling.h"

const Choices pass_choices = {"pass",
                              (const char *const[]){"color", "depth", "normal", "distortion",
                                                    "albedo", "uv", "object", NULL}};

struct Renderer {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    Silhouette silhouette;
    bool framed;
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

static bool frame_objects(Renderer *renderer, Error *error) {
    bool needed = camera_needs_framing(renderer->preset->camera.values);
    ARRAY_EACH (const Block, camera, renderer->preset->cameras)
        needed |= camera_needs_framing(camera->values);
    renderer->framed = renderer->framed || !needed ||
                       silhouette_measure(&renderer->silhouette, renderer->preset,
                                          renderer->geometry, renderer->textures, error);
    return renderer->framed;
}

static bool set_stage(Renderer *renderer, double time, Pass pass, Error *error) {
    Preset *preset = renderer->preset;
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

static Surroundings surroundings_of(const Preset *preset, Pass pass, bool for_screen) {
    if (pass != PASS_COLOR)
        return (Surroundings){.plain = {{0, 0, 0, 1}}};
    bool in_alpha = preset->backdrop == BACKDROP_TRANSPARENT ||
                    (!for_screen && v3_largest(background_shortfall(preset)) > 0);
    return (Surroundings){
        .plain = glms_vec4(light_that_shows_as(preset->tonemap, preset->background), in_alpha),
        .shaded = preset->backdrop == BACKDROP_ENVIRONMENT,
        .lit = strcmp(preset->environment.type->name, "none") != 0};
}

static bool expose(void *context, const Camera *camera, int width, int height, int samples,
                   Film *film, View *view, Error *error) {
    Renderer *renderer = context;
    const Preset *preset = renderer->preset;
    Pass pass = renderer->programs.pass;
    World world = {.stage = &renderer->stage,
                   .surroundings = surroundings_of(preset, pass, film != &renderer->film),
                   .bounces = preset->bounces,
                   .has_lights = pass == PASS_COLOR && preset->lights.count > 0};
    *view = camera_view(camera, preset, &renderer->silhouette, width, height);
    renderer->programs.view = view;
    film_reshape(film, width, height, renderer->stage.distorters.count > 0);
    return sampler_expose(renderer->sampler, &world, &renderer->programs, view, samples, film,
                          error);
}

static bool develop(Renderer *renderer, Pass pass, Image *picture, Error *error) {
    const Preset *preset = renderer->preset;
    // A mean of two numbers names neither object, and one of two depths is on neither surface.
    int samples =
        pass == PASS_OBJECT || pass == PASS_DEPTH || pass == PASS_UV ? 1 : preset->samples;
    View view;
    PostInput input = {.preset = preset,
                       .textures = renderer->textures,
                       .view = &view,
                       .film = &renderer->film,
                       .pass = pass};
    if (!expose(renderer, preset->camera.values, preset->size[0], preset->size[1], samples,
                &renderer->film, &view, error))
        return false;
    stats_switch("post");
    return post_develop(renderer->post, &input, picture, error);
}

static bool begin(const char *name) {
    stats_switch(name);
    return true;
}

static bool light_stage(Renderer *r, Error *error) {
    return begin("environment") && sky_update(r->sky, r->preset, r->textures, error) &&
           begin("shadows") && shadows_update(&r->shadows, &r->programs, error) &&
           contacts_update(&r->contacts, &r->stage, error) && begin("screens") &&
           feeds_update(&r->feeds, &r->programs, expose, r, error);
}

bool renderer_draw(Renderer *renderer, double time, Pass pass, Image *picture, Error *error) {
    const char *outer = stats_switch("geometry");
    bool ok = frame_objects(renderer, error) && set_stage(renderer, time, pass, error) &&
              begin("textures") && programs_begin(&renderer->programs, pass, error) &&
              (pass != PASS_COLOR || light_stage(renderer, error)) &&
              develop(renderer, pass, picture, error) && gl_check(error);
    stats_switch(outer);
    return ok;
}
