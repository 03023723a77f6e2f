// The nearest of many moving sites, one in each cell of a square grid:
//
//     VoronoiCell cell = voronoi(uv, ivec2(8), cycle(6.0));
//     vec3 color = hash_vec3(cell.index) * (1.0 - cell.distance);
#include <vitrine/grid.glsl>

const int VORONOI_EUCLIDEAN = 0, VORONOI_MANHATTAN = 1;

// Lengths are in cells.
struct VoronoiCell {
    ivec2 index;    // of the site's cell, wrapped at the tile count
    vec2 offset;    // from the site to the point
    float distance; // by the metric
    float second;   // the distance to the next nearest site
};

// The two nearest sites so far: for each, the offset from it, and in w which one it is.
struct NearestSites {
    vec2 distances;
    vec4 first, second;
};

const NearestSites NO_SITES = NearestSites(vec2(1e9), vec4(0.0), vec4(0.0));

void consider_site(inout NearestSites nearest, vec4 site, float away) {
    bvec2 beats = lessThan(vec2(away), nearest.distances);
    nearest.second = beats.x ? nearest.first : beats.y ? site : nearest.second;
    nearest.first = beats.x ? site : nearest.first;
    nearest.distances = vec2(min(away, nearest.distances.x),
                             clamp(away, nearest.distances.x, nearest.distances.y));
}

float site_distance(vec3 offset, int metric) {
    return metric == VORONOI_MANHATTAN ? dot(abs(offset), vec3(1.0)) : length(offset);
}

// The French railway metric: every journey passes through the hub, unless both of its ends are on
// one line, to within an angle with this sine.
float railway_distance(vec2 a, vec2 b, vec2 hub, float sine) {
    float to_a = distance(hub, a), to_b = distance(hub, b);
    return abs(cross2(a - hub, b - hub)) <= sine * to_a * to_b ? distance(a, b) : to_a + to_b;
}

// A site roams its whole cell, so the nearest can be outside the 3x3 cells about the point. It is
// always among the 4x4 about the nearest corner, of which this is the first.
vec2 voronoi_window(vec2 p) {
    return floor(p + 0.5) - 2.0;
}

// Slots count along the window's rows.
vec2 window_slot(float slot) {
    return vec2(mod(slot, 4.0), floor(slot / 4.0));
}

VoronoiCell voronoi(vec2 uv, ivec2 count, float phase, int metric) {
    vec2 tiles = vec2(count), p = fract(uv) * tiles, window = voronoi_window(p);
    NearestSites nearest = NO_SITES;
    for (int slot = 0; slot < 16; slot++) {
        vec2 cell = window + window_slot(float(slot));
        vec2 site = cell + 0.5 + 0.5 * wobble(ivec3(wrap_cell(cell, tiles), 0), phase);
        vec3 offset = vec3(p - site, 0.0);
        consider_site(nearest, vec4(offset, slot), site_distance(offset, metric));
    }
    return VoronoiCell(wrap_cell(window + window_slot(nearest.first.w), tiles), nearest.first.xy,
                       nearest.distances.x, nearest.distances.y);
}

VoronoiCell voronoi(vec2 uv, ivec2 count, float phase) {
    return voronoi(uv, count, phase, VORONOI_EUCLIDEAN);
}
