/* An input script (docs/formats.md), as a list of actions in the order written. */
#ifndef VITRINE_SIM_SESSION_SCRIPT_H
#define VITRINE_SIM_SESSION_SCRIPT_H

#include "hal/sim/board.h"
#include "sim/base/text_reader.h"

enum { SCRIPT_VERSION = 1, SCRIPT_ACTION_LIMIT = 1000000 };

typedef enum action_kind {
    ACTION_PRESS,
    ACTION_RELEASE,
    ACTION_TURN,
    ACTION_POINT,
    ACTION_TYPE,
    ACTION_GOLDEN,
    ACTION_STOP,
    ACTION_SET,
    ACTION_TEXT,
    /* The script's clock stands still while these two wait for the app. */
    ACTION_CLICK,
    ACTION_GOLDEN_FRAME
} action_kind;

typedef struct action {
    uint64_t time;
    uint64_t line;
    action_kind kind;
    bool relative;       /* its line's time has a + */
    bool bouncing;       /* the contact has not settled yet */
    uint8_t value;       /* a vit_key, the byte typed, the index of a name, or a row from 1 */
    int16_t x, y;        /* a point, or in x the detents of a turn */
    int32_t thousandths; /* of a named value */
    uint64_t hold;       /* of a click, or 0 for the usual */
    char *path;          /* of the golden */
    char *text;          /* that must show */
} action;

typedef struct script {
    action *actions;
    size_t count, capacity;
    char names[VIT_SIM_VALUE_LIMIT][VIT_SIM_VALUE_NAME_SIZE];
    size_t name_count;
} script;

/* `keys` is the set that the board has. Goldens are in `golden_dir`, or with NULL beside the
 * script. Failures go to the reader. Free the script either way. */
bool script_read(text_reader *reader, uint32_t keys, const char *golden_dir, script *result);
void script_free(script *actions);

/* The name of that vit_key, in scripts and in the window, or NULL past the last. */
const char *key_name(size_t key);

#endif
