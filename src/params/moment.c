#include "params/moment.h"

#include <limits.h>
#include <math.h>

// The nearest period that divides a looping clip; `period` itself in any other.
static double moment_period(const Moment *moment, double period) {
    if (moment->loop <= 0 || period == 0)
        return period;
    double wanted = fabs(period), turns = fmax(floor(moment->loop / wanted), 1);
    double longer = moment->loop / turns, shorter = moment->loop / (turns + 1);
    return copysign(longer - wanted <= wanted - shorter ? longer : shorter, period);
}

double moment_cycle(const Moment *moment, double period) {
    if (period == 0)
        return 0;
    double time = moment->loop > 0 ? fmod(moment->time, moment->loop) : moment->time;
    double turns = time / moment_period(moment, period);
    return turns - floor(turns);
}

Moment moment_in_loop(const Moment *moment) {
    Moment first = *moment;
    if (first.loop > 0) // the margin keeps a rounded-down end of the clip at its start
        first.time = fmax(first.time - first.loop * floor(first.time / first.loop + 1e-9), 0);
    return first;
}

int moment_frame(const Moment *moment) {
    // i / fps * fps can fall just short of i.
    return (int)fmin(floor(moment->time * moment->fps + 1e-6), INT_MAX);
}
