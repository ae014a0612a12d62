/* Painting pictures whose bytes are columns of 8 pixels: every glyph, and bitmaps piece by piece.
 */
#include "stencil.h"

/* The stencil's own columns and rows that show, at scale 1. */
static vit_box visible_part(const vit_stencil *stencil, const vit_box *shown)
{
    return (vit_box){shown->left - stencil->x, shown->top - stencil->y, shown->right - stencil->x,
                     shown->bottom - stencil->y};
}

/* The bits of a page that lie in those rows. */
static unsigned page_mask(const vit_box *part, int page)
{
    const int32_t top = part->top - page * VIT_PAGE_ROWS,
                  bottom = part->bottom - page * VIT_PAGE_ROWS;
    return (0xFFU << vit_max(top, 0)) & (0xFFU >> (7 - vit_min(bottom, 7)));
}

VIT_TEMPLATE void copy_to_pages(vit_op op, const vit_display *display, const vit_stencil *stencil,
                                const vit_box *shown)
{
    const vit_box part = visible_part(stencil, shown);
    const int32_t top = stencil->y + display->origin_y - display->strip_top;
    const size_t count = (size_t)part.right - (size_t)part.left + 1,
                 width = (size_t)stencil->bitmap.width;
    for (int page = (int)(part.top >> VIT_PAGE_SHIFT); page <= part.bottom >> VIT_PAGE_SHIFT;
         page++) {
        /* Counted from one page above the buffer, so that it is never negative. */
        const unsigned row = (unsigned)(top + (page + 1) * VIT_PAGE_ROWS);
        const ptrdiff_t offset =
            ((ptrdiff_t)(row >> VIT_PAGE_SHIFT) - 1) * (ptrdiff_t)display->stride +
            (ptrdiff_t)shown->left + display->origin_x;
        vit_apply_columns(op, stencil->bitmap.bits + (size_t)page * width + part.left, count,
                          page_mask(&part, page), row & 7, display->pixels, offset,
                          display->stride);
    }
}

VIT_TEMPLATE void plot_bits(const vit_canvas *canvas, const vit_display *display,
                            const vit_stencil *stencil, const vit_box *shown)
{
    const vit_cursor corner = vit_cursor_at(display, shown->left, shown->top);
    const vit_box part = visible_part(stencil, shown);
    for (int page = (int)(part.top >> VIT_PAGE_SHIFT); page <= part.bottom >> VIT_PAGE_SHIFT;
         page++) {
        const uint8_t *columns =
            stencil->bitmap.bits + (size_t)page * (size_t)stencil->bitmap.width;
        const unsigned mask = page_mask(&part, page);
        const int down = (int)(page * VIT_PAGE_ROWS - part.top);
        int top_x = corner.x + down * corner.down_x, top_y = corner.y + down * corner.down_y;
        for (int32_t column = part.left; column <= part.right; column++) {
            int x = top_x, y = top_y;
            for (unsigned bits = columns[column] & mask; bits != 0; bits >>= 1) {
                if (bits & 1) {
                    vit_plot(canvas, (unsigned)x, (unsigned)y);
                }
                x += corner.down_x;
                y += corner.down_y;
            }
            top_x += corner.right_x;
            top_y += corner.right_y;
        }
    }
}

VIT_APART void plot_columns(const vit_display *display, const vit_stencil *stencil,
                            const vit_box *shown)
{
    VIT_FOR_BITS(vit_display_canvas(display, display->pen), plot_bits, display, stencil, shown);
}

static void paint_runs(vit_display *display, const vit_stencil *stencil)
{
    const vit_bitmap *bitmap = &stencil->bitmap;
    int32_t x = stencil->x;
    for (int column = 0; column < bitmap->width; column++, x += stencil->scale) {
        int32_t y = stencil->y, start = y;
        for (int row = 0; row <= bitmap->height; row++, y += stencil->scale) {
            if (row < bitmap->height &&
                bitmap->bits[(row >> VIT_PAGE_SHIFT) * bitmap->width + column] >> (row & 7) & 1) {
                continue;
            }
            if (start != y) {
                vit_paint(display, display->pen | VIT_BRUSH_MARKED, x, start,
                          x + stencil->scale - 1, y - 1);
            }
            start = y + stencil->scale;
        }
    }
}

void vit_paint_columns(vit_display *display, const vit_stencil *stencil)
{
    vit_box shown = vit_stencil_box(stencil);
    if (!vit_touch(display, display->pen, &shown)) {
        return;
    }
    if (!VIT_FAST || stencil->scale != 1 || !display->pixels) {
        paint_runs(display, stencil);
    } else if (vit_has_upright_pages(display)) {
        VIT_FOR_OP(display->pen, copy_to_pages, display, stencil, &shown);
    } else {
        plot_columns(display, stencil, &shown);
    }
}
