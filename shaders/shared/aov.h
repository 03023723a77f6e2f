// What a picture holds: the colour, or one of the arbitrary output variables that --pass names.
#pragma once
#include <shared/enum.h>

SHARED_ENUM
    AOV_COLOR = 0,
    AOV_DEPTH = 1,
    AOV_NORMAL = 2,
    AOV_DISTORTION = 3,
    AOV_ALBEDO = 4,
    AOV_UV = 5,
    AOV_OBJECT = 6,
    AOV_UNGRADED = 7 // not for --pass: the share of each pixel that skips the tone curve
SHARED_ENUM_END(Aov)
