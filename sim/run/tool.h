/* Running another program, never through a shell, and collecting what it prints. */
#ifndef VITRINE_SIM_RUN_TOOL_H
#define VITRINE_SIM_RUN_TOOL_H

#include <sys/types.h>

#include "sim/base/string_list.h"

typedef struct tool {
    pid_t process; /* -1 if it could not be started */
    int output;
    /* Once finished: the start of its standard output and error, or why it did not start. */
    char said[16384];
} tool;

void tool_start(tool *running, const string_list *arguments);

/* Waits for it, and returns whether it succeeded. */
bool tool_finish(tool *running);

#endif
