// An animated value: a pure function of the moment, and the field that it is written to.
#pragma once

#include "params/moment.h"
#include "params/param.h"

enum { MAX_COMPONENTS = 16 };

// The row of a bool that can be animated. As a number it has the range 0 to 1, which marks it.
#define PARAM_SWITCH(S, f, value, ...) PARAM_RANGE(S, f, bool, KIND_BOOL, #value, 0, 1, __VA_ARGS__)

typedef enum {
    EASE_LINEAR,
    EASE_SMOOTH,
    EASE_SMOOTHER,
    EASE_IN,
    EASE_OUT,
    EASE_STEP,
    EASE_SPLINE
} Ease;
extern const Choices ease_choices;

typedef struct {
    double time;
    Ease ease; // of the way from this key to the next
    const double *value;
} Key;

typedef struct {
    double center, amplitude, period, phase;
} Sine;

typedef struct {
    void *field;
    bool whole;      // the field holds ints, not floats
    bool boolean;    // or one bool
    bool is_path;    // its components make a point, whose spline may swing wide of the keys
    double min, max; // which even a spline keeps within
    int components;
    const Key *keys; // in order of time
    size_t key_count;
    const Sine *sines; // one for each component, where there are no keys
} Track;

void track_apply(const Track *track, const Moment *moment);
// The least and the greatest value that a component ever takes.
void track_span(const Track *track, int component, double *low, double *high);
