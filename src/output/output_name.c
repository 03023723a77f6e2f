#include "output/output_name.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "base/path.h"

enum { DEFAULT_DIGITS = 4 };

static const struct {
    const char *extension;
    Format format;
} extensions[] = {
    {".png", FORMAT_PNG},   {".jpg", FORMAT_JPEG},  {".jpeg", FORMAT_JPEG},
    {".webp", FORMAT_WEBP}, {".exr", FORMAT_EXR},   {".apng", FORMAT_APNG},
    {".mp4", FORMAT_MP4},   {".webm", FORMAT_WEBM}, {".gif", FORMAT_GIF},
};

#define LITERAL_MARK "{#}"

static const char *const field_names[] = {"{name}", "{map}", "{sweep}", "{dir}"};

// The length of the {word} at `text`, or 0. Other braces are ordinary letters.
static size_t field_length(const char *text) {
    size_t letters = *text == '{' ? strspn(text + 1, "abcdefghijklmnopqrstuvwxyz") : 0;
    return letters && text[letters + 1] == '}' ? letters + 2 : 0;
}

static int field_at(const char *text) {
    for (int field = 0; field < (int)COUNT_OF(field_names); field++)
        if (string_starts_with(text, field_names[field]))
            return field;
    return -1;
}

static bool check_fields(const char *pattern, Error *error) {
    for (const char *next = pattern; *next; next++)
        if (field_length(next) && field_at(next) < 0)
            return FAIL(
                error, STATUS_BAD_INPUT,
                "-o %s: unknown field %.*s; use {name}, {map}, {sweep}, {dir}, or #### for the "
                "frame number",
                pattern, (int)field_length(next), next);
    return true;
}

// The last run of # in the file's own name is the number; any other is an ordinary letter. This
// gives the run's last #, or NULL.
static const char *find_number(const char *name) {
    const char *last = NULL;
    for (; *name; name++) {
        if (string_starts_with(name, LITERAL_MARK))
            name += strlen(LITERAL_MARK) - 1;
        else if (*name == '#')
            last = name;
    }
    return last;
}

static void hint_at_printf(const char *pattern) {
    for (const char *sign = path_name(pattern); (sign = strchr(sign, '%')); sign++) {
        int digits = (int)strspn(sign + 1, "0123456789");
        if (sign[digits + 1] == 'd')
            warning("-o %s: %.*s stays in the name as it is; write #### for the frame number",
                    pattern, digits + 2, sign);
    }
}

bool output_is_video(const Output *output) {
    return output->format >= FORMAT_MP4;
}

bool output_parse(const char *pattern, Output *output, Error *error) {
    *output = (Output){.pattern = pattern};
    if (!*pattern)
        return FAIL(error, STATUS_BAD_INPUT, "-o: the name is empty; give a folder or a file");
    if (strcmp(pattern, "-") == 0) {
        output->is_stream = true;
        return true;
    }
    if (!check_fields(pattern, error))
        return false;
    const char *name = path_name(pattern);
    bool numbered = find_number(name);
    if (!numbered)
        hint_at_printf(pattern);
    output->is_folder = file_is_folder(pattern) || !(numbered || strchr(name, '.'));
    if (output->is_folder)
        return true;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (!path_has_extension(name, extensions[i].extension))
            continue;
        output->format = extensions[i].format;
        output->joins_frames =
            output->format >= FORMAT_APNG || (output->format == FORMAT_WEBP && !numbered);
        return !output->joins_frames || !numbered ||
               FAIL(error, STATUS_BAD_INPUT,
                    "-o %s: all frames go into this one file; leave out the #, or write .png files",
                    pattern);
    }
    return FAIL(error, STATUS_BAD_INPUT,
                "-o %s: unknown kind of file; end it with .png, .jpg, .webp, .exr, .apng, .mp4, "
                ".webm or .gif, or with / for a folder",
                pattern);
}

// A field is text from an input, and must not lead into another folder.
static void append_field(Text *path, const char *value) {
    bool only_dots = !value[strspn(value, ".")];
    for (; *value; value++)
        text_append_bytes(path, *value == '/' || only_dots ? "_" : value, 1);
}

static void expand(Text *path, const char *from, const char *to, const NameFields *fields) {
    const char *const values[] = {fields->name, fields->map, fields->sweep, fields->dir};
    while (from < to) {
        if (string_starts_with(from, LITERAL_MARK)) {
            text_append(path, "#");
            from += strlen(LITERAL_MARK);
            continue;
        }
        int field = field_at(from);
        if (field >= 0)
            append_field(path, values[field]);
        else
            text_append_bytes(path, from, 1);
        from += field >= 0 ? field_length(from) : 1;
    }
}

static const char *extension_of(Format format) {
    size_t i = 0;
    while (extensions[i].format != format)
        i++;
    return extensions[i].extension;
}

static void name_in_folder(Text *path, const Output *output, const NameFields *fields) {
    const char *folder = output->pattern;
    expand(path, folder, folder + strlen(folder), fields);
    text_append(path, string_ends_with(folder, "/") ? "" : "/");
    append_field(path, fields->name);
    if (*fields->sweep) {
        text_append(path, "_");
        append_field(path, fields->sweep);
    }
    if (fields->names_map)
        text_printf(path, "_%s", fields->map);
    if (fields->sheet)
        text_append(path, "_sheet");
    if (!fields->single)
        text_printf(path, "_%0*d", DEFAULT_DIGITS, fields->number);
    text_append(path, extension_of(output->format));
}

static void name_from_pattern(Text *path, const char *pattern, const NameFields *fields) {
    const char *name = path_name(pattern), *last_mark = find_number(name);
    const char *tail = last_mark ? last_mark + 1 : strrchr(name, '.'), *head_end = tail;
    while (head_end > name && head_end[-1] == '#')
        head_end--;
    expand(path, pattern, head_end, fields);
    if (last_mark)
        text_printf(path, "%0*d", (int)(tail - head_end), fields->number);
    else if (!fields->single)
        text_printf(path, "_%0*d", DEFAULT_DIGITS, fields->number);
    expand(path, tail, tail + strlen(tail), fields);
}

char *output_name(const Output *output, const NameFields *fields) {
    Text path = {0};
    if (output->is_stream)
        text_append(&path, "-");
    else if (output->is_folder)
        name_in_folder(&path, output, fields);
    else
        name_from_pattern(&path, output->pattern, fields);
    // An empty field at the start must not turn a relative name into an absolute one.
    char *name = output->pattern[0] != '/' && text_string(&path)[0] == '/'
                     ? string_format(".%s", path.items)
                     : text_take(&path);
    text_free(&path);
    return name;
}
