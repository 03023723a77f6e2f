#include "base/printable.h"

void text_make_printable(Text *text) {
    for (size_t i = 0; i < text->count; i++)
        if ((unsigned char)text->items[i] < ' ' || text->items[i] == '\x7f')
            text->items[i] = ' ';
}
