// See Conversion in src/user_shaders/convert.h.
#include <generated>
#include <vitrine/color.glsl>
#include <vitrine/math.glsl>

const int COPY = 0, FLIP = 1, DECODE = 2, FROM_FRAME = 3, PANORAMA = 4;

uniform sampler2D picture;
in vec2 screen_uv;
out vec4 result;

// Unlike linear_to_srgb(), it keeps light above white, so that an effect can hand it back.
vec3 encode_unclamped(vec3 light) {
    vec3 bright = 1.055 * pow(max(light, 1.0), vec3(1.0 / 2.4)) - 0.055;
    return mix(linear_to_srgb(light), bright, greaterThan(light, vec3(1.0)));
}

// The direction through a point of a row of faces (OpenGL 4.5, table 8.19).
vec3 face_direction(vec2 uv) {
    int face = int(uv.x * 6.0);
    vec2 p = 2.0 * vec2(fract(uv.x * 6.0), uv.y) - 1.0;
    float side = face % 2 == 0 ? 1.0 : -1.0;
    return face < 2   ? vec3(side, -p.y, -side * p.x)
           : face < 4 ? vec3(p.x, side, side * p.y)
                      : vec3(side * p.x, -p.y, side);
}

// The panorama's centre is toward -z, as in an environment.
vec4 panorama(vec3 d) {
    vec2 uv = vec2(0.5 + atan(d.x, 1e-12 - d.z) / TAU, 1.0 - atan(length(d.xz), d.y) / PI);
    vec2 half_texel = 0.5 / vec2(textureSize(picture, 0));
    return textureLod(picture, clamp(uv, half_texel, 1.0 - half_texel), 0.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    if (CONVERSION == FLIP)
        pixel.y = textureSize(picture, 0).y - 1 - pixel.y;
    result = CONVERSION == PANORAMA ? panorama(face_direction(screen_uv))
                                    : texelFetch(picture, pixel, 0);
    if (CONVERSION == DECODE)
        result.rgb = srgb_to_linear(result.rgb);
    if (CONVERSION == FROM_FRAME)
        result.rgb = encode_unclamped(result.a > 0.0 ? result.rgb / result.a : result.rgb);
}
