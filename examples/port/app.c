#include <vitrine/vitrine.h>

static void scene(vit_display *display, void *context)
{
    static const vit_text_style title = {.font = &vit_font_8x16,
                                         .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE};
    int width = vit_width(display);
    int height = vit_height(display);
    vit_draw_round_rect(display, 0, 0, width, height, 8);
    vit_draw_styled_text(display, &title, width / 2, height / 2, context);
}

vit_status vit_app(const vit_board *board)
{
    return vit_render(board->display, scene, "Hello!");
}
