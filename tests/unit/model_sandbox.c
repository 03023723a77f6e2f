// Whatever the child does, the parent lives on and learns how it ended.
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "import/common/sandbox.h"
#include "support/unit.h"

enum { MEMORY = 64 << 20, WORDS = 300000 };

static void write_words(void *text) {
    for (int i = 0; i < WORDS; i++)
        text_append(text, "word ");
}

static void crash(void *text) {
    raise(SIGSEGV);
}

static void spin(void *text) {
    for (volatile unsigned turns = 0;; turns++)
        continue;
}

static bool can_reserve(size_t bytes) {
    return mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
}

static void probe_memory(void *text) {
    text_printf(text, "%d", can_reserve(MEMORY / 2));
    text_printf(text, "%d", can_reserve(2 * (size_t)MEMORY));
    sandbox_allow(1 << 20);
    text_printf(text, "%d", can_reserve(2 * (size_t)MEMORY));
}

static void carry(Pipe *end, void *text) {
    PIPE_ARRAY(end, *(Text *)text);
}

static void die_while_sending(Pipe *end, void *text) {
    if (!end->sending) {
        carry(end, text);
        return;
    }
    PIPE_VALUE(end, ((Text *)text)->count);
    pipe_bytes(end, ((Text *)text)->items, WORDS);
    abort();
}

static SandboxResult run(void (*work)(void *), Text *text) {
    return sandbox_run(&(SandboxJob){work, carry, text, 1, MEMORY});
}

static void *wait_for_byte(void *descriptor) {
    char byte;
    return read(*(int *)descriptor, &byte, 1) == 1 ? descriptor : NULL;
}

static void results_come_back_beside_another_thread(void **state) {
    int ends[2];
    pthread_t thread;
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(pthread_create(&thread, NULL, wait_for_byte, &ends[0]), 0);
    Text text = {0};
    assert_int_equal(run(write_words, &text), SANDBOX_DONE);
    assert_int_equal(text.count, 5 * WORDS);
    assert_string_equal(text.items + text.count - 5, "word ");
    text_free(&text);
    close(ends[1]);
    pthread_join(thread, NULL);
    close(ends[0]);
}

static void a_crash_leaves_nothing_behind(void **state) {
    Text text = {0};
    assert_int_equal(run(crash, &text), SANDBOX_CRASHED);
    assert_int_equal(sandbox_run(&(SandboxJob){write_words, die_while_sending, &text, 1, MEMORY}),
                     SANDBOX_CRASHED);
    assert_null(text.items);
    assert_int_equal(text.count, 0);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    assert_int_equal(errno, ECHILD);
}

static void an_endless_loop_is_stopped(void **state) {
    assert_int_equal(run(spin, &(Text){0}), SANDBOX_TOO_SLOW);
}

static void memory_is_limited_by_the_size_of_the_input(void **state) {
    Text text = {0};
    assert_int_equal(run(probe_memory, &text), SANDBOX_DONE);
    assert_string_equal(text.items, "101");
    text_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_come_back_beside_another_thread),
        cmocka_unit_test(a_crash_leaves_nothing_behind),
        cmocka_unit_test(an_endless_loop_is_stopped),
        cmocka_unit_test(memory_is_limited_by_the_size_of_the_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
