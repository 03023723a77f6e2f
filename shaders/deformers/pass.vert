// Moves a vertex by deform(), and finds its new tangents by moving four neighbours with it.
#include <generated>
#include <deformers/point.glsl>
#include <vitrine/math.glsl>

layout(location = 0) in vec3 vertex_position;
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in vec2 vertex_uv;
layout(location = 3) in vec3 vertex_dpdu;
layout(location = 4) in vec3 vertex_dpdv;
layout(location = 5) in vec3 vertex_rest;
layout(location = 6) in vec3 vertex_rest_normal;

out vec3 moved_position, moved_normal, moved_dpdu, moved_dpdv;

uniform float neighbor_offset;

SurfacePoint vertex_point() {
    vec2 stretch = vec2(length(vertex_dpdu), length(vertex_dpdv));
    return SurfacePoint(vertex_position, vertex_normal, vertex_uv, vertex_rest, vertex_rest_normal,
                        vertex_spacing / max(stretch, 1e-20));
}

// The point that lies `stride` away along the surface.
SurfacePoint neighbor_point(vec3 stride) {
    SurfacePoint point = vertex_point();
    point.position += stride;
    point.rest += stride;
#if MESH_SPHERICAL
    // Near a pole uv is far from linear, so walk on the globe itself.
    vec2 arc = vec2(dot(stride, normalize(vertex_dpdu)), dot(stride, normalize(vertex_dpdv))) *
               (PI / length(vertex_dpdv));
    float across = sin(PI * vertex_uv.y), up = -cos(PI * vertex_uv.y);
    vec3 globe = vec3(across - arc.y * up, arc.x, up + arc.y * across);
    point.uv = vec2(vertex_uv.x + atan(globe.y, globe.x + 1e-9) / TAU,
                    atan(length(globe.xy), -globe.z) / PI);
    point.span.x = 0.5 * point.span.y / max(length(globe.xy), 1e-3);
    point.normal = normalize(vertex_normal + stride * (PI / length(vertex_dpdv)));
#else
    vec3 facing = cross(vertex_dpdu, vertex_dpdv);
    float area = dot(facing, facing);
    if (area > 0.0)
        point.uv += vec2(dot(cross(stride, vertex_dpdv), facing),
                         dot(cross(vertex_dpdu, stride), facing)) / area;
#endif
    return point;
}

void main() {
    moved_position = deform(vertex_point());
    moved_normal = vertex_normal;
    moved_dpdu = vertex_dpdu;
    moved_dpdv = vertex_dpdv;
#if NORMALS
    vec3 tangent, bitangent;
    orthonormal_basis(vertex_normal, tangent, bitangent);
    // The map's derivative along the surface, by central differences.
    mat3 derivative = mat3(0.0);
    for (int i = 0; i < 4; i++) {
        vec3 direction = (i < 2 ? tangent : bitangent) * ((i & 1) == 0 ? 1.0 : -1.0);
        vec3 change = deform(neighbor_point(direction * neighbor_offset)) - moved_position;
        derivative += outerProduct(change / (2.0 * neighbor_offset), direction);
    }
    vec3 facing = cross(derivative * tangent, derivative * bitangent);
    float area = dot(facing, facing);
    if (area > 1e-20 && area < 1e30) {
        moved_normal = facing * inversesqrt(area);
        moved_dpdu = derivative * vertex_dpdu;
        moved_dpdv = derivative * vertex_dpdv;
    }
#endif
}
