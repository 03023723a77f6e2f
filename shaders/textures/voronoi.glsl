#include <textures/common/borders.glsl>

// The two nearest sites, and the distance to the first with its gradient.
struct VoronoiField {
    Sites sites;
    vec3 first;
    vec3 lead; // grows from the border, about twice as fast as the distance
    vec2 offset, extent;
};

VoronoiField plain_field(VoronoiTexture voronoi, Lookup at, sampler2D table) {
    int metric = voronoi.metric == METRIC_MANHATTAN ? VORONOI_MANHATTAN : VORONOI_EUCLIDEAN;
    PatternPoint point = site_point(table, at, voronoi.tiles);
    Sites sites = nearest_sites(table, at, voronoi.tiles, point.position, metric);
    vec3 first = vec3(sites.distances.x, site_gradient(sites.first, metric) * point.axes);
    vec3 second = vec3(sites.distances.y, site_gradient(sites.second, metric) * point.axes);
    // Two Manhattan distances differ by a constant over whole regions, which tells nothing of where
    // the border is.
    vec3 lead = metric == VORONOI_MANHATTAN
                    ? 2.0 * cell_border(table, at, voronoi.tiles, point, sites, metric, 0.0)
                    : second - first;
    return VoronoiField(sites, first, lead, sites.first * point.axes, point.extent);
}

// A journey that is longer than the straight line must be heading for the hub.
vec3 railway_slope(float journey, vec3 offset, vec2 from_hub) {
    vec3 way = journey > length(offset) + 1e-4 ? vec3(from_hub, 0.0) : offset;
    return vec3(journey, site_gradient(way, VORONOI_EUCLIDEAN).xy);
}

// The nearest site may be anywhere along the point's line, so all are tried.
VoronoiField railway_field(VoronoiTexture voronoi, Lookup at, sampler2D table) {
    vec2 tiles = vec2(voronoi.tiles), p = fract(at.uv) * tiles, hub = voronoi.hub * tiles;
    float sine = sin(radians(voronoi.angle));
    NearestSites nearest = NO_SITES;
    for (int y = 0; y < voronoi.tiles.y; y++)
        for (int x = 0; x < voronoi.tiles.x; x++) {
            vec2 site = vec2(x, y) + site_pair(table, voronoi.tiles, ivec2(x, y)).xy;
            consider_site(nearest, vec4(p - site, x, y), railway_distance(p, site, hub, sine));
        }
    Sites sites =
        Sites(nearest.distances, vec3(nearest.first.xy, 0.0), vec3(nearest.second.xy, 0.0),
              ivec2(nearest.first.zw), ivec2(nearest.second.zw));
    vec3 first = railway_slope(sites.distances.x, sites.first, p - hub);
    vec3 second = railway_slope(sites.distances.y, sites.second, p - hub);
    return VoronoiField(sites, first, second - first, sites.first.xy, tiles);
}

#if SURFACE_CELLS
VoronoiField surface_field(Lookup at) {
    vec3 first = vec3(at.uv - 0.5, 0.0), second = first - vec3(surface_cell.neighbors[0], 0.0);
    Sites sites = Sites(vec2(length(first), length(second)), first, second, surface_cell.index,
                        surface_cell.next_index);
    vec3 border = surface_border(at.uv, 0), other = surface_border(at.uv, 1);
    return VoronoiField(sites, vec3(sites.distances.x, site_gradient(first, VORONOI_EUCLIDEAN).xy),
                        2.0 * (other.x < border.x ? other : border), first.xy, vec2(1.0));
}
#endif

Texel voronoi_texel(VoronoiTexture voronoi, Lookup at, sampler2D table, int role) {
    VoronoiField field;
#if SURFACE_CELLS
    field = surface_field(at);
#else
    if (voronoi.metric == METRIC_RAILWAY)
        field = railway_field(voronoi, at, table);
    else
        field = plain_field(voronoi, at, table);
#endif
    float width = footprint_width(at, field.extent), far = unresolved(width);

    // A pillow: it falls away from the site, and is tucked in at the border.
    vec3 lead = field.lead;
    float fall = 1.0 / (1.0 + 0.8 * square(field.first.x));
    vec3 tuck = slope_step(0.0, max(0.3, 2.0 * width), lead);
    vec3 height =
        slope_product(vec3(fall, -1.6 * field.first.x * square(fall) * field.first.yz), tuck);

    // Dividing by the gradient turns the lead into a distance, which gives even lines.
    float to_border = lead.x / max(length(lead.yz), 0.01);
    float line = groove_cover(to_border, voronoi.border, width);
    line = max(line, groove_cover(length(field.offset), 2.0 * voronoi.dots, width) *
                         saturate(2.0 * voronoi.dots / max(width, 1e-5)));
    line = mix(line, saturate(2.0 * voronoi.border + PI * square(voronoi.dots)), far);

    vec3 color = mix(palette(voronoi.colors, hash_float(ivec3(field.sites.second_cell, 2))),
                     palette(voronoi.colors, hash_float(ivec3(field.sites.first_cell, 2))),
                     saturate(0.5 + to_border / max(width, 1e-6)));
    color = mix(color * (0.35 + 0.65 * fall), 0.9 * palette_mean(voronoi.colors), far);

    Texel texel = blank_texel();
    texel.color.rgb = mix(color, voronoi.line_color, line);
    texel.height = mix(height.x, 0.6, far);
    set_relief(texel, at, (1.0 - far) * height.yz, voronoi.depth, field.extent);
    texel.roughness = mix(0.35, 0.85, line);
    texel.ao = mix(0.55, 1.0, mix(tuck.x, 0.7, far));
    texel.local = clamp(0.5 + 0.35 * field.offset, 0.0, 1.0); // a site is at most √2 away
    texel.cell = field.sites.first_cell;
    return texel;
}
