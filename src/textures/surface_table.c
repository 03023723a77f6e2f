#include "textures/surface_table.h"

#include <stdlib.h>

enum {
    TABLE_WIDTH = 1024,
    BLOCK_SIDE = 8,
    BLOCK_VOXELS = 512,
    LISTED_SITES = 12,
    MOST_BLOCKS = 1 << 21
};

static const float VOXEL_SIDE = 0.55f;
static const float SAMPLE_REACH = 0.27f; // the farthest that the surface is from a sample

// Four make a texel. Blocks and voxels hold one number each, which is the texel at which what they
// lead to starts; 0 is nothing.
typedef ARRAY(float) Numbers;

static size_t append(Numbers *numbers, size_t count) {
    size_t texel = numbers->count / 4;
    for (size_t i = 0; i < count || numbers->count % 4; i++)
        ARRAY_PUSH(*numbers, 0);
    return texel;
}

// Eight bits for each axis, which a float holds exactly.
static float packed_normal(vec3s normal) {
    float packed = 0;
    for (int axis = 0; axis < 3; axis++)
        packed = 256 * packed + roundf(127 * normal.raw[axis]) + 127;
    return packed;
}

// A site is two texels: its position and normal, then its radius and number. One more, far away,
// fills up short lists.
static size_t add_sites(Numbers *numbers, const SurfaceCells *cells) {
    size_t first = numbers->count / 4;
    for (size_t i = 0; i <= cells->sites.count; i++) {
        SurfaceSite site = i < cells->sites.count
                               ? cells->sites.items[i]
                               : (SurfaceSite){v3(1e9f, 0, 0), v3(0, 1, 0), 1, 0};
        float record[8] = {site.position.x, site.position.y,
                           site.position.z, packed_normal(site.normal),
                           site.radius,     (float)i};
        for (size_t k = 0; k < COUNT_OF(record); k++)
            ARRAY_PUSH(*numbers, record[k]);
    }
    return first;
}

static void list_voxel(Numbers *numbers, const SurfaceTable *table, const SurfaceCells *cells,
                       size_t first_site, vec3s point) {
    size_t block = 0, within = 0;
    SurfaceSample middle = {0};
    for (int axis = 0; axis < 3; axis++) {
        size_t voxel = (size_t)((point.raw[axis] - table->origin.raw[axis]) / table->voxel_side);
        block = block * (size_t)table->blocks.raw[axis] + voxel / BLOCK_SIDE;
        within = within * BLOCK_SIDE + voxel % BLOCK_SIDE;
        middle.position.raw[axis] =
            table->origin.raw[axis] + ((float)voxel + 0.5f) * table->voxel_side;
    }
    if (numbers->items[block] == 0) {
        size_t voxels = append(numbers, BLOCK_VOXELS);
        numbers->items[block] = (float)voxels;
    }
    size_t slot = 4 * (size_t)numbers->items[block] + within;
    if (numbers->items[slot] != 0)
        return;
    size_t list = append(numbers, LISTED_SITES);
    numbers->items[slot] = (float)list;
    uint32_t found[LISTED_SITES];
    size_t count = (size_t)surface_cells_near(cells, middle, found, LISTED_SITES);
    for (size_t i = 0; i < LISTED_SITES; i++)
        numbers->items[4 * list + i] =
            (float)(first_site + 2 * (i < count ? found[i] : cells->sites.count));
}

// Parts that lie very far apart get larger voxels, so that the grid stays small.
static size_t fit_grid(SurfaceTable *table, const SurfaceCells *cells) {
    Bounds bounds = cells->samples.count ? bounds_empty() : (Bounds){0};
    ARRAY_EACH (const SurfaceSample, sample, cells->samples)
        bounds = bounds_with(bounds, sample->position);
    table->origin = glms_vec3_subs(bounds.low, 1);
    table->voxel_side = VOXEL_SIDE;
    for (;;) {
        vec3s span =
            v3_scale(glms_vec3_adds(bounds_size(bounds), 2), 1 / (table->voxel_side * BLOCK_SIDE));
        table->blocks = v3(ceilf(span.x), ceilf(span.y), ceilf(span.z));
        float count = table->blocks.x * table->blocks.y * table->blocks.z;
        if (!(count > MOST_BLOCKS))
            return (size_t)count;
        table->voxel_side *= 1.25f;
    }
}

SurfaceTable *surface_table_create(const SurfaceCells *cells) {
    SurfaceTable *table = mem_alloc(1, sizeof *table);
    table->scale = cells->scale;
    Numbers numbers = {0};
    append(&numbers, fit_grid(table, cells));
    size_t first_site = add_sites(&numbers, cells);
    ARRAY_EACH (const SurfaceSample, sample, cells->samples) {
        Bounds reach = {glms_vec3_subs(sample->position, SAMPLE_REACH),
                        glms_vec3_adds(sample->position, SAMPLE_REACH)};
        for (int corner = 0; corner < 8; corner++)
            list_voxel(&numbers, table, cells, first_site, bounds_corner(reach, corner));
    }
    size_t row = (size_t)4 * TABLE_WIDTH, rows = numbers.count / row + 1;
    append(&numbers, rows * row - numbers.count);
    glCreateTextures(GL_TEXTURE_2D, 1, &table->texture);
    glTextureStorage2D(table->texture, 1, GL_RGBA32F, TABLE_WIDTH, (GLsizei)rows);
    glTextureSubImage2D(table->texture, 0, 0, 0, TABLE_WIDTH, (GLsizei)rows, GL_RGBA, GL_FLOAT,
                        numbers.items);
    free(numbers.items);
    return table;
}

void surface_table_destroy(SurfaceTable *table) {
    if (table)
        glDeleteTextures(1, &table->texture);
    free(table);
}

void surface_table_declare(const SurfaceTable *table, Text *glsl) {
    text_printf(glsl, "#define SURFACE_CELLS %d\n", table != NULL);
}

void surface_table_bind(const SurfaceTable *table) {
    if (!table)
        return;
    uniform_texture("surface_table", table->texture, 0);
    uniform_vec3("surface_scale", table->scale);
    uniform_vec3("surface_origin", table->origin);
    uniform_vec3("surface_blocks", table->blocks);
    uniform_float("surface_voxel_side", table->voxel_side);
}
