// A seamless cove lit by five soft boxes.

// Brightest a little below the horizon, where a camera that looks down on its subject sees it.
vec3 studio_cove(vec3 direction, float blur) {
    float off_band = (direction.y + 0.1) / (0.45 + blur);
    return environment.color * mix(0.4, 1.0, 1.0 / (1.0 + off_band * off_band));
}

// A rounded rectangle at this azimuth (0 is +z, 90 is +x) and elevation, with these half-angles.
float soft_box(vec3 direction, float spread, vec2 place, vec2 half_angles) {
    vec2 c = cos(radians(place)), s = sin(radians(place)), half_size = tan(radians(half_angles));
    vec3 facing = vec3(s.x * c.y, s.y, c.x * c.y), across = vec3(c.x, 0.0, -s.x);
    vec2 point = vec2(dot(direction, across), dot(direction, cross(facing, across))) /
                 max(dot(direction, facing), 1e-3);
    const float CORNER = 0.04;
    float outside = length(max(abs(point) - half_size + CORNER, 0.0)) - CORNER;
    float edge = 0.008 + spread;
    // The diffuser is brightest in front of its bulb.
    vec2 off_center = point / half_size;
    return (1.0 - smoothstep(-edge, edge, outside)) * max(1.0 - 0.22 * dot(off_center, off_center), 0.0);
}

vec3 environment_light(vec3 direction, float spread) {
    vec3 key = vec3(7.6, 7.3, 6.9) * soft_box(direction, spread, vec2(-48, 36), vec2(21, 17));
    vec3 fill = vec3(2.2, 2.3, 2.5) * soft_box(direction, spread, vec2(68, 8), vec2(11, 33));
    vec3 top = vec3(1.2) * soft_box(direction, spread, vec2(20, 84), vec2(24, 17));
    vec3 rim = vec3(5.4, 5.4, 5.5) * soft_box(direction, spread, vec2(152, 26), vec2(16, 19));
    vec3 strip = vec3(3.6, 3.65, 3.8) * soft_box(direction, spread, vec2(-118, 8), vec2(6, 35));
    return studio_cove(direction, 0.0) + environment.lamps * (key + fill + top + rim + strip);
}

vec3 environment_view(vec3 direction, float spread) {
    return environment.show_lamps ? environment_blurred(direction, environment_light(direction, spread))
                                  : studio_cove(direction, environment_blur);
}
