/* An input script (docs/formats.md), as a list of actions in order of time. */
#ifndef VITRINE_SIM_SESSION_SCRIPT_H
#define VITRINE_SIM_SESSION_SCRIPT_H

#include "sim/base/text_reader.h"

enum { SCRIPT_VERSION = 1, SCRIPT_ACTION_LIMIT = 1000000 };

typedef enum action_kind {
    ACTION_PRESS,
    ACTION_RELEASE,
    ACTION_TURN,
    ACTION_POINT,
    ACTION_TYPE,
    ACTION_GOLDEN,
    ACTION_STOP
} action_kind;

typedef struct action {
    uint64_t time;
    uint64_t line;
    size_t order; /* keeps actions of one time as they were written */
    action_kind kind;
    uint8_t value; /* a vit_key, or the byte typed */
    char *path;    /* of the golden */
    int16_t x, y;  /* a point, or in x the detents of a turn */
} action;

typedef struct script {
    action *actions;
    size_t count, capacity;
} script;

/* `keys` is the set that the board has. Failures go to the reader. Free the script either way. */
bool script_read(text_reader *reader, uint32_t keys, script *result);
void script_free(script *actions);

#endif
