#include "process/ipc.h"

#include "base/memory.h"
#include "process/descriptor.h"

typedef struct {
    MessageKind kind;
    Status status;
    Task task;
    size_t word_count, byte_count;
} Header;

bool ipc_send(int socket, const Message *message) {
    Header header = {message->kind, message->status, message->task, message->words.count,
                     message->bytes.count};
    return descriptor_write(socket, &header, sizeof header) &&
           descriptor_write(socket, message->words.items, message->words.count) &&
           descriptor_write(socket, message->bytes.items, message->bytes.count);
}

static bool receive_text(int socket, size_t count, Text *text) {
    if (!count)
        return true;
    *text = (Text){.items = mem_resize(NULL, count + 1, 1), .count = count, .capacity = count + 1};
    text->items[count] = '\0';
    return descriptor_read(socket, text->items, count);
}

bool ipc_receive(int socket, Message *message) {
    Header header;
    if (!descriptor_read(socket, &header, sizeof header))
        return false;
    *message = (Message){.kind = header.kind, .status = header.status, .task = header.task};
    if (receive_text(socket, header.word_count, &message->words) &&
        receive_text(socket, header.byte_count, &message->bytes))
        return true;
    message_free(message);
    return false;
}

void message_free(Message *message) {
    text_free(&message->words);
    text_free(&message->bytes);
}
