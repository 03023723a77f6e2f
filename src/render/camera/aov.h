// The arbitrary output variables (AOVs): what --pass can write in place of the colour.
#pragma once

#include <shared/aov.h>

#include "params/param.h"

extern const Choices aov_choices;

// Whether it shows the first surface whatever its material lets through.
static inline bool aov_is_opaque(Aov aov) {
    return aov != AOV_COLOR && aov != AOV_DISTORTION;
}

// A mean of two numbers names neither object, and one of two depths is on neither surface.
static inline bool aov_takes_one_sample(Aov aov) {
    return aov == AOV_OBJECT || aov == AOV_DEPTH || aov == AOV_UV;
}
