#include "params/track.h"

#include <math.h>

// The places at which a stretch of a spline is tried, for its least and greatest value.
enum { SPAN_STEPS = 32 };

const Choices ease_choices = {"ease", (const char *const[]){"linear", "smooth", "smoother", "in",
                                                            "out", "step", "spline", NULL}};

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

static bool same_value(const Track *track, const Key *a, const Key *b) {
    for (int i = 0; i < track->components; i++)
        if (a->value[i] != b->value[i])
            return false;
    return true;
}

// The rate of change from a key to the next.
static double secant(const Key *from, int component) {
    double duration = from[1].time - from->time;
    return duration > 0 ? (from[1].value[component] - from->value[component]) / duration : 0;
}

// The spline's rate of change at a key: Catmull and Rom's, for uneven times. A track that ends
// where it began is closed, and one that repeats a value rests there.
static double tangent(const Track *track, const Key *key, int component) {
    const Key *first = track->keys, *last = first + track->key_count - 1;
    bool closed = same_value(track, first, last);
    const Key *before = key > first ? key - 1 : closed ? last - 1 : key;
    const Key *after = key < last ? key : closed ? first : key - 1;
    double in = secant(before, component), out = secant(after, component);
    double in_time = before[1].time - before->time, out_time = after[1].time - after->time;
    if (in_time == 0 || out_time == 0) // a cut
        return in + out;
    if (same_value(track, before, before + 1) || same_value(track, after, after + 1))
        return 0;
    double slope = (in * in_time + out * out_time) / (in_time + out_time);
    if (track->is_path)
        return slope;
    // Fritsch and Carlson's limit keeps a quantity between its keys.
    return in * out > 0 ? copysign(fmin(fabs(slope), 3 * fmin(fabs(in), fabs(out))), slope) : 0;
}

static double spline_value(const Track *track, const Key *from, int component, double t) {
    double duration = from[1].time - from->time, mean = secant(from, component);
    double leaving = tangent(track, from, component) - mean;
    double arriving = tangent(track, from + 1, component) - mean;
    double value = from->value[component] +
                   duration * t * (mean + (1 - t) * ((1 - t) * leaving - t * arriving));
    return fmin(fmax(value, track->min), track->max);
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
    double t = (time - from->time) / (to->time - from->time);
    if (from->ease == EASE_SPLINE)
        return spline_value(track, from, component, t);
    double share = eased(from->ease, t);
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
        if (track->boolean)
            *(bool *)track->field = value >= 0.5;
        else if (track->whole)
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
        const Key *from = &track->keys[i - 1];
        for (int step = 1; from->ease == EASE_SPLINE && step < SPAN_STEPS; step++) {
            double value = spline_value(track, from, component, (double)step / SPAN_STEPS);
            *low = fmin(*low, value);
            *high = fmax(*high, value);
        }
    }
}
