// Keys and sines, against their formulas.
#include "support/sample_checks.h"

static const Sample *at(double time, double loop) {
    reading_set_moment(&current->reading, &(Moment){.time = time, .fps = 24, .loop = loop});
    return current->values;
}

static void keys_blend_between_and_hold_beyond(void **state) {
    loaded(NULL,
           "{'place': {'keys': [[1, [0, 0, 8]], [3, [4, -2, 8]], [3, [9, 9, 9]], [4, [5, 9, 9]]]}}",
           NULL);
    assert_vec3(current->values->place, 0, 0, 8);
    assert_vec3(at(1.5, 0)->place, 1, -0.5F, 8);
    assert_vec3(at(3, 0)->place, 9, 9, 9);
    assert_vec3(at(3.25, 0)->place, 8, 9, 9);
    assert_vec3(at(100, 2)->place, 5, 9, 9);
    assert_vec3(at(-1, 0)->place, 0, 0, 8);
}

static void each_ease_has_its_curve(void **state) {
    static const struct {
        const char *override;
        double quarter;
    } eases[] = {
        {"amount.ease=linear", 0.25},          {"amount.ease=smooth", 0.15625},
        {"amount.ease=smoother", 0.103515625}, {"amount.ease=in", 0.0625},
        {"amount.ease=out", 0.4375},           {"amount.ease=step", 0},
    };
    for (size_t i = 0; i < COUNT_OF(eases); i++) {
        loaded(NULL, "{'amount': {'keys': [[0, 0], [4, 1, 'linear'], [8, 0]]}}",
               OVERRIDES(eases[i].override));
        assert_near(at(1, 0)->amount, eases[i].quarter, 1e-7);
        assert_near(at(4, 0)->amount, 1, 0);
        assert_near(at(5, 0)->amount, 0.75, 1e-7);
    }
}

static void colours_blend_in_linear_light_and_ints_round(void **state) {
    loaded(NULL,
           "{'palette': [0, {'keys': [[0, '#000000'], [1, '#ffffff']]}], 'count': {'keys': [[0, "
           "0], [1, 3]]}}",
           NULL);
    assert_vec3(at(0.5, 0)->palette[1], 0.5F, 0.5F, 0.5F);
    assert_int_equal(at(0.4, 0)->count, 1);
    assert_int_equal(at(0.6, 0)->count, 2);
}

static void a_sine_runs_on_each_axis(void **state) {
    loaded(NULL,
           "{'place': {'center': [0, 3, 1], 'amplitude': [2, 1, 5], 'period': [4, -2, 0], 'phase': "
           "[0, 0, 30]},"
           " 'amount': {'amplitude': 0.25}}",
           NULL);
    assert_vec3(at(0.5, 0)->place, sqrtf(2), 2, 3.5F);
    assert_near(at(1, 0)->amount, 0.75, 1e-7);
    assert_near(at(3, 0)->amount, 0.25, 1e-7);
}

static void a_loop_moves_the_period_and_closes(void **state) {
    loaded(NULL, "{'amount': {'amplitude': 0.5, 'period': 1.7, 'phase': 40}}", NULL);
    float first = at(0, 4)->amount;
    assert_true(at(4, 4)->amount == first);
    assert_near(at(2, 4)->amount, first, 1e-6);
    assert_true(fabsf(at(2, 0)->amount - first) > 0.1F);
}

static void the_whole_swing_is_checked(void **state) {
    loaded(NULL, "{'optional': {'center': 0.3, 'amplitude': 0.2}}", NULL);
    static const char *const cases[][2] = {
        {"{'amount': {'center': 0.8, 'amplitude': -0.3}}",
         "main.json: amount: it swings from 0.5 to 1.1"},
        {"{'amount': {'center': 0.2, 'amplitude': 0.3}}",
         "main.json: amount: it swings from -0.1 to 0.5"},
        {"{'amount': {'keys': [[0, 0], [9, 2]]}}", "main.json: amount.keys.1: 2 is out of range"},
        {"{'amount': {'keys': [[1, 0], [0, 1]]}}",
         "main.json: amount.keys.1: time 0 comes after time 1"},
        {"{'amount': {'keys': []}}", "main.json: amount.keys: expected a list of [time, value]"},
        {"{'amount': {'keys': [[0, 0,5]]}}", "main.json: amount.keys.0: expected [time, value]"},
        {"{'amount': {'keys': [[0, 0]], 'ease': 'smoth'}}",
         "main.json: amount.ease: unknown value \"smoth\"; did you mean \"smooth\"?"},
        {"{'amount': {'keys': [[0, 0]], 'period': 2}}", "main.json: amount.period: unknown key"},
        {"{'amount': {'amplitude': 0.1, 'centre': 0.5}}",
         "main.json: amount.centre: unknown key \"centre\"; did you mean \"center\"?"},
        {"{'amount': {'amplitude': 0.1, 'period': 1e-300}}",
         "main.json: amount: the period is too short"},
        {"{'amount': {}}", "main.json: amount: an animated value is"},
        {"{'pair': {'amplitude': 1}}", "main.json: pair: this value cannot be animated"},
        {"{'rate': {'amplitude': 1}}", "main.json: rate: this value cannot be animated"},
        {"{'part': {'type': 'rod', 'length': 2, 'size': {'keys': [[0, 1], [1, 3]]}}}",
         "main.json: part.length: shorter than its size"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_one_fault(faults_of(NULL, cases[i][0], NULL), cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_blend_between_and_hold_beyond),
        cmocka_unit_test(each_ease_has_its_curve),
        cmocka_unit_test(colours_blend_in_linear_light_and_ints_round),
        cmocka_unit_test(a_sine_runs_on_each_axis),
        cmocka_unit_test(a_loop_moves_the_period_and_closes),
        cmocka_unit_test(the_whole_swing_is_checked),
    };
    return cmocka_run_group_tests(tests, NULL, sample_teardown);
}
