// Wraps the vertex shader of a pass, which places the corners of a quad.
#define VITRINE_VERTEX

uniform float vitrine_up; // these two are as in pass.frag
uniform int vitrine_pass;

vec2 vitrine_corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);

void vitrine_main();

void main() {
    vitrine_main();
    gl_Position.y *= vitrine_up;
}

#include <generated>
