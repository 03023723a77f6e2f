#include "textures/cell_table.h"

#include <stdlib.h>

enum { TABLE_WIDTH = 1024 };

void cell_table_begin(CellTable *table, int cells) {
    const Geodesic *sphere = &table->sphere;
    geodesic_fit(&table->sphere, cells);
    table->entries.count = 0;
    cell_table_add(table, v3((float)sphere->frequency, sphere->radius, 0), 0);
    for (int key = 0; key < GEODESIC_KEYS; key++) {
        const GeodesicFace *face = &sphere->faces[key];
        cell_table_add(table, face->weights[0], (float)face->first);
        cell_table_add(table, face->weights[1], GEODESIC_EVENING);
        cell_table_add(table, face->weights[2], 0);
    }
}

void cell_table_add(CellTable *table, vec3s xyz, float w) {
    ARRAY_PUSH(table->entries, (vec4s){{xyz.x, xyz.y, xyz.z, w}});
}

void cell_table_add_pair(CellTable *table, vec2s first, vec2s second) {
    cell_table_add(table, v3(first.x, first.y, second.x), second.y);
}

void cell_table_mark_triangles(CellTable *table) {
    table->entries.items[0].z = (float)table->entries.count;
}

void cell_table_mark_cells(CellTable *table) {
    table->entries.items[0].w = (float)table->entries.count;
}

bool cell_table_upload(CellTable *table, Sampled *result, Error *error) {
    while (table->entries.count % TABLE_WIDTH)
        cell_table_add(table, v3(0, 0, 0), 0);
    size_t rows = table->entries.count / TABLE_WIDTH;
    if (table->rows != rows) {
        glDeleteTextures(1, &table->texture);
        glCreateTextures(GL_TEXTURE_2D, 1, &table->texture);
        glTextureStorage2D(table->texture, 1, GL_RGBA32F, TABLE_WIDTH, (GLsizei)rows);
        table->rows = rows;
    }
    glTextureSubImage2D(table->texture, 0, 0, 0, TABLE_WIDTH, (GLsizei)rows, GL_RGBA, GL_FLOAT,
                        table->entries.items);
    *result = (Sampled){table->texture, 0};
    return gl_check(error);
}

void cell_table_forget(void *state) {
    CellTable *table = state;
    glDeleteTextures(1, &table->texture);
    geodesic_free(&table->sphere);
    free(table->entries.items);
}

static void stir(uint32_t v[3]) {
    v[0] += v[1] * v[2];
    v[1] += v[2] * v[0];
    v[2] += v[0] * v[1];
}

vec3s cell_random(CellKey key, uint32_t seed) {
    uint32_t v[3] = {(uint32_t)key.x + seed * 0x9e3779b9U, (uint32_t)key.y + seed * 0x85ebca6bU,
                     (uint32_t)key.draw + seed * 0xc2b2ae35U};
    for (int i = 0; i < 3; i++)
        v[i] = v[i] * 1664525U + 1013904223U;
    stir(v);
    for (int i = 0; i < 3; i++)
        v[i] ^= v[i] >> 16;
    stir(v);
    return v3_scale(v3((float)(v[0] >> 8), (float)(v[1] >> 8), (float)(v[2] >> 8)), 0x1p-24f);
}

vec2s cell_wobble(CellKey key, uint32_t seed, float phase) {
    vec3s random = cell_random(key, seed);
    return (vec2s){
        {sinf(2 * GLM_PIf * (phase + random.x)), sinf(2 * GLM_PIf * (phase + random.y))}};
}

vec3s sphere_nudge(const Geodesic *sphere, vec3s direction, vec2s move) {
    vec3s axis = fabsf(direction.y) < 0.9f ? v3(0, 1, 0) : v3(1, 0, 0);
    vec3s x = v3_normalize(v3_cross(axis, direction)), y = v3_cross(direction, x);
    return v3_normalize(
        v3_madd(v3_madd(v3_scale(direction, sphere->radius), x, move.x), y, move.y));
}

CellKey sphere_cell_key(size_t number) {
    return (CellKey){(int)(number & 255), (int)(number >> 8), 0};
}

int wrap_index(int index, int count) {
    return (index % count + count) % count;
}
