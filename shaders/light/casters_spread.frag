// Along one axis, the depth nearest the light within each of four distances.
uniform sampler2D source;
uniform vec4 limits; // the face's first and last block
uniform vec4 radii;  // in blocks, the largest last
uniform vec2 axis;

out vec4 nearest;

void main() {
    nearest = vec4(0.0);
    for (float offset = -radii.w; offset <= radii.w; offset++) {
        vec2 block = clamp(floor(gl_FragCoord.xy) + axis * offset, limits.xy, limits.zw);
        nearest = max(nearest, texelFetch(source, ivec2(block), 0) * step(abs(offset), radii));
    }
}
