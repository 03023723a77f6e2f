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

// The outputs under traced lighting. A material that lets nothing through writes the first few.
SHARED_ENUM
    DESCRIBED_EMISSION = 0, // w: the transparency
    DESCRIBED_DIFFUSE = 1,  // w: the specular lobe's roughness
    DESCRIBED_SPECULAR = 2, // w: the clear coat's albedo
    DESCRIBED_NORMAL = 3,   // w: the clear coat's roughness
    DESCRIBED_LAMPS = 4,
    OPAQUE_DESCRIPTION_OUTPUTS = 5,
    DESCRIBED_TRANSMISSION = 5,
    DESCRIBED_DIFFUSE_TRANSMISSION = 6, // w: the body's thickness
    DESCRIPTION_OUTPUTS = 7
SHARED_ENUM_END(DescriptionOutput)
