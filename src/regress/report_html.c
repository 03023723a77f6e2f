// Fills in the templates of assets/report. The page reads without its script, which adds the tools.
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "regress/quoting.h"
#include "regress/report.h"

// What stands for {{name}}: text, which is quoted, or else markup. Lists end with {0}.
typedef struct {
    const char *name, *text, *markup;
} Field;

static const char *asset(const char *name) {
    char *path = string_format("assets/report/%s", name);
    const EmbeddedFile *file = embedded_find(path);
    free(path);
    assert(file);
    return file->bytes;
}

static void fill(Text *out, const char *template_name, const Field *fields) {
    const char *rest = asset(template_name);
    for (const char *open; (open = strstr(rest, "{{"));) {
        text_append_bytes(out, rest, (size_t)(open - rest));
        const char *name = open + strlen("{{");
        size_t length = strcspn(name, "}");
        for (const Field *field = fields; field->name; field++) {
            if (strncmp(field->name, name, length) != 0 || field->name[length])
                continue;
            if (field->text)
                quote_markup(out, field->text);
            else if (field->markup)
                text_append(out, field->markup);
        }
        rest = name + length + strlen("}}");
    }
    text_append(out, rest);
}

// The text lives as long as the arena.
static const char *keep(Arena *arena, Text *text) {
    return arena_adopt(arena, text_take(text));
}

static void append_views(const Check *check, Text *out) {
    static const char *const names[VIEW_COUNT] = {"expected", "actual", "heat map"};
    for (int i = 0; i < VIEW_COUNT; i++) {
        if (!check->views[i].count)
            continue;
        Text png = {0};
        quote_base64(&png, check->views[i].items, check->views[i].count);
        fill(out, "view.html",
             (Field[]){{"name", .text = names[i]}, {"png", .markup = png.items}, {0}});
        text_free(&png);
    }
}

static void append_figure(Text *out, const char *name, const char *value) {
    fill(out, "figure.html", (Field[]){{"name", .text = name}, {"value", .text = value}, {0}});
}

static void append_figures(const Check *check, Text *out) {
    if (check->call) {
        append_figure(out, "expected", check->expected_value);
        append_figure(out, "actual", check->actual_value);
    }
    if (!check->compared || !check->comparison.same_size)
        return;
    Figure figures[FIGURE_COUNT];
    report_figures(&check->comparison, figures);
    for (int i = 0; i < FIGURE_COUNT; i++)
        append_figure(out, figures[i].name, figures[i].value);
}

// Where to look first: a probe that failed, or else the worst region.
static Region focus_of(const Check *check) {
    ARRAY_EACH (const ProbeReading, probe, check->probes)
        if (!probe->passed)
            return probe->region;
    return check->comparison.worst;
}

static void append_check(const Check *check, Text *out) {
    Arena arena = {0};
    Text views = {0}, figures = {0}, focus = {0};
    append_views(check, &views);
    append_figures(check, &figures);
    Region region = focus_of(check);
    text_printf(&focus, "%d %d %d %d", region.at[0], region.at[1], region.size[0], region.size[1]);
    fill(out, "check.html",
         (Field[]){{"status", .text = outcome_name(check->outcome)},
                   {"label", .text = *check->label ? check->label : check->call},
                   {"expected", .text = check->expected_path},
                   {"message", .text = text_string(&check->message)},
                   {"focus", .text = keep(&arena, &focus)},
                   {"views", .markup = keep(&arena, &views)},
                   {"figures", .markup = keep(&arena, &figures)},
                   {0}});
    arena_free(&arena);
}

static void append_case(const Case *evaluated, Text *out) {
    Arena arena = {0};
    Text checks = {0}, accept = {0}, notes = {0};
    Outcome outcome = case_outcome(evaluated);
    ARRAY_EACH (const Check, check, evaluated->checks)
        append_check(check, &checks);
    if (evaluated->accept)
        fill(&accept, "accept.html", (Field[]){{"command", .text = evaluated->accept}, {0}});
    case_annotate(evaluated, true, &notes);
    bool doubtful = evaluated->blind || evaluated->remarks[REMARK_WARNING].count;
    fill(out, "case.html",
         (Field[]){{"status", .text = outcome_name(outcome)},
                   {"open", .text = outcome == OUTCOME_PASSED && !doubtful ? "" : "open"},
                   {"blind", .text = evaluated->blind ? "blind" : ""},
                   {"notes", .text = keep(&arena, &notes)},
                   {"name", .text = evaluated->name},
                   {"message", .text = text_string(&evaluated->message)},
                   {"accept", .markup = keep(&arena, &accept)},
                   {"checks", .markup = keep(&arena, &checks)},
                   {0}});
    arena_free(&arena);
}

void report_html(const Results *results, Text *out) {
    Arena arena = {0};
    Text cases = {0}, totals = {0}, versions = {0}, unused = {0}, others = {0}, doubts = {0},
         untested = {0};
    for (int outcome = OUTCOME_COUNT - 1; outcome >= 0; outcome--)
        ARRAY_EACH (const Case, evaluated, results->cases)
            if ((int)case_outcome(evaluated) == outcome)
                append_case(evaluated, &cases);
    report_totals(results, &totals);
    report_versions(&results->versions, &versions);
    ARRAY_EACH (char *, path, results->unused_goldens)
        text_printf(&unused, "%s\n", *path);
    report_doubts(results, &doubts);
    report_non_cases(results, true, &untested);
    report_non_cases(results, false, &others);
    fill(out, "index.html",
         (Field[]){{"title", .text = results->title},
                   {"status", .text = results_fail(results) ? "failed" : "passed"},
                   {"totals", .text = keep(&arena, &totals)},
                   {"versions", .text = keep(&arena, &versions)},
                   {"cases", .markup = keep(&arena, &cases)},
                   {"unused", .text = keep(&arena, &unused)},
                   {"doubts", .text = keep(&arena, &doubts)},
                   {"untested", .text = keep(&arena, &untested)},
                   {"others", .text = keep(&arena, &others)},
                   {"style", .markup = asset("report.css")},
                   {"viewer", .markup = asset("viewer.html")},
                   {"script", .markup = asset("report.js")},
                   {0}});
    arena_free(&arena);
}
