// The programs that shade one picture's hits: each instance's material, put together with the
// integrator and the scene's lights.
#pragma once

#include "render/integrator/view_request.h"

// Zero is valid before the first picture.
typedef struct {
    const ViewRequest *request;
    ARRAY(Program *) programs; // for each instance, and last for the backdrop; NULL until used
} ShadingPrograms;

// Starts on a picture. The request must last until it is done.
void shading_programs_begin(ShadingPrograms *programs, const ViewRequest *request);
void shading_programs_free(ShadingPrograms *programs);

// How many outputs the instance's program writes. NULL stands for the backdrop.
int shading_outputs(const ViewRequest *request, const Instance *instance);

// Makes the instance's program current, with its uniforms set. NULL stands for the backdrop.
bool shading_programs_use(ShadingPrograms *programs, const Instance *instance, Error *error);
