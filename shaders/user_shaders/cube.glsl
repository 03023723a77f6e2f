// The direction through a point of a cube map's face (OpenGL 4.5, table 8.19).
vec3 vitrine_face_direction(int face, vec2 uv) {
    vec2 p = 2.0 * uv - 1.0;
    float side = face % 2 == 0 ? 1.0 : -1.0;
    return face < 2   ? vec3(side, -p.y, -side * p.x)
           : face < 4 ? vec3(p.x, side, side * p.y)
                      : vec3(side * p.x, -p.y, side);
}
