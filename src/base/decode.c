#include "base/decode.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

// Without a mark, the zero bytes of a first ASCII character give a wide encoding away.
static const char *wide_encoding(const unsigned char *bytes, size_t count) {
    if (count < 2)
        return NULL;
    bool little = (bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]);
    bool big = (bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]);
    if (count >= 4 && little && !bytes[2] && !bytes[3])
        return "UTF-32LE";
    if (count >= 4 && !bytes[0] && !bytes[1] && bytes[3])
        return "UTF-32BE";
    return little ? "UTF-16LE" : big ? "UTF-16BE" : NULL;
}

static bool convert(const char *encoding, const char *bytes, size_t count, Text *utf8) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == (iconv_t)-1)
        return false;
    char *input = (char *)bytes, chunk[1 << 14];
    bool ok = true;
    while (ok && count) {
        char *output = chunk;
        size_t room = sizeof chunk;
        ok = iconv(converter, &input, &count, &output, &room) != (size_t)-1 || errno == E2BIG;
        text_append_bytes(utf8, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    if (!ok)
        text_free(utf8);
    return ok;
}

static void append_normalized(Text *text, const char *utf8) {
    static const char mark[] = "\xef\xbb\xbf";
    while (string_starts_with(utf8, mark))
        utf8 += strlen(mark);
    for (const char *end; (end = strchr(utf8, '\r')); utf8 = end + (end[1] == '\n' ? 2 : 1)) {
        text_append_bytes(text, utf8, (size_t)(end - utf8));
        text_append(text, "\n");
    }
    text_append(text, utf8);
}

bool decode_text(const char *name, const char *bytes, size_t count, Text *text, Error *error) {
    const char *wide = wide_encoding((const unsigned char *)bytes, count);
    Text utf8 = {0};
    bool ok = wide ? convert(wide, bytes, count, &utf8)
                   : convert("UTF-8", bytes, count, &utf8) ||
                         convert("WINDOWS-1252", bytes, count, &utf8) ||
                         convert("ISO-8859-1", bytes, count, &utf8);
    ok = ok && strlen(text_string(&utf8)) == utf8.count;
    if (ok)
        append_normalized(text, text_string(&utf8));
    else
        error_add(error, STATUS_BAD_INPUT, "%s: this is not a text file; save it as UTF-8", name);
    text_free(&utf8);
    return ok;
}

bool has_byte_order_mark(const Text *bytes) {
    const char *start = text_string(bytes);
    return string_starts_with(start, "\xef\xbb\xbf") || string_starts_with(start, "\xff\xfe") ||
           string_starts_with(start, "\xfe\xff");
}
