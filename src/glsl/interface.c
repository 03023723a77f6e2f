#include "glsl/interface.h"

#include <stdlib.h>

#include "base/text.h"

enum { MAX_NESTING = 4 };

static const char other_qualifiers[] =
    "flat smooth noperspective centroid sample patch invariant precise highp mediump lowp "
    "readonly writeonly coherent volatile restrict shared subroutine";

static bool is_code(const Declarations *declared, size_t index) {
    return index >= declared->tokens.count || !declared->tokens.items[index].in_directive;
}

static size_t next(const Declarations *declared, size_t index) {
    do
        index++;
    while (!is_code(declared, index));
    return index;
}

// Portable code hides qualifiers in macros: `#define VARYING in`. An empty one gives a line's end.
static Token word_at(const Declarations *declared, size_t index) {
    Token word = declarations_token(declared, index);
    ARRAY_EACH (const size_t, at, declared->macros) {
        Token macro = declarations_token(declared, *at);
        if (!token_equal(macro, word))
            continue;
        Token text = token_after(macro);
        if (token_ends_line(text) || token_ends_line(token_after(text)))
            return text;
    }
    return word;
}

// The token after the bracket that closes the one at `open`.
static size_t past_brackets(const Declarations *declared, size_t open) {
    int depth = 0;
    do {
        Token token = declarations_token(declared, open);
        depth += token_among(token, "( [ {") - token_among(token, ") ] }");
        open = next(declared, open);
    } while (depth > 0 && open < declared->tokens.count);
    return open;
}

static bool is_at(const Declarations *declared, size_t index, const char *symbols) {
    return token_among(declarations_token(declared, index), symbols);
}

static Storage storage_of(Token word) {
    static const char *const words[] = {"",    "const",   "struct",  "in attribute",
                                        "out", "varying", "uniform", "buffer"};
    for (size_t storage = 0; storage < COUNT_OF(words); storage++)
        if (token_among(word, words[storage]))
            return (Storage)storage;
    return STORAGE_NONE;
}

// Gives the token after them.
static size_t read_qualifiers(const Declarations *declared, size_t at, Global *global) {
    for (;;) {
        Token word = word_at(declared, at);
        if (token_is(word, "layout")) {
            size_t end = past_brackets(declared, next(declared, at));
            for (; at < end; at++)
                if (is_at(declared, at, "location") &&
                    word_at(declared, at + 2).kind == TOKEN_NUMBER)
                    global->location = (int)strtol(word_at(declared, at + 2).start, NULL, 0);
            continue;
        }
        if (!storage_of(word) && !token_among(word, other_qualifiers) && word.kind != TOKEN_NEWLINE)
            return at;
        if (!global->storage)
            global->storage = storage_of(word);
        at = next(declared, at);
    }
}

static size_t read_dimensions(const Declarations *declared, size_t at, int *dimensions) {
    for (; is_at(declared, at, "["); ++*dimensions)
        at = past_brackets(declared, at);
    return at;
}

// The semicolon of a statement, or the closing brace of a function.
static size_t statement_end(const Declarations *declared, size_t at, size_t limit) {
    for (size_t previous = at; at < limit && !is_at(declared, at, ";");) {
        size_t after = is_at(declared, at, "( [ {") ? past_brackets(declared, at) : at + 1;
        if (is_at(declared, at, "{") && is_at(declared, previous, "(")) {
            while (--after > at && !is_code(declared, after))
                continue;
            return after;
        }
        previous = at;
        at = next(declared, after - 1);
    }
    return at;
}

static Globals read_statements(const Declarations *declared, size_t at, size_t limit, int nesting);

static void read_statement(const Declarations *declared, Global common, Globals *globals,
                           int nesting) {
    size_t at = common.type_at = read_qualifiers(declared, common.first, &common);
    common.type = word_at(declared, at);
    if (common.type.kind != TOKEN_WORD || token_is(common.type, "precision"))
        return;
    at = read_dimensions(declared, next(declared, at), &common.dimensions);
    size_t open = at;
    if ((common.has_members = is_at(declared, at, "{")))
        at = past_brackets(declared, at);
    for (bool more = true; more && at <= common.end; at = next(declared, at)) {
        Global global = common;
        global.name_at = at;
        if (declarations_token(declared, at).kind == TOKEN_WORD) {
            global.name = declarations_token(declared, at);
            at = read_dimensions(declared, next(declared, at), &global.dimensions);
        }
        if (is_at(declared, at, "(") || (!global.name.length && !global.has_members))
            return;
        global.initialized = is_at(declared, at, "=");
        while (at < common.end && !is_at(declared, at, ","))
            at = is_at(declared, at, "( [ {") ? past_brackets(declared, at) : next(declared, at);
        global.last = at - 1;
        if (global.has_members && nesting < MAX_NESTING)
            global.members = read_statements(declared, next(declared, open),
                                             past_brackets(declared, open) - 1, nesting + 1);
        ARRAY_PUSH(*globals, global);
        more = is_at(declared, at, ",");
    }
}

static Globals read_statements(const Declarations *declared, size_t at, size_t limit, int nesting) {
    Globals globals = {0};
    while (at < limit) {
        size_t end = statement_end(declared, at, limit);
        read_statement(declared, (Global){.first = at, .end = end, .location = -1}, &globals,
                       nesting);
        at = next(declared, end);
    }
    return globals;
}

Globals interface_read(const Declarations *declared) {
    return read_statements(declared, next(declared, (size_t)-1), declared->tokens.count, 0);
}

void interface_free(Globals *globals) {
    ARRAY_EACH (Global, global, *globals)
        interface_free(&global->members);
    free(globals->items);
    *globals = (Globals){0};
}

bool global_is_qualified(const Declarations *declared, const Global *global, const char *words) {
    for (size_t at = global->first; at < global->type_at; at++)
        if (token_among(word_at(declared, at), words))
            return true;
    return false;
}

const Global *interface_find(const Globals *globals, Token name) {
    ARRAY_EACH (const Global, global, *globals) {
        const Global *member = global->name.length || global->storage == STORAGE_STRUCT
                                   ? NULL
                                   : interface_find(&global->members, name);
        if (member || token_equal(global->name, name))
            return member ? member : global;
    }
    return NULL;
}

const Globals *interface_members(const Globals *globals, const Global *global) {
    if (global->has_members)
        return &global->members;
    ARRAY_EACH (const Global, other, *globals)
        if (other->storage == STORAGE_STRUCT && token_equal(other->type, global->type))
            return &other->members;
    return NULL;
}

bool global_is_built_in(const Global *global) {
    return string_starts_with(global->type.start, "gl_") ||
           (global->name.length && string_starts_with(global->name.start, "gl_"));
}

static bool same_members(const Globals *a, const Globals *b) {
    for (size_t i = 0; a->count == b->count && i < a->count; i++)
        if (!token_equal(a->items[i].name, b->items[i].name) ||
            !token_equal(a->items[i].type, b->items[i].type))
            return false;
    return a->count == b->count;
}

static bool connects(const Global *output, const Global *input) {
    if (output->storage != STORAGE_OUT || !token_equal(output->type, input->type) ||
        !same_members(&output->members, &input->members))
        return false;
    if (input->location >= 0)
        return output->location == input->location;
    return output->location < 0 && (input->has_members || token_equal(output->name, input->name));
}

bool interface_feeds(const Globals *outputs, const Globals *inputs) {
    ARRAY_EACH (const Global, input, *inputs) {
        bool fed = input->storage != STORAGE_IN || global_is_built_in(input);
        ARRAY_EACH (const Global, output, *outputs)
            fed |= connects(output, input);
        if (!fed)
            return false;
    }
    return true;
}

size_t interface_count(const Globals *globals, Storage storage) {
    size_t count = 0;
    ARRAY_EACH (const Global, global, *globals)
        count += global->storage == storage && !global_is_built_in(global);
    return count;
}
