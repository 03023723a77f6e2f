#include "textures/image.h"

#include "textures/cutout.h"
#include "textures/upload.h"

#define DEFAULT_DEPTH 0.02
// Expands the default before PARAM_FLOAT turns it into text.
#define DEPTH_ROW(value, help) PARAM_FLOAT(ImageTexture, depth, value, -10, 10, help)
#define AXIS_ROW(field, text)                                                                      \
    PARAM_ROW(ImageTexture, field, int, KIND_CHOICE, .choices = &wrap_choices, .help = text,       \
              .flags = PARAM_CPU)

const Choices wrap_choices = {"wrap",
                              (const char *const[]){"repeat", "clamp", "mirror", "border", NULL}};
const Choices filter_choices = {"filter",
                                (const char *const[]){"nearest", "linear", "trilinear", NULL}};

static const Param image_params[] = {
    PARAM_FILE(ImageTexture, file, "a PNG, JPEG, WebP, EXR, TGA, BMP or Radiance HDR file",
               .flags = PARAM_REQUIRED | PARAM_CPU),
    PARAM_CHOICE(ImageTexture, wrap, "repeat", wrap_choices, "what lies beyond the picture's edges",
                 .flags = PARAM_CPU, .needs = "!wrap_u|!wrap_v"),
    AXIS_ROW(wrap_u, "another `wrap` for the left and right edges"),
    AXIS_ROW(wrap_v, "another `wrap` for the top and bottom edges"),
    PARAM_VEC4(ImageTexture, border, "[0, 0, 0, 1]", 0, 1e4,
               "the linear colour and alpha around the picture when it wraps as `border`",
               .flags = PARAM_FIXED | PARAM_CPU,
               .needs = "wrap=border|wrap_u=border|wrap_v=border"),
    PARAM_CHOICE(ImageTexture, filter, "trilinear", filter_choices,
                 "nearest shows square pixels; linear is smooth up close, trilinear far away too",
                 .flags = PARAM_CPU),
    PARAM_FLOAT(ImageTexture, blur, 0, 0, 64,
                "softens the picture: a Gaussian's standard deviation, in its pixels",
                .flags = PARAM_FIXED | PARAM_CPU),
    PARAM_BOOL(ImageTexture, directx, false, "as a normal map, its green points down the picture"),
    DEPTH_ROW(DEFAULT_DEPTH,
              "as a height map, how far white stands above black, in picture widths"),
    PLACEMENT_PARAMS(ImageTexture),
    {0},
};

typedef struct {
    GLuint color, data, heights, sampler;
} Uploaded;

static Wrap wrap_along(const ImageTexture *texture, int axis) {
    int own = axis ? texture->wrap_v : texture->wrap_u;
    return own < 0 ? texture->wrap : (Wrap)own;
}

static void image_finish(void *values, Reader *reader) {
    ImageTexture *texture = values;
    Error error = {0};
    if (reader_never_reads_as(reader, SLOT_NORMAL))
        reader_no_effect(reader, "directx", "the picture is not a `normal_map`; remove this key");
    if (reader_never_reads_as(reader, SLOT_HEIGHT))
        reader_no_effect(reader, "depth", "the picture is not a `height_map`; remove this key");
    if (!texture->file)
        return;
    if (image_load(texture->file, &texture->image, &error)) {
        texture->has_alpha = picture_has_alpha(&texture->image);
    } else {
        int length = (int)error.message.count - string_ends_with(error.message.items, "\n");
        reader_fault(reader, "file", "%.*s", length, error.message.items);
    }
    error_clear(&error);
}

static void image_release(void *values) {
    image_free(&((ImageTexture *)values)->image);
}

static unsigned image_traits(const void *values, SlotRole role) {
    const ImageTexture *texture = values;
    bool bordered = wrap_along(texture, 0) == WRAP_BORDER || wrap_along(texture, 1) == WRAP_BORDER;
    bool alpha = texture->has_alpha || (bordered && texture->border.w < 1);
    return picture_traits(role) | (alpha ? TEXTURE_ALPHA : 0U) |
           (texture->filter == FILTER_TRILINEAR ? TEXTURE_FILTERED : 0U) |
           (texture->uv_set == 1   ? TEXTURE_SECOND_UVS
            : texture->uv_set == 2 ? TEXTURE_THIRD_UVS
                                   : 0U);
}

GLuint image_sampler(const ImageTexture *texture) {
    static const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT,
                                  GL_CLAMP_TO_BORDER};
    static const GLint filters[] = {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
    GLuint sampler;
    glCreateSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wraps[wrap_along(texture, 0)]);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, wraps[wrap_along(texture, 1)]);
    glSamplerParameterfv(sampler, GL_TEXTURE_BORDER_COLOR, texture->border.raw);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, filters[texture->filter]);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER,
                        texture->filter == FILTER_NEAREST ? GL_NEAREST : GL_LINEAR);
    return sampler;
}

static bool weighs_by_alpha(const ImageTexture *texture) {
    return texture->alpha_use >= IMAGE_ALPHA_BLENDS && texture->has_alpha &&
           texture->image.type != SAMPLE_F32 && texture->blur <= 0;
}

static bool image_prepare(const TextureUse *use, Sampled *result, Error *error) {
    const ImageTexture *texture = use->block->values;
    Uploaded *uploaded = use->state;
    GLuint *picture = use->role == SLOT_COLOR    ? &uploaded->color
                      : use->role == SLOT_HEIGHT ? &uploaded->heights
                                                 : &uploaded->data;
    Blur blur = {texture->blur,
                 {wrap_along(texture, 0) == WRAP_REPEAT, wrap_along(texture, 1) == WRAP_REPEAT}};
    if (!*picture && use->role == SLOT_COLOR && weighs_by_alpha(texture))
        *picture = cutout_upload(&texture->image, texture->cutoff,
                                 texture->file ? texture->file : use->block->place);
    if (!*picture)
        *picture = picture_upload(&texture->image, use->role, &blur,
                                  texture->file ? texture->file : use->block->place);
    if (!uploaded->sampler)
        uploaded->sampler = image_sampler(texture);
    *result = (Sampled){*picture, uploaded->sampler};
    return gl_check(error);
}

static void image_forget(void *state) {
    Uploaded *uploaded = state;
    glDeleteTextures(3, (GLuint[]){uploaded->color, uploaded->data, uploaded->heights});
    glDeleteSamplers(1, &uploaded->sampler);
}

const TextureType image_texture = {
    .block = {.name = "image",
              .is_texture = true,
              .help = "a picture from a file; sRGB as a colour, and taken as it is in other slots",
              .params = image_params,
              .size = sizeof(ImageTexture),
              .shader = "textures/image.glsl",
              .finish = image_finish,
              .release = image_release},
    .traits = image_traits,
    .picture = true,
    .state_size = sizeof(Uploaded),
    .prepare = image_prepare,
    .prepares_once = true,
    .forget = image_forget,
};

const ImageTexture *texture_as_image(const Block *texture) {
    return texture && texture->type == &image_texture.block ? texture->values : NULL;
}

void texture_note_alpha(const Block *texture, ImageAlpha use, float cutoff) {
    if (!texture_as_image(texture))
        return;
    ImageTexture *image = texture->values;
    bool agrees = !image->alpha_use || (image->alpha_use == use && image->cutoff == cutoff);
    image->alpha_use = agrees ? use : IMAGE_ALPHA_PLAIN;
    image->cutoff = cutoff;
}

bool texture_has_coverage(const Block *texture) {
    const ImageTexture *image = texture_as_image(texture);
    return image && image->alpha_use == IMAGE_ALPHA_CUTS && weighs_by_alpha(image) &&
           image->filter == FILTER_TRILINEAR;
}

Block *texture_from_image(Arena *arena, const Image *image, const char *place) {
    ImageTexture *texture = arena_alloc(arena, 1, sizeof *texture);
    *texture = (ImageTexture){
        .placement = {{{NAN, NAN}}, {{NAN, NAN}}, NAN},
        .wrap_u = -1,
        .wrap_v = -1,
        .border = {{0, 0, 0, 1}},
        .filter = FILTER_TRILINEAR,
        .depth = (float)DEFAULT_DEPTH,
        .image = *image,
        .has_alpha = picture_has_alpha(image),
    };
    Block *block = arena_alloc(arena, 1, sizeof *block);
    *block = (Block){.type = &image_texture.block, .values = texture, .place = place};
    return block;
}
