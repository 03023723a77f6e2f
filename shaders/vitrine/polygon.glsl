// Maps a bent cell onto the regular polygon about the origin whose inscribed circle has radius 1.
#include <vitrine/math.glsl>

struct GridCell {
    ivec2 index;   // wrapped at the tile count
    vec2 local;    // the point in the regular polygon
    mat2 jacobian; // the change in `local` for a step of one cell width along x and along y
    int sides;     // 4 or 6
};

float cross2(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

vec2 perpendicular(vec2 a) {
    return vec2(-a.y, a.x);
}

// Corners count counter-clockwise from the upper right. A hexagon stands on a corner.
vec2 polygon_corner(int sides, int i) {
    float angle = TAU * (float(i) + 0.5) / float(sides);
    return vec2(cos(angle), sin(angle)) / cos(PI / float(sides));
}

// Each triangle about the mean of the corners maps linearly: continuous, but creased.
// The corners are relative to the point that is mapped.
GridCell polygon_fan(vec2 corners[6], int sides) {
    vec2 mean = vec2(0.0);
    for (int i = 0; i < sides; i++)
        mean += corners[i] / float(sides);

    vec4 bent = vec4(corners[0] - mean, corners[1] - mean);
    vec4 regular = vec4(polygon_corner(sides, 0), polygon_corner(sides, 1));
    for (int i = 1; i < sides; i++) {
        vec4 spokes = vec4(corners[i] - mean, corners[(i + 1) % sides] - mean);
        bool inside = cross2(mean, spokes.xy) >= 0.0 && cross2(mean, spokes.zw) <= 0.0;
        bent = inside ? spokes : bent;
        regular = inside ? vec4(polygon_corner(sides, i), polygon_corner(sides, i + 1)) : regular;
    }
    mat2 jacobian = mat2(regular) * inverse(mat2(bent));
    return GridCell(ivec2(0), jacobian * -mean, jacobian, sides);
}

// Mean value coordinates (Floater, 2003), which are smooth throughout the cell. Each vec3 here is a
// value followed by its gradient.
GridCell polygon_smooth(vec2 corners[6], int sides) {
    vec2 mean = vec2(0.0);
    for (int i = 0; i < sides; i++)
        mean += corners[i] / float(sides);

    // The weights are infinite on the border, so the point moves a hair toward the middle.
    float nearness[6];
    vec2 toward[6];
    for (int i = 0; i < sides; i++) {
        vec2 corner = corners[i] - 2e-4 * mean;
        nearness[i] = inversesqrt(dot(corner, corner));
        toward[i] = corner * nearness[i];
    }

    // The tangent of half the angle that each side spans, by whichever form does not cancel.
    vec3 tangents[6];
    for (int i = 0; i < sides; i++) {
        int next = (i + 1) % sides;
        float s = cross2(toward[i], toward[next]), c = dot(toward[i], toward[next]);
        float t = (c > 0.0 ? s : 1.0 - c) / (c > 0.0 ? 1.0 + c : s);
        vec2 widening = perpendicular(toward[i] * nearness[i] - toward[next] * nearness[next]);
        tangents[i] = vec3(t, 0.5 * (1.0 + t * t) * widening);
    }

    vec3 total = vec3(0.0), x = vec3(0.0), y = vec3(0.0);
    for (int i = 0; i < sides; i++) {
        vec3 weight = (tangents[i] + tangents[(i + sides - 1) % sides]) * nearness[i];
        weight.yz += weight.x * nearness[i] * toward[i];
        total += weight;
        x += weight * polygon_corner(sides, i).x;
        y += weight * polygon_corner(sides, i).y;
    }
    vec2 local = vec2(x.x, y.x) / total.x;
    mat2 gradients = mat2(x.yz - local.x * total.yz, y.yz - local.y * total.yz) / total.x;
    return GridCell(ivec2(0), local, transpose(gradients), sides);
}

GridCell polygon_map(vec2 corners[6], int sides, bool smoothed) {
    if (smoothed)
        return polygon_smooth(corners, sides);
    return polygon_fan(corners, sides);
}

// The distance in local units to the cell's nearest side: 1 in the middle, 0 on the border.
float border_distance(GridCell cell) {
    vec2 a = abs(cell.local);
    return 1.0 - max(a.x, cell.sides == 4 ? a.y : dot(a, vec2(0.5, 0.8660254)));
}
