// Shades the rays that have left the scene.
#include <shading/records.glsl>
#include <generated>

out vec4 light;

void main() {
    vec4 ray = texelFetch(hit_records, find_record(1));
    bool reflected = ray.w < 0.0;
    light = vec4(reflected ? environment_reflection(ray.xyz, -ray.w) : environment_backdrop(ray.xyz, ray.w), 0.0);
}
