// Light gathers where the water's ripples meet: along the borders of Voronoi cells, bent by waves.
#include <textures/common/sites.glsl>

// Adds a wave that pushes the point along `push`. On a plane it makes whole turns across the
// texture, so that it tiles.
void bend_point(inout PatternPoint bent, PatternPoint point, bool spherical, vec3 turns, vec3 push, float phase) {
    if (!spherical)
        turns = vec3(floor(turns.xy * point.extent + 0.5) / point.extent, 0.0);
    push.z *= float(spherical);
    float angle = TAU * (dot(turns, point.position) + phase);
    bent.position += push * sin(angle);
    bent.axes += outerProduct(push, TAU * cos(angle) * (turns * point.axes));
}

// One web: its brightness from 0 to 1 with the gradient, and its cells.
vec3 caustic_web(sampler2D table, Lookup at, ivec2 tiles, PatternPoint point, float thread,
                 out Sites sites) {
    sites = nearest_sites(table, at, tiles, point.position, VORONOI_EUCLIDEAN);
    mat2x3 axes = point.axes;
    if (at.spherical) { // the search drops the point back onto the sphere
        vec3 up = normalize(point.position);
        axes = (axes - outerProduct(up, up * axes)) * table_at(table, 0).y / length(point.position);
    }
    vec3 first = vec3(sites.distances.x, site_gradient(sites.first, VORONOI_EUCLIDEAN) * axes);
    vec3 second = vec3(sites.distances.y, site_gradient(sites.second, VORONOI_EUCLIDEAN) * axes);
    vec3 lead = (second - first) / thread;
    float glow = 1.0 / (1.0 + lead.x * lead.x);
    // Threads thicken into knots where they are far from any site.
    return slope_product(vec3(glow, -2.0 * lead.x * glow * glow * lead.yz),
                         slope_step(-0.15, 0.95, first));
}

// The same web somewhere else: turned half round, and slid along the plane or about the sphere.
PatternPoint point_behind(PatternPoint point, bool spherical) {
    mat3 turn = spherical ? -mat3(0.8, 0.48, 0.36, -0.6, 0.64, 0.48, 0.0, -0.6, 0.8) : mat3(-1.0);
    vec3 slide = spherical ? vec3(0.0) : vec3(1.37, 0.61, 0.0);
    return PatternPoint(turn * point.position + slide, turn * point.axes, point.extent);
}

Texel caustics_texel(CausticsTexture caustics, Lookup at, sampler2D table, int role) {
    PatternPoint point = site_point(table, at, caustics.tiles), bent = point;
    float phase = cycle(caustics.period);
    const vec3 TURNS[3] = {{0.6, 0.4, 0.3}, {-0.4, 0.8, 0.5}, {1.4, -0.8, 0.9}};
    const vec3 PUSHES[3] = {{-0.1, 0.14, 0.0}, {0.1, 0.05, 0.06}, {0.03, 0.04, 0.0}};
    const float SPEEDS[3] = {1.0, -1.0, 2.0};
    for (int i = 0; i < 3; i++)
        bend_point(bent, point, at.spherical, TURNS[i], caustics.swirl * PUSHES[i],
                  SPEEDS[i] * phase);

    // A thread narrower than the pixel is drawn wider and fainter.
    float width = footprint_width(at, point.extent), far = unresolved(width);
    float wanted = mix(0.25, 0.03, caustics.sharpness), thread = length(vec2(wanted, width));
    Sites sites, others;
    PatternPoint behind = point_behind(bent, at.spherical);
    vec3 light = 0.75 * caustic_web(table, at, caustics.tiles, bent, thread, sites) +
                 0.25 * caustic_web(table, at, caustics.tiles, behind, 1.5 * thread, others);
    light = mix(light * wanted / thread, vec3(1.95 * wanted, 0.0, 0.0), far);
    float glare = mix(saturate(light.x * (0.4 + 1.2 * light.x)), 0.9 * light.x, far);

    Texel texel = blank_texel();
    texel.color.rgb = mix(caustics.colors[0], caustics.colors[1], glare);
    texel.height = light.x;
    set_relief(texel, at, light.yz, caustics.depth, point.extent);
    texel.roughness = 0.3;
    texel.ao = mix(0.75, 1.0, light.x);
    texel.local = clamp(0.5 + 0.35 * sites.first * point.axes, 0.0, 1.0);
    texel.cell = sites.first_cell;
    return texel;
}
