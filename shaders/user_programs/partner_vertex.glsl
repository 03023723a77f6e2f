// What a generated vertex stage draws on. The names are those of src/stand_ins/mesh.c.

in vec4 vitrine_position, vitrine_normal, vitrine_uv, vitrine_tangent, vitrine_bitangent;
in vec4 vitrine_color, vitrine_joints, vitrine_weights;

uniform mat4 vitrine_mvp;

void vitrine_place(mat4 to_clip) {
    gl_Position = to_clip * vitrine_position;
    gl_PointSize = 24.0;
}
