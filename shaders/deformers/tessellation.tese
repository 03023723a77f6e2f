layout(triangles, equal_spacing, ccw) in;

out vec3 weights;

void main() {
    weights = gl_TessCoord;
}
