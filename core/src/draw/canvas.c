#include "paint.h"

#include <vitrine/canvas.h>

/* The buffer is the picture, so there is nothing to set up and nothing to send. */
static vit_status init(vit_display *display)
{
    (void)display;
    return VIT_OK;
}

static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    (void)display;
    (void)area;
    (void)pixels;
    (void)stride;
    return VIT_OK;
}

vit_status vit_open_canvas(vit_canvas *canvas, const vit_format *format, int width, int height,
                           void *buffer, size_t size)
{
    static const vit_driver driver = {.init = init, .send = send};
    const bool valid =
        width > 0 && height > 0 && width <= VIT_ORIGIN_MAX && height <= VIT_ORIGIN_MAX;
    const bool fits = valid && size >= vit_format_size(format, width, height);
    canvas->panel = (vit_panel){.name = "canvas",
                                .driver = &driver,
                                .format = format,
                                .width = (int16_t)(valid ? width : 1),
                                .height = (int16_t)(valid ? height : 1)};
    const vit_status status =
        vit_open(&canvas->display, &canvas->panel, NULL, fits ? buffer : NULL, size);
    canvas->image = (vit_image){.format = format, .pixels = buffer};
    if (status == VIT_OK) {
        canvas->image.width = (int16_t)width;
        canvas->image.height = (int16_t)height;
    }
    return valid ? status : VIT_ERR_ARGUMENT;
}
