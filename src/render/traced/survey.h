// Asks the materials, before any path is traced, what the path tracer can know of them ahead.
#pragma once

#include "render/traced/wavefront.h"

// Zero is valid before the first use.
typedef struct {
    ARRAY(Description) tables;
} Survey;

// Fills in the world's kinds, whose tables the survey holds, and its emitters.
bool survey_world(Survey *survey, World *world, Wavefront *wavefront, Error *error);
void survey_free(Survey *survey);
