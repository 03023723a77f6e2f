// The search of <vitrine/voronoi.glsl>, with the sites read from src/textures/sites.c's table.
#include <textures/common/cell_table.glsl>
#include <vitrine/voronoi.glsl>

// The two sites nearest to a point. Offsets run from the site to the point, in cells.
struct Sites {
    vec2 distances;
    vec3 first, second;
    ivec2 first_cell, second_cell;
};

// A row of the table runs on for two cells before and after the tile, and so do the rows, which
// spares wrapping. Each entry has the site of a cell and of the next.
vec4 site_pair(sampler2D table, ivec2 tiles, ivec2 cell) {
    return table_at(table, TABLE_FLAT + (cell.y + 2) * (tiles.x + 4) + cell.x + 2);
}

Sites flat_sites(sampler2D table, ivec2 count, vec2 point, int metric) {
    vec2 tiles = vec2(count), p = fract(point / tiles) * tiles, window = voronoi_window(p);
    NearestSites nearest = NO_SITES;
    for (int slot = 0; slot < 16; slot += 2) {
        vec2 cell = window + window_slot(float(slot));
        vec4 offsets = (p - cell).xyxy - site_pair(table, count, ivec2(cell));
        for (int i = 0; i < 2; i++) {
            vec3 offset = vec3(i == 0 ? offsets.xy : offsets.zw, 0.0);
            consider_site(nearest, vec4(offset, slot + i), site_distance(offset, metric));
        }
    }
    return Sites(nearest.distances, nearest.first.xyz, nearest.second.xyz,
                 wrap_cell(window + window_slot(nearest.first.w), tiles),
                 wrap_cell(window + window_slot(nearest.second.w), tiles));
}

// Each triangle of the sphere lists the sites at its corners and across its sides.
Sites sphere_sites(sampler2D table, vec3 point, int metric) {
    vec4 header = table_at(table, 0); // frequency, radius, first triangle
    vec3 direction = normalize(point);
    int list = int(header.z) + 6 * geodesic_triangle(table, direction, header.x);
    NearestSites nearest = NO_SITES;
    for (int i = 0; i < 6; i++) {
        vec4 site = table_at(table, list + i);
        vec3 offset = header.y * (direction - site.xyz);
        consider_site(nearest, vec4(offset, site.w), site_distance(offset, metric));
    }
    return Sites(nearest.distances, nearest.first.xyz, nearest.second.xyz,
                 sphere_cell_index(int(nearest.first.w)), sphere_cell_index(int(nearest.second.w)));
}

Sites nearest_sites(sampler2D table, Lookup at, ivec2 tiles, vec3 point, int metric) {
    if (at.spherical)
        return sphere_sites(table, point, metric);
    return flat_sites(table, tiles, point.xy, metric);
}

// A point whose unit is the distance between the sites.
PatternPoint site_point(sampler2D table, Lookup at, ivec2 tiles) {
    if (at.spherical)
        return sphere_point(at, table_at(table, 0).y);
    return pattern_point(at, vec2(tiles));
}

// The gradient of site_distance().
vec3 site_gradient(vec3 offset, int metric) {
    return metric == VORONOI_MANHATTAN ? sign(offset) : offset / max(length(offset), 1e-6);
}
