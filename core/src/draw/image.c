/* Images in any format, at any size. */
#include "image_copy.h"
#include "paint.h"

#define RUN_PIXELS 24

/* Counts through an image's columns or rows. Pixel n of `shown` takes (2n + 1) * size / 2 shown. */
typedef struct axis_sampler {
    int at, whole;
    uint32_t rest, part, period;
} axis_sampler;

static axis_sampler sampler_at(int32_t first, int size, int32_t shown)
{
    const uint32_t period = 2 * (uint32_t)shown, step = 2 * (uint32_t)size;
    const uint32_t start = (2 * (uint32_t)first + 1) * (uint32_t)size;
    return (axis_sampler){(int)(start / period), (int)(step / period), start % period,
                          step % period, period};
}

static void sample_next(axis_sampler *sampler)
{
    sampler->rest += sampler->part;
    const bool carry = sampler->rest >= sampler->period;
    sampler->rest -= carry ? sampler->period : 0;
    sampler->at += sampler->whole + carry;
}

/* Turns an image's pixels into the display's, and remembers the last, as neighbours often match. */
typedef struct pixel_converter {
    const vit_display *display;
    const vit_image *image;
    size_t stride, mask_stride;
    bool native;
    vit_pixel last_source;
    /* A pixel, or a brightness when dithering. */
    uint32_t last_result;
} pixel_converter;

/* The brush for pixel (x, y) of the image, when it lands at `place`. */
static vit_brush brush_at(pixel_converter *converter, int x, int y, const vit_cursor *place)
{
    const vit_image *image = converter->image;
    const vit_display *display = converter->display;
    if (image->mask &&
        !(image->mask[(size_t)y * converter->mask_stride + (size_t)(x >> 3)] << (x & 7) & 0x80)) {
        return VIT_BRUSH_NONE;
    }
    const vit_pixel source = vit_format_get(image->format, image->pixels, converter->stride, x, y);
    if (converter->native) {
        return vit_pixel_brush(source);
    }
    if (source != converter->last_source) {
        vit_color color = vit_format_color(image->format, source);
        color ^= image->zero_is_white != display->panel->zero_is_white ? VIT_WHITE : 0;
        converter->last_source = source;
        converter->last_result =
            display->paint_dithered ? vit_luma(color) : vit_format_pixel(display->format, color);
    }
    if (!display->paint_dithered) {
        return vit_pixel_brush(converter->last_result);
    }
    return vit_pixel_brush(vit_quantize((unsigned)converter->last_result, display->format->bits,
                                        vit_dither_threshold(display, place->x, place->y)));
}

/* Neighbouring pixels of one of the app's rows, on their way to a display with no buffer. */
typedef struct pixel_run {
    vit_box box;
    size_t count;
    vit_brush brushes[RUN_PIXELS];
} pixel_run;

/* Whether the driver's `send` takes a few pixels from anywhere, with no flush to finish. */
static bool takes_pixels(const vit_display *display)
{
    const vit_driver *driver = display->panel->driver;
    return driver->send && !driver->present && display->format->bits % 8 == 0;
}

/* Sends the run as it is if the driver can take that, and as fills of one colour if not. */
static void send_run(vit_display *display, pixel_run *run)
{
    const int32_t left = run->box.left, y = run->box.top;
    const int count = (int)run->count;
    run->count = 0;
    if (count > 0 && takes_pixels(display) && vit_direct_allows(display, 0)) {
        const vit_box at = vit_turn(display, &run->box);
        const vit_rect area = vit_rect_of(&at);
        const bool backwards = vit_mirrors_y(display);
        uint8_t bytes[RUN_PIXELS * 4] = {0};
        for (int i = 0; i < count; i++) {
            vit_format_put(display->format, bytes, 0, backwards ? count - 1 - i : i, 0,
                           vit_brush_pixel(run->brushes[i]));
        }
        vit_latch(display,
                  display->panel->driver->send(display, &area, bytes,
                                               vit_format_stride(display->format, area.width)));
        return;
    }
    for (int start = 0, end = 1; start < count; end++) {
        if (end == count || run->brushes[end] != run->brushes[start]) {
            vit_paint(display, run->brushes[start], left + start, y, left + end - 1, y);
            start = end;
        }
    }
}

static void add_to_run(vit_display *display, pixel_run *run, int32_t x, vit_brush brush)
{
    if (brush == VIT_BRUSH_NONE || run->count == RUN_PIXELS) {
        send_run(display, run);
    }
    if (brush != VIT_BRUSH_NONE) {
        run->box.left = run->count == 0 ? x : run->box.left;
        run->box.right = x;
        run->brushes[run->count++] = brush;
    }
}

static void paint_row(vit_display *display, pixel_converter *converter, const vit_box *row,
                      axis_sampler columns, int source_y)
{
    vit_cursor place = vit_cursor_at(display, row->left, row->top);
    pixel_run run;
    run.box = *row;
    run.count = 0;
    for (int32_t x = row->left; x <= row->right; x++) {
        if (x != row->left) {
            sample_next(&columns);
        }
        const vit_brush brush = brush_at(converter, columns.at, source_y, &place);
        if (!display->pixels) {
            add_to_run(display, &run, x, brush);
        } else if (brush != VIT_BRUSH_NONE) {
            const vit_canvas canvas = vit_display_canvas(display, brush);
            vit_plot(&canvas, (unsigned)place.x, (unsigned)place.y);
        }
        place.x += place.right_x;
        place.y += place.right_y;
    }
    send_run(display, &run);
}

void vit_draw_scaled_image(vit_display *display, const vit_image *image, int x, int y, int width,
                           int height)
{
    if (width <= 0 || height <= 0 || image->width <= 0 || image->height <= 0) {
        return;
    }
    const int32_t across = vit_min(width, VIT_COORDINATE_MAX),
                  down = vit_min(height, VIT_COORDINATE_MAX);
    vit_box shown = {x, y, vit_last(x, across), vit_last(y, down)};
    if (!vit_touch(display, 0, &shown)) {
        return;
    }
    const bool native =
        image->format == display->format && image->zero_is_white == display->panel->zero_is_white;
    if (native && display->pixels && !image->mask && display->orientation == VIT_ROTATE_0 &&
        across == image->width && down == image->height) {
        const vit_box at = vit_turn(display, &shown);
        const vit_rect area = vit_rect_of(&at);
        vit_copy_image(display, &area, image, (int)(shown.left - x), (int)(shown.top - y));
        return;
    }
    pixel_converter converter = {display,
                                 image,
                                 vit_format_stride(image->format, image->width),
                                 ((size_t)image->width + 7) >> 3,
                                 native,
                                 VIT_TRANSPARENT,
                                 0};
    const axis_sampler columns = sampler_at(shown.left - x, image->width, across);
    axis_sampler rows = sampler_at(shown.top - y, image->height, down);
    for (int32_t row = shown.top; row <= shown.bottom; row++) {
        if (row != shown.top) {
            sample_next(&rows);
        }
        paint_row(display, &converter, &(vit_box){shown.left, row, shown.right, row}, columns,
                  rows.at);
    }
}

void vit_draw_image(vit_display *display, const vit_image *image, int x, int y)
{
    vit_draw_scaled_image(display, image, x, y, image->width, image->height);
}
