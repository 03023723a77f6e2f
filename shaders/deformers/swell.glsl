// What deformers that make waves share with the materials that shade those waves at each hit. Such
// a deformer defines `Swell swell_at(vec3 rest)`, in the object's own space.
#include <vitrine/math.glsl>

struct Swell {
    vec3 along_x, along_z; // the derivatives of the displacement, whose y is the height
    float foam;            // the share of the surface that it covers
};

// Its columns span the part of the XZ plane that one vertex or one hit stands for.
mat2 swell_footprint = mat2(0.0);
// The variance of the slope of all that swell_share() has left out.
float swell_variance = 0.0;
float swell_foam = 0.0;

// How much to keep of a wave with this wave vector: all of one that is six footprints long, and
// none of one that is three.
float swell_share(vec2 k, float amplitude) {
    vec2 phase_steps = k * swell_footprint;
    float share = saturate((4.4 - dot(phase_steps, phase_steps)) / 3.3);
    share *= share;
    swell_variance += 0.5 * (1.0 - share * share) * amplitude * amplitude * dot(k, k);
    return share;
}

uniform vec3 swell_focus;
uniform vec2 swell_spacing; // of the vertices: the least, and that for each unit from the focus

// Leaves out the waves that the mesh is too coarse for at this vertex.
void fit_swell_to_mesh(vec3 rest) {
    swell_footprint = mat2(max(swell_spacing.x, swell_spacing.y * distance(rest, swell_focus)));
}
