// The true distance from a point to the border of its Voronoi cell. The cell is what lies on its
// site's side of the bisectors with all the others, so that is the least distance to any of them.
#include <textures/common/sites.glsl>

// Each function gives a distance and its gradient. `own` and `other` run from the sites to the point.
vec4 straight_bisector(vec3 own, vec3 other) {
    vec3 back = normalize(other - own);
    return vec4(dot(0.5 * (own + other), back), back);
}

// Under the Manhattan metric it is a diagonal between two rays along the axis in which the sites
// differ less.
vec4 manhattan_bisector(vec2 own, vec2 other) {
    vec2 apart = own - other, signs = mix(vec2(1.0), vec2(-1.0), lessThan(apart, vec2(0.0)));
    vec2 p = 0.5 * (own + other) * signs;
    bool upright = abs(apart.y) > abs(apart.x);
    p = upright ? p.yx : p;
    float bend = 0.5 * min(abs(apart.x), abs(apart.y)), along = clamp(0.5 * (p.y - p.x), -bend, bend);
    vec2 away = p - vec2(-along, along);
    vec2 above = p - vec2(-bend, max(p.y, bend)), below = p - vec2(bend, min(p.y, -bend));
    away = dot(above, above) < dot(away, away) ? above : away;
    away = dot(below, below) < dot(away, away) ? below : away;
    float reach = length(away);
    return vec4(reach, (upright ? away.yx : away) * signs / max(reach, 1e-9), 0.0);
}

// A minimum that is rounded where the two are within `rounding` of each other.
vec4 nearer_border(vec4 a, vec4 b, float rounding) {
    float lead = b.x - a.x, overlap = max(rounding - abs(lead), 0.0) / max(rounding, 1e-9);
    vec4 near = lead > 0.0 ? a : b, far = lead > 0.0 ? b : a;
    return vec4(near.x - 0.25 * rounding * overlap * overlap, mix(near.yzw, far.yzw, 0.5 * overlap));
}

vec4 consider_border(vec4 border, vec3 own, vec3 other, int metric, float rounding) {
    vec4 bisector = metric == VORONOI_MANHATTAN ? manhattan_bisector(own.xy, other.xy)
                                                : straight_bisector(own, other);
    return dot(own - other, own - other) > 1e-8 ? nearer_border(border, bisector, rounding) : border;
}

// `own` is Sites.first, and the result is in cells.
vec3 flat_border(sampler2D table, ivec2 count, vec2 point, vec3 own, int metric, float rounding) {
    vec2 tiles = vec2(count), p = fract(point / tiles) * tiles, window = voronoi_window(p);
    vec4 border = vec4(9.0, 0.0, 0.0, 0.0);
    for (int slot = 0; slot < 16; slot += 2) {
        vec2 cell = window + window_slot(float(slot));
        vec4 offsets = (p - cell).xyxy - site_pair(table, count, ivec2(cell));
        border = consider_border(border, own, vec3(offsets.xy, 0.0), metric, rounding);
        border = consider_border(border, own, vec3(offsets.zw, 0.0), metric, rounding);
    }
    return border.xyz;
}

// On a sphere the Manhattan bisector is not straight, and the slope of the lead stands in for it.
vec3 sphere_border(sampler2D table, PatternPoint point, Sites sites, int metric, float rounding) {
    if (metric == VORONOI_MANHATTAN) {
        vec2 slope = (sign(sites.second) - sign(sites.first)) * point.axes;
        return vec3(sites.distances.y - sites.distances.x, slope) / max(length(slope), 1.0);
    }
    vec4 header = table_at(table, 0), border = vec4(9.0, 0.0, 0.0, 0.0);
    vec3 direction = normalize(point.position);
    int list = int(header.z) + 6 * geodesic_triangle(table, direction, header.x);
    for (int i = 0; i < 6; i++) {
        vec3 other = header.y * (direction - table_at(table, list + i).xyz);
        border = consider_border(border, sites.first, other, VORONOI_EUCLIDEAN, rounding);
    }
    return vec3(border.x, border.yzw * point.axes);
}

vec3 cell_border(sampler2D table, Lookup at, ivec2 tiles, PatternPoint point, Sites sites, int metric,
                 float rounding) {
    if (at.spherical)
        return sphere_border(table, point, sites, metric, rounding);
    return flat_border(table, tiles, point.position.xy, sites.first, metric, rounding);
}
