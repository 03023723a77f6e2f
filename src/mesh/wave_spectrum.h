// The waves that a steady wind raises on deep water, as a sum of sines. A unit is a metre.
//
// With θ = k·p + phase, the point that rests at p rises by Σ amplitude·cos θ, and moves along the
// surface by -choppiness·Σ amplitude·sin θ·k/|k|. That sharpens the crests, and foam belongs where
// it crowds the surface: where the Jacobian of that map is small.
#pragma once

#include "base/vector.h"
#include "params/moment.h"

enum { SPECTRUM_WAVES = 96 };

typedef struct {
    float speed;    // in metres a second, above 0
    vec2s heading;  // the way that it blows; not zero
    float spread;   // from 0, where all waves run with the wind, to 1, where they run every way
    float height;   // the significant wave height; NaN for that of a fully developed sea
    float tile;     // if above 0, the surface repeats at this distance along both axes
    float shortest; // the shortest wavelength that is wanted
    uint32_t seed;
} Wind;

// GLSL takes it as a vec4.
typedef struct {
    vec2s k; // the wave vector, in radians for each unit; never zero
    float amplitude;
    float phase; // at the moment, in radians
} SineWave;

// Of the waves that carry the most energy.
float wind_peak_wavelength(const Wind *wind);
// The mean height, from trough to crest, of the highest third of the waves: four standard
// deviations of the surface.
float wind_wave_height(const Wind *wind);

// The waves at a moment, roughly from the longest to the shortest. Each period divides a looping
// clip.
void wave_spectrum(const Wind *wind, const Moment *moment, SineWave waves[SPECTRUM_WAVES]);
