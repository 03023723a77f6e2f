#include "support/unit.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/stats.h"
#include "process/schedule.h"
#include "process/workers.h"

enum { BATCHES = 3, SIZE = 12, TASKS = BATCHES * SIZE };

typedef enum { NO_MISHAP, FAILS, CRASHES, HANGS, CRASHES_IN_FINISH } Mishap;

static const size_t sizes[BATCHES] = {SIZE, SIZE, SIZE};
static const Task unlucky = {1, 3};

typedef struct {
    Mishap mishap;
    WorkVerdict verdict; // on the mishap
    size_t order[TASKS], collected, done;
    TaskOutcome outcome;
    Status status;
} Record;

static size_t number_of(Task task) {
    return task.batch * SIZE + task.index;
}

static bool run(void *context, Task task, Text *reply, Error *error) {
    const Record *record = context;
    Mishap mishap = number_of(task) == number_of(unlucky) ? record->mishap : NO_MISHAP;
    if (mishap == FAILS)
        return FAIL(error, STATUS_BAD_INPUT, "bad luck");
    if (mishap == CRASHES)
        raise(SIGKILL);
    if (mishap == HANGS)
        pause();
    if (task.index == 0) {
        warning("batch %zu", task.batch);
        usleep(5000); // so that results come out of order
    }
    stats_add("counting", 1);
    text_printf(reply, "%zu", number_of(task));
    return true;
}

static bool finish(void *context, Task task, Text *reply, Error *error) {
    (void)error;
    const Record *record = context;
    if (record->mishap == CRASHES_IN_FINISH && number_of(task) == number_of(unlucky))
        raise(SIGKILL);
    usleep(1000); // so that a crash in the next run() finds this one unfinished
    text_append(reply, " finished");
    return true;
}

static WorkVerdict collect(void *context, const TaskResult *result) {
    Record *record = context;
    record->order[record->collected++] = number_of(result->task);
    if (result->outcome != TASK_DONE) {
        record->outcome = result->outcome;
        record->status = result->error.status;
        return record->verdict;
    }
    Text expected = {0};
    text_printf(&expected, "%zu finished", number_of(result->task));
    assert_string_equal(text_string(&result->reply), text_string(&expected));
    text_free(&expected);
    record->done++;
    return WORK_GO_ON;
}

static void count_warning(const char *message, void *context) {
    *(int *)context += string_starts_with(message, "batch ");
}

static int warnings;

static bool work_with(Record *record, int jobs, bool ordered) {
    Work work = {.options = {.jobs = jobs, .timeout = record->mishap == HANGS ? 0.5 : 0},
                 .batch_sizes = sizes,
                 .batch_count = BATCHES,
                 .ordered = ordered,
                 .stats = true,
                 .context = record,
                 .run = run,
                 .finish = finish,
                 .collect = collect};
    Error error = {0};
    warnings = 0;
    warning_redirect(count_warning, &warnings);
    stats_clear();
    bool ok = workers_run(&work, &error);
    assert_int_equal(error.status, STATUS_OK);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1); // no child is left
    return ok;
}

static void ordered_results_come_in_order(void **state) {
    (void)state;
    for (int jobs = 1; jobs <= 5; jobs += 2) {
        Record record = {0};
        assert_true(work_with(&record, jobs, true));
        assert_int_equal(record.done, TASKS);
        for (size_t i = 0; i < TASKS; i++)
            assert_int_equal(record.order[i], i);
    }
}

static void warnings_and_times_reach_the_caller(void **state) {
    (void)state;
    Record record = {0};
    assert_true(work_with(&record, 4, false));
    assert_int_equal(warnings, BATCHES);
    size_t count;
    const StepTime *steps = stats_steps(&count);
    assert_string_equal(steps[0].name, "counting");
    assert_near(steps[0].seconds, TASKS, 0);
}

static void a_mishap_costs_one_task(void **state) {
    (void)state;
    const Record expected[] = {
        {.mishap = FAILS, .outcome = TASK_FAILED, .status = STATUS_BAD_INPUT},
        {.mishap = CRASHES, .outcome = TASK_CRASHED, .status = STATUS_ENVIRONMENT},
        {.mishap = HANGS, .outcome = TASK_TIMED_OUT, .status = STATUS_BAD_INPUT},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(expected); i++) {
        Record record = {.mishap = expected[i / 2].mishap};
        assert_true(work_with(&record, 2, i % 2));
        assert_int_equal(record.collected, TASKS);
        assert_int_equal(record.done, TASKS - 1);
        assert_int_equal(record.outcome, expected[i / 2].outcome);
        assert_int_equal(record.status, expected[i / 2].status);
    }
}

static void a_crash_while_finishing_is_reported(void **state) {
    (void)state;
    Record record = {.mishap = CRASHES_IN_FINISH};
    assert_true(work_with(&record, 1, false));
    assert_int_equal(record.collected, TASKS);
    assert_int_equal(record.outcome, TASK_CRASHED);
}

static void verdicts_drop_a_batch_or_stop(void **state) {
    (void)state;
    Record dropping = {.mishap = FAILS, .verdict = WORK_DROP_BATCH};
    assert_true(work_with(&dropping, 3, true));
    assert_int_equal(dropping.done, 2 * SIZE + unlucky.index);
    Record stopping = {.mishap = FAILS, .verdict = WORK_STOP};
    assert_false(work_with(&stopping, 3, true));
    assert_int_equal(stopping.done, number_of(unlucky));
}

static void assert_takes(Schedule *schedule, size_t current, size_t batch, size_t index) {
    Task task;
    assert_true(schedule_take(schedule, current, &task));
    assert_int_equal(task.batch, batch);
    assert_int_equal(task.index, index);
}

static void a_worker_stays_with_its_batch(void **state) {
    (void)state;
    const size_t uneven[] = {3, 0, 1, 4};
    Schedule schedule = schedule_create(&(Work){.batch_sizes = uneven, .batch_count = 4});
    assert_takes(&schedule, NO_BATCH, 0, 0);
    assert_takes(&schedule, NO_BATCH, 2, 0);
    assert_takes(&schedule, 0, 0, 1);
    assert_takes(&schedule, 2, 3, 0);
    assert_takes(&schedule, NO_BATCH, 3, 1); // the longest, once all are begun
    schedule_drop(&schedule, 3);
    assert_takes(&schedule, 3, 0, 2);
    assert_false(schedule_take(&schedule, 0, &(Task){0}));
    schedule_free(&schedule);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordered_results_come_in_order),
        cmocka_unit_test(warnings_and_times_reach_the_caller),
        cmocka_unit_test(a_mishap_costs_one_task),
        cmocka_unit_test(a_crash_while_finishing_is_reported),
        cmocka_unit_test(verdicts_drop_a_batch_or_stop),
        cmocka_unit_test(a_worker_stays_with_its_batch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
