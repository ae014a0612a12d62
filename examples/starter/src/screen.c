#include "screen.h"

#include "arrows.h"
#include "thermometer.h"

void screen_draw(vit_display *display, void *context)
{
    static const vit_text_style large = {.font = &vit_font_8x16}, small = {.font = &vit_font_5x7};
    const screen *state = context;
    const int left = vit_width(display) / 2 - 32;
    const int middle = vit_height(display) / 2;
    const int size = state->tenths < 0 ? -state->tenths : state->tenths;

    vit_draw_round_rect(display, 0, 0, vit_width(display), vit_height(display), 8);
    vit_draw_text(display, &vit_font_5x7, left + 14, middle - 20, state->title);
    vit_draw_bitmap(display, &image_thermometer, left, middle - 8);
    vit_print(display, &large, left + 14, middle - 8, "%s%d.%d°C", state->tenths < 0 ? "-" : "",
              size / 10, size % 10);
    vit_draw_text(display, &font_arrows, left, middle + 12, "^v");
    vit_print(display, &small, left + 14, middle + 12, "set %d", state->target);
}
