// An animated value: a pure function of the moment, and the field that it is written to.
#pragma once

#include "params/moment.h"
#include "params/param.h"

enum { MAX_COMPONENTS = 16 };

typedef enum { EASE_LINEAR, EASE_SMOOTH, EASE_SMOOTHER, EASE_IN, EASE_OUT, EASE_STEP } Ease;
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
    bool whole; // the field holds ints, not floats
    int components;
    const Key *keys; // in order of time
    size_t key_count;
    const Sine *sines; // one for each component, where there are no keys
} Track;

void track_apply(const Track *track, const Moment *moment);
// The least and the greatest value that a component ever takes.
void track_span(const Track *track, int component, double *low, double *high);
