#include "user_shaders/formula.h"

#include <math.h>
#include <stdlib.h>

#include "glsl/token.h"

enum { MAX_DEPTH = 32 };

typedef struct {
    Token next;
    const UniformList *scopes;
    size_t scope_count;
    int depth;
    bool faulty;
} Formula;

static bool take(Formula *f, const char *text) {
    bool found = token_is(f->next, text);
    if (found)
        f->next = token_after(f->next);
    return found;
}

static double fault(Formula *f) {
    f->faulty = true;
    return 0;
}

static double read_sum(Formula *f);

static double read_variable(Formula *f, Token name) {
    for (size_t i = 0; i < f->scope_count; i++)
        ARRAY_EACH (const Uniform, variable, f->scopes[i])
            if (token_is(name, variable->name))
                return variable->value[0];
    return fault(f);
}

static double read_call(Formula *f, Token name) {
    static const struct {
        const char *name;
        double (*unary)(double), (*binary)(double, double);
    } functions[] = {{"floor", floor, NULL}, {"ceil", ceil, NULL}, {"round", round, NULL},
                     {"abs", fabs, NULL},    {"sqrt", sqrt, NULL}, {"min", NULL, fmin},
                     {"max", NULL, fmax},    {"pow", NULL, pow},   {"mod", NULL, fmod}};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (!token_is(name, functions[i].name) || !take(f, "("))
            continue;
        double value = read_sum(f);
        value = functions[i].unary ? functions[i].unary(value)
                : take(f, ",")     ? functions[i].binary(value, read_sum(f))
                                   : fault(f);
        return take(f, ")") ? value : fault(f);
    }
    return fault(f);
}

static double read_factor(Formula *f) {
    double sign = take(f, "-") ? -1 : 1;
    if (take(f, "(")) {
        double value = read_sum(f);
        return take(f, ")") ? sign * value : fault(f);
    }
    bool is_variable = take(f, "$");
    Token token = f->next;
    f->next = token_after(token);
    return sign * (is_variable                  ? read_variable(f, token)
                   : token.kind == TOKEN_NUMBER ? strtod(token.start, NULL)
                                                : read_call(f, token));
}

static double read_product(Formula *f) {
    double value = read_factor(f);
    for (bool times; (times = take(f, "*")) || take(f, "/");)
        value = times ? value * read_factor(f) : value / read_factor(f);
    return value;
}

static double read_sum(Formula *f) {
    if (f->depth == MAX_DEPTH)
        return fault(f);
    f->depth++;
    double value = read_product(f);
    for (bool plus; (plus = take(f, "+")) || take(f, "-");)
        value += (plus ? 1 : -1) * read_product(f);
    f->depth--;
    return value;
}

double formula_value(const char *formula, const UniformList *scopes, size_t scope_count) {
    Formula f = {token_first(formula), scopes, .scope_count = scope_count};
    double value = read_sum(&f);
    return f.faulty || f.next.kind != TOKEN_END ? NAN : isnan(value) ? 0 : value;
}
