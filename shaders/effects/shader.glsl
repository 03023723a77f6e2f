// Turns what the user's shader drew back into the frame's premultiplied light.
#include <vitrine/color.glsl>

uniform sampler2D shader_result;

vec4 shader_effect(vec2 uv) {
    vec4 drawn = texelFetch(shader_result, ivec2(gl_FragCoord.xy), 0);
    float alpha = shader.alpha ? drawn.a : scene_pixel().a;
    return vec4(shader.linear ? drawn.rgb : srgb_to_linear(drawn.rgb) * alpha, alpha);
}
