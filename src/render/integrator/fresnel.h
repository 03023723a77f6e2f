// What a smooth boundary does to rays. `eta` is the index of refraction before it over the index
// after it; vectors are of unit length, and normals face the rays.
#pragma once

#include "base/vec3x4.h"

// Snell's law. It gives 0 where the reflection is total.
INLINE Float4 refracted_cosine(Float4 cosine, Float4 eta) {
    return f4_sqrt(f4_max(1 - eta * eta * (1 - cosine * cosine), f4_splat(0)));
}

// Fresnel's equations, for unpolarised light. `cosine` is above 0.
INLINE Float4 fresnel_reflectance(Float4 cosine, Float4 eta) {
    Float4 refracted = refracted_cosine(cosine, eta);
    Float4 across = (eta * cosine - refracted) / (eta * cosine + refracted);
    Float4 along = (cosine - eta * refracted) / (cosine + eta * refracted);
    return (across * across + along * along) / 2;
}

INLINE Vec3x4 refracted_direction(Vec3x4 direction, Vec3x4 normal, Float4 eta) {
    Float4 cosine = -v3x4_dot(direction, normal);
    return v3x4_madd(v3x4_scale(direction, eta), normal,
                     eta * cosine - refracted_cosine(cosine, eta));
}

INLINE Vec3x4 reflected_direction(Vec3x4 direction, Vec3x4 normal) {
    return v3x4_madd(direction, normal, -2 * v3x4_dot(direction, normal));
}
