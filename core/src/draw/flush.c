/* Sending the tiles that were drawn on. A display is up to 16 tiles across and 10 bands down. */
#include "../zero.h"
#include "checks.h"
#include "paint.h"

#define BANDS VIT_COUNT(((vit_display *)0)->dirty)

/* The bounds of some tiles in the bands from `band` up to `end`. */
VIT_APART void bound_tiles(const vit_display *display, unsigned tiles, vit_byte band, vit_byte end,
                           vit_rect *area)
{
    const unsigned size = 1U << display->tile_shift_x;
    unsigned left = 0;
    for (; tiles != 0 && !(tiles & 1); tiles >>= 1) {
        left += size;
    }
    unsigned right = left;
    for (; tiles != 0; tiles >>= 1) {
        right += size;
    }
    const unsigned band_rows = 1U << display->tile_shift_y;
    const unsigned width = (unsigned)display->width, height = (unsigned)display->height;
    const unsigned top = band * band_rows, bottom = end * band_rows;
    area->x = (int16_t)left;
    area->y = (int16_t)top;
    area->width = (int16_t)((right < width ? right : width) - left);
    area->height = (int16_t)((bottom < height ? bottom : height) - top);
}

/* Sends each run of tiles. A clean tile between two goes too, if addressing again costs more. */
VIT_INLINE vit_status send_runs(vit_display *display, unsigned tiles, vit_byte band, vit_byte end,
                                vit_rect *area)
{
    const vit_driver *driver = display->panel->driver;
    const vit_byte shift = (vit_byte)(display->tile_shift_x + display->tile_shift_y - 3);
    if (shift < 8 && display->format->bits <= driver->address_cost >> shift) {
        tiles |= tiles << 1 & tiles >> 1;
    }
    while (tiles != 0 && driver->send) {
        const unsigned later = tiles & (tiles + (tiles & -tiles));
        bound_tiles(display, tiles ^ later, band, end, area);
        const vit_status status = (display->send_changes ? display->send_changes : driver->send)(
            display, area, display->pixels + vit_offset_of(display, area), display->stride);
        if (status != VIT_OK) {
            return status;
        }
        tiles = later;
    }
    return VIT_OK;
}

/* Bands that are alike go together. After a failure all stay dirty, for the next flush. */
VIT_INLINE vit_status flush_buffer(vit_display *display)
{
    vit_rect area;
    unsigned all = 0;
    vit_byte first = 0, last = 0;
    for (vit_byte band = 0, end = 1; band < BANDS; end++) {
        const unsigned tiles = display->dirty[band];
        if (end < BANDS && display->dirty[end] == tiles) {
            continue;
        }
        if (tiles != 0) {
            first = all ? first : band;
            last = end;
            all |= tiles;
            const vit_status status = send_runs(display, tiles, band, end, &area);
            if (status != VIT_OK) {
                return status;
            }
        }
        band = end;
    }
    bound_tiles(display, all, first, last, &area);
    vit_zero(display->dirty, sizeof display->dirty);
    display->shadow_is_stale = false;
    const vit_driver *driver = display->panel->driver;
    return driver->present ? driver->present(display, &area) : VIT_OK;
}

vit_status vit_flush(vit_display *display)
{
    const vit_status earlier = (vit_status)display->status;
    if (vit_is_closed(display)) {
        return earlier;
    }
    display->status = VIT_OK;
    vit_status status = VIT_OK;
    if (!vit_has_buffer(display)) {
        const vit_surface *surface = display->panel->driver->direct;
        status = surface->flush ? surface->flush(display) : VIT_OK;
    } else if (display->strip_rows == display->height) {
        status = flush_buffer(display);
    }
    vit_check_flushed(display);
    return earlier != VIT_OK ? earlier : status;
}

void vit_invalidate(vit_display *display)
{
    if (display->width > 0 && display->height > 0) {
        vit_mark(display, &(vit_box){0, 0, display->width - 1, display->height - 1});
    }
    display->shadow_is_stale = true;
}
