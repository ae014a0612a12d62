/* --record: what the user does in the window, as a script that repeats it at the same times. */
#ifndef VITRINE_SIM_SESSION_INPUT_RECORDER_H
#define VITRINE_SIM_SESSION_INPUT_RECORDER_H

#include "sim/base/output_file.h"
#include "sim/session/options.h"

/* Zero it, and it records nothing. */
typedef struct input_recorder {
    output_file file;
    unsigned quarter_turns;

    /* The board's input before the window changed it. */
    uint32_t keys_down;
    int32_t encoder;
    int16_t touch_x, touch_y;
    size_t typed_count;
} input_recorder;

bool input_recorder_open(input_recorder *recorder, const options *chosen, failure *why);

/* Call these round the window's changes to the board. */
void input_recorder_before(input_recorder *recorder, const vit_sim_board *board);
void input_recorder_after(input_recorder *recorder, const vit_sim_board *board);

/* Ends the script with a `stop` at that time. */
bool input_recorder_commit(input_recorder *recorder, uint64_t time, failure *why);

#endif
