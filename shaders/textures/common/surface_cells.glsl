// The surface projection: finds the cell that a point of the shape at rest lies in, from the table
// of src/textures/surface_table.h. Textures are then read in a uv square that is one cell wide and
// centred on the site, and those that are made of cells take this one for theirs.
#include <vitrine/math.glsl>

#ifndef SURFACE_CELLS
#define SURFACE_CELLS 0
#endif

#if SURFACE_CELLS

uniform sampler2D surface_table;
uniform vec3 surface_scale, surface_origin, surface_blocks;
uniform float surface_voxel_side;

// Lengths are in cell widths.
struct SurfaceCell {
    vec3 point;
    mat2x3 axes;       // the directions of u and v there
    vec2 neighbors[2]; // where the next two sites are in uv, from this one
    ivec2 index, next_index;
    float radius; // half the way to the site that is nearest to its own
};

SurfaceCell surface_cell;

vec4 surface_texel(int index) {
    return texelFetch(surface_table, ivec2(index & 1023, index >> 10), 0);
}

int surface_number(int first_texel, int index) {
    vec4 four = surface_texel(first_texel + (index >> 2));
    vec2 two = (index & 2) == 0 ? four.xy : four.zw;
    return int((index & 1) == 0 ? two.x : two.y);
}

// The texel at which the list of the sites around a point starts; 0 away from the surface.
int surface_site_list(vec3 point) {
    ivec3 blocks = ivec3(surface_blocks);
    ivec3 voxel = clamp(ivec3((point - surface_origin) / surface_voxel_side), ivec3(0), 8 * blocks - 1);
    ivec3 block = voxel >> 3, within = voxel & 7;
    int voxels = surface_number(0, (block.x * blocks.y + block.y) * blocks.z + block.z);
    return voxels == 0 ? 0 : surface_number(voxels, (within.x * 8 + within.y) * 8 + within.z);
}

vec3 surface_site_normal(vec4 site) {
    return vec3((ivec3(site.w) >> ivec3(16, 8, 0) & 255) - 127) / 127.0;
}

// Turns a tangent as the shortest rotation between two normals does.
vec3 turned_with_normal(vec3 tangent, vec3 from, vec3 to) {
    return tangent - (from + to) * dot(tangent, to) / max(1.0 + dot(from, to), 0.05);
}

// The way from a site to the point, laid flat at its full length. `site` is a squared distance and
// the site's texel.
vec2 surface_offset(vec2 site) {
    vec2 way = (surface_cell.point - surface_texel(int(site.y)).xyz) * surface_cell.axes;
    return way * sqrt(min(site.x, 9.0) / max(dot(way, way), 1e-12));
}

// Sets `surface_cell`, and returns the point's uv.
vec2 enter_surface_cell(vec3 rest, vec3 rest_normal) {
    vec3 point = rest * surface_scale, normal = normalize(rest_normal / surface_scale);
    int list = surface_site_list(point);
    vec2 first = vec2(1e30, 0.0), second = first, third = first;
    for (int row = 0; row < 3; row++) {
        vec4 listed = surface_texel(list + row);
        for (int i = 0; i < 4; i++) {
            // A site on the far side of a thin part counts as farther.
            vec4 site = surface_texel(int(listed[i]));
            float opposed = max(-dot(surface_site_normal(site), normal), 0.0);
            vec2 found = vec2(dot(point - site.xyz, point - site.xyz) + 0.6 * opposed * opposed, listed[i]);
            third = found.x < second.x ? second : found.x < third.x ? found : third;
            second = found.x < first.x ? first : found.x < second.x ? found : second;
            first = found.x < first.x ? found : first;
        }
    }
    vec3 upright = normalize(surface_site_normal(surface_texel(int(first.y)))), u, v;
    orthonormal_basis(upright, u, v);
    u = normalize(turned_with_normal(u, upright, normal));
    surface_cell.point = point;
    surface_cell.axes = mat2x3(u, cross(normal, u));
    vec2 offset = surface_offset(first), record = surface_texel(int(first.y) + 1).xy;
    int number = int(record.y), next = int(surface_texel(int(second.y) + 1).y);
    surface_cell.neighbors[0] = offset - surface_offset(second);
    surface_cell.neighbors[1] = offset - surface_offset(third);
    surface_cell.index = ivec2(number & 255, number >> 8);
    surface_cell.next_index = ivec2(next & 255, next >> 8);
    surface_cell.radius = record.x;
    if (list == 0)
        surface_cell = SurfaceCell(point, mat2x3(1.0), vec2[2](vec2(2.0, 0.0), vec2(0.0, 2.0)), ivec2(0), ivec2(0), 0.5);
    return 0.5 + (list == 0 ? vec2(0.4) : offset);
}

// The distance from a uv to the border with one of the neighbours, and its gradient.
vec3 surface_border(vec2 uv, int neighbor) {
    vec2 across = surface_cell.neighbors[neighbor];
    return vec3(dot(0.5 * across - (uv - 0.5), across), -across) / max(length(across), 1e-6);
}

#endif
