/* Sending the tiles that were drawn on. A display is up to 16 tiles across and 10 bands down. */
#include "../zero.h"
#include "paint.h"

#define BANDS VIT_COUNT(((vit_display *)0)->dirty)

/* The bounds of some tiles in the bands from `band` up to `end`. */
VIT_APART void bound_tiles(const vit_display *display, unsigned tiles, unsigned band, unsigned end,
                           vit_rect *area)
{
    int32_t left = 0, right = 0;
    for (uint32_t tile = 1; tile <= tiles; tile *= 2) {
        right += 1 << display->tile_shift_x;
        left = tiles & (2 * tile - 1) ? left : right;
    }
    const int32_t top = (int32_t)band << display->tile_shift_y;
    area->x = (int16_t)left;
    area->y = (int16_t)top;
    area->width = (int16_t)(vit_min(right, display->width) - left);
    area->height = (int16_t)(vit_min((int32_t)end << display->tile_shift_y, display->height) - top);
}

/* Sends each run of tiles. A clean tile between two goes too, if addressing again costs more. */
static vit_status send_runs(vit_display *display, unsigned tiles, unsigned band, unsigned end)
{
    const vit_driver *driver = display->panel->driver;
    if ((uint32_t)display->format->bits << (display->tile_shift_x + display->tile_shift_y - 3) <=
        driver->address_cost) {
        tiles |= tiles << 1 & tiles >> 1;
    }
    vit_status status = VIT_OK;
    while (status == VIT_OK && tiles != 0 && driver->send) {
        const unsigned later = tiles & (tiles + (tiles & -tiles));
        vit_rect area;
        bound_tiles(display, tiles ^ later, band, end, &area);
        status = (display->send_changes ? display->send_changes : driver->send)(
            display, &area, display->pixels + vit_offset_of(display, &area), display->stride);
        tiles = later;
    }
    return status;
}

/* Bands that are alike go together. After a failure all stay dirty, for the next flush. */
static vit_status flush_buffer(vit_display *display)
{
    unsigned all = 0, first = 0, last = 0;
    for (unsigned band = 0, end = 1; band < BANDS; end++) {
        const unsigned tiles = display->dirty[band];
        if (end < BANDS && display->dirty[end] == tiles) {
            continue;
        }
        const vit_status status = send_runs(display, tiles, band, end);
        if (status != VIT_OK) {
            return status;
        }
        first = all || !tiles ? first : band;
        last = tiles ? end : last;
        all |= tiles;
        band = end;
    }
    vit_rect changed;
    bound_tiles(display, all, first, last, &changed);
    vit_zero(display->dirty, sizeof display->dirty);
    display->shadow_is_stale = false;
    const vit_driver *driver = display->panel->driver;
    return driver->present ? driver->present(display, &changed) : VIT_OK;
}

vit_status vit_flush(vit_display *display)
{
    const vit_status earlier = (vit_status)display->status;
    if (vit_is_closed(display)) {
        return earlier;
    }
    display->status = VIT_OK;
    vit_status status = VIT_OK;
    if (!display->pixels) {
        const vit_surface *surface = display->panel->driver->direct;
        status = surface->flush ? surface->flush(display) : VIT_OK;
    } else if (display->strip_rows == display->height) {
        status = flush_buffer(display);
    }
    return earlier != VIT_OK ? earlier : status;
}

void vit_invalidate(vit_display *display)
{
    if (display->width > 0 && display->height > 0) {
        vit_mark(display, &(vit_box){0, 0, display->width - 1, display->height - 1});
    }
    display->shadow_is_stale = true;
}
