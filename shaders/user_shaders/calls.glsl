// Hands a value of any numeric type to user_shaders/calls.c, bit for bit.

layout(std430, binding = 1) buffer vitrine_Call {
    int vitrine_call; // which one to make
    int vitrine_scalar, vitrine_rows, vitrine_columns;
    uint vitrine_bits[16];
};

// `scalar` is a Scalar of gl/types.h.
void vitrine_put_column(int scalar, int rows, uvec4 bits) {
    vitrine_scalar = scalar;
    vitrine_rows = rows;
    for (int i = 0; i < rows; i++)
        vitrine_bits[vitrine_columns * rows + i] = bits[i];
    vitrine_columns++;
}

#define VITRINE_VECTORS(One, Two, Three, Four, scalar, bits)                                       \
    void vitrine_put(One v) { vitrine_put_column(scalar, 1, bits(Four(v))); }                      \
    void vitrine_put(Two v) { vitrine_put_column(scalar, 2, bits(v.xyxy)); }                       \
    void vitrine_put(Three v) { vitrine_put_column(scalar, 3, bits(v.xyzx)); }                     \
    void vitrine_put(Four v) { vitrine_put_column(scalar, 4, bits(v)); }

VITRINE_VECTORS(float, vec2, vec3, vec4, 0, floatBitsToUint)
VITRINE_VECTORS(int, ivec2, ivec3, ivec4, 2, uvec4)
VITRINE_VECTORS(uint, uvec2, uvec3, uvec4, 3, uvec4)
VITRINE_VECTORS(bool, bvec2, bvec3, bvec4, 4, uvec4)

#define VITRINE_MATRIX(Type)                                                                       \
    void vitrine_put(Type m) { for (int i = 0; i < m.length(); i++) vitrine_put(m[i]); }

VITRINE_MATRIX(mat2) VITRINE_MATRIX(mat2x3) VITRINE_MATRIX(mat2x4)
VITRINE_MATRIX(mat3x2) VITRINE_MATRIX(mat3) VITRINE_MATRIX(mat3x4)
VITRINE_MATRIX(mat4x2) VITRINE_MATRIX(mat4x3) VITRINE_MATRIX(mat4)
