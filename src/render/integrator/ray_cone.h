// How curved glass spreads the rays of neighbouring pixels. After a few reflections inside a bevel
// or a rim they go every way, and one ray is then only a random sample of them, which shows as
// noise that changes in every frame.
#pragma once

#include "render/integrator/hit.h"

// The curvature of the surface at the hits, positive where it bulges towards the rays. For a mesh
// it is that of the triangle's most curved edge. Analytic shapes are too plain to scatter rays, and
// count as flat.
Float4 hits_curvature(const Instance *instance, const Hits *hits);

// The cone that leaves a surface (Akenine-Möller et al., "Refraction Ray Cones for Texture Level of
// Detail", 2021). `cosine` and `onward_cosine` are those of the ray before and after, and a
// reflection has an `eta` of 1 and the opposite cosine.
INLINE RayCone cone_after(const Hits *hits, Float4 curvature, Float4 cosine, Float4 onward_cosine,
                          Float4 eta) {
    const PathPacket *paths = &hits->paths;
    RayCone cone = paths->cone.angle[first_lane(paths->rays.lanes)] != 0
                       ? paths->cone
                       : (RayCone){paths->width, paths->spread};
    Float4 across =
        (cone.width + cone.angle * hits->intersections.distance) / f4_max(cosine, f4_splat(0.1f));
    Float4 onward = f4_max(f4_abs(onward_cosine), f4_splat(0.1f));
    return (RayCone){across * onward, (eta * f4_max(cosine, f4_splat(0.1f)) * cone.angle +
                                       curvature * across * (eta * cosine - onward_cosine)) /
                                          onward};
}
