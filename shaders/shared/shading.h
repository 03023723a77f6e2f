// How hits go to the shading programs, and how their results come back.
#pragma once
#include <shared/enum.h>

// Each fragment of the target is one hit's slot. A row is as wide as llvmpipe's own tiles.
SHARED_ENUM
    ROW_SLOTS = 64
SHARED_ENUM_END(ShadingRow)

// A hit record's `bits` is a whole number that a float holds exactly: these flags, and above them
// the first random number of its path.
SHARED_ENUM
    HIT_BACK = 1,
    HIT_FAINT = 2,
    HIT_FLAG_BITS = 2,
    HIT_RANDOM_BITS = 22
SHARED_ENUM_END(HitBits)

// The outputs that hold a ShadeResult. Only a material with detailed traits writes more than the
// first; the w of the other three is its blurred environment's red, green and blue.
SHARED_ENUM
    OUTPUT_RADIANCE = 0, // w: the transparency
    OUTPUT_TRANSMISSION = 1,
    OUTPUT_NORMAL = 2,
    OUTPUT_REFLECTANCE = 3,
    SHADING_OUTPUTS = 4
SHARED_ENUM_END(ShadingOutput)
