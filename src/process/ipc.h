// Messages between a worker and the process that started it, over a socket.
#pragma once

#include "process/work.h"

typedef enum {
    MESSAGE_TASK,    // to the worker
    MESSAGE_READY,   // run() is over, and the worker can take another task
    MESSAGE_RESULT,  // `words` are the fault, if any, and `bytes` the reply
    MESSAGE_WARNING, // `words` are the warning
    MESSAGE_STATS,   // `words` name a step, and `bytes` are its seconds
} MessageKind;

typedef struct {
    MessageKind kind;
    Status status;
    Task task;
    Text words, bytes;
} Message;

// Both fail when the other end has gone, or on an interrupt.
bool ipc_send(int socket, const Message *message);
bool ipc_receive(int socket, Message *message);
void message_free(Message *message);
