// What a pattern works out for each cell once a frame, so that no pixel has to: a run of vec4s in a
// texture. The first is a header for the sphere; the icosahedron's faces follow; then the records
// of the flat grid; then those of the sphere. shaders/textures/common/cell_table.glsl reads it.
#pragma once

#include "textures/geodesic.h"
#include "textures/texture.h"

enum { MAX_TILES = 512 }; // along each axis

// The state of a TextureType. Zero is a valid empty one.
typedef struct {
    ARRAY(vec4s) entries;
    Geodesic sphere;
    GLuint texture;
    size_t rows;
} CellTable;

// Empties the table but for its header and faces, which are for a sphere of about this many cells.
void cell_table_begin(CellTable *table, int cells);
void cell_table_add(CellTable *table, vec3s xyz, float w);
void cell_table_add_pair(CellTable *table, vec2s first, vec2s second);
// Notes in the header that the records of the sphere's triangles, or its cells, start here.
void cell_table_mark_triangles(CellTable *table);
void cell_table_mark_cells(CellTable *table);
bool cell_table_upload(CellTable *table, Sampled *result, Error *error);
void cell_table_forget(void *state);

// Names a cell, and one of its draws of random numbers.
typedef struct {
    int x, y, draw;
} CellKey;

// The same as hash_vec3() in <vitrine/hash.glsl>.
vec3s cell_random(CellKey key, uint32_t seed);
// The same as wobble() in <vitrine/grid.glsl>.
vec2s cell_wobble(CellKey key, uint32_t seed, float phase);
// A direction moved along the sphere by this many cell widths.
vec3s sphere_nudge(const Geodesic *sphere, vec3s direction, vec2s move);
// The same as sphere_cell_index() in the shader.
CellKey sphere_cell_key(size_t number);
// `index` brought into [0, count).
int wrap_index(int index, int count);
