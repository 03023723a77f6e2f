#version 330 core
uniform float u_time;
in vec2 v_texcoord;
out vec4 result;

void main() { result = vec4(floor(v_texcoord * vec2(8.0, 4.0)) / vec2(8.0, 4.0), 0.2 + 0.3 * u_time, 1.0); }
