// Rays, and what they meet.
#pragma once

#include "render/stage.h"

enum { MAX_NESTED_MEDIA = 6 };

typedef struct {
    vec3s origin, direction;
    vec3s weight;        // the share of its light that reaches the camera
    float width, spread; // of its cone: at the origin, and the growth for each unit of length
    uint16_t sample;     // the one in its tile that it serves
    uint8_t bounces;
    uint8_t media_count;
    bool turned;    // it has left the camera's line of sight
    bool reflected; // at some point on its way
    bool aside;     // it is or comes from a partial reflection
    bool main_only; // it spawns no such rays
    bool lens_only; // it ends at a distorter: what lies behind has a ray of its own
    uint32_t veil;  // the prop that it last passed through, or NO_PROP
    uint32_t media[MAX_NESTED_MEDIA]; // the props that it is inside, the innermost last
} Ray;

typedef struct {
    Ray ray;
    Crossing crossing;
    uint32_t prop; // NO_PROP: it met the backdrop
} Hit;

// The surface at a hit, in world space. Both normals are of unit length, on the ray's side.
typedef struct {
    vec3s position;
    vec3s normal; // smooth
    vec3s face;   // of the flat triangle
} Spot;

// Replaces the hit's prop and crossing by the nearest along its ray, if there is a nearer one.
void hit_find_nearest(const Stage *stage, Hit *hit);
bool prop_cross(const Prop *prop, vec3s origin, vec3s direction, Faces faces, Crossing *nearest);
// Sets the crossing of a camera ray with a triangle that the rasterizer found in its pixel.
void hit_cross_seen(const Prop *prop, uint32_t id, Hit *hit);

Spot hit_spot(const Prop *prop, const Hit *hit);
// Where a ray starts so as to leave the spot in this direction without meeting it again.
vec3s spot_departure(const Spot *spot, const Hit *hit, vec3s direction);

// One of Vertex's vec3s fields, blended over the crossed triangle.
static inline vec3s crossing_blend(const Mesh *mesh, const Crossing *crossing, size_t field) {
    const uint32_t *corners = mesh->triangles.items[crossing->triangle].corners;
    const char *base = (const char *)mesh->vertices.items + field;
    vec3s a = *(const vec3s *)(base + corners[0] * sizeof(Vertex));
    vec3s b = *(const vec3s *)(base + corners[1] * sizeof(Vertex));
    vec3s c = *(const vec3s *)(base + corners[2] * sizeof(Vertex));
    return v3_step(v3_step(a, v3_sub(b, a), crossing->weights[0]), v3_sub(c, a),
                   crossing->weights[1]);
}
