#include "params/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "params/limits.h"

static const char DIGITS[] = "0123456789";
static const char DECIMAL_COMMA[] =
    "this looks like a decimal comma; write numbers with a point, as in 0.5";

typedef struct {
    char *at;
    const char *message;
} Scanner;

static bool stop(Scanner *scanner, const char *message) {
    scanner->message = message;
    return false;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// Keeps line ends, and one space for each character, so that later positions stay right. Its
// further bytes become carriage returns, which count as no column.
static void blank(Scanner *scanner, const char *end) {
    for (; scanner->at < end; scanner->at++)
        if (*scanner->at != '\n')
            *scanner->at = (*scanner->at & 0xc0) == 0x80 ? '\r' : ' ';
}

static bool skip_space(Scanner *scanner) {
    for (;;) {
        scanner->at += strspn(scanner->at, " \t\r\n");
        if (string_starts_with(scanner->at, "\xc2\xa0")) { // no-break space, from a web page
            blank(scanner, scanner->at + 2);
        } else if (string_starts_with(scanner->at, "//")) {
            blank(scanner, strchrnul(scanner->at, '\n'));
        } else if (string_starts_with(scanner->at, "/*")) {
            const char *end = strstr(scanner->at + 2, "*/");
            if (!end)
                return stop(scanner, "this comment never ends; close it with */");
            blank(scanner, end + 2);
        } else {
            return true;
        }
    }
}

// Names the usual reason for what stands here, if there is one.
static bool unexpected(Scanner *scanner, const char *otherwise) {
    const char *at = scanner->at;
    if (!*at)
        return stop(scanner, "the text ends too early; close every [ and {");
    if (*at == '\'' || string_starts_with(at, "“") || string_starts_with(at, "”") ||
        string_starts_with(at, "„") || string_starts_with(at, "‘"))
        return stop(scanner, "these are the wrong quotes; use straight double ones (\")");
    if (string_starts_with(at, "−") || string_starts_with(at, "–"))
        return stop(scanner, "this dash is not a minus sign; use -");
    if (*at == '#')
        return stop(scanner, "unexpected #; put a colour in quotes, and start a comment with //");
    return stop(scanner, otherwise);
}

// The UTF-16 unit of a \u escape; 0 if there is none here.
static unsigned long escaped_unit(const char *at) {
    char digits[5] = {0};
    if (!string_starts_with(at, "\\u") || strspn(at + 2, "0123456789abcdefABCDEF") < 4)
        return 0;
    return strtoul(memcpy(digits, at + 2, 4), NULL, 16);
}

// 0 for an invalid escape, a NUL, or half of a surrogate pair.
static size_t escape_length(const char *at) {
    unsigned long unit = escaped_unit(at);
    if (!unit)
        return at[1] && strchr("\"\\/bfnrt", at[1]) ? 2 : 0;
    if ((unit & 0xfc00) == 0xd800)
        return (escaped_unit(at + 6) & 0xfc00) == 0xdc00 ? 12 : 0;
    return (unit & 0xfc00) == 0xdc00 ? 0 : 6;
}

static bool scan_string(Scanner *scanner) {
    char *at = scanner->at + 1;
    while (*at != '"') {
        if (!*at || *at == '\n')
            return stop(scanner, "this string does not end on its line; close it with \"");
        size_t length = *at == '\\' ? escape_length(at) : 1;
        if (!length) {
            scanner->at = at;
            return stop(scanner,
                        "this backslash starts no valid escape; in a path write / or \\\\");
        }
        at += length;
    }
    scanner->at = at + 1;
    return true;
}

static bool scan_number(Scanner *scanner) {
    char *digits = scanner->at + (*scanner->at == '-'), *end = digits + strspn(digits, DIGITS);
    bool ok = end > digits;
    if (*end == '.') {
        ok = ok && is_digit(end[1]);
        end += 1 + strspn(end + 1, DIGITS);
    }
    if (*end == 'e' || *end == 'E') {
        end += end[1] == '+' || end[1] == '-' ? 2 : 1;
        ok = ok && is_digit(*end);
        end += strspn(end, DIGITS);
    }
    if (!ok || *end == '.' || (*end == '/' && is_digit(end[1])) || isalpha((unsigned char)*end) ||
        *end == '%')
        return stop(scanner, "this is not a plain number; write it like 12, -0.5 or 1e-3");
    if (end - scanner->at > 60) // cJSON reads no more
        return stop(scanner, "this number has too many digits; round it");
    scanner->at = end;
    return true;
}

static bool scan_word(Scanner *scanner) {
    static const char *const words[] = {"true", "false", "null", NULL};
    for (const char *const *word = words; *word; word++) {
        if (string_starts_with(scanner->at, *word)) {
            scanner->at += strlen(*word);
            return true;
        }
    }
    return unexpected(scanner, "expected a value; put text in double quotes, and write true, "
                               "false and null in lower case");
}

static bool scan_key(Scanner *scanner) {
    if (*scanner->at != '"')
        return unexpected(scanner, "expected a key; put it in double quotes");
    if (!scan_string(scanner) || !skip_space(scanner))
        return false;
    if (*scanner->at != ':')
        return unexpected(scanner, "expected a colon after the key; write \"key\": value");
    scanner->at++;
    return true;
}

static bool scan_value(Scanner *scanner, int depth);

static bool scan_items(Scanner *scanner, char close, int depth) {
    if (depth >= MAX_NESTING)
        return stop(scanner, "brackets are nested deeper than the limit of 128; flatten them");
    scanner->at++;
    char *comma = NULL;
    while (skip_space(scanner) && *scanner->at != close) {
        if (close == '}' && comma && is_digit(comma[-1]) && is_digit(comma[1])) {
            scanner->at = comma;
            return stop(scanner, DECIMAL_COMMA);
        }
        if ((close == '}' && !scan_key(scanner)) || !scan_value(scanner, depth + 1))
            return false;
        comma = *scanner->at == ',' ? scanner->at++ : NULL;
        if (!comma && *scanner->at != close)
            return unexpected(scanner, close == '}' ? "expected , or } before this; add it"
                                                    : "expected , or ] before this; add it");
    }
    if (scanner->message)
        return false;
    if (comma)
        *comma = ' ';
    scanner->at++;
    return true;
}

static bool scan_value(Scanner *scanner, int depth) {
    if (!skip_space(scanner))
        return false;
    char first = *scanner->at;
    const char *unsigned_part = scanner->at + (first == '-' || first == '+');
    if (strncasecmp(unsigned_part, "nan", 3) == 0 || strncasecmp(unsigned_part, "inf", 3) == 0)
        return stop(scanner, "this number is not finite; write an ordinary one");
    bool ok = first == '{'                                         ? scan_items(scanner, '}', depth)
              : first == '['                                       ? scan_items(scanner, ']', depth)
              : first == '"'                                       ? scan_string(scanner)
              : is_digit(first) || (first && strchr("-+.", first)) ? scan_number(scanner)
                                                                   : scan_word(scanner);
    return ok && skip_space(scanner);
}

bool syntax_clean(char *text, SyntaxFault *fault) {
    Scanner scanner = {.at = text};
    if (skip_space(&scanner) && !*scanner.at)
        stop(&scanner, "there is nothing here; the smallest preset is {}");
    if (!scanner.message && scan_value(&scanner, 0) && *scanner.at)
        stop(&scanner, "there is more after the end; remove it, or a } that comes too early");
    if (!scanner.message)
        return true;
    *fault = (SyntaxFault){1, 1, scanner.message};
    for (const char *at = text; at < scanner.at; at++) {
        fault->line += *at == '\n';
        fault->column = *at == '\n' ? 1 : fault->column + (*at != '\r' && (*at & 0xc0) != 0x80);
    }
    return false;
}
