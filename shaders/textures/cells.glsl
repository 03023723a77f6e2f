#include <textures/common/borders.glsl>

// A distance, held between 0 and 1.
vec3 cells_clamped(vec3 value) {
    return value.x == saturate(value.x) ? value : vec3(saturate(value.x), 0.0, 0.0);
}

Texel cells_texel(CellsTexture cells, Lookup at, sampler2D table, int role) {
    int metric = cells.metric == CELLS_METRIC_MANHATTAN ? VORONOI_MANHATTAN : VORONOI_EUCLIDEAN;
    PatternPoint point = site_point(table, at, cells.tiles);
    Sites sites = nearest_sites(table, at, cells.tiles, point.position, metric);
    vec3 border = cell_border(table, at, cells.tiles, point, sites, metric, cells.rounding);
    float width = footprint_width(at, point.extent), mean, deviation = 0.17;

    vec3 value;
    if (cells.measure == CELLS_MEASURE_NEAREST) {
        value = vec3(sites.distances.x, site_gradient(sites.first, metric) * point.axes);
        mean = metric == VORONOI_MANHATTAN ? 0.55 : 0.44;
    } else if (cells.measure == CELLS_MEASURE_SECOND) {
        value = vec3(sites.distances.y, site_gradient(sites.second, metric) * point.axes);
        mean = metric == VORONOI_MANHATTAN ? 0.82 : 0.7;
    } else if (cells.measure == CELLS_MEASURE_BORDER) {
        value = 2.0 * border;
        mean = 0.32;
        deviation = 0.22;
    } else if (cells.measure == CELLS_MEASURE_CRACKS) {
        // A crack narrower than the pixel is drawn wider and fainter.
        float reach = max(0.5 * cells.width, max(width, 1e-6)), kept = 0.5 * cells.width / reach;
        value = mix(vec3(1.0, 0.0, 0.0), slope_step(0.0, reach, border), kept);
        mean = exp(-1.05 * cells.width);
        deviation = sqrt(0.6 * mean * (1.0 - mean));
    } else {
        vec2 greys = vec2(hash_float(ivec3(sites.first_cell, 2)), hash_float(ivec3(sites.second_cell, 2)));
        float reach = max(0.75 * width, 1e-6);
        value = vec3(greys.y, 0.0, 0.0) + (greys.x - greys.y) * slope_step(-reach, reach, border);
        mean = 0.5;
        deviation = 0.29;
    }
    value = mix(cells_clamped(value), vec3(mean, 0.0, 0.0), unresolved(width));

    Texel texel = grey_texel(at, value, cells.depth, point.extent);
    texel.variance = square(deviation) * (1.0 - square(1.0 - unresolved(width)));
    texel.local = clamp(0.5 + 0.35 * sites.first * point.axes, 0.0, 1.0);
    texel.cell = sites.first_cell;
    return texel;
}
