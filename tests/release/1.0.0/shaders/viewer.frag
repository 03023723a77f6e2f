// glslViewer's names, and GLSL Sandbox's: a bar for each number, over the inputs and the buffers.
precision highp float;
uniform vec2 u_resolution, u_mouse, u_tex0Resolution, resolution, mouse;
uniform float u_time, u_delta, time;
uniform int u_frame;
uniform vec4 u_date;
uniform sampler2D u_tex0, u_buffer0, u_doubleBuffer0;
varying vec2 v_texcoord;
varying vec4 v_position, v_color;
varying vec3 v_normal;

void main() {
    vec2 uv = gl_FragCoord.xy / u_resolution;
#if defined(BUFFER_0)
    gl_FragColor = vec4(uv.y, 0.5 + 0.5 * sin(20.0 * uv.x), 0.3, 1.0);
#elif defined(DOUBLE_BUFFER_0)
    gl_FragData[0] = vec4(texture2D(u_doubleBuffer0, uv).rgb + vec3(uv, 0.5) / 16.0, 1.0);
#else
    float values[10] = float[](u_time, u_delta * 10.0, float(u_frame) / 20.0, u_mouse.x / 100.0, u_date.x / 4000.0,
                               u_tex0Resolution.x / 50.0, resolution.y / 200.0, time, mouse.x, mouse.y);
    vec3 tiles[5] = vec3[](texture2D(u_tex0, v_texcoord * vec2(5.0, 3.0)).rgb, texture2D(u_buffer0, uv).rgb,
                           texture2D(u_doubleBuffer0, uv).rgb, 0.5 + 0.5 * v_position.xyz,
                           (0.5 + 0.4 * v_normal) * v_color.rgb);
    int row = int(gl_FragCoord.y) / 8 - 5;
    if (row < 0) gl_FragColor = vec4(tiles[int(uv.x * 5.0)], 1.0);
    else gl_FragColor = vec4(clamp(values[row] * u_resolution.x - gl_FragCoord.x, 0.1, 1.0) * vec3(row % 2, values[row], 1.0), 1.0);
#endif
}
