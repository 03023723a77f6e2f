#include "regress/quoting.h"

#include <stdint.h>
#include <string.h>

// The length of the printable character at `c`, or 0.
static size_t character_length(const uint8_t *c) {
    static const uint32_t least[] = {0, 0, 0xa0, 0x800, 0x10000};
    if (*c < 0x80)
        return (*c >= ' ' && *c != 0x7f) || *c == '\t' || *c == '\n';
    if (*c < 0xc0 || *c >= 0xf8)
        return 0;
    size_t length = *c < 0xe0 ? 2 : *c < 0xf0 ? 3 : 4;
    uint32_t code = *c & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((c[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (c[i] & 0x3fU);
    }
    bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
    return code < least[length] || code > 0x10ffff || reserved ? 0 : length;
}

static void quote(Text *out, const char *string, bool markup) {
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    while (*string) {
        size_t length = character_length((const uint8_t *)string);
        const char *found = markup ? strchr(special, *string) : NULL;
        if (found)
            text_append(out, entities[found - special]);
        else if (length)
            text_append_bytes(out, string, length);
        else
            text_append(out, "\xef\xbf\xbd");
        string += length ? length : 1;
    }
}

void quote_plain(Text *out, const char *string) {
    quote(out, string, false);
}

void quote_markup(Text *out, const char *string) {
    quote(out, string, true);
}

void quote_shell(Text *out, const char *string) {
    static const char safe[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./,:@=";
    if (*string && !string[strspn(string, safe)]) {
        text_append(out, string);
        return;
    }
    text_append(out, "'");
    for (; *string; string++)
        if (*string == '\'')
            text_append(out, "'\\''");
        else
            text_append_bytes(out, string, 1);
    text_append(out, "'");
}

void quote_shell_path(Text *out, const char *path) {
    if (*path == '-')
        text_append(out, "./");
    quote_shell(out, path);
}

void quote_base64(Text *out, const void *bytes, size_t count) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < count; i += 3) {
        uint8_t group[3] = {0};
        size_t taken = count - i < 3 ? count - i : 3;
        memcpy(group, (const uint8_t *)bytes + i, taken);
        int bits = group[0] << 16 | group[1] << 8 | group[2];
        char word[4] = {'=', '=', '=', '='};
        for (size_t k = 0; k <= taken; k++)
            word[k] = digits[bits >> (18 - 6 * k) & 63];
        text_append_bytes(out, word, sizeof word);
    }
}
