// Reads the table in which src/textures/cell_table.h lays out a pattern's cells for the frame.
#include <textures/common/pattern.glsl>

const int TABLE_FACES = 1, TABLE_FLAT = 97;

vec4 table_at(sampler2D table, int index) {
    return texelFetch(table, ivec2(index & 1023, index >> 10), 0);
}

// The triangle of the geodesic sphere that holds a direction; see src/textures/geodesic.h.
int geodesic_triangle(sampler2D table, vec3 direction, float frequency) {
    // By symmetry the nearest face of the icosahedron is one of four, given the octant.
    const float PHI = 1.618034;
    vec3 a = abs(direction), facing = a.yzx / PHI + a.zxy * PHI;
    float best = max(max(a.x + a.y + a.z, facing.x), max(facing.y, facing.z));
    int kind = best == facing.x ? 1 : best == facing.y ? 2 : best == facing.z ? 3 : 0;
    int octant = int(dot(vec3(lessThan(direction, vec3(0.0))), vec3(1.0, 2.0, 4.0)));
    int face = TABLE_FACES + 3 * (8 * kind + octant);

    vec4 first = table_at(table, face), second = table_at(table, face + 1);
    vec3 weights = max(direction * mat3(first.xyz, second.xyz, table_at(table, face + 2).xyz), 0.0);
    weights /= weights.x + weights.y + weights.z;
    weights *= 1.0 + second.w * weights;
    vec2 p = 0.99999 * frequency * weights.yz / (weights.x + weights.y + weights.z);
    vec2 rhombus = floor(p);
    float upper = step(1.0, dot(p - rhombus, vec2(1.0)));
    return int(first.w + rhombus.y * (2.0 * frequency - rhombus.y) + 2.0 * rhombus.x + upper);
}

// The sphere's cells are numbered in one run, which is folded to look like a column and a row.
ivec2 sphere_cell_index(int cell) {
    return ivec2(cell & 255, cell >> 8);
}
