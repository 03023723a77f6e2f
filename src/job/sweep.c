#include "job/sweep.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// Up to the next comma that is not inside brackets or quotes: [8,8],[16,16] is two values.
static size_t item_length(const char *text) {
    size_t length = 0;
    int depth = 0;
    for (bool quoted = false; text[length]; length++) {
        char letter = text[length];
        if (quoted && letter == '\\' && text[length + 1])
            length++;
        else if (letter == '"')
            quoted = !quoted;
        else if (!quoted && letter == ',' && depth <= 0)
            break;
        else if (!quoted)
            depth += (letter == '[' || letter == '{') - (letter == ']' || letter == '}');
    }
    return length;
}

static bool read_number(const char *text, size_t length, double *number) {
    char *digits = string_format("%.*s", (int)length, text), *end;
    *number = strtod(digits, &end);
    bool ok = end > digits && !*end && !digits[strspn(digits, "+-.eE0123456789")];
    free(digits);
    return ok;
}

// With no more digits than tell it from its neighbours, so that names read 0.3, not 0.30000000004.
static char *format_step(double value, double step) {
    double tolerance = fabs(step) * 1e-5;
    if (fabs(value - round(value)) <= tolerance * 1e-4 && fabs(value) < 1e15)
        return string_format("%.0f", round(value) + 0.0); // the sum turns -0 into 0
    for (int digits = 6;; digits++) {
        char *text = string_format("%.*g", digits, value);
        if (digits == 17 || fabs(strtod(text, NULL) - value) <= tolerance)
            return text;
        free(text);
    }
}

static bool add_item(Sweep *sweep, const char *item, Arena *arena, Error *error) {
    const char *dots = strstr(item, "..");
    double from, to, count;
    if (!dots || !read_number(item, (size_t)(dots - item), &from)) {
        ARRAY_PUSH(sweep->values, item);
        sweep->keeps_plan &= read_number(item, strlen(item), &from);
        return true;
    }
    const char *colon = strchr(dots, ':');
    if (!colon || !read_number(dots + 2, (size_t)(colon - dots - 2), &to) || !isfinite(to - from) ||
        !read_number(colon + 1, strlen(colon + 1), &count) || count != floor(count) || count < 1 ||
        count > MAX_COMBINATIONS)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--sweep %s=%s: expected from..to:count, such as 1..2:5, with a count from 1 "
                    "to %d",
                    sweep->path, item, MAX_COMBINATIONS);
    double step = count > 1 ? (to - from) / (count - 1) : 0;
    for (int i = 0; i < (int)count; i++)
        ARRAY_PUSH(sweep->values, arena_adopt(arena, format_step(from + step * i, step)));
    return true;
}

static bool add_values(Sweeps *sweeps, Sweep *sweep, const char *list, Error *error) {
    size_t others = sweeps_combinations(sweeps);
    for (const char *rest = list;; rest++) {
        size_t length = item_length(rest);
        if (!length)
            return FAIL(error, STATUS_BAD_INPUT,
                        "--sweep %s=%s: a value is empty; list the values with commas between",
                        sweep->path, list);
        char *item = arena_adopt(&sweeps->arena, string_format("%.*s", (int)length, rest));
        if (!add_item(sweep, item, &sweeps->arena, error))
            return false;
        if (others * sweep->values.count > MAX_COMBINATIONS)
            return FAIL(error, STATUS_BAD_INPUT,
                        "--sweep %s: the sweeps multiply to more than %d outputs; use fewer values",
                        sweep->path, MAX_COMBINATIONS);
        rest += length;
        if (!*rest)
            return true;
    }
}

static bool shapes_clip(const char *path) {
    return string_starts_with(path, "size") || string_starts_with(path, "frames") ||
           string_starts_with(path, "fps");
}

bool sweeps_add(Sweeps *sweeps, const char *text, Error *error) {
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--sweep %s: expected PATH=a,b,c or PATH=from..to:count", text);
    Sweep sweep = {
        .path = arena_adopt(&sweeps->arena, string_format("%.*s", (int)(equals - text), text)),
        .keeps_plan = !shapes_clip(text)};
    ARRAY_EACH (const Sweep, other, *sweeps)
        if (strcmp(other->path, sweep.path) == 0)
            return FAIL(error, STATUS_BAD_INPUT,
                        "--sweep %s: this path is swept twice; give all its values in one list",
                        sweep.path);
    bool ok = add_values(sweeps, &sweep, equals + 1, error);
    arena_adopt(&sweeps->arena, sweep.values.items);
    if (ok)
        ARRAY_PUSH(*sweeps, sweep);
    return ok;
}

void sweeps_free(Sweeps *sweeps) {
    free(sweeps->items);
    arena_free(&sweeps->arena);
    *sweeps = (Sweeps){0};
}

size_t sweeps_combinations(const Sweeps *sweeps) {
    size_t count = 1;
    ARRAY_EACH (const Sweep, sweep, *sweeps)
        count *= sweep->values.count;
    return count;
}

const char *sweeps_value(const Sweeps *sweeps, size_t combination, size_t sweep) {
    for (size_t later = sweep + 1; later < sweeps->count; later++)
        combination /= sweeps->items[later].values.count;
    return sweeps->items[sweep].values.items[combination % sweeps->items[sweep].values.count];
}

size_t sweeps_first_alike(const Sweeps *sweeps, size_t combination) {
    size_t first = 0, stride = 1;
    for (size_t i = sweeps->count; i--;) {
        size_t count = sweeps->items[i].values.count;
        if (!sweeps->items[i].keeps_plan)
            first += combination / stride % count * stride;
        stride *= count;
    }
    return first;
}

// The path's last key. A list index says nothing alone, so it keeps the key before it.
static const char *short_key(const char *path) {
    const char *key = path;
    for (const char *dot = path; (dot = strchr(dot, '.')); dot++)
        if (!isdigit((unsigned char)dot[1]))
            key = dot + 1;
    return key;
}

static void append_plainly(Text *label, const char *text) {
    for (; *text; text++) {
        unsigned char letter = (unsigned char)*text;
        if (isalnum(letter) || letter >= 0x80 || strchr(".,+-_", letter))
            text_append_bytes(label, text, 1);
        else if (!strchr("\"[]{}# ", letter))
            text_append(label, "-");
    }
}

char *sweeps_label(const Sweeps *sweeps, size_t combination) {
    Text label = {0};
    for (size_t i = 0; i < sweeps->count; i++) {
        text_append(&label, i ? "_" : "");
        append_plainly(&label, short_key(sweeps->items[i].path));
        text_append(&label, "=");
        append_plainly(&label, sweeps_value(sweeps, combination, i));
    }
    return text_take(&label);
}
