/* A tour of shapes, text and live data that ends on a still picture. It takes its layout from the
 * panel's size and its paints from the panel's depth, and never reads the clock, so a panel shows
 * the same frames on any board. */
#include "stage.h"

vit_status vit_app(const vit_board *board)
{
    vit_display *display = board->display;
    stage show = {
        .board = board,
        .display = display,
        .width = vit_width(display),
        .height = vit_height(display),
        .zoom = larger(1, smaller(vit_width(display) / 120, vit_height(display) / 110)),
        .mono = vit_depth(display) == 1,
    };
    vit_set_dither(display, vit_depth(display) < 4);
    showcase_mosaic(&show);
    showcase_greetings(&show);
    showcase_dashboard(&show);
    showcase_shop_window(&show);
    return show.status;
}
