#include <vitrine/math.glsl>

uniform sampler2D environment_picture;
uniform samplerCube environment_cube;

vec3 environment_light(vec3 d, float spread) {
    if (environment.projection == PROJECTION_CUBE) {
        // OpenGL's cube is left-handed: without the flip every face would be mirrored.
        float texels = spread * float(textureSize(environment_cube, 0).x) / 2.0;
        return textureLod(environment_cube, vec3(d.xy, -d.z), log2(max(texels, 1.0))).rgb;
    }
    vec2 uv = vec2(0.5 + atan(d.x, 1e-12 - d.z) / TAU, atan(length(d.xz), d.y) / PI);
    float texels = spread * float(textureSize(environment_picture, 0).y) / PI;
    return textureLod(environment_picture, uv, log2(max(texels, 1.0))).rgb;
}

vec3 environment_view(vec3 direction, float spread) {
    return environment_blurred(direction, environment_light(direction, spread));
}
