#include "support/unit.h"

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "output/atomic_file.h"

static size_t count_matches(const char *pattern) {
    glob_t found = {0};
    glob(pattern, GLOB_BRACE, NULL, &found);
    size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static void assert_holds(const char *path, const char *expected) {
    Text text = {0};
    assert_true(file_read(path, 100, &text, &(Error){0}));
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

static void a_file_appears_only_when_committed(void **state) {
    (void)state;
    Error error = {0};
    assert_true(atomic_file_save("a/b/file", "old", 3, &error));
    AtomicFile file;
    assert_true(atomic_file_open(&file, "a/b/file", &error) &&
                atomic_file_write(&file, "new", 3, &error));
    assert_holds("a/b/file", "old");
    assert_true(atomic_file_commit(&file, &error));
    assert_holds("a/b/file", "new");
    assert_true(atomic_file_open(&file, "a/b/other", &error));
    atomic_file_discard(&file);
    assert_int_equal(count_matches("a/b/{*,.v*}"), 1);
    assert_int_equal(unlink("a/b/file") | rmdir("a/b") | rmdir("a"), 0);
}

static void a_killed_writer_leaves_nothing_after_a_cleanup(void **state) {
    (void)state;
    pid_t writer = fork();
    if (writer == 0) {
        AtomicFile file;
        atomic_file_open(&file, "killed", &(Error){0});
        atomic_file_write(&file, "half", 4, &(Error){0});
        raise(SIGKILL);
    }
    waitpid(writer, NULL, 0);
    atomic_file_remove_stale(".");
    assert_int_equal(count_matches("{*,.v*}"), 0);
}

static void a_cleanup_spares_living_writers(void **state) {
    (void)state;
    int living = open(".vitrine-1.part", O_RDWR | O_CREAT, 0600);
    assert_int_equal(flock(living, LOCK_EX), 0);
    close(open(".vitrine-2.part", O_RDWR | O_CREAT, 0600));
    atomic_file_remove_stale(".");
    assert_true(file_exists(".vitrine-1.part"));
    assert_false(file_exists(".vitrine-2.part"));
    close(living);
    atomic_file_remove_stale(".");
    assert_int_equal(count_matches(".v*"), 0);
}

static void a_full_disk_names_the_cause_and_the_cure(void **state) {
    (void)state;
    AtomicFile file;
    Error error = {0};
    assert_true(atomic_file_open(&file, "large", &error));
    int full = open("/dev/full", O_WRONLY);
    dup2(full, file.descriptor);
    close(full);
    assert_false(atomic_file_write(&file, "x", 1, &error));
    assert_int_equal(error.status, STATUS_ENVIRONMENT);
    assert_non_null(
        strstr(text_string(&error.message), "No space left on device; free some space"));
    atomic_file_discard(&file);
    error_clear(&error);
}

int main(void) {
    char folder[] = "/tmp/vitrine-staged-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_appears_only_when_committed),
        cmocka_unit_test(a_killed_writer_leaves_nothing_after_a_cleanup),
        cmocka_unit_test(a_cleanup_spares_living_writers),
        cmocka_unit_test(a_full_disk_names_the_cause_and_the_cure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) | rmdir(folder);
}
