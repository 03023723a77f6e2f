void mainImage(out vec4 color, in vec2 pixel) {
    vec2 uv = pixel / iResolution.xy;
    color = 0.9 * texture(iChannel0, uv) + 1.0 - smoothstep(0.03, 0.08, distance(uv, pen(iTime)));
}
