/* Sending the tiles that were drawn on. A display is up to 16 tiles across and 10 bands down. */
#include "../mem.h"
#include "checks.h"
#include "paint.h"

/* Makes the area run from the first of some tiles to the last. */
VIT_APART void span_tiles(const vit_display *display, unsigned tiles, vit_rect *area)
{
    VIT_INDEXED(display);
    const unsigned size = 1U << display->tile_shift_x, width = (unsigned)display->width;
    unsigned left = 0, right = 0;
    for (; tiles != 0; tiles >>= 1) {
        if (left == right && !(tiles & 1)) {
            left += size;
        }
        right += size;
    }
    VIT_INDEXED(area);
    area->x = (int16_t)left;
    area->width = (int16_t)((right < width ? right : width) - left);
}

/* Sends each run of tiles in the area's rows. A clean tile between two goes too, if addressing
 * again costs more. */
VIT_APART vit_status send_runs(vit_display *display, unsigned tiles, vit_rect *area)
{
    const vit_driver *driver = display->panel->driver;
    const vit_byte shift = (vit_byte)(display->tile_shift_x + display->tile_shift_y - 3);
    const vit_byte bits = (vit_byte)vit_bits_of(display);
    if ((!VIT_IS_8_BIT || shift < 8) && bits <= (vit_byte)(driver->address_cost >> shift)) {
        tiles |= tiles << 1 & tiles >> 1;
    }
    while (tiles != 0 && driver->send) {
        const unsigned later = tiles & ((tiles | (tiles - 1)) + 1);
        span_tiles(display, tiles ^ later, area);
        tiles = later;
        const vit_status status = (display->send_changes ? display->send_changes : driver->send)(
            display, area, display->pixels + vit_offset_of(display, area), display->stride);
        if (status != VIT_OK) {
            return status;
        }
    }
    return VIT_OK;
}

/* Bands that are alike go together. After a failure all stay dirty, for the next flush. */
VIT_INLINE vit_status flush_buffer(vit_display *display)
{
    vit_rect storage, *area = &storage;
    VIT_HIDE(area);
    unsigned all = 0;
    int first = 0, last = 0;
    const uint16_t *band = display->dirty;
    for (int top = 0, bottom = 0; top < display->height; top = bottom) {
        const unsigned tiles = *band;
        do {
            bottom = vit_lower(bottom + (1 << display->tile_shift_y), display->height);
        } while (bottom < display->height && *++band == tiles);
        if (tiles != 0) {
            area->y = (int16_t)top;
            area->height = (int16_t)(bottom - top);
            first = all ? first : top;
            last = bottom;
            all |= tiles;
            const vit_status status = send_runs(display, tiles, area);
            if (status != VIT_OK) {
                return status;
            }
        }
    }
    area->y = (int16_t)first;
    area->height = (int16_t)(last - first);
    span_tiles(display, all, area);
    vit_zero(display->dirty, sizeof display->dirty);
    VIT_INDEXED(display);
    display->shadow_is_stale = false;
    const vit_driver *driver = display->panel->driver;
    return driver->present ? driver->present(display, area) : VIT_OK;
}

vit_status vit_flush(vit_display *display)
{
    const int8_t earlier = display->status;
    vit_status status = VIT_OK;
    if (!vit_is_closed(display)) {
        display->status = VIT_OK;
        if (!vit_has_buffer(display)) {
            const vit_surface *surface = display->panel->driver->direct;
            status = surface->flush ? surface->flush(display) : VIT_OK;
        } else if (display->strip_rows == display->height) {
            status = flush_buffer(display);
        }
        vit_check_flushed(display);
    }
    return earlier != VIT_OK ? (vit_status)earlier : status;
}

void vit_invalidate(vit_display *display)
{
    if (display->width > 0 && display->height > 0) {
        vit_mark(display, &(vit_box){0, 0, display->width - 1, display->height - 1});
    }
    display->shadow_is_stale = true;
}
