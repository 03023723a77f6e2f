// Writes one small fault into a copy of one of the embedded shaders, and prints where and what.
// usage: mutate SEED NUMBER COPY [PREFIX]. For one seed, no two numbers give the same fault.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/hash.h"
#include "base/memory.h"
#include "base/text.h"
#include "glsl/token.h"

typedef struct {
    const EmbeddedFile *file;
    const char *start, *end; // what is replaced
    char replacement[32];
    const char *kind;
    uint64_t rank;
} Mutation;

static ARRAY(Mutation) mutations;

static void add(const EmbeddedFile *file, const char *start, const char *end,
                const char *replacement, const char *kind) {
    Mutation mutation = {.file = file, .start = start, .end = end, .kind = kind};
    snprintf(mutation.replacement, sizeof mutation.replacement, "%s", replacement);
    ARRAY_PUSH(mutations, mutation);
}

// As token_after(), but a literal such as 1e-6 is one token.
static Token next_token(Token token) {
    Token next = token_after(token);
    if (next.kind == TOKEN_NUMBER && strchr("eE", token_end(next)[-1])) {
        char *end;
        strtod(next.start, &end);
        next.length = (int)(end - next.start);
    }
    return next;
}

// A number with an exponent stands for "tiny" or "huge". To scale it, or to add it the other way or
// not at all, changes no picture, so it is no fault.
static bool is_extreme(Token token) {
    return token.kind == TOKEN_NUMBER && strcspn(token.start, "eE") < (size_t)token.length &&
           token.start[1] != 'x';
}

// The end of the term that follows a plus or a minus.
static const char *term_end(Token sign) {
    const char *end = token_end(sign);
    int depth = 0;
    for (Token token = next_token(sign); token.kind != TOKEN_END; token = next_token(token)) {
        if (depth == 0 && token.kind == TOKEN_SYMBOL && !token_among(token, "* / . ( ["))
            break;
        depth += token_among(token, "( [") - token_among(token, ") ]");
        end = token.kind == TOKEN_NEWLINE ? end : token_end(token);
    }
    return end;
}

static bool ends_operand(Token token) {
    return token.kind == TOKEN_NUMBER || token_among(token, ") ]") ||
           (token.kind == TOKEN_WORD && !token_is(token, "return"));
}

// Whole numbers count things, and are left alone.
static void mutate_number(const EmbeddedFile *file, Token token) {
    char larger[32];
    double value = strtod(token.start, NULL);
    snprintf(larger, sizeof larger, "%#.6g", value * 1.1);
    if (value != 0 && memchr(token.start, '.', (size_t)token.length) && !is_extreme(token))
        add(file, token.start, token_end(token), larger, "a constant off by 10%");
}

static void find_mutations(const EmbeddedFile *file) {
    Token previous = {.kind = TOKEN_NEWLINE, .start = ""};
    const char *resume = file->bytes;
    for (Token token = token_first(file->bytes); token.kind != TOKEN_END;
         token = next_token(token)) {
        if (token.start < resume || token.kind == TOKEN_NEWLINE)
            continue;
        if (token_is(token, "#"))
            resume = token.start + strcspn(token.start, "\n");
        if (token.kind == TOKEN_NUMBER)
            mutate_number(file, token);
        bool matters = !is_extreme(next_token(token));
        if (matters && token_among(token, "+ - += -="))
            add(file, token.start, token.start + 1, *token.start == '+' ? "-" : "+",
                "a flipped sign");
        if (matters && token_among(token, "+ -") && ends_operand(previous))
            add(file, token.start, term_end(token), "", "a dropped term");
        previous = token;
    }
}

static int by_rank(const void *a, const void *b) {
    uint64_t first = ((const Mutation *)a)->rank, second = ((const Mutation *)b)->rank;
    return (first > second) - (first < second);
}

static bool write_mutant(const Mutation *mutation, const char *path) {
    const char *text = mutation->file->bytes, *line = text;
    int number = 1;
    for (const char *c = text; c < mutation->start; c++)
        if (*c == '\n')
            number++, line = c + 1;
    line += strspn(line, " ");
    printf("%s:%d: %s: %.*s[[", mutation->file->path, number, mutation->kind,
           (int)(mutation->start - line), line);
    for (const char *c = mutation->start; c < mutation->end; c++)
        putchar(*c == '\n' ? ' ' : *c);
    printf("]]%.*s\n", (int)strcspn(mutation->end, "\n"), mutation->end);

    FILE *copy = fopen(path, "w");
    if (!copy)
        return false;
    fprintf(copy, "%.*s%s%s", (int)(mutation->start - text), text, mutation->replacement,
            mutation->end);
    return fclose(copy) == 0;
}

int main(int count, char **words) {
    if (count < 4)
        return 2;
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (string_starts_with(file->path, count > 4 ? words[4] : "shaders/"))
            find_mutations(file);
    size_t number = strtoul(words[2], NULL, 10);
    if (number >= mutations.count)
        return 1;
    ARRAY_EACH (Mutation, mutation, mutations) {
        ptrdiff_t place = mutation->start - mutation->file->bytes;
        uint64_t hash = hash_string(hash_string(0, words[1]), mutation->file->path);
        mutation->rank = hash_string(HASH_VALUE(hash, place), mutation->kind);
    }
    qsort(mutations.items, mutations.count, sizeof(Mutation), by_rank);
    return write_mutant(&mutations.items[number], words[3]) ? 0 : 2;
}
