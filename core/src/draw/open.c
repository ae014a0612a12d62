/* Opening a display and choosing its memory strategy. */
#include "../zero.h"
#include "paint.h"

#define TILES_ACROSS 16

/* Tiles are at least 8 pixels each way, so that they start on a byte and cover whole pages. */
static uint8_t tile_shift(int length, int tiles)
{
    unsigned shift = VIT_PAGE_SHIFT;
    while ((length - 1) >> shift >= tiles) {
        shift++;
    }
    return (uint8_t)shift;
}

/* Gives the display a size and format, and the drawing state that goes with them. */
static void set_picture(vit_display *display, const vit_format *format, int width, int height)
{
    display->format = format;
    display->width = (int16_t)width;
    display->height = (int16_t)height;
    display->strip_rows = (int16_t)height;
    display->tile_shift_x = tile_shift(width, TILES_ACROSS);
    display->tile_shift_y = tile_shift(height, VIT_COUNT(display->dirty));
    display->clip_right = width - 1;
    display->clip_bottom = height - 1;
    display->pen.mode = VIT_MODE_SET;
    display->pen.replace = 0xFF;
    display->pen.shade = 0xFF;
    display->pen.pixel = VIT_WHITE;
    display->pen.pattern = UINT32_MAX;
}

/* An app that carries on regardless draws nowhere, and hears of it from every flush. */
static void close_display(vit_display *display, vit_status status)
{
    display->strip_top = VIT_NO_STRIP;
    display->strip_rows = 0;
    display->status = (int8_t)status;
}

void vit_adopt_buffer(vit_display *display, const vit_format *format, int width, int height,
                      void *pixels, size_t stride)
{
    display->pixels = pixels;
    display->stride = (uint16_t)stride;
    display->strip_top = 0;
    if (format != display->format || width != display->width || height != display->height) {
        set_picture(display, format, width, height);
        display->fill_dithered = NULL;
        display->background = 0;
        vit_zero(display->dirty, sizeof display->dirty);
        display->orientation = VIT_ROTATE_0;
        display->turning = NULL;
        display->origin_x = 0;
        display->origin_y = 0;
        vit_reset_clip(display);
    }
    vit_prepare_pen(display);
    if (!format->fill) {
        close_display(display, VIT_ERR_UNSUPPORTED);
    }
}

size_t vit_buffer_size(const vit_panel *panel, int rows)
{
    if (!panel->format || !panel->driver->send) {
        return 0;
    }
    return vit_format_size(panel->format, panel->width,
                           rows > 0 && rows < panel->height ? rows : panel->height);
}

/* Counts lines rather than dividing, which on small cores would link a routine for it. */
static vit_status take_buffer(vit_display *display, uint8_t *buffer, size_t size)
{
    const bool has_rows = VIT_HAS(VIT_ROW_FORMATS);
    const size_t stride =
        has_rows ? vit_format_stride(display->format, display->width) : (size_t)display->width;
    const int line_rows = has_rows ? 1 << display->format->page_shift : VIT_PAGE_ROWS;
    display->pixels = buffer;
    display->stride = (uint16_t)stride;
    for (int rows = 0; rows < display->height; rows += line_rows) {
        if (size < stride) {
            display->strip_rows = (int16_t)rows;
            display->strip_top = VIT_NO_STRIP;
            return rows > 0 ? VIT_OK : VIT_ERR_MEMORY;
        }
        vit_zero(buffer, stride);
        buffer += stride;
        size -= stride;
    }
    return VIT_OK;
}

/* What a display has until its driver brings a buffer. */
static const vit_format no_format = {.bits = 1};

vit_status vit_open(vit_display *display, const vit_panel *panel, const vit_hal *hal, void *buffer,
                    size_t size)
{
    const vit_driver *driver = panel->driver;
    vit_zero(display, sizeof *display);
    display->panel = panel;
    display->hal = hal;
    set_picture(display, panel->format ? panel->format : &no_format, panel->width, panel->height);

    vit_status status = VIT_OK;
    if (!panel->format) {
        /* Its driver brings the buffer. */
    } else if (!panel->format->fill) {
        status = VIT_ERR_UNSUPPORTED;
    } else if (buffer && driver->send) {
        status = take_buffer(display, buffer, size);
    } else if (driver->direct) {
        status = VIT_HAS(VIT_ROW_FORMATS) ? VIT_OK : VIT_ERR_UNSUPPORTED;
    } else if (driver->send) {
        status = VIT_ERR_MEMORY;
    }
    display->pen.kernels = (uint8_t)vit_choose_kernels(display);
    if (status == VIT_OK) {
        status = driver->init(display);
    }
    if (status != VIT_OK) {
        close_display(display, status);
    }
    return vit_is_closed(display) ? (vit_status)display->status : VIT_OK;
}

vit_memory vit_memory_strategy(const vit_display *display)
{
    if (!display->pixels) {
        return VIT_MEMORY_NONE;
    }
    return display->strip_rows < display->height ? VIT_MEMORY_STRIP : VIT_MEMORY_FULL;
}
