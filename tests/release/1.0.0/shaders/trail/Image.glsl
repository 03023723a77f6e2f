void mainImage(out vec4 color, in vec2 pixel) {
    vec2 uv = pixel / iResolution.xy;
    color = vec4(texture(iChannel0, uv).r, texture(iChannel1, uv).r, 0.4 * uv.y, 1.0);
}
