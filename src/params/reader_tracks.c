// Reads animated values: {"keys", "ease"} and {"center", "amplitude", "period", "phase"}.
#include <math.h>

#include "params/reader_state.h"

static const double LONGEST_TIME = 1e9, SHORTEST_PERIOD = 1e-6, DEFAULT_PERIOD = 4;

static const Param keyed_keys[] = {{.key = "keys"}, {.key = "ease"}, {0}};
static const Param all_keys[] = {
    {.key = "keys"},
    {.key = "ease"},
    {.key = "center"},
    {.key = "amplitude"},
    {.key = "period"},
    {.key = "phase"},
    {0},
};

static bool read_one_key(Reader *reader, const Numeric *numeric, const cJSON *node, Key *key) {
    size_t count = json_count(node);
    if (!cJSON_IsArray(node) || count < 2 || count > 3)
        return read_mismatch(reader, node, "[time, value] or [time, value, ease]");
    const cJSON *time = node->child, *value = time->next, *ease = value->next;
    if (cJSON_IsNumber(ease))
        return read_fault(reader, node,
                          "expected [time, value]; put a vector in [ ] of its own, and "
                          "write a point for a decimal comma");
    double *values = arena_alloc(reader->arena, (size_t)numeric->count, sizeof *values);
    key->value = values;
    bool ok =
        read_numbers(reader, &(Numeric){1, -LONGEST_TIME, .max = LONGEST_TIME}, time, &key->time);
    ok &= read_numbers(reader, numeric, value, values);
    int chosen = ease ? read_choice(reader, &ease_choices, ease) : (int)key->ease;
    key->ease = chosen < 0 ? EASE_LINEAR : (Ease)chosen;
    return ok && chosen >= 0;
}

static bool read_keys(Reader *reader, const Numeric *numeric, const cJSON *node, Ease ease,
                      Track *track) {
    if (!cJSON_IsArray(node) || !node->child)
        return read_mismatch(reader, node, "a list of [time, value]");
    if (!read_check_count(reader, node, json_count(node), MAX_KEYS))
        return false;
    Key *key = arena_alloc(reader->arena, json_count(node), sizeof *key);
    track->keys = key;
    bool ok = true;
    for (const cJSON *item = node->child; item; item = item->next, key++) {
        size_t length = json_path_enter_item(&reader->path, NULL, track->key_count++);
        key->ease = ease;
        ok &= read_one_key(reader, numeric, item, key);
        if (ok && key > track->keys && key->time < key[-1].time)
            ok = read_fault(reader, item, "time %g comes after time %g; put the keys in order",
                            key->time, key[-1].time);
        json_path_leave(&reader->path, length);
    }
    return ok;
}

static bool read_keyed(Reader *reader, const Numeric *numeric, const cJSON *node, Track *track) {
    read_check_keys(reader, keyed_keys, node, false, false);
    const cJSON *ease = json_get(node, "ease");
    size_t length = json_path_enter(&reader->path, "ease");
    int chosen = ease               ? read_choice(reader, &ease_choices, ease)
                 : numeric->boolean ? EASE_STEP
                                    : EASE_LINEAR;
    json_path_leave(&reader->path, length);
    json_path_enter(&reader->path, "keys");
    bool ok = read_keys(reader, numeric, json_get(node, "keys"),
                        chosen < 0 ? EASE_LINEAR : (Ease)chosen, track);
    json_path_leave(&reader->path, length);
    return ok;
}

// Leaves `values` alone where the sine does not have this part.
static bool read_part(Reader *reader, Numeric numeric, const cJSON *sine, const char *key,
                      double *values) {
    const cJSON *node = json_get(sine, key);
    numeric.splat = true;
    size_t length = json_path_enter(&reader->path, key);
    bool ok = !node || read_numbers(reader, &numeric, node, values);
    json_path_leave(&reader->path, length);
    return ok;
}

static bool check_swing(Reader *reader, const Numeric *numeric, const cJSON *node,
                        const Track *track, int component) {
    double low, high, period = fabs(track->sines[component].period);
    if (period > 0 && period < SHORTEST_PERIOD)
        return read_fault(reader, json_get(node, "period"),
                          "the period is too short; use %g or more, or 0 to stand still",
                          SHORTEST_PERIOD);
    track_span(track, component, &low, &high);
    // 0.3 - 0.2 falls just short of 0.1, by less than a float can hold.
    double slack = 1e-12 * fmax(fabs(low), fabs(high));
    if (low >= numeric->min - slack && high <= numeric->max + slack)
        return true;
    return read_fault(reader, json_get(node, "amplitude"),
                      "it swings from %g to %g, out of range; keep it within %.10g to %.10g", low,
                      high, numeric->min, numeric->max);
}

static bool read_sine(Reader *reader, const Numeric *numeric, const cJSON *node,
                      const double *resting, Track *track) {
    size_t faults = reader->document->faults;
    read_check_keys(reader, all_keys, node, false, false);
    if (!json_get(node, "amplitude") || json_get(node, "ease"))
        return faults == reader->document->faults &&
               read_fault(
                   reader, node,
                   "an animated value is {\"keys\", \"ease\"} or {\"center\", \"amplitude\", "
                   "\"period\", \"phase\"}; give \"keys\" or \"amplitude\"");
    double center[MAX_COMPONENTS], period[MAX_COMPONENTS];
    double amplitude[MAX_COMPONENTS] = {0}, phase[MAX_COMPONENTS] = {0};
    for (int i = 0; i < numeric->count; i++) {
        center[i] = resting[i];
        period[i] = DEFAULT_PERIOD;
    }
    Numeric any = {numeric->count, -1e30, .max = 1e30};
    Numeric bounded = {numeric->count, -LONGEST_TIME, .max = LONGEST_TIME};
    bool ok = read_part(reader, *numeric, node, "center", center);
    any.color = numeric->color;
    ok &= read_part(reader, any, node, "amplitude", amplitude);
    ok &= read_part(reader, bounded, node, "period", period);
    ok &= read_part(reader, bounded, node, "phase", phase);
    Sine *sines = arena_alloc(reader->arena, (size_t)numeric->count, sizeof *sines);
    track->sines = sines;
    for (int i = 0; ok && i < numeric->count; i++) {
        sines[i] = (Sine){center[i], amplitude[i], period[i], phase[i]};
        ok = check_swing(reader, numeric, node, track, i);
    }
    return ok;
}

void read_track(Reader *reader, const Numeric *numeric, const cJSON *node, const double *resting,
                void *field) {
    Track track = {.field = field,
                   .whole = numeric->whole,
                   .boolean = numeric->boolean,
                   .is_path = numeric->count > 1 && !numeric->splat,
                   .min = numeric->min,
                   .max = numeric->max,
                   .components = numeric->count};
    if (json_get(node, "keys") ? read_keyed(reader, numeric, node, &track)
                               : read_sine(reader, numeric, node, resting, &track)) {
        track_apply(&track, &(Moment){0});
        ARRAY_PUSH(reader->reading->tracks, track);
    }
}
