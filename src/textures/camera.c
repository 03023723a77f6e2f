#include "textures/camera.h"

#include "base/memory.h"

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

static void visit_rows(const Param *params, const char *values,
                       void (*visit)(const Block *texture, void *context), void *context) {
    for (const Param *param = params; param->key; param++) {
        const void *data = values + param->offset;
        if (param->kind == KIND_TEXTURE)
            block_visit_cameras(*(const Block *const *)data, visit, context);
        else if (param->kind == KIND_BLOCK)
            block_visit_cameras(data, visit, context);
        else if (param->kind == KIND_GROUP)
            visit_rows(param->group, data, visit, context);
        else if (param->kind == KIND_LIST || param->kind == KIND_MAP)
            ARRAY_EACH (const Block, item, *(const BlockList *)data)
                block_visit_cameras(item, visit, context);
    }
}

void block_visit_cameras(const Block *block, void (*visit)(const Block *texture, void *context),
                         void *context) {
    if (texture_as_camera(block))
        visit(block, context);
    else if (block && block->type)
        visit_rows(block->type->params, block->values, visit, context);
}
