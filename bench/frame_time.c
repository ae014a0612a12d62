/* An app that prints how many microseconds it takes to draw a scene and send every pixel. */
#include <vitrine/vitrine.h>

static void scene(vit_display *display, void *context)
{
    (void)context;
    vit_set_color(display, VIT_CYAN);
    for (int row = 0; row < 4; row++) {
        const int top = 8 + 58 * row;
        vit_draw_round_rect(display, 8, top, 224, 50, 8);
        vit_draw_text(display, &vit_font_8x16, 20, top + 6, "Boiler 61.5");
        vit_fill_rect(display, 20, top + 28, 50 * (row + 1), 12);
    }
}

vit_status vit_app(const vit_board *board)
{
    vit_invalidate(board->display);
    const uint32_t start = vit_now_us(board);
    const vit_status status = vit_render(board->display, scene, NULL);
    char text[16];
    vit_snprintf(text, sizeof text, "%lu\n", (unsigned long)(vit_now_us(board) - start));
    vit_console_print(board, text);
    return status;
}
