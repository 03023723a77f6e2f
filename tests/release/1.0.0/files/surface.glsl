#include <vitrine/noise.glsl>
uniform vec3 tint;

void surface(inout Surface s, Hit hit) {
    vec3 own = object_position(hit);
    float band = smoothstep(-0.3, 0.3, sin(float(BANDS) * 2.0 * own.y + 3.0 * gradient_noise(2.0 * own) + iTime));
    s.color = mix(tint, vec3(hit.uv, 0.6), band) * hit.color.rgb * (hit.back ? 0.0 : 1.0);
    s.emission = vec3(0.0, 0.4, 0.2) * pow(1.0 - abs(dot(hit.normal, hit.view)), 2.0) +
                 0.04 * abs(normalize(hit.dpdu + hit.dpdv)) + vec3(hit.width, 0.0, 0.03 * abs(hit.position.x));
    s.normal = normal_from_tangent(hit, normalize(vec3(0.3 * sin(50.0 * hit.uv.x), 0.0, 1.0)));
    s.alpha = 1.0;
    s.ao = 1.0 - 0.4 * band;
    s.roughness = mix(0.35, 0.8, band);
    s.metallic = 0.5 * (1.0 - band) + iMouse.x / 400.0;
}
