/* Turned displays. A program that never calls vit_set_orientation links none of this. */
#include "stencil.h"

/* Swaps the axes if need be, and mirrors them about 0, then adds `last_x` and `last_y`. */
VIT_INLINE void turn_about(const vit_display *display, vit_box *box, int last_x, int last_y)
{
    const vit_box from = *box;
    if (display->orientation == VIT_ROTATE_90) {
        *box = (vit_box){last_x - from.bottom, from.left, last_x - from.top, from.right};
    } else if (display->orientation == VIT_ROTATE_180) {
        *box = (vit_box){last_x - from.right, last_y - from.bottom, last_x - from.left,
                         last_y - from.top};
    } else {
        *box = (vit_box){from.top, last_y - from.right, from.bottom, last_y - from.left};
    }
}

static void turn_box(const vit_display *display, vit_box *box)
{
    const int strip_top = display->strip_top;
    box->top += strip_top;
    box->bottom += strip_top;
    turn_about(display, box, display->width - 1, display->height - 1);
    box->top -= strip_top;
    box->bottom -= strip_top;
}

static void turn_offsets(const vit_display *display, vit_box *box)
{
    turn_about(display, box, 0, 0);
}

static void turn_heading(const vit_display *display, vit_heading *heading)
{
    const bool swaps = display->orientation & 1;
    const int x = swaps ? heading->step_y : heading->step_x;
    const int y = swaps ? heading->step_x : heading->step_y;
    heading->step_x = (int8_t)(vit_mirrors_x(display) ? -x : x);
    heading->step_y = (int8_t)(vit_mirrors_y(display) ? -y : y);
    heading->vertical ^= swaps;
}

static uint8_t reverse_bits(unsigned byte)
{
    byte = (byte & 0x55) << 1 | (byte >> 1 & 0x55);
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (uint8_t)(byte << 4 | byte >> 4);
}

static void blit_turned(vit_display *display, const vit_columns *columns, const vit_box *shown,
                        const vit_box *at)
{
    const uint8_t *bytes = columns->bytes + (shown->left - columns->x);
    const int last = shown->right - shown->left;
    const int first_bit = shown->top - columns->y, last_bit = shown->bottom - columns->y;
    uint8_t turned[VIT_PIECE_COLUMNS];
    if (display->orientation == VIT_ROTATE_180) {
        for (int i = 0; i <= last; i++) {
            turned[last - i] = reverse_bits(bytes[i]);
        }
        vit_blit_pages(display, at, turned, (vit_byte)(7 - last_bit));
        return;
    }
    /* Eight columns become eight rows. */
    const bool clockwise = display->orientation == VIT_ROTATE_90;
    vit_box square = *at;
    for (int done = 0; done <= last; done += VIT_PAGE_ROWS) {
        square.top = at->top + done;
        square.bottom = vit_lower(square.top + VIT_PAGE_ROWS - 1, at->bottom);
        vit_transpose(bytes + (clockwise ? done : last - done), clockwise ? 1 : -1,
                      (unsigned)(square.bottom - square.top + 1), clockwise, turned);
        vit_blit_pages(display, &square, turned + (clockwise ? 7 - last_bit : first_bit), 0);
    }
}

void vit_set_orientation(vit_display *display, vit_orientation orientation)
{
    static const vit_turning turning = {turn_box, turn_offsets, turn_heading,
                                        VIT_HAS(VIT_FORMATS_PAGES) ? blit_turned : NULL};
    display->orientation = (uint8_t)(orientation & 3);
    display->turning = display->orientation != VIT_ROTATE_0 ? &turning : NULL;
    display->origin_x = 0;
    display->origin_y = 0;
    vit_reset_clip(display);
}
