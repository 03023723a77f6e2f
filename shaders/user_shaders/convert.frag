// See Conversion in src/user_shaders/convert.h.
#include <generated>
#include <user_shaders/cube.glsl>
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
    vec2 in_row = screen_uv * vec2(6, 1);
    result = CONVERSION == PANORAMA ? panorama(vitrine_face_direction(int(in_row.x), fract(in_row)))
                                    : texelFetch(picture, pixel, 0);
    if (CONVERSION == DECODE)
        result.rgb = srgb_to_linear(result.rgb);
    if (CONVERSION == FROM_FRAME)
        result.rgb = encode_unclamped(result.a > 0.0 ? result.rgb / result.a : result.rgb);
}
