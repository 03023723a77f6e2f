// Reads the material's surface, by uv or by projection from the three axes.

uniform mat4 world_from_object;
uniform vec3 shape_center, shape_size; // of its box at rest, in its own space

// The hit as if the texture were projected along one axis, upright and unmirrored from outside.
Hit projected_along(Hit hit, vec3 axis, vec3 rest) {
    vec3 up = axis.y != 0.0 ? vec3(0.0, 0.0, -axis.y) : vec3(0.0, 1.0, 0.0), right = cross(up, axis);
    float size = max(shape_size.x, max(shape_size.y, shape_size.z));
    hit.uv = vec2(dot(rest - shape_center, right), dot(rest - shape_center, up)) / size + 0.5;
    hit.dpdu = mat3(world_from_object) * right * size;
    hit.dpdv = mat3(world_from_object) * up * size;
    return hit;
}

void add_surface(inout Surface sum, Surface part, float share) {
    sum.color += share * part.color;
    sum.alpha += share * part.alpha;
    sum.normal += share * part.normal;
    sum.roughness += share * part.roughness;
    sum.metallic += share * part.metallic;
    sum.ao += share * part.ao;
    sum.emission += share * part.emission;
    sum.uv += share * part.uv;
}

// Axes blend over a narrow zone, and the strongest goes first, so most hits read only one.
Surface projected_surface(Hit hit, vec3 rest, vec3 rest_normal) {
    vec3 shares = abs(rest_normal);
    shares = max(shares / max(shares.x, max(shares.y, shares.z)) - 0.85, 0.0);
    shares /= shares.x + shares.y + shares.z;
    Surface sum = Surface(vec3(0.0), 0.0, vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), vec2(0.0), 0.0);
    do {
        vec3 chosen = shares.x >= max(shares.y, shares.z) ? vec3(1.0, 0.0, 0.0)
                      : shares.y >= shares.z              ? vec3(0.0, 1.0, 0.0)
                                                          : vec3(0.0, 0.0, 1.0);
        Hit seen = projected_along(hit, chosen * sign(rest_normal), rest);
        add_surface(sum, material_surface(seen), dot(shares, chosen));
        shares *= 1.0 - chosen;
    } while (shares.x + shares.y + shares.z > 0.0);
    sum.normal = normalize(sum.normal);
    return sum;
}

// `first` and `second` are the record's texels for textures.
Surface read_surface(inout Hit hit, vec4 first, vec4 second) {
#if HIT_PROJECTED
    return projected_surface(hit, first.xyz, second.xyz);
#else
    hit.uv = vec2(first.w, second.w);
    hit.dpdu = first.xyz;
    hit.dpdv = second.xyz;
    return material_surface(hit);
#endif
}
