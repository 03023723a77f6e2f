layout(vertices = 1) out;

in vec4 levels[];

void main() {
    gl_TessLevelOuter[0] = levels[0].x;
    gl_TessLevelOuter[1] = levels[0].y;
    gl_TessLevelOuter[2] = levels[0].z;
    gl_TessLevelInner[0] = levels[0].w;
}
