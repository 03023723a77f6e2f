// The pictures of the cameras that textures show. A camera that sees such a texture needs the
// others' pictures first, so all are drawn level by level, starting from black.
#pragma once

#include "render/integrator/programs.h"
#include "render/post/post.h"

typedef struct {
    const Block *texture;
    Post *post;
    Film film;
    Target pictures[2]; // one is shown while the other is drawn
    int shown;
    bool recursive; // it saw a camera texture when it was last drawn
    bool redrawn;   // at this level
} CameraFeed;

// Zero is valid before the first update.
typedef struct {
    ARRAY(CameraFeed) feeds;
} Feeds;

// Exposes the film for a camera, at the film's size, and gives the view.
typedef bool ExposeFilm(void *context, const Camera *camera, int width, int height, int samples,
                        Film *film, View *view, Error *error);

// Draws every camera texture of the stage's materials, and hands them to the texture cache.
bool feeds_update(Feeds *feeds, Programs *programs, ExposeFilm *expose, void *context,
                  Error *error);
void feeds_free(Feeds *feeds);
