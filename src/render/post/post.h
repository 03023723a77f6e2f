// From the film to the picture: distortion, the effects in order, tone mapping and encoding.
#pragma once

#include "gl/target.h"
#include "image/image.h"
#include "program/binding.h"
#include "render/camera/aov.h"
#include "render/camera/film.h"
#include "render/camera/view.h"
#include "render/geometry/render_scene.h"
#include "scene/preset.h"

typedef struct Post Post;

Post *post_create(void);
void post_destroy(Post *post);

typedef struct {
    const Preset *preset;
    TextureCache *textures;
    const RenderScene *scene; // for effects that read its meshes
    const View *view;
    const Film *film;
    const Film *ungraded; // its AOV_UNGRADED, or NULL if that is all 0
    Aov aov;
    SampleType depth; // of the picture's samples; see renderer_set_depth()
    // The depth that AOV_DEPTH writes as white.
    float far;
} PostInput;

bool post_process(Post *post, const PostInput *input, Image *picture, Error *error);
// For a screen: the film with its distortion alone, as a linear texture with mipmaps and v = 0 at
// the bottom, drawn into `target`.
bool post_to_texture(Post *post, const PostInput *input, Target *target, Error *error);
