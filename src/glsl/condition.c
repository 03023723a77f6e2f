#include "glsl/condition.h"

#include <stdint.h>
#include <stdlib.h>

#include "base/text.h"

enum { MAX_DEPTH = 64, MAX_STEPS = 4096 };

// An expression being read, with macros expanded on the way.
typedef struct {
    const Macros *macros;
    Token next[MAX_DEPTH]; // in the line, then in each macro that is being expanded
    int level, nesting, steps;
    bool unknown;
} Expression;

static Macro *find_macro(const Macros *macros, Token name) {
    ARRAY_EACH (Macro, macro, *macros)
        if (token_equal(macro->name, name))
            return macro;
    return NULL;
}

void macros_set(Macros *macros, Token name, Truth defined) {
    Macro *known = find_macro(macros, name);
    if (known)
        *known = (Macro){name, defined};
    else
        ARRAY_PUSH(*macros, (Macro){name, defined});
}

static Truth is_defined(const Macros *macros, Token name) {
    const Macro *macro = find_macro(macros, name);
    if (macro)
        return macro->defined;
    bool drivers = string_starts_with(name.start, "GL_") || string_starts_with(name.start, "__");
    return name.kind != TOKEN_WORD || (drivers && !token_is(name, "GL_ES")) ? TRUTH_MAYBE
                                                                            : TRUTH_NO;
}

static Token peek_unexpanded(Expression *e) {
    while (e->level && token_ends_line(e->next[e->level]))
        e->level--;
    return e->next[e->level];
}

static Token take_unexpanded(Expression *e) {
    Token token = peek_unexpanded(e);
    if (!token_ends_line(token))
        e->next[e->level] = token_after(token);
    return token;
}

static Token peek(Expression *e) {
    for (;;) {
        Token token = peek_unexpanded(e);
        const Macro *macro = token.kind == TOKEN_WORD ? find_macro(e->macros, token) : NULL;
        if (e->unknown || !macro || macro->defined != TRUTH_YES)
            return token;
        e->unknown =
            *token_end(macro->name) == '(' || e->level + 1 == MAX_DEPTH || ++e->steps > MAX_STEPS;
        take_unexpanded(e);
        if (!e->unknown)
            e->next[++e->level] = token_after(macro->name);
    }
}

static Token take(Expression *e) {
    peek(e);
    return take_unexpanded(e);
}

static int64_t read_binary(Expression *e, int weakest);

static int64_t read_defined(Expression *e) {
    Token name = take_unexpanded(e);
    if (token_is(name, "(")) {
        name = take_unexpanded(e);
        e->unknown |= !token_is(take_unexpanded(e), ")");
    }
    Truth defined = is_defined(e->macros, name);
    e->unknown |= defined == TRUTH_MAYBE;
    return defined == TRUTH_YES;
}

static int64_t read_operand(Expression *e) {
    Token token = take(e);
    int64_t value = 0;
    char *end;
    if (e->unknown || ++e->nesting > MAX_DEPTH) {
        e->unknown = true;
    } else if (token_among(token, "+ - ! ~")) {
        value = read_operand(e);
        value = token_is(token, "-")   ? -value
                : token_is(token, "!") ? !value
                : token_is(token, "~") ? ~value
                                       : value;
    } else if (token_is(token, "(")) {
        value = read_binary(e, 0);
        e->unknown |= !token_is(take(e), ")");
    } else if (token_is(token, "defined")) {
        value = read_defined(e);
    } else if (token_is(token, "__VERSION__")) {
        value = 450;
    } else if (token.kind == TOKEN_NUMBER) {
        value = strtoll(token.start, &end, 0);
        e->unknown |= end != token_end(token) || value > INT32_MAX;
    } else {
        e->unknown |= is_defined(e->macros, token) != TRUTH_NO;
    }
    e->nesting--;
    return e->unknown ? 0 : value;
}

// The operands fit 32 bits, so nothing overflows. INT64_MAX stands for no value.
static int64_t apply(Token symbol, int64_t a, int64_t b) {
    bool doubled = symbol.length == 2 && symbol.start[1] == symbol.start[0];
    bool or_equal = symbol.length == 2 && !doubled, shifts = a >= 0 && b >= 0 && b < 31;
    // clang-format off
    switch (symbol.length ? *symbol.start : 0) {
    case '|': return doubled ? a || b : a | b;
    case '&': return doubled ? a && b : a & b;
    case '^': return a ^ b;
    case '=': return a == b;
    case '!': return a != b;
    case '<': return !doubled ? a < b + or_equal : shifts ? a << b : INT64_MAX;
    case '>': return !doubled ? a + or_equal > b : shifts ? a >> b : INT64_MAX;
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b ? a / b : INT64_MAX;
    default:  return b ? a % b : INT64_MAX;
    }
    // clang-format on
}

static int strength_of(Token symbol) {
    static const char *const operators[] = {"||",    "&&",        "|",     "^",   "&",
                                            "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};
    for (int strength = 0; strength < (int)COUNT_OF(operators); strength++)
        if (token_among(symbol, operators[strength]))
            return strength;
    return -1;
}

static int64_t read_binary(Expression *e, int weakest) {
    int64_t value = read_operand(e);
    while (!e->unknown && strength_of(peek(e)) >= weakest) {
        Token symbol = take(e);
        value = apply(symbol, value, read_binary(e, strength_of(symbol) + 1));
        e->unknown |= value > INT32_MAX || value < INT32_MIN;
    }
    return e->unknown ? 0 : value;
}

Truth condition_value(const Macros *macros, Token directive) {
    Token first = token_after(directive);
    if (token_is(directive, "ifdef"))
        return is_defined(macros, first);
    if (token_is(directive, "ifndef"))
        return TRUTH_YES - is_defined(macros, first);
    Expression expression = {macros, .next = {first}};
    int64_t value = read_binary(&expression, 0);
    if (!token_ends_line(peek(&expression)) || expression.unknown)
        return TRUTH_MAYBE;
    return value ? TRUTH_YES : TRUTH_NO;
}
