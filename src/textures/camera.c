#include "textures/camera.h"

#include "params/block.h"

static const Param camera_params[] = {
    PARAM_REFERENCE(CameraTexture, camera, "camera", "the name in `cameras` whose view it shows",
                    .flags = PARAM_REQUIRED),
    PARAM_INT2(CameraTexture, size, "[512, 384]", 1, 8192,
               "the picture's width and height in pixels",
               .flags = PARAM_SPLAT | PARAM_FIXED | PARAM_CPU),
    PARAM_FLOAT(CameraTexture, depth, 0.02, -10, 10,
                "as a height map, how far white stands above black, in picture widths"),
    PLACEMENT_PARAMS(CameraTexture),
    {0},
};

// What shows until a picture is provided.
typedef struct {
    GLuint black, sampler;
} Standby;

static unsigned camera_traits(const void *values, SlotRole role) {
    (void)values;
    return picture_traits(role) | TEXTURE_FILTERED;
}

static bool camera_prepare(const TextureUse *use, Sampled *result, Error *error) {
    Standby *standby = use->state;
    if (!standby->black) {
        glCreateTextures(GL_TEXTURE_2D, 1, &standby->black);
        glTextureStorage2D(standby->black, 1, GL_RGBA8, 1, 1);
        glClearTexImage(standby->black, 0, GL_RGBA, GL_FLOAT, (float[]){0, 0, 0, 1});
        glCreateSamplers(1, &standby->sampler);
        glSamplerParameteri(standby->sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        GLint wrap = texture_is_placed(use->block) ? GL_REPEAT : GL_CLAMP_TO_EDGE;
        glSamplerParameteri(standby->sampler, GL_TEXTURE_WRAP_S, wrap);
        glSamplerParameteri(standby->sampler, GL_TEXTURE_WRAP_T, wrap);
    }
    *result = (Sampled){standby->black, standby->sampler};
    return gl_check(error);
}

static void camera_forget(void *state) {
    Standby *standby = state;
    glDeleteTextures(1, &standby->black);
    glDeleteSamplers(1, &standby->sampler);
}

const TextureType camera_texture = {
    .block = {.name = "camera",
              .is_texture = true,
              .help = "what a named camera sees",
              .params = camera_params,
              .size = sizeof(CameraTexture),
              .shader = "textures/camera.glsl",
              .moves = true},
    .traits = camera_traits,
    .picture = true,
    .state_size = sizeof(Standby),
    .prepare = camera_prepare,
    .prepares_once = true,
    .forget = camera_forget,
};

const CameraTexture *texture_as_camera(const Block *texture) {
    return texture && texture->type == &camera_texture.block ? texture->values : NULL;
}

typedef struct {
    void (*visit)(const Block *texture, void *context);
    void *context;
} CameraSearch;

static void visit_if_camera(const Block *block, void *context) {
    const CameraSearch *search = context;
    if (texture_as_camera(block))
        search->visit(block, search->context);
}

void block_visit_cameras(const Block *block, void (*visit)(const Block *texture, void *context),
                         void *context) {
    block_visit(block, visit_if_camera, &(CameraSearch){visit, context});
}

static void note_found(const Block *texture, void *found) {
    (void)texture;
    *(bool *)found = true;
}

bool block_shows_camera(const Block *block) {
    bool found = false;
    block_visit_cameras(block, note_found, &found);
    return found;
}
