#include "render/render_textures.h"

#include <stdlib.h>

#include "textures/camera.h"

static void add_feed(const Block *texture, void *context) {
    Feeds *feeds = context;
    ARRAY_EACH (const CameraFeed, feed, feeds->feeds)
        if (feed->texture == texture)
            return;
    ARRAY_PUSH(feeds->feeds, (CameraFeed){.texture = texture, .post = post_create()});
}

static void note_camera(const Block *texture, void *found) {
    (void)texture;
    *(bool *)found = true;
}

static bool saw_a_feed(const Programs *programs) {
    bool found = false;
    for (size_t i = 0; i < programs->props.count; i++)
        if (programs->props.items[i].seen_clearly)
            block_visit_cameras(programs->stage->props.items[i].body->material, note_camera,
                                &found);
    return found;
}

// `inner` pictures are seen only inside other screens, where a quarter of the pixels will do.
static bool draw_feed(CameraFeed *feed, Programs *programs, bool inner, ExposeFilm *expose,
                      void *context, Error *error) {
    const CameraTexture *texture = texture_as_camera(feed->texture);
    int shrink = inner ? 2 : 1;
    View view;
    PostInput input = {.preset = programs->preset,
                       .textures = programs->textures,
                       .view = &view,
                       .film = &feed->film};
    if (!programs_begin(programs, PASS_COLOR, error) ||
        !expose(context, texture->camera->values, (texture->size[0] + shrink - 1) / shrink,
                (texture->size[1] + shrink - 1) / shrink, programs->preset->samples, &feed->film,
                &view, error))
        return false;
    feed->recursive = saw_a_feed(programs);
    return post_to_texture(feed->post, &input, &feed->pictures[!feed->shown], error);
}

bool feeds_update(Feeds *feeds, Programs *programs, ExposeFilm *expose, void *context,
                  Error *error) {
    ARRAY_EACH (const Prop, prop, programs->stage->props)
        block_visit_cameras(prop->body->material, add_feed, feeds);
    ARRAY_EACH (CameraFeed, feed, feeds->feeds) {
        texture_cache_provide(programs->textures, feed->texture, 0);
        feed->recursive = true;
    }
    int levels = programs->preset->recursion;
    for (int level = 1; level <= levels; level++) {
        // The first level finds out which cameras see no screen, and is final for those.
        bool inner = level > 1 && level < levels;
        ARRAY_EACH (CameraFeed, feed, feeds->feeds) {
            feed->redrawn = feed->recursive;
            if (feed->redrawn && !draw_feed(feed, programs, inner, expose, context, error))
                return false;
        }
        ARRAY_EACH (CameraFeed, feed, feeds->feeds) {
            feed->shown ^= feed->redrawn;
            texture_cache_provide(programs->textures, feed->texture,
                                  feed->pictures[feed->shown].colors[0]);
        }
    }
    return !feeds->feeds.count || programs_begin(programs, PASS_COLOR, error);
}

void feeds_free(Feeds *feeds) {
    ARRAY_EACH (CameraFeed, feed, feeds->feeds) {
        post_destroy(feed->post);
        film_free(&feed->film);
        target_free(&feed->pictures[0]);
        target_free(&feed->pictures[1]);
    }
    free(feeds->feeds.items);
}
