// Nothing is bound: the channel reads black, and adds nothing to the bands.
void mainImage(out vec4 color, in vec2 pixel) {
    vec2 uv = pixel / iResolution.xy;
    vec4 texel = texture(iChannel0, uv);
    color = vec4(texel.rgb + vec3(floor(uv * 5.0) / 8.0, 0.1 * iTime + 0.4 * texel.a), 1.0);
}
