#include "params/track.h"

#include <math.h>

const Choices ease_choices = {
    "ease", (const char *const[]){"linear", "smooth", "smoother", "in", "out", "step", NULL}};

// None leaves [0, 1], so a value whose keys are in range stays in range.
static double eased(Ease ease, double t) {
    switch (ease) {
    case EASE_SMOOTH:
        return t * t * (3 - 2 * t);
    case EASE_SMOOTHER:
        return t * t * t * (10 + t * (6 * t - 15));
    case EASE_IN:
        return t * t;
    case EASE_OUT:
        return t * (2 - t);
    case EASE_STEP:
        return 0;
    default:
        return t;
    }
}

static double keyed_value(const Track *track, int component, double time) {
    size_t first = 0, end = track->key_count;
    while (end - first > 1) {
        size_t middle = (first + end) / 2;
        *(track->keys[middle].time <= time ? &first : &end) = middle;
    }
    const Key *from = &track->keys[first], *to = from + 1;
    if (time <= from->time || end == track->key_count)
        return from->value[component];
    double share = eased(from->ease, (time - from->time) / (to->time - from->time));
    return from->value[component] + share * (to->value[component] - from->value[component]);
}

static double sine_value(const Sine *sine, const Moment *moment) {
    double turns = moment_cycle(moment, sine->period) + sine->phase / 360;
    return sine->center + sine->amplitude * sin(2 * M_PI * turns);
}

void track_apply(const Track *track, const Moment *moment) {
    for (int i = 0; i < track->components; i++) {
        double value = track->sines ? sine_value(&track->sines[i], moment)
                                    : keyed_value(track, i, moment->time);
        if (track->whole)
            ((int *)track->field)[i] = (int)lround(value);
        else
            ((float *)track->field)[i] = (float)value;
    }
}

void track_span(const Track *track, int component, double *low, double *high) {
    if (track->sines) {
        const Sine *sine = &track->sines[component];
        *low = sine->center - fabs(sine->amplitude);
        *high = sine->center + fabs(sine->amplitude);
        return;
    }
    *low = *high = track->keys[0].value[component];
    for (size_t i = 1; i < track->key_count; i++) {
        *low = fmin(*low, track->keys[i].value[component]);
        *high = fmax(*high, track->keys[i].value[component]);
    }
}
