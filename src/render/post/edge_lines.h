// A hidden-line drawing of the scene: its creases, borders and outlines, as far as they are seen.
#pragma once

#include "effects/effect.h"
#include "mesh/edges.h"
#include "render/camera/view.h"
#include "render/geometry/render_scene.h"

typedef struct {
    uint64_t revision; // of the drawable
    MeshEdges edges;
    bool used;
} CachedEdges;

// Zero is valid to start from.
typedef ARRAY(CachedEdges) EdgeCache;

// How much of each pixel the lines cover, with rows from the bottom up. The scene must have its
// BVHs, and the view must be flat. The caller frees the result.
float *edge_lines_draw(EdgeCache *cache, const RenderScene *scene, const View *view,
                       LineStyle style);
void edge_cache_free(EdgeCache *cache);
