// Time for everything that repeats, so that a looping clip closes.
#include <vitrine/math.glsl>

uniform float vitrine_time; // seconds; a looping clip starts again from 0
uniform float vitrine_loop; // the clip's length when it loops, else 0
uniform uint vitrine_seed;

// The nearest period that divides a looping clip; `period` itself in any other.
float loop_period(float period) {
    float wanted = abs(period), turns = max(floor(vitrine_loop / wanted), 1.0);
    float longer = vitrine_loop / turns, shorter = vitrine_loop / (turns + 1.0);
    float nearest = longer - wanted <= wanted - shorter ? longer : shorter;
    return vitrine_loop > 0.0 ? sign(period) * nearest : period;
}

// How far through its cycle something with this period is, in [0, 1). A period of 0 stands still.
float cycle(float period) {
    return period == 0.0 ? 0.0 : fract(vitrine_time / loop_period(period));
}
