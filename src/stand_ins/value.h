// Useful numbers for an input that nobody set. They depend only on its name and its type, and on
// the picture's size and time, so no other input moves them. Goldens depend on every one of them.
#pragma once

#include "gl/types.h"
#include "params/moment.h"

typedef struct {
    float numbers[16];   // a matrix by columns
    const char *meaning; // what the name was taken for
    bool moves;          // with time
    bool is_frame;       // it tells of the frame that is drawn: its time, its size or a transform
} StandIn;

// `name` is in full: "lights[2].color".
StandIn stand_in_value(const char *name, GlslType type, const Moment *moment, const int size[2]);
bool stand_in_moves(const char *name, GlslType type);
// Whether every subscript in the name is 0.
bool is_first_item(const char *name);
// Lists it in a test's report. The first item of an array stands for the rest.
void stand_in_report(const char *name, GlslType type, const StandIn *value);
