#version 330 core
// 1.0.0 does not read this file. It passes the quad through, so reading it gives the same picture.
layout(location = 0) in vec4 a_position;
out vec2 v_texcoord;

void main() {
    v_texcoord = 0.5 + 0.5 * a_position.xy;
    gl_Position = vec4(a_position.xy, 0.0, 1.0);
}
