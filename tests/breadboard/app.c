/* Draws a rectangle, and reports the keys and the encoder through the C library. */
#include <stdio.h>
#include <vitrine/vitrine.h>

static void scene(vit_display *display, void *context)
{
    (void)context;
    vit_draw_rect(display, 5, 6, 40, 20);
}

vit_status vit_app(const vit_board *board)
{
    vit_events events;
    vit_input_event event;
    double turned = 0;
    vit_events_init(&events, board->hal, board->display);
    vit_status status = vit_render(board->display, scene, NULL);
    while (status == VIT_OK && (status = vit_events_wait(&events, &event, VIT_FOREVER)) == VIT_OK) {
        if (event.kind == VIT_INPUT_PRESS) {
            printf("key %d\n", (int)event.key);
        } else if (event.kind == VIT_INPUT_TURN) {
            turned += event.steps * 0.5;
            printf("turned %.2f\n", turned);
        }
    }
    return status;
}
