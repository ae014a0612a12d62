/* Each row is one 5-6-5 colour, one more than the row above, and the count runs on from frame to
 * frame. That gives bands of blue which climb through green and red. */
#include <vitrine/app.h>
#include <vitrine/bcm2835.h>
#include <vitrine/draw.h>
#include <vitrine/format.h>

enum { FRAMES = 48, FRAME_MS = 80, COLORS_A_FRAME = 768 };

static void draw_rows(vit_display *display, void *context)
{
    const uint16_t *first = context;
    for (int y = 0; y < vit_height(display); y++) {
        uint16_t pixel = (uint16_t)(*first + (unsigned)y);
        vit_color color = vit_format_color(&vit_format_rgb565_le, pixel);
        if (!vit_is_color(display)) {
            /* Blue is too dark to show its bands in gray, so it stands for the whole. */
            color = (color & VIT_BLUE) * UINT32_C(0x010101);
        }
        vit_set_color(display, color);
        vit_fill_rect(display, 0, y, vit_width(display), 1);
    }
}

static vit_status draw_frame(vit_display *display, uint16_t first)
{
    if (vit_memory_strategy(display) == VIT_MEMORY_STRIP) {
        return vit_render(display, draw_rows, &first);
    }
    /* Every pixel is painted, and the clearing that vit_render does first would flicker. */
    draw_rows(display, &first);
    return vit_flush(display);
}

vit_status vit_app(const vit_board *board)
{
    static const vit_bcm2835_mode mode = {
        .width = 1024, .height = 768, .depth = 16, .channel_1 = true};
    vit_status status = vit_bcm2835_set_mode(board->display, &mode);
    if (status != VIT_OK && status != VIT_ERR_NO_DEVICE) {
        return status;
    }
    vit_set_dither(board->display, true);

    /* Frames keep to the clock, however long each takes to draw. */
    uint32_t start = vit_now_us(board);
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        uint32_t elapsed_ms = (vit_now_us(board) - start) / 1000;
        if (elapsed_ms < frame * FRAME_MS) {
            vit_delay_ms(board, frame * FRAME_MS - elapsed_ms);
        }
        /* One more a frame, so that the bands move too. */
        status = draw_frame(board->display, (uint16_t)(frame * (COLORS_A_FRAME + 1)));
        if (status != VIT_OK) {
            return status;
        }
    }
    return VIT_OK;
}
