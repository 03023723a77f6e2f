#include "textures/upload.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/remark.h"
#include "base/srgb.h"
#include "gl/fit.h"
#include "gl/target.h"
#include "image/color_profile.h"
#include "image/mipmap.h"

// From this many pixels on, the driver takes too long over mipmaps. Its rounding differs a little
// from ours, so smaller pictures keep it.
enum { LARGE_PICTURE = 1 << 21 };

// A picture as floats, rows from the top down.
typedef struct {
    size_t size[2], channels;
    float *values;
} Floats;

// One NaN or infinity would spread through the mipmaps.
static float finite_sample(float value) {
    const float largest_half = 65504;
    return isfinite(value) ? value : value > 0 ? largest_half : 0;
}

static float sample_at(const Image *image, size_t index) {
    switch (image->type) {
    case SAMPLE_U8:
        return (float)((const uint8_t *)image->pixels)[index] / UINT8_MAX;
    case SAMPLE_U16:
        return (float)((const uint16_t *)image->pixels)[index] / UINT16_MAX;
    default:
        return finite_sample(((const float *)image->pixels)[index]);
    }
}

bool picture_has_alpha(const Image *image) {
    size_t channels = (size_t)image->channels;
    size_t count = (size_t)image->width * (size_t)image->height * channels;
    if (!image_has_alpha(image))
        return false;
    for (size_t i = channels - 1; i < count; i += channels)
        if (sample_at(image, i) < 1)
            return true;
    return false;
}

static vec4s pixel_at(const Image *image, size_t index) {
    size_t first = index * (size_t)image->channels, step = image->channels > 2;
    float alpha = image_has_alpha(image) ? sample_at(image, first + 2 * step + 1) : 1;
    return (vec4s){{sample_at(image, first), sample_at(image, first + step),
                    sample_at(image, first + 2 * step), alpha}};
}

static Floats floats_from(const Image *image, SlotRole role) {
    Floats floats = {{(size_t)image->width, (size_t)image->height}, role == SLOT_HEIGHT ? 1 : 4, 0};
    size_t count = floats.size[0] * floats.size[1];
    bool srgb = role == SLOT_COLOR && image->type != SAMPLE_F32;
    floats.values = mem_alloc(count, floats.channels * sizeof(float));
    for (size_t i = 0; i < count; i++) {
        vec4s pixel = pixel_at(image, i);
        if (role == SLOT_HEIGHT)
            pixel.x = 0.2126f * pixel.x + 0.7152f * pixel.y + 0.0722f * pixel.z;
        for (size_t c = 0; c < floats.channels; c++)
            floats.values[i * floats.channels + c] =
                srgb && c < 3 ? srgb_to_linear(pixel.raw[c]) : pixel.raw[c];
    }
    return floats;
}

// Blurs every line along one axis. Each is copied out with its margins, which keeps the sum simple.
static void blur_axis(Floats *floats, int axis, const float *weights, long reach, bool wraps) {
    size_t strides[2] = {floats->channels, floats->channels * floats->size[0]};
    long length = (long)floats->size[axis];
    float *line = mem_alloc((size_t)(length + 2 * reach), sizeof *line);
    for (size_t n = 0; n < floats->size[!axis] * floats->channels; n++) {
        float *first =
            floats->values + n / floats->channels * strides[!axis] + n % floats->channels;
        for (long i = -reach; i < length + reach; i++) {
            long clamped = i < 0 ? 0 : i < length ? i : length - 1;
            long source = wraps ? (i % length + length) % length : clamped;
            line[i + reach] = first[(size_t)source * strides[axis]];
        }
        for (long i = 0; i < length; i++) {
            float sum = 0;
            for (long k = 0; k <= 2 * reach; k++)
                sum += weights[k] * line[i + k];
            first[(size_t)i * strides[axis]] = sum;
        }
    }
    free(line);
}

static void blur_floats(Floats *floats, const Blur *blur) {
    long reach = lroundf(ceilf(3 * blur->deviation));
    float *weights = mem_alloc((size_t)(2 * reach + 1), sizeof *weights), total = 0;
    for (long k = -reach; k <= reach; k++) {
        float distance = (float)k / blur->deviation;
        total += weights[k + reach] = expf(-0.5f * distance * distance);
    }
    for (long k = 0; k <= 2 * reach; k++)
        weights[k] /= total;
    for (int axis = 0; axis < 2; axis++)
        blur_axis(floats, axis, weights, reach, blur->wraps[axis]);
    free(weights);
}

static GLuint create_texture(const Image *image, GLenum format) {
    GLuint texture;
    glCreateTextures(GL_TEXTURE_2D, 1, &texture);
    glTextureStorage2D(texture, mipmap_levels(image->width, image->height), format, image->width,
                       image->height);
    return texture;
}

static void upload_bytes(GLuint texture, int level, const Image *image) {
    uint8_t *row = mem_alloc((size_t)image->width, 4);
    for (int y = 0; y < image->height; y++)
        glTextureSubImage2D(texture, level, 0, image->height - 1 - y, image->width, 1, GL_RGBA,
                            GL_UNSIGNED_BYTE, image_row_as_rgba(image, y, row));
    free(row);
}

static void upload_mipmaps(GLuint texture, const Image *image, bool srgb) {
    Image finer = {0};
    for (int level = 1; level < mipmap_levels(image->width, image->height); level++) {
        Image coarser = mipmap_below(level == 1 ? image : &finer, srgb);
        upload_bytes(texture, level, &coarser);
        image_free(&finer);
        finer = coarser;
    }
    image_free(&finer);
}

static void upload_floats(GLuint texture, const Image *image, SlotRole role, const Blur *blur) {
    Floats floats = floats_from(image, role);
    if (blur->deviation > 0)
        blur_floats(&floats, blur);
    const float *row = floats.values;
    for (int y = image->height - 1; y >= 0; y--, row += floats.size[0] * floats.channels)
        glTextureSubImage2D(texture, 0, 0, y, image->width, 1,
                            floats.channels == 1 ? GL_RED : GL_RGBA, GL_FLOAT, row);
    free(floats.values);
}

GLuint picture_upload(const Image *image, SlotRole role, const Blur *blur, const char *name) {
    // Heights are always floats: llvmpipe filters bytes to bytes, which would show as terraces.
    bool bytes = image->type == SAMPLE_U8 && role != SLOT_HEIGHT && blur->deviation <= 0;
    GLenum format = bytes ? (role == SLOT_COLOR ? GL_SRGB8_ALPHA8 : GL_RGBA8)
                          : (role == SLOT_HEIGHT ? GL_R32F : GL_RGBA32F);
    if (format == GL_RGBA8)
        remark(REMARK_RESAMPLED, "%s", name);
    Image converted = {0}, reduced = {0};
    if (role == SLOT_COLOR && color_converted_copy(image, &converted))
        image = &converted;
    const Image *fitted = gl_fit_image(image, format, false, name, &reduced);
    Blur scaled = *blur;
    scaled.deviation *= (float)fitted->width / (float)image->width;
    GLuint texture = create_texture(fitted, format);
    if (bytes)
        upload_bytes(texture, 0, fitted);
    else
        upload_floats(texture, fitted, role, &scaled);
    if (bytes && fitted->width * fitted->height >= LARGE_PICTURE &&
        gl_filtering() != FILTERING_LEGACY)
        upload_mipmaps(texture, fitted, role == SLOT_COLOR);
    else
        glGenerateTextureMipmap(texture);
    image_free(&converted);
    image_free(&reduced);
    if (role == SLOT_HEIGHT)
        glTextureParameteriv(texture, GL_TEXTURE_SWIZZLE_RGBA,
                             (GLint[]){GL_RED, GL_RED, GL_RED, GL_ONE});
    return texture;
}
