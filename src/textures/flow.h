// The field of vectors that `warp` and `advect` make of a texture; see common/flow.glsl.
#pragma once

#include "textures/operator.h"

typedef enum { FIELD_GREY, FIELD_SLOPE, FIELD_CURL, FIELD_COLOR } FlowField;

extern const Choices flow_field_choices;

// The rows for a struct with the fields `field`, `direction` and `swirl`, beside the slot `by`.
// clang-format off
#define FLOW_PARAMS(S)                                                                             \
    PARAM_CHOICE(S, field, "grey", flow_field_choices,                                             \
                 "the vectors follow the grey value of `by`, run down its slope, curl along its "  \
                 "contours, or are its red and green, as in a flow map", .needs = "by"),           \
    PARAM_FLOAT(S, direction, 0, -1e6, 1e6,                                                        \
                "turns the vectors anticlockwise, in degrees; at 0 white pushes along u",          \
                .needs = "by"),                                                                    \
    PARAM_FLOAT(S, swirl, 1, -100, 100,                                                            \
                "how many turns the vectors make from black to white; 0 keeps them parallel",      \
                .needs = "by, field=grey")
// clang-format on

// The three inputs that give the field and its derivatives. `beside` names the two GLSL functions
// that call a_step_along().
TextureInputs flow_inputs(const Block *by, FlowField field, const char *const beside[2]);
