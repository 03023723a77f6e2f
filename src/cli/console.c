#include "cli/console.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/hash.h"
#include "base/memory.h"
#include "base/stats.h"

enum { BAR_WIDTH = 24, PLAIN_LINES = 5, MAX_WARNINGS = 4096 };

static const double BAR_INTERVAL = 0.1, PLAIN_INTERVAL = 2;

static struct {
    bool quiet;
    ARRAY(uint64_t) warnings; // hashes of those already shown
    uint64_t last_error;
} console;

static struct {
    const char *unit;
    size_t done, total;
    size_t lines; // how many shares of the work have had their plain line
    double started, shown;
    bool on_screen;
} progress;

static bool is_terminal(int descriptor) {
    const char *kind = getenv("TERM");
    return isatty(descriptor) && !(kind && strcmp(kind, "dumb") == 0);
}

bool console_has_color(int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    return is_terminal(descriptor) && !(refusal && *refusal);
}

bool console_is_quiet(void) {
    return console.quiet;
}

// Spaces, not an escape sequence, so that NO_COLOR means none of those at all.
static void erase_bar(void) {
    if (progress.on_screen)
        fprintf(stderr, "\r%*s\r", BAR_WIDTH + 50, "");
    progress.on_screen = false;
}

static void print_labelled(const char *label, const char *color, const char *message) {
    erase_bar();
    if (console_has_color(STDERR_FILENO))
        fprintf(stderr, "vitrine: \033[%sm%s:\033[0m %s\n", color, label, message);
    else
        fprintf(stderr, "vitrine: %s: %s\n", label, message);
}

static void warn_once(const char *message, void *context) {
    (void)context;
    uint64_t hash = hash_string(0, message);
    ARRAY_EACH (uint64_t, seen, console.warnings)
        if (*seen == hash)
            return;
    if (console.warnings.count < MAX_WARNINGS)
        ARRAY_PUSH(console.warnings, hash);
    print_labelled("warning", "1;33", message);
}

void console_open(bool quiet) {
    console.quiet = quiet;
    warning_redirect(warn_once, NULL);
}

void console_close(void) {
    warning_redirect(NULL, NULL);
    free(console.warnings.items);
    memset(&console, 0, sizeof console);
}

void console_error(const Error *error) {
    uint64_t hash = hash_string(0, text_string(&error->message));
    if (error->message.count && hash != console.last_error)
        print_labelled("error", "1;31", text_string(&error->message));
    console.last_error = hash;
}

void console_note(const char *format, ...) {
    if (console.quiet)
        return;
    erase_bar();
    Text note = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&note, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s\n", text_string(&note));
    text_free(&note);
}

static void describe_progress(Text *line, double now) {
    text_printf(line, "%zu/%zu %s", progress.done, progress.total, progress.unit);
    if (!progress.done)
        return;
    double pace = (now - progress.started) / (double)progress.done;
    long left = (long)(pace * (double)(progress.total - progress.done)) + 1;
    if (left >= 3600)
        text_printf(line, ", %ld h %02ld min left", left / 3600, left / 60 % 60);
    else
        text_printf(line, ", %ld:%02ld left", left / 60, left % 60);
}

static void draw_bar(double now) {
    Text line = {0};
    text_append(&line, "[");
    for (size_t cell = 0; cell < BAR_WIDTH; cell++)
        text_append(&line, cell < progress.done * BAR_WIDTH / progress.total ? "#" : "-");
    text_append(&line, "] ");
    describe_progress(&line, now);
    fprintf(stderr, "\r%-*s", BAR_WIDTH + 50, text_string(&line));
    text_free(&line);
    progress.on_screen = true;
    progress.shown = now;
}

static void print_plain_line(double now) {
    size_t share = progress.done * PLAIN_LINES / progress.total;
    if (share <= progress.lines || now - progress.shown < PLAIN_INTERVAL)
        return;
    Text line = {0};
    describe_progress(&line, now);
    console_note("%s", text_string(&line));
    text_free(&line);
    progress.lines = share;
    progress.shown = now;
}

static void progress_advance(size_t count) {
    progress.done += count;
    if (console.quiet || progress.done >= progress.total)
        return;
    double now = clock_seconds();
    if (!is_terminal(STDERR_FILENO))
        print_plain_line(now);
    else if (!progress.on_screen || now - progress.shown >= BAR_INTERVAL)
        draw_bar(now);
}

static void progress_end(void) {
    erase_bar();
    progress.total = 0;
}

static void progress_begin(size_t total, const char *unit) {
    memset(&progress, 0, sizeof progress);
    progress.total = total;
    progress.unit = unit;
    progress.started = progress.shown = clock_seconds();
    progress_advance(0);
}

static void print_stats(size_t frames) {
    size_t count;
    const StepTime *steps = stats_steps(&count);
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += steps[i].seconds;
    fprintf(stderr, "%-20s %10s %12s %7s\n", "pass", "seconds", "ms a frame", "share");
    for (size_t i = 0; i <= count; i++) {
        StepTime step = i < count ? steps[i] : (StepTime){"total", total};
        fprintf(stderr, "%-20s %10.3f %12.2f %6.1f%%\n", step.name, step.seconds,
                1000 * step.seconds / (double)frames, 100 * step.seconds / total);
    }
}

const Reporter console_reporter = {
    .error = console_error,
    .note = console_note,
    .progress_begin = progress_begin,
    .progress_advance = progress_advance,
    .progress_end = progress_end,
    .stats = print_stats,
};
