#include "render/render_textures.h"

#include <stdlib.h>

#include "render/geometry/material_program.h"
#include "textures/camera.h"

static void add_texture(const Block *texture, void *context) {
    RenderTextures *render_textures = context;
    ARRAY_EACH (const RenderTexture, entry, render_textures->entries)
        if (entry->texture == texture)
            return;
    ARRAY_PUSH(render_textures->entries,
               (RenderTexture){.texture = texture, .post = post_create()});
}

static void note_camera(const Block *texture, void *found) {
    (void)texture;
    *(bool *)found = true;
}

static bool saw_a_camera_texture(const Integrator *integrator, const RenderScene *scene) {
    bool found = false;
    for (size_t i = 0; i < scene->instances.count; i++)
        if (integrator_saw_clearly(integrator, i))
            block_visit_cameras(scene->instances.items[i].drawable->material, note_camera, &found);
    return found;
}

// `inner` pictures are seen only inside other screens, where a quarter of the pixels will do.
static bool draw_texture(RenderTexture *entry, Integrator *integrator, ViewRequest request,
                         const Silhouettes *silhouettes, bool inner, Error *error) {
    const CameraTexture *texture = texture_as_camera(entry->texture);
    int shrink = inner ? 2 : 1;
    request.view = camera_view(texture->camera->values, request.preset, silhouettes,
                               (texture->size[0] + shrink - 1) / shrink,
                               (texture->size[1] + shrink - 1) / shrink);
    PostInput input = {.preset = request.preset,
                       .textures = request.textures,
                       .view = &request.view,
                       .film = &entry->film};
    if (!materials_prepare(request.scene, request.textures, error) ||
        !integrator_render(integrator, &request, &entry->film, error))
        return false;
    entry->recursive = saw_a_camera_texture(integrator, request.scene);
    return post_to_texture(entry->post, &input, &entry->pictures[!entry->shown], error);
}

bool render_textures_update(RenderTextures *render_textures, Integrator *integrator,
                            const ViewRequest *request, const Silhouettes *silhouettes,
                            Error *error) {
    ARRAY_EACH (const Instance, instance, request->scene->instances)
        block_visit_cameras(instance->drawable->material, add_texture, render_textures);
    ARRAY_EACH (RenderTexture, entry, render_textures->entries) {
        texture_cache_provide(request->textures, entry->texture, 0);
        entry->recursive = true;
    }
    int levels = request->preset->recursion;
    for (int level = 1; level <= levels; level++) {
        // The first level finds out which cameras see no screen, and is final for those.
        bool inner = level > 1 && level < levels;
        ARRAY_EACH (RenderTexture, entry, render_textures->entries) {
            entry->redrawn = entry->recursive;
            if (entry->redrawn &&
                !draw_texture(entry, integrator, *request, silhouettes, inner, error))
                return false;
        }
        ARRAY_EACH (RenderTexture, entry, render_textures->entries) {
            entry->shown ^= entry->redrawn;
            texture_cache_provide(request->textures, entry->texture,
                                  entry->pictures[entry->shown].colors[0]);
        }
    }
    return !render_textures->entries.count ||
           materials_prepare(request->scene, request->textures, error);
}

void render_textures_free(RenderTextures *render_textures) {
    ARRAY_EACH (RenderTexture, entry, render_textures->entries) {
        post_destroy(entry->post);
        film_free(&entry->film);
        target_free(&entry->pictures[0]);
        target_free(&entry->pictures[1]);
    }
    free(render_textures->entries.items);
}
