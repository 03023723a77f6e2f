#include "render/bake_pack.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "params/table.h"

static const char letters[] = "rgba";

// From 0 to 3 for one of those letters, followed by `end`; else -1.
static int channel_named(const char *text, char end) {
    const char *letter = *text && text[1] == end ? strchr(letters, *text) : NULL;
    return letter ? (int)(letter - letters) : -1;
}

static bool parse_channel(char *item, PackChannel *channel, Error *error) {
    bool inverted = string_starts_with(item, "1-");
    char *part = item + (inverted ? 2 : 0);
    if (!strcmp(item, "0") || !strcmp(item, "1")) {
        *channel = (PackChannel){true, PACK_ZERO, .inverted = *item == '1'};
        return true;
    }
    const char *name = strsep(&part, ".");
    int map = choices_find(&bake_map_choices, name), component = part ? channel_named(part, 0) : 0;
    if (map < 0 || map == BAKE_PACKED)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--pack: \"%s\" is not a map; use 0, 1, or one of those that `vitrine bake "
                    "--help` lists for --maps",
                    name);
    if (bake_is_grey((BakeMap)map) ? part != NULL : !part || component < 0)
        return FAIL(error, STATUS_BAD_INPUT,
                    bake_is_grey((BakeMap)map)
                        ? "--pack: %s has only one channel; write it without a dot"
                        : "--pack: %s has several channels; choose one with .r, .g, .b or .a",
                    name);
    *channel = (PackChannel){true, map, component, inverted};
    return true;
}

bool pack_parse(const char *text, PackChannel channels[4], Error *error) {
    for (int i = 0; i < 4; i++)
        channels[i] = (PackChannel){.map = PACK_ZERO, .inverted = i == 3};
    char *list = mem_strdup(text), *rest = list;
    bool ok = true;
    for (int index = 0; ok && rest; index++) {
        char *item = strsep(&rest, ",");
        if (channel_named(item, '=') >= 0) {
            index = channel_named(item, '=');
            item += 2;
        }
        if (index > 3 || channels[index].given)
            ok =
                FAIL(error, STATUS_BAD_INPUT,
                     "--pack: there is no free channel for \"%s\"; give each of r, g, b and a once",
                     item);
        else
            ok = parse_channel(item, &channels[index], error);
    }
    free(list);
    return ok;
}
