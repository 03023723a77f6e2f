#include "render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "base/remark.h"
#include "base/stats.h"
#include "effects/effect.h"
#include "render/geometry/material_program.h"
#include "render/light/area_lights.h"
#include "render/post/encode.h"
#include "render/render_textures.h"
#include "render/traced/tracer.h"

struct Renderer {
    Preset *preset;
    TextureCache *textures;
    Geometry *geometry;
    Silhouettes silhouettes;
    RenderScene scene;
    AreaLights area_lights;
    Lighting *lighting;
    LightTransport *tracer; // NULL until a frame is traced
    RenderTextures render_textures;
    Integrator *integrator;
    Film film, instant; // the second is one moment of several, while the shutter is open
    Film ungraded;      // the frame's AOV_UNGRADED, if it `has_ungraded`
    bool has_ungraded;
    Post *post;
    SampleType depth;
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
    film_free(&renderer->instant);
    film_free(&renderer->ungraded);
    tracer_destroy(renderer->tracer);
    area_lights_free(&renderer->area_lights);
    integrator_destroy(renderer->integrator);
    render_textures_free(&renderer->render_textures);
    lighting_destroy(renderer->lighting);
    render_scene_free(&renderer->scene);
    silhouettes_free(&renderer->silhouettes);
    geometry_destroy(renderer->geometry);
    texture_cache_destroy(renderer->textures);
    free(renderer);
}

void renderer_set_depth(Renderer *renderer, SampleType depth) {
    renderer->depth = depth;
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

static bool is_traced(const Renderer *renderer, Aov aov) {
    return aov == AOV_COLOR && renderer->preset->lighting == LIGHTING_TRACED;
}

static bool update_scene(Renderer *renderer, double time, Aov aov, Error *error) {
    Preset *preset = renderer->preset;
    preset_set_time(preset, time);
    texture_cache_set_moment(renderer->textures, &preset->moment);
    DrawableList drawables;
    if (!geometry_update(renderer->geometry, preset, renderer->textures, main_view(renderer).eye,
                         &drawables, error))
        return false;
    SceneUse use = aov_is_opaque(aov)         ? SCENE_OPAQUE
                   : is_traced(renderer, aov) ? SCENE_TRACED
                                              : SCENE_DIRECT;
    if (use == SCENE_TRACED)
        drawables = area_lights_add(&renderer->area_lights, preset, drawables);
    render_scene_update(&renderer->scene, drawables, use);
    if (renderer->scene.refracts)
        remark(REMARK_RESAMPLED, "glass");
    Silhouette framed = silhouette_for(&renderer->silhouettes, preset->camera.values);
    if (framed.has_specks && !framed.subject)
        render_scene_confine_shadows(&renderer->scene, framed.bounds);
    if (any_camera_surrounds(preset) || effects_reading_meshes(&preset->effects))
        render_scene_build_bvhs(&renderer->scene);
    return true;
}

static bool update_lighting(Renderer *renderer, Error *error) {
    if (!lighting_update(renderer->lighting, &renderer->scene, renderer->textures, error))
        return false;
    if (is_traced(renderer, AOV_COLOR)) {
        stats_switch("environment");
        renderer->tracer = renderer->tracer ? renderer->tracer : tracer_create();
        tracer_find_suns(renderer->tracer, renderer->lighting);
    }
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
                         .samples = aov_takes_one_sample(aov) ? 1 : preset->samples,
                         .transport = is_traced(renderer, aov) ? renderer->tracer : NULL,
                         .light_share = 1};
}

static bool draw_screens(Renderer *renderer, Error *error) {
    ViewRequest request = view_request(renderer, AOV_COLOR, true);
    return render_textures_update(&renderer->render_textures, renderer->integrator, &request,
                                  &renderer->silhouettes, error);
}

// The `index`th of `count` moments that make one frame.
static bool render_view(Renderer *renderer, Aov aov, int index, int count, Film *film,
                        Error *error) {
    ViewRequest request = view_request(renderer, aov, false);
    request.light_share = 1 / (float)count;
    request.light_seed = (uint32_t)index;
    return integrator_render(renderer->integrator, &request, film, error);
}

// Charges the time from here on to this step, for --stats.
static bool begin(const char *name) {
    stats_switch(name);
    return true;
}

static bool draw_moment(Renderer *r, double time, Aov aov, int index, int count, Film *film,
                        Error *error) {
    bool unlit = aov != AOV_COLOR;
    // clang-format off
    return begin("geometry") && update_scene(r, time, aov, error)
        && begin("textures") && materials_prepare(&r->scene, r->textures, error)
        && begin("shadows")  && (unlit || update_lighting(r, error))
        && begin("screens")  && (unlit || draw_screens(r, error))
        && begin("rays")     && render_view(r, aov, index, count, film, error);
    // clang-format on
}

// Finds which pixels of the moment that was just drawn skip the tone curve, if any can.
static bool draw_ungraded(Renderer *renderer, Aov aov, int index, Error *error) {
    bool first = index == 0 || !renderer->has_ungraded;
    renderer->has_ungraded = !first;
    ARRAY_EACH (const Instance, instance, renderer->scene.instances)
        renderer->has_ungraded |= instance->traits.ungraded && aov == AOV_COLOR;
    if (!renderer->has_ungraded)
        return true;
    Film *film = first ? &renderer->ungraded : &renderer->instant;
    if (!render_view(renderer, AOV_UNGRADED, 0, 1, film, error))
        return false;
    if (!first)
        film_blend(&renderer->ungraded, film, 1 / (float)(index + 1));
    return true;
}

// Motion blur is the mean of evenly spaced moments around the frame's time. AOVs stay sharp.
static bool expose_film(Renderer *renderer, double time, Aov aov, Error *error) {
    Preset *preset = renderer->preset;
    preset_set_time(preset, time);
    const Camera *camera = preset->camera.values;
    double open = aov == AOV_COLOR ? camera->shutter / preset->fps : 0;
    int count = open > 0 ? camera->shutter_samples : 1;
    for (int i = 0; i < count; i++) {
        Film *film = i ? &renderer->instant : &renderer->film;
        if (!draw_moment(renderer, time + open * ((i + 0.5) / count - 0.5), aov, i, count, film,
                         error))
            return false;
        if (i)
            film_blend(&renderer->film, film, 1 / (float)(i + 1));
        if (!draw_ungraded(renderer, aov, i, error))
            return false;
    }
    preset_set_time(preset, time);
    texture_cache_set_moment(renderer->textures, &preset->moment);
    return true;
}

static bool finish_picture(Renderer *renderer, Aov aov, Image *picture, Error *error) {
    const Preset *preset = renderer->preset;
    View view = main_view(renderer);
    PostInput input = {.preset = preset,
                       .textures = renderer->textures,
                       .scene = &renderer->scene,
                       .view = &view,
                       .film = &renderer->film,
                       .ungraded = renderer->has_ungraded ? &renderer->ungraded : NULL,
                       .aov = aov,
                       .depth = renderer->depth,
                       .far = ((const Camera *)preset->camera.values)->depth_range};
    return post_process(renderer->post, &input, picture, error);
}

bool renderer_draw(Renderer *renderer, double time, Aov aov, Image *picture, Error *error) {
    const char *outer = stats_switch("geometry");
    bool ok = silhouettes_update(&renderer->silhouettes, renderer->preset, time, renderer->geometry,
                                 renderer->textures, error) &&
              expose_film(renderer, time, aov, error) &&
              finish_picture(renderer, aov, picture, error);
    stats_switch(outer);
    return ok && gl_check(error);
}
