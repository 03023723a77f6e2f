// The depth nearest the light in each block of 4 × 4 texels of a shadow map.
uniform sampler2D source;
uniform vec4 limits; // the face's first and last texel

out vec4 nearest;

void main() {
    float depth = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 corner = 4.0 * floor(gl_FragCoord.xy) + 1.0 + 2.0 * vec2(i & 1, i >> 1);
        vec2 uv = clamp(corner, limits.xy + 1.0, limits.zw) / vec2(textureSize(source, 0));
        vec4 four = textureGather(source, uv);
        depth = max(depth, max(max(four.x, four.y), max(four.z, four.w)));
    }
    nearest = vec4(depth);
}
