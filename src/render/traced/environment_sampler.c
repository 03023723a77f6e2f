#include "render/traced/environment_sampler.h"

#include <stdlib.h>

#include "environments/environment.h"

// A sun is this many times as bright as the mean, gives at least this share of all light, and ends
// within this angle of its peak.
static const float SUN_CONTRAST = 40, SUN_SHARE = 0.04f, SUN_REACH = 0.1f;

// ---- The octahedron

static vec3s octahedron_point(float x, float z) {
    float y = 1 - fabsf(x) - fabsf(z), fold = maxf(-y, 0);
    return v3(x - copysignf(fold, x), y, z - copysignf(fold, z));
}

// A texel's direction, and its solid angle. The outer ones are half outside the square.
static vec3s texel_direction(SphereMap map, int index, float *solid_angle) {
    int last = map.size - 1, column = index % map.size, row = index / map.size;
    float step = 2 / (float)last;
    vec3s point = octahedron_point((float)column * step - 1, (float)row * step - 1);
    float length = v3_length(point);
    *solid_angle = (row % last ? 1 : 0.5f) * (column % last ? 1 : 0.5f) * step * step /
                   (length * length * length);
    return v3_scale(point, 1 / length);
}

static vec3s turned(vec2s turn, vec3s d) {
    return v3(turn.x * d.x - turn.y * d.z, d.y, turn.y * d.x + turn.x * d.z);
}

static vec3s turned_back(vec2s turn, vec3s d) {
    return turned((vec2s){{turn.x, -turn.y}}, d);
}

// ---- Suns

static Float4 mean_radiance(SphereMap map) {
    Float4 total = {0};
    for (int row = 0; row < map.size; row++) {
        Float4 sum = {0};
        for (int i = row * map.size; i < (row + 1) * map.size; i++) {
            float solid_angle;
            texel_direction(map, i, &solid_angle);
            sum += map.texels[i] * solid_angle;
        }
        total += sum;
    }
    return rgb_with(total / (4 * GLM_PIf), 0);
}

// Cuts the brightest peak down to the level around it, if it is a sun.
static bool extract_sun(SphereMap map, float mean, Light *sun) {
    int count = map.size * map.size, peak = 0;
    for (int i = 1; i < count; i++)
        peak = rgb_luminance(map.texels[i]) > rgb_luminance(map.texels[peak]) ? i : peak;
    if (rgb_luminance(map.texels[peak]) <= SUN_CONTRAST * mean)
        return false;
    float solid_angle, level = 0;
    vec3s axis = texel_direction(map, peak, &solid_angle), center = v3(0, 0, 0);
    ARRAY(int) inside = {0};
    for (int i = 0; i < count; i++) {
        float angle = v3_length(v3_sub(texel_direction(map, i, &solid_angle), axis));
        if (angle < SUN_REACH)
            ARRAY_PUSH(inside, i);
        else if (angle < 1.1f * SUN_REACH)
            level = maxf(level, rgb_luminance(map.texels[i]));
    }
    level = maxf(level, 2 * mean);
    Float4 power = {0};
    float variance = 0;
    for (int stage = 0; stage < 2; stage++) {
        ARRAY_EACH (const int, i, inside) {
            vec3s direction = texel_direction(map, *i, &solid_angle);
            Float4 excess =
                map.texels[*i] * (1 - level / maxf(rgb_luminance(map.texels[*i]), level));
            float weight = rgb_luminance(excess) * solid_angle;
            if (stage == 0) {
                power += excess * solid_angle;
                center = v3_madd(center, direction, weight);
            } else {
                variance += weight * glms_vec3_distance2(direction, center);
                map.texels[*i] -= excess;
            }
        }
        center = v3_normalize(center);
        if (rgb_luminance(power) < SUN_SHARE * 4 * GLM_PIf * mean)
            inside.count = 0;
    }
    free(inside.items);
    // An even disc has half the square of its radius as its variance.
    *sun = (Light){.kind = LIGHT_DIRECTIONAL,
                   .color = v3_scale(v3(power[0], power[1], power[2]), GLM_1_PIf),
                   .direction = v3_scale(center, -1),
                   .shadows = true,
                   .softness = glm_deg(sqrtf(2 * variance / maxf(rgb_luminance(power), 1e-20f)))};
    return inside.count > 0;
}

// ---- Sampling

static vec3s cell_point(float column, float row) {
    return octahedron_point(column * (2.0f / SAMPLER_SIZE) - 1, row * (2.0f / SAMPLER_SIZE) - 1);
}

static Float4 cell_mean(SphereMap map, int column, int row) {
    enum { TAPS = 4 };
    Float4 sum = {0};
    for (int y = 0; y < TAPS; y++)
        for (int x = 0; x < TAPS; x++)
            sum += sphere_map_at(map, cell_point((float)column + ((float)x + 0.5f) / TAPS,
                                                 (float)row + ((float)y + 0.5f) / TAPS));
    return sum / (TAPS * TAPS);
}

// Sampling the BSDF already finds what is as bright as the mean, so only the excess is sampled here
// (Karlík et al., "MIS Compensation", 2019).
static void build_distribution(EnvironmentSampler *sampler) {
    float mean = rgb_luminance(sampler->own_mean), total = 0;
    for (int row = 0; row < SAMPLER_SIZE; row++) {
        float *sums = sampler->cell_sums[row];
        for (int column = 0; column < SAMPLER_SIZE; column++) {
            Float4 radiance = cell_mean(sampler->levels[0], column, row);
            float length = v3_length(cell_point((float)column + 0.5f, (float)row + 0.5f));
            float excess = maxf(rgb_luminance(radiance) - mean, 0) / (length * length * length);
            sampler->cells[row][column] = rgb_with(radiance, excess);
            sums[column + 1] = sums[column] + excess;
        }
        sampler->row_sums[row + 1] = total += sums[SAMPLER_SIZE];
    }
    sampler->peaked = total * 4 / (SAMPLER_SIZE * SAMPLER_SIZE) > 0.4f * 4 * GLM_PIf * mean;
    for (int row = 0; row < SAMPLER_SIZE; row++)
        for (int column = 0; column < SAMPLER_SIZE; column++)
            sampler->cells[row][column][3] *= sampler->peaked ? 1 / total : 0;
}

static void analyze(EnvironmentSampler *sampler, const SphereMap levels[ATLAS_LEVELS]) {
    environment_sampler_free(sampler);
    for (int i = 0; i < ATLAS_LEVELS; i++)
        sampler->levels[i] =
            (SphereMap){levels[i].size,
                        mem_copy(levels[i].texels, (size_t)levels[i].size * (size_t)levels[i].size,
                                 sizeof(Float4))};
    SphereMap map = sampler->levels[0];
    sampler->own_mean = mean_radiance(map);
    sampler->sun_count = 0;
    while (sampler->sun_count < MAX_SUNS && extract_sun(map, rgb_luminance(sampler->own_mean),
                                                        &sampler->own_suns[sampler->sun_count]))
        sampler->sun_count++;
    if (sampler->sun_count) {
        sampler->own_mean = mean_radiance(map);
        for (int i = 1; i < ATLAS_LEVELS; i++)
            free(sampler->levels[i].texels);
        ibl_prefilter(sampler->levels, (vec3s[HARMONICS]){0});
    }
    build_distribution(sampler);
}

void environment_sampler_update(EnvironmentSampler *sampler, const Preset *preset,
                                const EnvironmentLight *light) {
    const EnvironmentType *type = environment_type(&preset->environment);
    const Environment *common = preset->environment.values;
    sampler->varies = type->block.shader != NULL;
    if (!sampler->varies) {
        sampler->mean = type->even ? rgb_of(type->even(common)) * common->intensity : f4_splat(0);
        return;
    }
    uint64_t revision;
    const SphereMap *levels = environment_light_levels(light, &revision);
    if (!sampler->levels[0].texels || revision != sampler->revision)
        analyze(sampler, levels);
    sampler->revision = revision;
    float turn = glm_rad(fmodf(common->rotation, 360));
    sampler->turn = (vec2s){{cosf(turn), sinf(turn)}};
    sampler->intensity = common->intensity;
    sampler->mean = sampler->own_mean * common->intensity;
    for (int i = 0; i < sampler->sun_count; i++) {
        sampler->suns[i] = sampler->own_suns[i];
        sampler->suns[i].intensity = common->intensity;
        sampler->suns[i].direction = turned_back(sampler->turn, sampler->own_suns[i].direction);
    }
}

void environment_sampler_free(EnvironmentSampler *sampler) {
    for (int i = 0; i < ATLAS_LEVELS; i++)
        free(sampler->levels[i].texels);
}

Float4 environment_coarse(const EnvironmentSampler *sampler, vec3s direction) {
    if (!sampler->varies)
        return sampler->mean;
    vec3s d = turned(sampler->turn, direction);
    float scale = 1 / (fabsf(d.x) + fabsf(d.y) + fabsf(d.z)), fold = maxf(-d.y, 0);
    const float half = SAMPLER_SIZE / 2.0f;
    int column =
        (int)clampf(((d.x + copysignf(fold, d.x)) * scale + 1) * half, 0, SAMPLER_SIZE - 1);
    int row = (int)clampf(((d.z + copysignf(fold, d.z)) * scale + 1) * half, 0, SAMPLER_SIZE - 1);
    return sampler->cells[row][column] *
           rgb_with(f4_splat(sampler->intensity), half * half * scale * scale * scale);
}

Float4 environment_filtered(const EnvironmentSampler *sampler, vec3s direction, float roughness) {
    if (!sampler->varies)
        return sampler->mean;
    vec3s d = turned(sampler->turn, direction);
    float level =
        clampf((ATLAS_LEVELS - 1) * roughness * (2 - roughness), 0, ATLAS_LEVELS - 1.001f);
    int sharper = (int)level;
    Float4 radiance = sphere_map_at(sampler->levels[sharper], d);
    if (level > 0)
        radiance +=
            (sphere_map_at(sampler->levels[sharper + 1], d) - radiance) * (level - (float)sharper);
    return rgb_with(radiance * sampler->intensity, 0);
}

// Where a share of the total falls among running sums, with the fraction of its cell.
static float invert_sums(const float sums[SAMPLER_SIZE + 1], float share) {
    float value = share * sums[SAMPLER_SIZE];
    int cell = 0;
    for (int step = SAMPLER_SIZE / 2; step; step /= 2)
        cell += sums[cell + step] <= value ? step : 0;
    return (float)cell +
           clampf((value - sums[cell]) / maxf(sums[cell + 1] - sums[cell], 1e-30f), 0.001f, 0.999f);
}

vec3s environment_sample(const EnvironmentSampler *sampler, vec2s u) {
    float row = invert_sums(sampler->row_sums, u.x);
    float column = invert_sums(sampler->cell_sums[(int)row], u.y);
    return turned_back(sampler->turn, v3_normalize(cell_point(column, row)));
}
