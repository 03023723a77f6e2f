// Shades the rays that have left the scene.
#include <shading/records.glsl>
#include <generated>

out vec4 radiance;

void main() {
    HitRecord ray = read_hit_record();
    bool reflected = ray.miss_spread < 0.0;
    radiance = vec4(reflected ? environment_reflection(ray.miss_direction, -ray.miss_spread)
                              : environment_backdrop(ray.miss_direction, ray.miss_spread), 0.0);
}
