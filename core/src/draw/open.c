/* Opening a display and choosing its memory strategy. */
#include "../mem.h"
#include "paint.h"

#define TILES_ACROSS 16

void vit_zero(void *memory, size_t size)
{
#ifdef __OPTIMIZE_SIZE__
    /* Volatile, or the compiler turns the loop back into a call. */
    while (size-- > 0) {
        ((volatile unsigned char *)memory)[size] = 0;
    }
#else
    memset(memory, 0, size);
#endif
}

/* Tiles are at least 8 pixels each way, so that they start on a byte and cover whole pages. */
VIT_APART uint8_t tile_shift(int last, vit_byte tiles)
{
    vit_byte shift = VIT_PAGE_SHIFT;
    for (; last >= (int)(tiles << VIT_PAGE_SHIFT); last >>= 1) {
        shift++;
    }
    return (uint8_t)shift;
}

/* Gives the display a size and format, and the drawing state that goes with them. */
static void set_picture(vit_display *display, const vit_format *format, int width, int height)
{
    display->format = format;
    display->width = width;
    display->height = height;
    display->strip_rows = height;
    display->clip_right = width - 1;
    display->clip_bottom = height - 1;
    display->tile_shift_x = tile_shift(display->clip_right, TILES_ACROSS);
    display->tile_shift_y = tile_shift(display->clip_bottom, VIT_COUNT(display->dirty));
    display->pen.replace = 0xFF;
    display->pen.kernels = VIT_PAGES;
    display->pen.mode = VIT_MODE_SET;
    display->pen.shade = 0xFF;
    display->pen.pattern = UINT32_MAX;
    display->pen.pixel = VIT_WHITE;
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
        display->dithering = NULL;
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
static int_fast8_t take_buffer(vit_display *display, uint8_t *buffer, size_t size)
{
    const size_t stride = vit_stride_of(display, display->width);
    const int line_rows = 1 << vit_line_shift(display);
    display->pixels = buffer;
    display->stride = (uint16_t)stride;
    size_t used = 0;
    for (int rows = 0; rows < display->height; rows += line_rows, used += stride) {
        if (size - used < stride) {
            display->strip_rows = rows;
            display->strip_top = VIT_NO_STRIP;
            break;
        }
    }
    vit_zero(buffer, used);
    return vit_is_closed(display) ? VIT_ERR_MEMORY : VIT_OK;
}

vit_status vit_open(vit_display *display, const vit_panel *panel, const vit_hal *hal, void *buffer,
                    size_t size)
{
    vit_zero(display, sizeof *display);
    VIT_INDEXED(panel);
    const vit_driver *driver = panel->driver;
    const vit_format *format = panel->format;
    display->panel = panel;
    display->hal = hal;
    /* With no format, the driver brings the buffer, and any format will do until then. */
    set_picture(display, format ? format : &vit_format_mono_pages, panel->width, panel->height);

    int_fast8_t status = VIT_OK;
    if (format) {
        status = VIT_ERR_UNSUPPORTED;
        VIT_INDEXED(format);
        if (!format->fill) {
            /* It has no kernels. */
        } else if (buffer && driver->send) {
            status = take_buffer(display, buffer, size);
        } else if (!driver->direct) {
            status = driver->send ? VIT_ERR_MEMORY : VIT_OK;
        } else if (VIT_HAS_DIRECT) {
            status = VIT_OK;
        }
    }
    if (status == VIT_OK) {
        if (VIT_HAS(VIT_ROW_FORMATS)) {
            display->pen.kernels = (uint8_t)vit_choose_kernels(display);
        }
        status = (int_fast8_t)driver->init(display);
    }
    if (status != VIT_OK) {
        close_display(display, (vit_status)status);
    }
    /* A driver that brings a buffer in a format with no kernels has closed it too. */
    return vit_is_closed(display) ? (vit_status)display->status : VIT_OK;
}

vit_memory vit_memory_strategy(const vit_display *display)
{
    if (!display->pixels) {
        return VIT_MEMORY_NONE;
    }
    return display->strip_rows < display->height ? VIT_MEMORY_STRIP : VIT_MEMORY_FULL;
}
