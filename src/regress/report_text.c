#include <math.h>
#include <stdio.h>
#include <string.h>

#include "regress/quoting.h"
#include "regress/report.h"

static PRINTF_LIKE(2, 3) Figure figure(const char *name, const char *format, ...) {
    Figure result = {.name = name};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.value, sizeof result.value, format, arguments);
    va_end(arguments);
    return result;
}

void report_figures(const Comparison *comparison, Figure figures[FIGURE_COUNT]) {
    const Region *worst = &comparison->worst;
    int pixels = comparison->actual_size[0] * comparison->actual_size[1];
    *figures++ = figure("largest difference", "%.4g of 255", comparison->largest);
    *figures++ = figure("mean difference", "%.4g", comparison->mean);
    *figures++ = figure("differing pixels", "%d of %d", comparison->differing, pixels);
    *figures++ =
        figure("beyond tolerance", "%d (%d allowed)", comparison->wrong, comparison->limits.strays);
    *figures++ = comparison->differing ? figure("worst region", "%dx%d at %d,%d", worst->size[0],
                                                worst->size[1], worst->at[0], worst->at[1])
                                       : figure("worst region", "none");
    *figures++ = isinf(comparison->psnr) ? figure("PSNR", "infinite")
                                         : figure("PSNR", "%.2f dB", comparison->psnr);
    *figures = figure("mean FLIP", "%.6f", comparison->flip);
}

void report_versions(const Versions *versions, Text *out) {
    text_printf(out, "vitrine %s", versions->vitrine);
    if (*versions->mesa)
        text_printf(out, ", Mesa %s", versions->mesa);
    if (*versions->llvm)
        text_printf(out, ", LLVM %s", versions->llvm);
    if (*versions->renderer && !string_starts_with(versions->renderer, "llvmpipe"))
        text_printf(out, " on %s", versions->renderer);
}

void report_totals(const Results *results, Text *out) {
    Totals totals = results_totals(results);
    if (totals.of[OUTCOME_SKIPPED])
        text_printf(out, "%zu skipped, ", totals.of[OUTCOME_SKIPPED]);
    if (totals.of[OUTCOME_UPDATED])
        text_printf(out, "%zu updated, ", totals.of[OUTCOME_UPDATED]);
    text_printf(out, "%zu passed, %zu failed", totals.of[OUTCOME_PASSED], totals.failed);
}

void report_doubts(const Results *results, Text *out) {
    Totals totals = results_totals(results);
    const size_t counts[] = {totals.blind, totals.untested, totals.warnings};
    const char *const names[] = {"blind", "untested", totals.warnings > 1 ? "warnings" : "warning"};
    size_t start = out->count;
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i])
            text_printf(out, "%s%zu %s", out->count > start ? ", " : "", counts[i], names[i]);
    if (results->strict && (totals.blind || totals.untested))
        text_append(out, "; --strict allows nothing blind or untested");
}

void report_non_cases(const Results *results, bool untested, Text *out) {
    ARRAY_EACH (const NonCase, file, results->non_cases)
        if (file->untested == untested)
            text_printf(out, "%s: %s\n", file->path, file->reason);
}

enum { TAG_WIDTH = 9 };

static void append_indented(Text *out, const char *lines) {
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        text_printf(out, "%*s%.*s\n", TAG_WIDTH, "", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

// Their names alone, since there may be dozens.
static void append_invented(const Case *evaluated, Text *out) {
    const Paths *invented = &evaluated->remarks[REMARK_INVENTED];
    for (size_t i = 0; i < invented->count; i++) {
        const char *words = invented->items[i], *value = strstr(words, " = ");
        text_printf(out, "%s%.*s",
                    i            ? ", "
                    : out->count ? "\ninvented: "
                                 : "invented: ",
                    (int)(value ? (size_t)(value - words) : strlen(words)), words);
    }
}

static void append_case(const Case *evaluated, bool color, Text *out) {
    static const char *const tags[OUTCOME_COUNT] = {"ok",      "skipped", "updated",
                                                    "MISSING", "FAILED",  "ERROR"};
    Outcome outcome = case_outcome(evaluated);
    bool blind_pass = evaluated->blind && outcome == OUTCOME_PASSED;
    if (color)
        text_printf(out, "\033[%dm", outcome_fails(outcome) ? 31 : outcome || blind_pass ? 33 : 32);
    text_printf(out, "%-*s%s", TAG_WIDTH, blind_pass ? "blind" : tags[outcome],
                color ? "\033[0m" : "");
    quote_plain(out, evaluated->name);
    text_append(out, "\n");
    Text reasons = {0}, plain = {0};
    case_explain(evaluated, &reasons);
    case_annotate(evaluated, false, &reasons);
    append_invented(evaluated, &reasons);
    if (evaluated->accept)
        text_printf(&reasons, "\nto accept: %s", evaluated->accept);
    quote_plain(&plain, text_string(&reasons));
    append_indented(out, text_string(&plain));
    text_free(&reasons);
    text_free(&plain);
}

void report_text(const Results *results, bool brief, bool color, Text *out) {
    Text notes = {0};
    ARRAY_EACH (const NonCase, file, results->non_cases)
        if (!brief || file->untested)
            text_printf(&notes, "%-*s%s: %s\n", TAG_WIDTH, file->untested ? "untested" : "no case",
                        file->path, file->reason);
    ARRAY_EACH (char *, path, results->unused_goldens)
        text_printf(&notes, "%-*s%s\n", TAG_WIDTH, "unused", *path);
    quote_plain(out, text_string(&notes));
    text_free(&notes);

    // Failures come last, where the eye lands.
    for (int failing = 0; failing < 2; failing++)
        ARRAY_EACH (const Case, evaluated, results->cases)
            if (outcome_fails(case_outcome(evaluated)) == failing &&
                (failing || !brief || evaluated->blind))
                append_case(evaluated, color, out);
    size_t before = out->count;
    report_doubts(results, out);
    text_append(out, out->count > before ? "\n" : "");
    report_totals(results, out);
    text_append(out, "\n");
}

void report_pair_text(const Check *check, Text *out) {
    if (check->comparison.same_size) {
        Figure figures[FIGURE_COUNT];
        report_figures(&check->comparison, figures);
        for (int i = 0; i < FIGURE_COUNT; i++)
            text_printf(out, "%-20s%s\n", figures[i].name, figures[i].value);
    }
    text_printf(out, "%s%s%s\n", outcome_name(check->outcome), check->message.count ? ": " : "",
                text_string(&check->message));
}
