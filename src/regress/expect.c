#include "regress/expect.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// About eight steps of a float.
static const double DEFAULT_SHARE = 1e-6;

// The fewest digits that tell a float from its neighbours.
static void append_number(double number, Scalar scalar, Text *out) {
    char digits[32];
    for (int count = scalar == SCALAR_FLOAT ? 6 : 10; count <= 10; count++) {
        snprintf(digits, sizeof digits, "%.*g", count, number);
        if (strtof(digits, NULL) == (float)number)
            break;
    }
    bool is_truth = scalar == SCALAR_BOOL && (number == 0 || number == 1);
    text_append(out, isnan(number) ? "NaN" : !is_truth ? digits : number == 1 ? "true" : "false");
}

static char *describe(const double *numbers, size_t count, Scalar scalar) {
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        text_append(&text, i ? ", " : count > 1 ? "[" : "");
        append_number(numbers[i], scalar, &text);
    }
    text_append(&text, count > 1 ? "]" : "");
    return text_take(&text);
}

static void compare(const Expectation *expected, const CallValue *value, Check *check) {
    bool is_float = value->type.scalar == SCALAR_FLOAT;
    for (size_t i = 0; i < expected->equals.count; i++) {
        double wanted = is_float ? (float)expected->equals.items[i] : expected->equals.items[i];
        double off = fabs(value->numbers[i] - wanted);
        double within = !isnan(expected->within) ? expected->within
                        : is_float               ? DEFAULT_SHARE * fmax(1, fabs(wanted))
                                                 : 0;
        if (off <= within)
            continue;
        Text detail = {0};
        if (isfinite(off) && value->type.scalar != SCALAR_BOOL)
            text_printf(&detail, ": off by %.3g, and %.3g is allowed", off, within);
        if (detail.count && expected->equals.count > 1)
            text_printf(&detail, ", at index %zu", i);
        check_fault(check, OUTCOME_FAILED, "%s is %s, not %s%s", check->call, check->actual_value,
                    check->expected_value, text_string(&detail));
        text_free(&detail);
        return;
    }
}

void expect_evaluate(const TestPlan *plan, const CallValue *values, Case *evaluated) {
    for (size_t i = 0; i < plan->expect.count; i++) {
        const Block *block = &plan->expect.items[i];
        const Expectation *expected = block->values;
        const CallValue *value = &values[i];
        size_t count = (size_t)glsl_type_count(value->type);
        Check *check = case_add_check(evaluated);
        check->call = mem_strdup(expected->call);
        check->expected_value =
            describe(expected->equals.items, expected->equals.count, value->type.scalar);
        check->actual_value = describe(value->numbers, count, value->type.scalar);
        if (block->name)
            snprintf(check->label, sizeof check->label, "%s", block->name);
        if (!count)
            check_fault(check, OUTCOME_FAILED, "%s discards the pixel, and returns nothing",
                        check->call);
        else if (count != expected->equals.count)
            check_fault(check, OUTCOME_FAILED, "%s is %s, not %s: it has %zu number%s", check->call,
                        check->actual_value, check->expected_value, count, count == 1 ? "" : "s");
        else
            compare(expected, value, check);
    }
}
