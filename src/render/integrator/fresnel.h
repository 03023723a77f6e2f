// What a smooth boundary does to rays. `eta` is the index of refraction before it over the index
// after it; vectors are of unit length, and normals face the rays.
#pragma once

#include "base/vec3x4.h"

// Snell's law. It gives 0 where the reflection is total.
INLINE Lanes refracted_cosine(Lanes cosine, Lanes eta) {
    return lanes_sqrt(lanes_max(1 - eta * eta * (1 - cosine * cosine), lanes_of(0)));
}

// Fresnel's equations, for unpolarised light. `cosine` is above 0.
INLINE Lanes fresnel_reflectance(Lanes cosine, Lanes eta) {
    Lanes refracted = refracted_cosine(cosine, eta);
    Lanes across = (eta * cosine - refracted) / (eta * cosine + refracted);
    Lanes along = (cosine - eta * refracted) / (cosine + eta * refracted);
    return (across * across + along * along) / 2;
}

INLINE Vectors refracted_direction(Vectors direction, Vectors normal, Lanes eta) {
    Lanes cosine = -vs_dot(direction, normal);
    return vs_step(vs_scale(direction, eta), normal, eta * cosine - refracted_cosine(cosine, eta));
}

INLINE Vectors reflected_direction(Vectors direction, Vectors normal) {
    return vs_step(direction, normal, -2 * vs_dot(direction, normal));
}
