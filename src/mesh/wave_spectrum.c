#include "mesh/wave_spectrum.h"

#include "base/hash.h"

static const float GRAVITY = 9.81f, TURN = 2 * GLM_PIf;
// Waves longer than this many times the peak's carry under a thousandth of the energy.
static const float LONGEST = 2.4f;

// The figures of a fully developed sea are Pierson and Moskowitz's (1964).
float wind_peak_wavelength(const Wind *wind) {
    return TURN * wind->speed * wind->speed / (0.877f * 0.877f * GRAVITY);
}

float wind_wave_height(const Wind *wind) {
    return isnan(wind->height) ? 0.21f * wind->speed * wind->speed / GRAVITY : wind->height;
}

// The integral of their spectrum: the share of the energy that is in waves shorter than this.
static double energy_below(double wavelength, double peak) {
    return -expm1(-1.25 * (wavelength / peak) * (wavelength / peak));
}

// The angle from the wind for a share of the waves, by the sech² law of Donelan, Hamilton and Hui
// (1985). Short waves stray farther than long ones.
static float stray_angle(float share, float spread, float wavelength_in_peaks) {
    if (spread <= 0)
        return 0;
    float narrowness = clampf(2.28f * powf(wavelength_in_peaks, 0.3f), 1.1f, 2.28f);
    narrowness *= maxf(1 / spread - 1, 1e-3f);
    return atanhf((2 * share - 1) * tanhf(narrowness * GLM_PIf)) / narrowness;
}

static vec2s on_lattice(vec2s k, float tile) {
    // A wave that is longer than the tile becomes the longest that fits.
    float step = TURN / tile, scale = maxf(1 / step, 1 / glms_vec2_norm(k));
    return (vec2s){{step * roundf(k.x * scale), step * roundf(k.y * scale)}};
}

void wave_spectrum(const Wind *wind, const Moment *moment, SineWave waves[SPECTRUM_WAVES]) {
    float peak = wind_peak_wavelength(wind), longest = LONGEST * peak;
    if (wind->tile > 0)
        longest = minf(longest, wind->tile);
    // Each wave stands for a band of wavelengths, and the bands are equal in octaves.
    double ratio = pow(minf(wind->shortest / longest, 0.25f), 1.0 / SPECTRUM_WAVES);
    double deviation = wind_wave_height(wind) / 4, edge = longest;
    float heading = atan2f(wind->heading.y, wind->heading.x);
    uint64_t key = HASH_VALUE(moment->seed, wind->seed);
    for (uint64_t i = 0; i < SPECTRUM_WAVES; i++) {
        double energy = energy_below(edge, peak) - energy_below(edge * ratio, peak);
        float wavelength = (float)(edge * pow(ratio, hash_unit(key + 2 * i + 1)));
        // Steps of the golden ratio spread any few neighbouring bands over all directions.
        float share = fmodf(hash_unit(key) + 0.618034f * (float)i, 1) * 0.98f + 0.01f;
        float angle = heading + stray_angle(share, wind->spread, wavelength / peak);
        vec2s k = glms_vec2_scale((vec2s){{cosf(angle), sinf(angle)}}, TURN / wavelength);
        if (wind->tile > 0)
            k = on_lattice(k, wind->tile);
        float period = TURN / sqrtf(GRAVITY * glms_vec2_norm(k));
        float turns = hash_unit(key + 2 * i + 2) - (float)moment_cycle(moment, period);
        waves[i] = (SineWave){k, (float)(deviation * sqrt(2 * energy)), TURN * turns};
        edge *= ratio;
    }
}
