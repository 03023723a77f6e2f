#include "user_programs/picture.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "user_programs/values.h"

typedef union {
    vec4s real;
    int32_t whole[4];
} RawTexel;

static bool is_on_stripe(const OutputPicture *picture, int x, int y) {
    return picture->revealing && (x + y) % 8 < 2;
}

// From 0 up to 1 and back, every 2.
static float zigzag(float x) {
    return fabsf(x - 2 * roundf(x / 2));
}

// It leaves 0 to 1 alone and has no jumps. Beyond, each factor of 16 crosses that range once, so
// that a relative change shows equally at any size.
static float fold(float value) {
    return value > 1 ? 1 - zigzag(log2f(value) / 4) : value < 0 ? zigzag(log2f(1 - value)) : value;
}

static float sanitized(OutputPicture *picture, float value) {
    if (isfinite(value))
        return value;
    picture->not_finite++;
    picture->nan += isnan(value) != 0;
    return value > 0 ? 1.0f : 0.0f;
}

static vec4s real_color(OutputPicture *picture, vec4s value, bool on_stripe) {
    for (int i = 0; i < 4; i++) {
        float number = sanitized(picture, value.raw[i]);
        value.raw[i] = on_stripe ? fold(number) : clampf(number, 0, 1);
    }
    if (on_stripe)
        value.w = maxf(value.w, (1 - 8 * value.w) * minf(1, 16 * v3_largest(glms_vec3(value))));
    return value;
}

static vec4s hashed_color(const void *bytes, size_t size) {
    uint64_t key = hash_bytes(0, bytes, size);
    return (vec4s){{hash_unit(key), hash_unit(key + 1), hash_unit(key + 2), 1}};
}

static vec4s whole_color(const int32_t whole[4], bool on_stripe) {
    vec4s color = {{0, 0, 0, 1}};
    for (int i = 0; i < 3; i++)
        color.raw[i] = (float)(whole[i] & 255) / 255;
    return on_stripe ? hashed_color(whole, 4 * sizeof *whole) : color;
}

// The layers of a texture lie one above another.
static void *read_texture(GLuint texture, GLenum layout, GLenum scalar, size_t texel, int size[2]) {
    GLint layers = 1, target = 0;
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_WIDTH, &size[0]);
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_HEIGHT, &size[1]);
    glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_DEPTH, &layers);
    glGetTextureParameteriv(texture, GL_TEXTURE_TARGET, &target);
    size[1] *= target == GL_TEXTURE_CUBE_MAP ? 6 : layers;
    size_t count = (size_t)size[0] * (size_t)size[1];
    void *texels = mem_alloc(count, texel);
    glGetTextureImage(texture, 0, layout, scalar, (GLsizei)(count * texel), texels);
    return texels;
}

static float *read_depths(GLuint depth) {
    int size[2];
    return read_texture(depth, GL_DEPTH_COMPONENT, GL_FLOAT, sizeof(float), size);
}

void picture_from_texture(OutputPicture *picture, GLuint texture, Scalar scalar, int components,
                          GLuint depth) {
    int size[2];
    bool whole = scalar_is_integer(scalar);
    RawTexel *texels = read_texture(texture, whole ? GL_RGBA_INTEGER : GL_RGBA,
                                    !whole                 ? GL_FLOAT
                                    : scalar == SCALAR_INT ? GL_INT
                                                           : GL_UNSIGNED_INT,
                                    sizeof *texels, size);
    float *depths = depth && (whole || components < 4) ? read_depths(depth) : NULL;
    vec4s *pixel = picture->pixels;
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++, pixel++) {
            size_t at = (size_t)y * (size_t)size[1] / (size_t)picture->height * (size_t)size[0] +
                        (size_t)x * (size_t)size[0] / (size_t)picture->width;
            RawTexel texel = texels[at];
            bool empty = depths && depths[at] == 1 &&
                         !(texel.whole[0] | texel.whole[1] | texel.whole[2] | texel.whole[3]);
            if (!whole && components < 4)
                texel.real.w = 1;
            bool on_stripe = is_on_stripe(picture, x, y);
            *pixel = empty   ? glms_vec4_zero()
                     : whole ? whole_color(texel.whole, on_stripe)
                             : real_color(picture, texel.real, on_stripe);
        }
    free(depths);
    free(texels);
}

void picture_from_depth(OutputPicture *picture, GLuint depth) {
    float *depths = read_depths(depth);
    for (int i = 0; i < picture->width * picture->height; i++) {
        bool on_stripe = is_on_stripe(picture, i % picture->width, i / picture->width);
        float grey = on_stripe ? zigzag(16 * depths[i]) : depths[i];
        picture->pixels[i] = depths[i] < 1 ? glms_vec4(glms_vec3_fill(grey), 1) : glms_vec4_zero();
    }
    free(depths);
}

// Red has the number, and green and blue its next digits, since a step of a simulation is small.
static vec4s cell_color(OutputPicture *picture, const char *place, Scalar scalar) {
    if (scalar != SCALAR_FLOAT && scalar != SCALAR_DOUBLE)
        return hashed_color(place, sizeof(int32_t));
    float number;
    double wide = 0;
    memcpy(&number, place, sizeof number);
    if (scalar == SCALAR_DOUBLE)
        memcpy(&wide, place, sizeof wide);
    number = fold(sanitized(picture, scalar == SCALAR_DOUBLE ? (float)wide : number));
    return (vec4s){{number, zigzag(8 * number), zigzag(64 * number), 1}};
}

void picture_from_buffer(OutputPicture *picture, GLuint buffer, const Variables *members,
                         int block) {
    GLint size = 0;
    glGetNamedBufferParameteriv(buffer, GL_BUFFER_SIZE, &size);
    char *bytes = mem_alloc((size_t)size, 1);
    glGetNamedBufferSubData(buffer, 0, size, bytes);
    ARRAY(vec4s) cells = {0};
    ARRAY_EACH (const Variable, member, *members)
        for (int i = 0; member->block == block && i < glsl_type_count(member->type); i++)
            ARRAY_PUSH(cells,
                       cell_color(picture, bytes + member_offset(member, i), member->type.scalar));
    size_t width = (size_t)picture->width, height = (size_t)picture->height;
    size_t columns = (size_t)ceil(sqrt((double)cells.count * (double)width / (double)height));
    size_t rows = columns ? (cells.count + columns - 1) / columns : 0;
    for (size_t i = 0; i < width * height; i++) {
        size_t cell =
            (height - 1 - i / width) * rows / height * columns + i % width * columns / width;
        picture->pixels[i] = cell < cells.count ? cells.items[cell] : glms_vec4_zero();
    }
    free(cells.items);
    free(bytes);
}
