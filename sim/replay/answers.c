#include "sim/replay/replay.h"

#include <inttypes.h>

#include "hal/sim/names.h"

#define ALL_KEYS (VIT_KEYS_KEYPAD | VIT_KEYS_JOYSTICK | VIT_KEYS_BUTTONS)

static void write_value(const answers *to, const char *name)
{
    for (size_t i = 0; i < to->board->value_count; i++) {
        if (vit_names_equal(to->board->values[i].name, name)) {
            vit_sim_board_reads_value(to->board, i);
            (void)fprintf(to->stream, "1 %" PRId32 "\n", to->board->values[i].thousandths);
            return;
        }
    }
    (void)fputs("0 0\n", to->stream);
}

void answers_write(void *context, trace_question question, const char *name)
{
    const answers *to = context;
    vit_sim_board *board = to->board;
    if (question == POLL_KEYS) {
        vit_sim_board_reads_keys(board, ALL_KEYS);
        (void)fprintf(to->stream, "%" PRIu32 "\n", board->keys_down & ALL_KEYS);
    } else if (question == POLL_ENCODER) {
        vit_sim_board_reads_keys(board, VIT_SIM_ENCODER);
        (void)fprintf(to->stream, "%" PRId32 "\n", board->encoder);
    } else if (question == POLL_TOUCH) {
        vit_sim_board_reads_keys(board, VIT_SIM_TOUCH);
        const vit_contact touch = vit_sim_board_touch(board);
        (void)fprintf(to->stream, "%d %d %d\n", touch.down, touch.x, touch.y);
    } else if (question == POLL_VALUE) {
        write_value(to, name);
    } else {
        (void)fprintf(to->stream, "%" PRIu64 "\n", vit_sim_now(board->sim));
    }
    (void)fflush(to->stream);
}
