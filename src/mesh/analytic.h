// The shapes that have a formula as well as triangles.
#pragma once

#include "base/vector.h"

typedef enum { ANALYTIC_NONE, ANALYTIC_SPHERE, ANALYTIC_CYLINDER, ANALYTIC_BOX } AnalyticKind;

// Centred on the origin; a cylinder lies along Y.
typedef struct {
    AnalyticKind kind;
    vec3s half_size;
} AnalyticShape;
