#include "gl/types.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

static const GLenum vectors[][4] = {
    [SCALAR_FLOAT] = {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
    [SCALAR_DOUBLE] = {GL_DOUBLE, GL_DOUBLE_VEC2, GL_DOUBLE_VEC3, GL_DOUBLE_VEC4},
    [SCALAR_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
    [SCALAR_UINT] = {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3,
                     GL_UNSIGNED_INT_VEC4},
    [SCALAR_BOOL] = {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
};

// clang-format off
#define MATRICES(S) {S##_MAT2,   S##_MAT2x3, S##_MAT2x4,                                           \
                     S##_MAT3x2, S##_MAT3,   S##_MAT3x4,                                           \
                     S##_MAT4x2, S##_MAT4x3, S##_MAT4}
#define OPAQUE(NAME, target, shadow)                                                               \
    {target, shadow, {GL_SAMPLER_##NAME, GL_INT_SAMPLER_##NAME, GL_UNSIGNED_INT_SAMPLER_##NAME},   \
                     {GL_IMAGE_##NAME, GL_INT_IMAGE_##NAME, GL_UNSIGNED_INT_IMAGE_##NAME}}
// clang-format on

static const GLenum matrices[][9] = {
    [SCALAR_FLOAT] = MATRICES(GL_FLOAT), [SCALAR_DOUBLE] = MATRICES(GL_DOUBLE)};

static const struct {
    GLenum target, shadow, samplers[3], images[3];
} opaque_types[] = {
    OPAQUE(1D, GL_TEXTURE_1D, GL_SAMPLER_1D_SHADOW),
    OPAQUE(2D, GL_TEXTURE_2D, GL_SAMPLER_2D_SHADOW),
    OPAQUE(3D, GL_TEXTURE_3D, 0),
    OPAQUE(CUBE, GL_TEXTURE_CUBE_MAP, GL_SAMPLER_CUBE_SHADOW),
    OPAQUE(2D_RECT, GL_TEXTURE_RECTANGLE, GL_SAMPLER_2D_RECT_SHADOW),
    OPAQUE(1D_ARRAY, GL_TEXTURE_1D_ARRAY, GL_SAMPLER_1D_ARRAY_SHADOW),
    OPAQUE(2D_ARRAY, GL_TEXTURE_2D_ARRAY, GL_SAMPLER_2D_ARRAY_SHADOW),
    OPAQUE(CUBE_MAP_ARRAY, GL_TEXTURE_CUBE_MAP_ARRAY, GL_SAMPLER_CUBE_MAP_ARRAY_SHADOW),
    OPAQUE(BUFFER, GL_TEXTURE_BUFFER, 0),
    OPAQUE(2D_MULTISAMPLE, GL_TEXTURE_2D_MULTISAMPLE, 0),
    OPAQUE(2D_MULTISAMPLE_ARRAY, GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 0),
};

static GlslType numbers(size_t scalar, int rows, int columns) {
    return (GlslType){TYPE_NUMBERS, (Scalar)scalar, .rows = rows, .columns = columns};
}

static GlslType opaque_type_of(GLenum type) {
    static const Scalar scalars[] = {SCALAR_FLOAT, SCALAR_INT, SCALAR_UINT};
    for (size_t i = 0; i < COUNT_OF(opaque_types); i++) {
        GLenum target = opaque_types[i].target;
        if (type == opaque_types[i].shadow)
            return (GlslType){TYPE_SAMPLER, .target = target, .shadow = true};
        for (size_t s = 0; s < COUNT_OF(scalars); s++) {
            if (type == opaque_types[i].samplers[s])
                return (GlslType){TYPE_SAMPLER, scalars[s], .target = target};
            if (type == opaque_types[i].images[s])
                return (GlslType){TYPE_IMAGE, scalars[s], .target = target};
        }
    }
    return (GlslType){0};
}

GlslType glsl_type_of(GLenum type) {
    for (size_t scalar = 0; scalar < COUNT_OF(vectors); scalar++)
        for (int i = 0; i < 4; i++)
            if (type == vectors[scalar][i])
                return numbers(scalar, i + 1, 1);
    for (size_t scalar = 0; scalar < COUNT_OF(matrices); scalar++)
        for (int i = 0; i < 9; i++)
            if (type == matrices[scalar][i])
                return numbers(scalar, 2 + i % 3, 2 + i / 3);
    return type ? opaque_type_of(type) : (GlslType){0};
}

static int dimension(char digit) {
    return digit >= '2' && digit <= '4' ? digit - '0' : 0;
}

GlslType glsl_type_named(const char *name, int length) {
    static const char *const scalars[] = {"float", "double", "int", "uint", "bool"};
    char word[16] = "";
    snprintf(word, sizeof word, "%.*s", length, name);
    for (size_t scalar = 0; scalar < COUNT_OF(scalars); scalar++) {
        if (!strcmp(word, scalars[scalar]))
            return numbers(scalar, 1, 1);
        bool prefixed = scalar != SCALAR_FLOAT;
        if (prefixed && *word != *scalars[scalar])
            continue;
        const char *rest = word + prefixed;
        int size = dimension(rest[3]);
        if (size && string_starts_with(rest, "vec") && !rest[4])
            return numbers(scalar, size, 1);
        int rows = !rest[4] ? size : rest[4] == 'x' && !rest[6] ? dimension(rest[5]) : 0;
        if (size && rows && string_starts_with(rest, "mat") && scalar <= SCALAR_DOUBLE)
            return numbers(scalar, rows, size);
    }
    return (GlslType){0};
}
