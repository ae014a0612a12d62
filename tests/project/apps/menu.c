/* A bar for the presses of `right`, and one for the temperature, on blue. DELAY_MS sets the loop:
 * below 0 it draws only after a change, and otherwise all the time. */
#include <vitrine/vitrine.h>

#ifndef DELAY_MS
#define DELAY_MS (-1)
#endif

typedef struct menu {
    int presses, degrees;
} menu;

static void scene(vit_display *display, void *context)
{
    const menu *state = context;
    vit_clear_to(display, VIT_BLUE);
    vit_set_color(display, VIT_WHITE);
    vit_fill_rect(display, 0, 0, 10 + 10 * state->presses, 1);
    vit_fill_rect(display, 0, vit_height(display) - 1, state->degrees, 1);
}

vit_status vit_app(const vit_board *board)
{
    menu state = {0}, shown = {.presses = -1};
    vit_input input;
    vit_key_event event;
    vit_input_init(&input, board->hal);
    for (vit_status status = VIT_OK; status == VIT_OK;) {
        while (vit_input_poll(&input, &event)) {
            state.presses += event.pressed && event.key == VIT_KEY_RIGHT;
        }
        state.degrees = (int)(vit_read_value(board, "Temperature", 5000) / 1000);
        if (DELAY_MS >= 0 || state.presses != shown.presses || state.degrees != shown.degrees) {
            status = vit_render(board->display, scene, &state);
            shown = state;
        }
        vit_delay_ms(board, DELAY_MS < 0 ? 1 : (uint32_t)DELAY_MS);
    }
    return VIT_ERR_BUS;
}
