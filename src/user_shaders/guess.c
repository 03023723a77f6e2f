#include "user_shaders/guess.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/remark.h"

enum { NO_GUESS = -1, KEYBOARD = -2 };

// "Buffer A", "bufA" and "buf_a" all name one.
static int buffer_named_in(const char *words) {
    for (const char *c = words; (c = strcasestr(c, "buf"));) {
        c += strncasecmp(c, "buffer", 6) ? 3 : 6;
        c += *c == ' ' || *c == '_';
        int letter = tolower((unsigned char)*c) - 'a';
        if (letter >= 0 && letter < BUFFER_COUNT && !isalnum((unsigned char)c[1]))
            return letter;
    }
    return strcasestr(words, "cube a") ? PASS_CUBE : NO_GUESS;
}

// Authors often say what a channel is, in a comment or a macro on a line with its name.
static int hinted(const ShaderPasses *shader, const char *body, const char *name) {
    int guess = NO_GUESS;
    for (const char *line = body; *line && guess == NO_GUESS;) {
        size_t length = strcspn(line, "\n");
        char *words = string_format("%.*s", (int)length, line);
        const char *first = strstr(words, "iChannel");
        if (first && string_starts_with(first, name) && !strstr(first + 1, "iChannel")) {
            int buffer = buffer_named_in(words);
            guess = buffer != NO_GUESS && shader->passes[buffer].code.body ? buffer
                    : strcasestr(words, "key")                             ? KEYBOARD
                                                                           : NO_GUESS;
        }
        free(words);
        line += length + (line[length] == '\n');
    }
    return guess;
}

// On the site, a pass with one channel mostly reads the pass before it, and the first one itself.
// With several, iChannel0 is mostly Buffer A, iChannel1 Buffer B, and so on.
static int customary(const ShaderPasses *shader, int pass, int number) {
    int channels = 0, before = pass, numbered = NO_GUESS;
    ARRAY_EACH (const ShaderUniform, uniform, shader->passes[pass].code.uniforms)
        channels += number_after("iChannel", uniform->name) >= 0 && !uniform->only_measured;
    for (int buffer = 0, count = 0; buffer <= PASS_CUBE; buffer++) {
        if (!shader->passes[buffer].code.body)
            continue;
        before = buffer < pass ? buffer : before;
        numbered = count++ == number ? buffer : numbered;
    }
    if (channels > 1 || (number > 0 && numbered != NO_GUESS))
        return numbered;
    return before == PASS_IMAGE ? NO_GUESS : before;
}

void guess_channel(ShaderPasses *shader, int pass, PassInput *input, const Reader *reader) {
    const ShaderCode *code = &shader->passes[pass].code;
    const char *name = input->sampler->name;
    if (number_after("iChannel", name) < 0 || input->sampler->only_measured)
        return;
    int guess = hinted(shader, code->body, name);
    guess = guess == NO_GUESS ? customary(shader, pass, input->number) : guess;
    const char *type = guess == PASS_CUBE ? "samplerCube" : "sampler2D";
    if (guess == NO_GUESS ||
        (!input->sampler->implicit && strcmp(input->sampler->type, type) != 0) ||
        !shader_may_depart(reader))
        return;
    input->quiet = guess == KEYBOARD;
    if (guess != KEYBOARD)
        input->channel.source = SOURCE_BUFFER_A + guess;
    const char *source = guess == KEYBOARD ? "the keyboard" : pass_names[guess];
    remark(REMARK_INVENTED, "%s of %s = %s", name, pass_names[pass], source);
    warning("%s: %s is not bound, so it is guessed to be %s; to say what it reads, use --channel "
            "%s%d=SOURCE, or `channels` in a preset or in .vitrine.json",
            code->name, name, source, pass_keys[pass], input->number);
}
