// Columns: nearest and repeat, linear and clamp, trilinear and mirror, and the defaults.
// Rows, upward: magnified, minified, and receding.
void mainImage(out vec4 color, in vec2 pixel) {
    vec2 at = pixel / iResolution.xy * vec2(4.0, 3.0), uv = fract(at);
    uv = at.y < 1.0 ? 0.47 + 0.31 * uv : at.y < 2.0 ? 2.7 * uv - 0.83 : vec2(uv.x - 0.493, 1.0) / (1.21 - uv.y);
    vec4 columns[4] = vec4[](texture(iChannel0, uv), texture(iChannel1, uv), texture(iChannel2, uv), texture(iChannel3, uv));
    color = columns[int(at.x)];
}
