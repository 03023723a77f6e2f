// Seeded property tests of sizes, ranges and shards.
#include "support/unit.h"

#include <stdlib.h>

#include "base/hash.h"
#include "job/selection.h"
#include "process/capacity.h"

enum { ROUNDS = 2000, CLIP = 60 };

static uint64_t seed;

static int below(int limit) {
    return (int)(hash_unit(seed++) * (float)limit);
}

static void assert_refused(bool ok, Error *error) {
    assert_false(ok);
    assert_int_equal(error->status, STATUS_BAD_INPUT);
    error_clear(error);
}

static void sizes_read_back(void **state) {
    (void)state;
    Error error = {0};
    int size[2];
    for (int round = 0; round < ROUNDS; round++) {
        int width = below(120), square = below(2), height = square ? width : below(120);
        char *text = square ? string_format("%d", width)
                            : string_format("%d%c%d", width, "xX"[below(2)], height);
        bool ok = size_parse("--size", text, 100, size, &error);
        assert_int_equal(ok, width >= 1 && width <= 100 && height >= 1 && height <= 100);
        assert_true(!ok || (size[0] == width && size[1] == height));
        error_clear(&error);
        free(text);
    }
    const char *const bad[] = {"", "x", "5x", "x5", "5x5x5", "-5", "+5", " 5", "5.5", "4294967297"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_refused(size_parse("--size", bad[i], 100, size, &error), &error);
}

// Writes a random span, and marks its frames.
static void add_span(Text *text, bool chosen[CLIP]) {
    int first = below(CLIP), last = first, step = 1, form = below(4);
    text_printf(text, "%s%d", text->count ? "," : "", first);
    if (form == 1 || form == 2)
        text_printf(text, "-%d", last = first + below(CLIP - first));
    if (form == 3) {
        text_append(text, "-");
        last = CLIP - 1;
    }
    if (form >= 2)
        text_printf(text, ":%d", step = 1 + below(9));
    for (int frame = first; frame <= last; frame += step)
        chosen[frame] = true;
}

static void ranges_are_the_union_of_their_spans(void **state) {
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        bool chosen[CLIP] = {0};
        Text text = {0};
        for (int spans = 1 + below(4); spans--;)
            add_span(&text, chosen);
        FrameRange range = {0};
        assert_true(range_parse(text_string(&text), &range, &(Error){0}));
        FrameList frames = range_frames(&range, CLIP);
        size_t next = 0;
        for (int frame = 0; frame < CLIP; frame++)
            if (chosen[frame])
                assert_int_equal(frames.items[next++], frame);
        assert_int_equal(frames.count, next);
        assert_true(chosen[range_reach(&range)]);
        free(frames.items);
        free(range.items);
        text_free(&text);
    }
}

static void bad_ranges_are_refused(void **state) {
    (void)state;
    const char *const bad[] = {"",    ",",     "1,",  "-1",   "5-2", "0-9:0",
                               "3:2", "1-2-3", "1.5", "0-9:", "a",   "0-99999999999"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        Error error = {0};
        FrameRange range = {0};
        assert_refused(range_parse(bad[i], &range, &error), &error);
        free(range.items);
    }
}

static void shards_split_the_work_evenly(void **state) {
    (void)state;
    for (int round = 0; round < ROUNDS / 10; round++) {
        int count = 1 + below(12), units = below(CLIP), owners[CLIP] = {0};
        for (int index = 0; index < count; index++) {
            char *text = string_format("%d/%d", index, count);
            Shard shard;
            assert_true(shard_parse(text, &shard, &(Error){0}));
            int share = 0;
            for (int unit = 0; unit < units; unit++) {
                owners[unit] += shard_owns(shard, (size_t)unit);
                share += shard_owns(shard, (size_t)unit);
            }
            assert_in_range(share, units / count, (units + count - 1) / count);
            free(text);
        }
        for (int unit = 0; unit < units; unit++)
            assert_int_equal(owners[unit], 1);
    }
    const char *const bad[] = {"", "1", "2/2", "0/0", "-1/2", "1/2/3", "a/b", "1/"};
    Error error = {0};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_refused(shard_parse(bad[i], &(Shard){0}, &error), &error);
}

static void set_number(const char *name, int value) {
    char *text = string_format("%d", value);
    setenv(name, text, 1);
    free(text);
}

static void auto_reads_slurm_and_gitlab(void **state) {
    (void)state;
    Error error = {0};
    Shard shard;
    unsetenv("SLURM_ARRAY_TASK_ID");
    unsetenv("CI_NODE_INDEX");
    assert_refused(shard_parse("auto", &shard, &error), &error);
    set_number("CI_NODE_INDEX", 3);
    set_number("CI_NODE_TOTAL", 3);
    assert_true(shard_parse("auto", &shard, &error));
    assert_true(shard.index == 2 && shard.count == 3);

    for (int round = 0; round < ROUNDS / 10; round++) {
        int first = below(5), step = 1 + below(3), count = 2 + below(9), index = below(count);
        set_number("SLURM_ARRAY_TASK_ID", first + index * step);
        set_number("SLURM_ARRAY_TASK_COUNT", count);
        set_number("SLURM_ARRAY_TASK_MIN", first);
        set_number("SLURM_ARRAY_TASK_STEP", step);
        set_number("SLURM_ARRAY_TASK_MAX", first + (count - 1) * step);
        assert_true(shard_parse("auto", &shard, &error));
        assert_true(shard.index == index && shard.count == count);
        set_number("SLURM_ARRAY_TASK_MAX", first + count * step); // an array with a gap
        assert_refused(shard_parse("auto", &shard, &error), &error);
    }
}

static void huge_pictures_get_fewer_workers(void **state) {
    (void)state;
    const size_t gigabyte = 1 << 30, hd = 1280 * 720, eight_k = 7680 * 4320;
    assert_int_equal(capacity_workers(8, 16 * gigabyte, hd), 8);
    assert_int_equal(capacity_workers(2, 64 * gigabyte, eight_k), 1);
    assert_int_equal(capacity_workers(64, gigabyte, hd), 2);
    assert_int_equal(capacity_workers(8, gigabyte, eight_k), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_read_back),
        cmocka_unit_test(ranges_are_the_union_of_their_spans),
        cmocka_unit_test(bad_ranges_are_refused),
        cmocka_unit_test(shards_split_the_work_evenly),
        cmocka_unit_test(auto_reads_slurm_and_gitlab),
        cmocka_unit_test(huge_pictures_get_fewer_workers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
