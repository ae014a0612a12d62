#include <vitrine/vitrine.h>

#include "screen.h"

vit_status vit_app(const vit_board *board)
{
    screen state = {.title = "Hello!", .target = 20};
    vit_input input;
    vit_key_event event;
    vit_input_init(&input, board->hal);

    vit_status status = VIT_OK;
    for (bool changed = true; status == VIT_OK; changed = false) {
        while (vit_input_poll(&input, &event)) {
            if (event.pressed) {
                state.target += (event.key == VIT_KEY_UP) - (event.key == VIT_KEY_DOWN);
                changed = true;
            }
        }
        const int tenths = (int)(vit_read_value(board, "temperature", 19500) / 100);
        if (changed || tenths != state.tenths) {
            state.tenths = tenths;
            status = vit_render(board->display, screen_draw, &state);
        }
        vit_delay_ms(board, 20);
    }
    return status;
}
