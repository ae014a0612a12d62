/* Sending the tiles that were drawn on. A display is up to 16 tiles across and 10 bands down. */
#include "../mem.h"
#include "paint.h"

static vit_status send(vit_display *display, const vit_rect *area)
{
    if (display->send_changes) {
        return display->send_changes(display, area);
    }
    const vit_driver *driver = display->panel->driver;
    return driver->send
               ? driver->send(display, area, display->pixels + vit_offset_of(display, area),
                              display->stride)
               : VIT_OK;
}

/* Sends the runs of tiles in some rows, and widens `changed` to hold them. Clean tiles between two
 * runs go too if they take no more bytes than addressing again. */
static vit_status send_band(vit_display *display, unsigned tiles, int top, int bottom,
                            vit_box *changed)
{
    const int tile_width = 1 << display->tile_shift_x;
    const uint32_t tile_bits = (uint32_t)(bottom - top) * display->format->bits
                               << display->tile_shift_x;
    const uint32_t address_bits = display->panel->driver->address_cost * 8U;
    vit_status status = VIT_OK;
    uint32_t gap_bits = 0;
    int left = -1, right = 0;
    for (int x = 0; status == VIT_OK && (tiles != 0 || left >= 0); tiles >>= 1, x += tile_width) {
        if (tiles & 1) {
            left = left < 0 ? x : left;
            right = (int)vit_min(x + tile_width, display->width);
            gap_bits = 0;
            continue;
        }
        gap_bits += tile_bits;
        if (left >= 0 && gap_bits > address_bits) {
            status = send(display, &(vit_rect){(int16_t)left, (int16_t)top, (int16_t)(right - left),
                                               (int16_t)(bottom - top)});
            changed->left = vit_min(changed->left, left);
            changed->right = vit_max(changed->right, right - 1);
            changed->top = vit_min(changed->top, top);
            changed->bottom = bottom - 1;
            left = -1;
        }
    }
    return status;
}

static vit_status flush_buffer(vit_display *display)
{
    const unsigned shift = display->tile_shift_y;
    vit_box changed = {display->width, display->height, -1, -1};
    vit_status status = VIT_OK;
    for (unsigned band = 0, end = 1; status == VIT_OK && band < VIT_COUNT(display->dirty); end++) {
        const uint16_t tiles = display->dirty[band];
        if (end == VIT_COUNT(display->dirty) || display->dirty[end] != tiles) {
            status = send_band(display, tiles, (int)(band << shift),
                               (int)vit_min((int32_t)(end << shift), display->height), &changed);
            band = end;
        }
    }
    const vit_driver *driver = display->panel->driver;
    if (status == VIT_OK && driver->present) {
        const vit_rect area = changed.right < 0 ? (vit_rect){0, 0, 0, 0} : vit_rect_of(&changed);
        status = driver->present(display, &area);
    }
    /* After a failure the tiles stay dirty, for the next flush to try again. */
    if (status == VIT_OK) {
        memset(display->dirty, 0, sizeof display->dirty);
        display->shadow_is_stale = false;
    }
    return status;
}

vit_status vit_flush(vit_display *display)
{
    if (vit_is_closed(display)) {
        return (vit_status)display->status;
    }
    if (!display->pixels) {
        const vit_surface *surface = display->panel->driver->direct;
        if (surface->flush) {
            vit_latch(display, surface->flush(display));
        }
    } else if (display->strip_rows == display->height) {
        vit_latch(display, flush_buffer(display));
    }
    const vit_status status = (vit_status)display->status;
    display->status = VIT_OK;
    return status;
}

void vit_invalidate(vit_display *display)
{
    if (display->width > 0 && display->height > 0) {
        vit_mark(display, &(vit_box){0, 0, display->width - 1, display->height - 1});
    }
    display->shadow_is_stale = true;
}
