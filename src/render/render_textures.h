// The pictures of the cameras that textures show. A camera that sees such a texture needs the
// others' pictures first, so all are drawn level by level, starting from black.
#pragma once

#include "render/camera/framing.h"
#include "render/integrator/integrator.h"
#include "render/post/post.h"

typedef struct {
    const Block *texture;
    Post *post;
    Film film;
    Target pictures[2]; // one is shown while the other is drawn
    int shown;
    bool recursive; // it saw a camera texture when it was last drawn
    bool redrawn;   // at this level
} RenderTexture;

// Zero is valid before the first update.
typedef struct {
    ARRAY(RenderTexture) entries;
} RenderTextures;

// Draws every camera texture of the scene's materials, and hands them to the texture cache. Each is
// drawn as `request` says, but from its own camera.
bool render_textures_update(RenderTextures *render_textures, Integrator *integrator,
                            const ViewRequest *request, const Silhouettes *silhouettes,
                            Error *error);
void render_textures_free(RenderTextures *render_textures);
