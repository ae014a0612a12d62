#include "sim/session/input_recorder.h"

#include <inttypes.h>

#include "sim/image/image.h"
#include "sim/session/script.h"

bool input_recorder_open(input_recorder *recorder, const options *chosen, failure *why)
{
    recorder->quarter_turns = chosen->quarter_turns;
    if (chosen->record && !output_open(&recorder->file, chosen->record, why)) {
        return false;
    }
    if (chosen->record) {
        (void)fputs("vitrine-input 1\n", recorder->file.stream);
    }
    return true;
}

void input_recorder_before(input_recorder *recorder, const vit_sim_board *board)
{
    recorder->keys_down = board->keys_down;
    recorder->encoder = board->encoder;
    recorder->touch_x = board->touch_x;
    recorder->touch_y = board->touch_y;
    recorder->typed_count = board->typed_count;
}

static FILE *start_line(const input_recorder *recorder, uint64_t time)
{
    const bool whole = time % VIT_SIM_US == 0;
    (void)fprintf(recorder->file.stream, "%" PRIu64 ".%0*" PRIu64 "ms ", time / VIT_SIM_MS,
                  whole ? 3 : 6, time % VIT_SIM_MS / (whole ? VIT_SIM_US : 1));
    return recorder->file.stream;
}

static void record_typing(const input_recorder *recorder, const vit_sim_board *board)
{
    FILE *stream = start_line(recorder, vit_sim_now(board->sim));
    (void)fputs("type \"", stream);
    for (size_t i = recorder->typed_count; i < board->typed_count; i++) {
        const uint8_t byte = board->typed[(board->typed_first + i) % VIT_SIM_TYPED_CAPACITY];
        const bool plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
        (void)fprintf(stream, plain ? "%c" : "\\x%02X", byte);
    }
    (void)fputs("\"\n", stream);
}

void input_recorder_after(input_recorder *recorder, const vit_sim_board *board)
{
    if (!recorder->file.stream) {
        return;
    }
    const uint64_t now = vit_sim_now(board->sim);
    const uint32_t changed = board->keys_down ^ recorder->keys_down;
    if (board->keys_down & VIT_SIM_TOUCH &&
        (changed & VIT_SIM_TOUCH || board->touch_x != recorder->touch_x ||
         board->touch_y != recorder->touch_y)) {
        const vit_sim_size size = vit_sim_board_touch_size(board);
        const vit_screen_area at =
            picture_turn_area((vit_screen_area){board->touch_x, board->touch_y, 1, 1}, size.width,
                              size.height, recorder->quarter_turns);
        (void)fprintf(start_line(recorder, now), "point %d %d\n", at.x, at.y);
    }
    for (size_t key = 0; key_name(key); key++) {
        if (changed & VIT_KEY_BIT(key)) {
            (void)fprintf(start_line(recorder, now), "%s %s\n",
                          board->keys_down & VIT_KEY_BIT(key) ? "press" : "release", key_name(key));
        }
    }
    if (board->encoder != recorder->encoder) {
        (void)fprintf(start_line(recorder, now), "turn %" PRId32 "\n",
                      board->encoder - recorder->encoder);
    }
    if (board->typed_count > recorder->typed_count) {
        record_typing(recorder, board);
    }
}

bool input_recorder_commit(input_recorder *recorder, uint64_t time, failure *why)
{
    if (!recorder->file.stream) {
        return true;
    }
    (void)fputs("stop\n", start_line(recorder, time));
    const bool written = output_commit(&recorder->file, why);
    recorder->file.stream = NULL;
    return written;
}
