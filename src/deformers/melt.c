#include "deformers/melt.h"

#include "base/hash.h"
#include "deformers/deformer.h"
#include "deformers/ledge.h"
#include "deformers/melt_profile.h"

// Farther than any wax runs.
static const float ENDLESS = 1e12f;

static const Choices methods = {"method", (const char *const[]){"auto", "flow", "slump", NULL}};

typedef struct {
    MeltMethod method;
    float progress, rate;
    const Block *on;
    float floor;
    float viscosity, spread;
    float unevenness, drips;
    int seed;
} Melt;

static const Param params[] = {
    PARAM_CHOICE(
        Melt, method, "auto", methods,
        "flow makes a thick liquid that meets its surroundings, and slump only flattens the "
        "mesh, which is quicker; auto flows in a jar, and slumps elsewhere",
        .flags = PARAM_CPU),
    PARAM_FLOAT(Melt, progress, 0.5, 0, 1, "how far it has melted: 0 is solid, 1 a puddle",
                .flags = PARAM_CPU),
    PARAM_FLOAT(Melt, rate, 0, -1e3, 1e3,
                "the progress made in each second, starting from 0 unless `progress` is given",
                .flags = PARAM_CPU),
    PARAM_REFERENCE(Melt, on, "object",
                    "the object that it stands on and runs off; unset, the box, cylinder or plane "
                    "under it, or else a floor at its own lowest point",
                    .flags = PARAM_CPU, .needs = "method!=flow",
                    .cure = "wax that flows meets every object, so remove this key"),
    PARAM_OPTIONAL_FLOAT(Melt, floor, -1e6, 1e6,
                         "the height in the world of an endless floor that catches the wax",
                         .flags = PARAM_CPU),
    PARAM_FLOAT(Melt, viscosity, 0.3, 0, 1, "0 runs out into a thin film, 1 stays a thick pudding",
                .flags = PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(Melt, spread, 0, 10,
                         "how far the puddle runs, in object radii; in place of `viscosity`",
                         .flags = PARAM_CPU),
    PARAM_FLOAT(Melt, unevenness, 0.5, 0, 1, "0 melts evenly all round, 1 into lumps and lobes"),
    PARAM_FLOAT(Melt, drips, 0.6, 0, 1, "how boldly drops run down its sides and over an edge"),
    PARAM_INT(Melt, seed, 0, 0, 1000000, "another number gives other lobes and drips"),
    {0},
};

static void finish(void *values, Reader *reader) {
    Melt *melt = values;
    if (reader_given(reader, "rate") && !reader_given(reader, "progress"))
        melt->progress = 0;
    if (reader_given(reader, "spread") && reader_given(reader, "viscosity"))
        reader_fault(reader, "spread",
                     "the volume is fixed, so \"spread\" and \"viscosity\" decide each other; give "
                     "only one");
}

// All that a melt takes from the time and from the scene.
typedef struct {
    float progress;
    Ledge ledge;  // its top is NaN if the object stands on nothing
    float ground; // the height at which what runs off the ledge lands
} Setting;

static bool find_ledge(const Melt *melt, const Surroundings *surroundings, vec3s center,
                       Ledge *ledge) {
    if (!melt->on)
        return isnan(melt->floor) && ledge_below(surroundings, center, ledge);
    for (size_t i = 0; i < surroundings->other_count; i++) {
        if (surroundings->others[i].object == melt->on && melt->on != surroundings->self.object) {
            *ledge = ledge_of(&surroundings->others[i]);
            return true;
        }
    }
    return false;
}

static float progress_at(const Melt *melt, const Moment *moment) {
    double time = moment->loop > 0 ? fmod(moment->time, moment->loop) : moment->time;
    return clampf(melt->progress + (float)(melt->rate * time), 0, 1);
}

static Setting find_setting(const Melt *melt, const Surroundings *surroundings,
                            const Moment *moment) {
    vec3s center = m4_point(&surroundings->self.world, bounds_center(surroundings->self.bounds));
    Setting setting = {progress_at(melt, moment),
                       {melt->floor, {{center.x, center.z}}, {{1, 0}}, {{ENDLESS, ENDLESS}}, 0},
                       -ENDLESS};
    if (!find_ledge(melt, surroundings, center, &setting.ledge))
        return setting;
    Ledge lower;
    center.y = setting.ledge.top - 1e-4f * (1 + fabsf(setting.ledge.top));
    if (!isnan(melt->floor))
        setting.ground = minf(melt->floor, setting.ledge.top);
    else if (ledge_below(surroundings, center, &lower))
        setting.ground = lower.top;
    return setting;
}

static bool situate(const Block *deformer, const DeformInput *input, uint64_t *hash, Error *error) {
    const Melt *melt = deformer->values;
    if (melt->method == MELT_FLOW)
        return FAIL(
            error, STATUS_BAD_INPUT,
            "%s.method: only one melt of an object can flow, and none of grass; use \"slump\"",
            deformer->place);
    if (melt->on && !find_ledge(melt, input->surroundings, v3(0, 0, 0), &(Ledge){0}))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s.on: it cannot stand on \"%s\"; name another object that has a shape",
                    deformer->place, melt->on->name);
    Setting setting = find_setting(melt, input->surroundings, input->moment);
    *hash = HASH_VALUE(HASH_VALUE(*hash, setting), input->surroundings->self.world);
    return true;
}

static float final_thickness(const Melt *melt, const Sections *sections) {
    vec3s size = bounds_size(sections->bounds);
    if (!isnan(melt->spread) && sections->widest > 0)
        return sections->volume / (sections->widest * (1 + melt->spread) * (1 + melt->spread));
    float bulk = minf(size.y, cbrtf(size.x * size.y * size.z));
    return bulk * glm_lerp(0.03f, 0.3f, melt->viscosity);
}

static float boxiness(const DeformInput *input, const Sections *sections) {
    vec3s size = bounds_size(input->bounds);
    float box = size.x * size.y * size.z * fabsf(glms_mat4_det(input->surroundings->self.world));
    return box > 0 ? glm_smoothstep(0.8f, 0.9f, sections->volume / box) : 0;
}

// The shader works in world units, from an origin under the middle of the object.
static void bind(const void *values, const DeformInput *input) {
    const mat4s *world = &input->surroundings->self.world;
    Setting setting = find_setting(values, input->surroundings, input->moment);
    Sections sections = melt_sections(input->meshes, input->mesh_count, world);
    MeltProfile profile =
        melt_profile(&sections, setting.progress, final_thickness(values, &sections));
    vec3s origin = bounds_center(sections.bounds), size = bounds_size(sections.bounds);
    origin.y = sections.bounds.low.y;
    mat4s upright = glms_mat4_mul(glms_translate_make(v3_scale(origin, -1)), *world);
    mat4s back = glms_mat4_inv(upright);
    uniform_mat4("to_upright", &upright);
    uniform_mat4("from_upright", &back);
    uniform_float("progress", setting.progress);
    uniform_vec2("solid_size",
                 (vec2s){{maxf(maxf(size.x, size.z) / 2, 1e-9f), maxf(size.y, 1e-9f)}});
    uniform_floats("slices", profile.slices[0].raw, 2, MELT_SLICES);
    uniform_float("reach", profile.reach);
    uniform_float("boxiness", boxiness(input, &sections));
    uniform_float("thickness",
                  maxf(profile.thickness, 1e-3f * v3_largest(size) * setting.progress));

    const Ledge *ledge = &setting.ledge;
    vec2s foot = {{origin.x, origin.z}};
    float top = isnan(ledge->top) ? origin.y : ledge->top;
    uniform_float("ledge_top", top - origin.y);
    uniform_float("ledge_drop", top - setting.ground);
    uniform_vec2("ledge_center", glms_vec2_sub(ledge->center, foot));
    uniform_vec2("ledge_axis", ledge->axis);
    uniform_vec2("ledge_half_size", ledge->half_size);
    uniform_float("ledge_corner", ledge->corner);
    uniform_float("overflow", maxf(profile.radius + ledge_distance(ledge, foot), 0));
}

const DeformerType melt_deformer = {
    .block = {"melt", "sinks like warm wax into a puddle of the same volume", params, sizeof(Melt),
              "deformers/melt.glsl", .finish = finish},
    .situate = situate,
    .bind = bind,
};

MeltMethod melt_method(const Block *deformer) {
    return deformer->type == &melt_deformer.block ? ((const Melt *)deformer->values)->method
                                                  : MELT_SLUMP;
}

Wax melt_wax(const Block *melt, const Moment *moment) {
    const Melt *values = melt->values;
    return (Wax){progress_at(values, moment), values->viscosity, values->spread,
                 values->unevenness,          values->drips,     values->seed};
}

float melt_floor(const Block *melt) {
    return ((const Melt *)melt->values)->floor;
}
