// vitrine describe: the built-in presets, the types and their parameters, or a model.
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "cli/command.h"
#include "cli/describe_model.h"
#include "import/load.h"
#include "params/catalog.h"
#include "params/hint.h"
#include "params/schema.h"
#include "params/table.h"
#include "params/texture_forms.h"
#include "scene/format.h"
#include "scene/input.h"

typedef struct {
    bool schema, manual, json;
} DescribeOptions;

static const Option describe_options[] = {
    OPTION_FLAG(DescribeOptions, schema, "--schema", "print the presets' JSON Schema, for editors"),
    OPTION_FLAG(DescribeOptions, manual, "--manual", "print every parameter, as Markdown"),
    OPTION_FLAG(DescribeOptions, json, "--json", "describe a model file as JSON"),
    {0},
};

static const OptionGroup groups[] = {{"Options", describe_options, 0}, {0}};

// What is asked for: "melt", or "deformer.melt" where several things share a name.
typedef struct {
    Hint hint;
    Text answer;
    Arena names;
} Query;

static bool asks_for(Query *query, const char *kind, const char *name) {
    const char *full = arena_adopt(&query->names, string_format("%s.%s", kind, name));
    const char *word = query->hint.suggestion.word, *candidate = strchr(word, '.') ? full : name;
    hint_offer(&query->hint, candidate);
    if (strcmp(word, candidate) != 0)
        return false;
    text_append(&query->answer, query->answer.count ? "\n" : "");
    return true;
}

typedef const EmbeddedFile *Builtins(size_t index);

// A built-in preset or texture opens with a comment that says what it shows.
static void list_builtins(Text *text, const char *title, Builtins *builtin) {
    text_append(text, title);
    for (size_t i = 0; builtin(i); i++) {
        char *name = path_stem(builtin(i)->path);
        const char *comment = builtin(i)->bytes + strspn(builtin(i)->bytes, "{ \n");
        comment = string_starts_with(comment, "//") ? comment + strspn(comment, "/ ") : "";
        text_printf(text, "  %-17s %.*s\n", name, (int)strcspn(comment, "\n"), comment);
        free(name);
    }
}

static void list_types(Text *text, const Family *family) {
    for (const BlockType *const *type = family->types; *type; type++)
        text_printf(text, "  %-17s %s\n", (*type)->name, (*type)->help);
}

static void write_overview(Text *text, const Catalog *catalog) {
    list_builtins(text, "Built-in presets:\n", input_builtin);
    list_builtins(text, "\nThe texture library:\n", library_item);
    ARRAY_EACH (const Chapter, chapter, *catalog) {
        if (!family_is_plain(chapter->family)) {
            text_printf(text, "\nTypes of %s:\n", chapter->family->name);
            list_types(text, chapter->family);
        }
    }
    text_append(text, "\nOther blocks:\n");
    ARRAY_EACH (const Chapter, chapter, *catalog)
        if (family_is_plain(chapter->family))
            list_types(text, chapter->family);
    text_append(text, "\n`vitrine describe NAME` shows a type's parameters, or a preset's text.\n");
}

static void answer_family(Query *query, const Family *family) {
    Text *text = &query->answer;
    const char *plural = arena_adopt(&query->names, string_format("%ss", family->name));
    bool plain = family_is_plain(family);
    bool whole = asks_for(query, "family", family->name) || asks_for(query, "family", plural);
    if (whole && !plain) {
        text_printf(text, "Types of %s:\n", family->name);
        list_types(text, family);
    }
    for (const BlockType *const *type = family->types; *type; type++) {
        if (plain ? !whole : !asks_for(query, family->name, (*type)->name))
            continue;
        text_printf(text, "%s%s%s: %s\n", plain ? "" : family->name, plain ? "" : ".",
                    (*type)->name, (*type)->help);
        catalog_write_text(text, (*type)->params);
    }
}

static void answer_builtins(Query *query, const char *kind, Builtins *builtin) {
    for (size_t i = 0; builtin(i); i++) {
        const char *name = arena_adopt(&query->names, path_stem(builtin(i)->path));
        if (!asks_for(query, kind, name))
            continue;
        // Alone, the text is one to save and edit.
        if (query->answer.count)
            text_printf(&query->answer, "%s.%s:\n", kind, name);
        text_append(&query->answer, builtin(i)->bytes);
    }
}

static void write_answer(Text *text, const Catalog *catalog, const char *word, Error *error) {
    Query query = {.hint.suggestion.word = word};
    ARRAY_EACH (const Chapter, chapter, *catalog)
        answer_family(&query, chapter->family);
    answer_builtins(&query, "preset", input_builtin);
    answer_builtins(&query, "library", library_item);
    if (!query.answer.count && file_exists(word))
        error_add(error, STATUS_BAD_INPUT,
                  "%s: of files, only models can be described; to see a preset as it is read, use "
                  "`vitrine check --print`",
                  word);
    else if (!query.answer.count && query.hint.suggestion.best)
        error_add(error, STATUS_BAD_INPUT,
                  "no preset or type is named \"%s\"; did you mean \"%s\"?", word,
                  query.hint.suggestion.best);
    else if (!query.answer.count)
        error_add(error, STATUS_BAD_INPUT,
                  "no preset or type is named \"%s\"; `vitrine describe` lists them all", word);
    *text = query.answer;
    text_free(&query.hint.listed);
    arena_free(&query.names);
}

static void write_schema(Text *text) {
    cJSON *schema = schema_of(&preset_grammar, "vitrine preset");
    // `extends` is gone by the time that the table is read, and takes more than its row says.
    cJSON_AddItemToArray(json_get(json_get(json_get(schema, "properties"), "extends"), "anyOf"),
                         cJSON_Parse("{\"type\": \"array\", \"items\": {\"type\": \"string\"}}"));
    json_print(text, schema);
    cJSON_Delete(schema);
}

static Status run(const void *values, const Strings *operands, Error *error) {
    const DescribeOptions *options = values;
    Catalog catalog = catalog_of(&preset_grammar);
    Text text = {0};
    bool of_model = operands->count && model_has_extension(operands->items[0]);
    if (operands->count + options->schema + options->manual > 1)
        error_add(error, STATUS_BAD_INPUT,
                  "--schema and --manual cover every type; give one of them, or a name");
    else if (of_model)
        describe_model(&text, operands->items[0], options->json, error);
    else if (options->json)
        error_add(error, STATUS_BAD_INPUT,
                  "--json describes a model; name its file, or use --schema");
    else if (options->schema)
        write_schema(&text);
    else if (options->manual)
        catalog_write_markdown(&text, &catalog);
    else if (operands->count)
        write_answer(&text, &catalog, operands->items[0], error);
    else
        write_overview(&text, &catalog);
    fputs(text_string(&text), stdout);
    text_free(&text);
    free(catalog.items);
    return error->status;
}

const Command describe_command = {
    .name = "describe",
    .operands = "[NAME | MODEL]",
    .summary = "list presets and types, a type's parameters, or what a model holds",
    .max_operands = 1,
    .groups = groups,
    .defaults = &(const DescribeOptions){0},
    .size = sizeof(DescribeOptions),
    .run = run,
};
