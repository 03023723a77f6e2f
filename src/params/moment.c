#include "params/moment.h"

#include <limits.h>
#include <math.h>

double moment_period(const Moment *moment, double period) {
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

int moment_frame(const Moment *moment) {
    // i / fps * fps can fall just short of i.
    return (int)fmin(floor(moment->time * moment->fps + 1e-6), INT_MAX);
}
