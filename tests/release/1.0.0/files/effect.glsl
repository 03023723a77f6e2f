uniform float density;

void mainImage(out vec4 color, in vec2 pixel) {
    vec2 uv = pixel / iResolution.xy;
    float clear = exp(-density * texture(iChannel1, uv).r);
    color = mix(vec4(0.4 + 0.4 * uv, 0.8, 1.0), texture(iChannel0, uv), clear);
}
