// The rows for a drawn line around an object. The struct has `outline` and `outline_color`.
#pragma once

// clang-format off
#define OUTLINE_PARAMS(S, width)                                                                   \
    PARAM_FLOAT(S, outline, width, 0, 100,                                                         \
                "width of a line around it, in the object's units; 0 is none"),                    \
    PARAM_COLOR(S, outline_color, "#101018", "the colour of that line",                            \
                .needs = "outline")
// clang-format on
