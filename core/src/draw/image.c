/* Images in any format, at any size. */
#include "image_copy.h"
#include "run.h"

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

/* What pixel (x, y) of the image becomes when it lands at `place`, or VIT_TRANSPARENT. */
static vit_pixel pixel_at(pixel_converter *converter, int x, int y, const vit_cursor *place)
{
    const vit_image *image = converter->image;
    const vit_display *display = converter->display;
    if (image->mask &&
        !(image->mask[(size_t)y * converter->mask_stride + (size_t)(x >> 3)] << (x & 7) & 0x80)) {
        return VIT_TRANSPARENT;
    }
    const vit_pixel source = vit_format_get(image->format, image->pixels, converter->stride, x, y);
    if (converter->native) {
        return source;
    }
    if (source != converter->last_source) {
        vit_color color = vit_format_color(image->format, source);
        color ^= image->zero_is_white != display->panel->zero_is_white ? VIT_WHITE : 0;
        converter->last_source = source;
        converter->last_result =
            vit_dithers(display) ? vit_luma(color) : vit_format_pixel(display->format, color);
    }
    if (!vit_dithers(display)) {
        return converter->last_result;
    }
    return vit_quantize((unsigned)converter->last_result, display->format->bits,
                        vit_dither_threshold(display, place->x, place->y));
}

static void paint_row(vit_display *display, pixel_converter *converter, const vit_box *shown,
                      vit_cursor place, axis_sampler columns, int source_y)
{
    vit_run run;
    run.count = 0;
    for (int x = shown->left;; x++, sample_next(&columns)) {
        const vit_pixel pixel = pixel_at(converter, columns.at, source_y, &place);
        if (pixel == VIT_TRANSPARENT) {
            /* It is masked. */
        } else if (!vit_has_buffer(display)) {
            vit_add_to_run(display, &run, place.x, place.y, pixel);
        } else {
            if (pixel != display->pen.pixel) {
                display->pen.pixel = pixel;
                display->pen.pattern = vit_pattern(display->format, pixel);
            }
            vit_plot_at(display, place.x, place.y);
        }
        if (x == shown->right) {
            break;
        }
        place.x += place.right_x;
        place.y += place.right_y;
    }
    if (!vit_has_buffer(display)) {
        vit_send_run(display, &run);
    }
}

static bool is_native(const vit_display *display, const vit_image *image)
{
    return image->format == display->format &&
           image->zero_is_white == display->panel->zero_is_white;
}

/* Paints touched bounds pixel by pixel. */
VIT_APART void convert(vit_display *display, const vit_image *image, const vit_box *shown,
                       const vit_box *at, const axis_sampler *columns, axis_sampler *rows)
{
    pixel_converter converter = {display,
                                 image,
                                 vit_format_stride(image->format, image->width),
                                 ((size_t)image->width + 7) >> 3,
                                 is_native(display, image),
                                 VIT_TRANSPARENT,
                                 0};
    vit_cursor place;
    vit_place_cursor(display, at, &place);
    for (int y = shown->top;; y++, sample_next(rows)) {
        paint_row(display, &converter, shown, place, *columns, rows->at);
        if (y == shown->bottom) {
            return;
        }
        place.x += place.down_x;
        place.y += place.down_y;
    }
}

void vit_draw_image(vit_display *display, const vit_image *image, int x, int y)
{
    if (image->width <= 0 || image->height <= 0) {
        return;
    }
    const vit_pen saved = display->pen;
    vit_load_pen(display, 0);
    vit_box shown = {x, y, vit_plus(x, image->width - 1), vit_plus(y, image->height - 1)}, at;
    if (vit_touch(display, &shown, &at) &&
        !(is_native(display, image) && vit_has_buffer(display) && !image->mask &&
          vit_copy_image(display, &at, image, shown.left - x, shown.top - y))) {
        convert(display, image, &shown, &at, &(axis_sampler){shown.left - x, 1, 0, 0, 1},
                &(axis_sampler){shown.top - y, 1, 0, 0, 1});
    }
    display->pen = saved;
}

void vit_draw_scaled_image(vit_display *display, const vit_image *image, int x, int y, int width,
                           int height)
{
    width = vit_lower(width, VIT_COORDINATE_MAX);
    height = vit_lower(height, VIT_COORDINATE_MAX);
    if (width <= 0 || height <= 0 || image->width <= 0 || image->height <= 0) {
        return;
    }
    if (width == image->width && height == image->height) {
        vit_draw_image(display, image, x, y);
        return;
    }
    const vit_pen saved = display->pen;
    vit_load_pen(display, 0);
    vit_box shown = {x, y, vit_plus(x, width - 1), vit_plus(y, height - 1)}, at;
    if (vit_touch(display, &shown, &at)) {
        const axis_sampler columns = sampler_at(shown.left - x, image->width, width);
        axis_sampler rows = sampler_at(shown.top - y, image->height, height);
        convert(display, image, &shown, &at, &columns, &rows);
    }
    display->pen = saved;
}
