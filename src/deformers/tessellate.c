// How a patch is cut depends on its levels alone. So the tessellation stages, which are slow, run
// once for each set of levels, and the captured cut is stamped onto every patch that has them.
#include "deformers/tessellation.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/table.h"
#include "gl/program.h"

enum { MOST_TRIANGLES_A_PATCH = 3 * 64 * 64 / 2 };

typedef struct {
    ARRAY(vec3s) weights;
    ARRAY(Triangle) triangles;
} Cut;

static void index_cut(const vec3s *corners, size_t triangle_count, Cut *cut) {
    Table seen = {0};
    for (size_t t = 0; t < triangle_count; t++) {
        Triangle triangle;
        for (int i = 0; i < 3; i++, corners++) {
            triangle.corners[i] =
                table_intern(&seen, HASH_VALUE(0, *corners), (uint32_t)cut->weights.count);
            if (triangle.corners[i] == cut->weights.count)
                ARRAY_PUSH(cut->weights, *corners);
        }
        ARRAY_PUSH(cut->triangles, triangle);
    }
    table_free(&seen);
}

static bool capture_cut(Capture *capture, PatchLevels levels, Cut *cut, Error *error) {
    static const CaptureAttribute attributes[] = {{4, 0}, {0}};
    float patch[4] = {levels.outer[0], levels.outer[1], levels.outer[2], levels.inner};
    CaptureJob job = {patch,      1,    sizeof patch,
                      attributes, true, sizeof(vec3s) * 3 * MOST_TRIANGLES_A_PATCH};
    size_t triangle_count;
    const vec3s *corners = capture_run(capture, &job, &triangle_count, error);
    if (!corners)
        return false;
    index_cut(corners, triangle_count, cut);
    capture_release(capture);
    return true;
}

static void stamp(const Cut *cut, const Mesh *coarse, Triangle patch, Mesh *fine) {
    uint32_t first = (uint32_t)fine->vertices.count;
    ARRAY_EACH (const vec3s, weights, cut->weights)
        mesh_add_blend(fine, coarse, patch, *weights);
    ARRAY_EACH (const Triangle, triangle, cut->triangles) {
        const uint32_t *c = triangle->corners;
        ARRAY_PUSH(fine->triangles, (Triangle){{first + c[0], first + c[1], first + c[2]}});
    }
}

bool tessellate(Capture *capture, const Mesh *coarse, const PatchLevels *levels, Mesh *fine,
                Error *error) {
    static const char *const captured[] = {"weights", NULL};
    ProgramDesc desc = {.vertex = "deformers/tessellation.vert",
                        .tess_control = "deformers/tessellation.tesc",
                        .tess_evaluation = "deformers/tessellation.tese",
                        .captured = captured};
    Program *program = program_get(&desc, error);
    if (!program)
        return false;
    program_use(program);
    *fine = (Mesh){.closed = coarse->closed,
                   .colored = coarse->colored,
                   .lacks_uvs = coarse->lacks_uvs,
                   .spherical = coarse->spherical};
    ARRAY(Cut) cuts = {0};
    Table known = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < coarse->triangles.count; i++) {
        uint32_t index = table_intern(&known, HASH_VALUE(0, levels[i]), (uint32_t)cuts.count);
        if (index >= cuts.count) {
            ARRAY_PUSH(cuts, (Cut){0});
            ok = capture_cut(capture, levels[i], &cuts.items[index], error);
        }
        stamp(&cuts.items[index], coarse, coarse->triangles.items[i], fine);
    }
    ARRAY_EACH (Cut, cut, cuts) {
        free(cut->weights.items);
        free(cut->triangles.items);
    }
    free(cuts.items);
    table_free(&known);
    return ok;
}
