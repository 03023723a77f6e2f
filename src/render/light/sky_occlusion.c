// Along each heading, every column of matter covers a span of elevations, kept as bits of equal
// cosine weight (after Therrien et al., "Screen Space Indirect Lighting with Visibility Bitmask",
// 2023). Most columns are empty, which a shader could not take advantage of.
#include "render/light/sky_occlusion.h"

#include "base/float4.h"
#include "base/parallel.h"

enum { HEADINGS = 20, STEPS = 16, TURNS = 4, BITS = 31 };

// The steps along one heading, in shares of the room.
typedef struct {
    float x[STEPS], z[STEPS];
    float distance[STEPS], nearest[STEPS]; // the second is halfway from the step before
} March;

typedef struct {
    SkyOcclusion *sky;
    March marches[TURNS][HEADINGS];
} Survey;

static March plan_march(const SkyOcclusion *sky, int heading, float turn) {
    March march;
    float angle = 2 * GLM_PIf * ((float)heading + turn) / HEADINGS;
    float stagger = 0.05f + fmodf((float)heading * 0.618034f + turn, 1);
    for (int i = 0; i < STEPS; i++) {
        float share = ((float)i + stagger) / STEPS, distance = 1.6f * sky->reach * share * share;
        march.x[i] = cosf(angle) * distance / sky->room_size.x;
        march.z[i] = sinf(angle) * distance / sky->room_size.z;
        march.distance[i] = distance;
        march.nearest[i] = (distance + (i ? march.distance[i - 1] : 0)) / 2;
    }
    return march;
}

static inline Int4 texels_of(Float4 places) {
    return __builtin_convertvector(f4_clamp(places, 0, 0.999f) * (float)HEIGHT_MAP_SIZE, Int4);
}

// How many bits lie below the elevation of points this high and this far away.
static inline Int4 bits_below(Float4 height, Float4 distance) {
    Float4 sine_squared = height * height / (height * height + distance * distance);
    return __builtin_convertvector(sine_squared * (float)BITS + 0.5f, Int4);
}

static int hidden_along(const SkyOcclusion *sky, const March *march, float u, float v) {
    const float *tops = sky->top, *undersides = sky->underside;
    uint32_t hidden = 0;
    for (int i = 0; i < STEPS; i += LANES) {
        Int4 at = texels_of(v + f4_load(march->z + i)) * (int)HEIGHT_MAP_SIZE +
                  texels_of(u + f4_load(march->x + i));
        Float4 high = {tops[at[0]], tops[at[1]], tops[at[2]], tops[at[3]]};
        LaneSet filled = lanes_where(high > 0);
        if (!filled)
            continue;
        Float4 low = {undersides[at[0]], undersides[at[1]], undersides[at[2]], undersides[at[3]]};
        Int4 end = bits_below(high * sky->room_size.y, f4_load(march->nearest + i));
        Int4 start = bits_below(low * sky->room_size.y, f4_load(march->distance + i));
        EACH_LANE (lane, filled)
            hidden |= ((1U << (end[lane] & BITS)) - 1) & ~((1U << (start[lane] & BITS)) - 1);
    }
    return hidden ? __builtin_popcount(hidden) : 0;
}

// It fades out before the map ends.
static float fade_at(float place, float side, float reach) {
    return glm_smoothstep(0.03f, 0.8f, (0.5f - fabsf(place - 0.5f)) * side / reach);
}

static void occlude_row(void *data, size_t row) {
    const Survey *survey = data;
    SkyOcclusion *sky = survey->sky;
    for (size_t column = 0; column < OCCLUSION_MAP_SIZE; column++) {
        float u = ((float)column + 0.5f) / OCCLUSION_MAP_SIZE,
              v = ((float)row + 0.5f) / OCCLUSION_MAP_SIZE;
        // Four neighbours take different headings, which the ground averages, or they would show as
        // rays.
        const March *marches = survey->marches[(2 * (column & 1) + 3 * (row & 1)) % TURNS];
        int hidden = 0;
        for (int heading = 0; heading < HEADINGS; heading++)
            hidden += hidden_along(sky, &marches[heading], u, v);
        sky->occlusion[row][column] = (float)hidden / (BITS * HEADINGS) *
                                      fade_at(u, sky->room_size.x, sky->reach) *
                                      fade_at(v, sky->room_size.z, sky->reach);
    }
}

void sky_occlusion_find(SkyOcclusion *sky) {
    Survey survey = {.sky = sky};
    for (int turn = 0; turn < TURNS; turn++)
        for (int heading = 0; heading < HEADINGS; heading++)
            survey.marches[turn][heading] = plan_march(sky, heading, (float)turn / TURNS);
    parallel_for(OCCLUSION_MAP_SIZE, occlude_row, &survey);
}
