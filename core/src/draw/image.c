/* Images in any format, at any size. */
#include "image_convert.h"
#include "image_copy.h"
#include "run.h"

/* Paints touched bounds pixel by pixel, with the pen. */
VIT_APART void convert(vit_display *display, const vit_image *image, const vit_box *shown,
                       const vit_box *at, const vit_sampler *first_column, vit_sampler *rows)
{
    const size_t stride = vit_format_stride(image->format, image->width);
    const bool native = vit_is_native(display, image);
    vit_pixel last_source = VIT_TRANSPARENT;
    vit_cursor place;
    vit_run run;
    run.count = 0;
    vit_place_cursor(display, at, &place);
    for (int down = shown->bottom - shown->top; down >= 0; down--, vit_sample_next(rows)) {
        const size_t mask_row = (size_t)rows->at * (((size_t)image->width + 7) >> 3);
        vit_sampler columns = *first_column;
        int x = place.x, y = place.y;
        for (int across = shown->right - shown->left; across >= 0;
             across--, vit_sample_next(&columns), x += place.right_x, y += place.right_y) {
            if (image->mask &&
                !(image->mask[mask_row + (size_t)(columns.at >> 3)] << (columns.at & 7) & 0x80)) {
                continue;
            }
            const vit_pixel source =
                vit_format_get(image->format, image->pixels, stride, columns.at, rows->at);
            if (source != last_source || vit_dithers(display)) {
                last_source = source;
                display->pen.pixel =
                    native ? source : vit_convert_pixel(display, image, source, x, y);
                display->pen.pattern = vit_pattern(display->format, display->pen.pixel);
            }
            if (vit_has_buffer(display)) {
                vit_plot_at(display, x, y);
            } else {
                vit_add_to_run(display, &run, x, y, display->pen.pixel);
            }
        }
        place.x += place.down_x;
        place.y += place.down_y;
    }
    if (!vit_has_buffer(display)) {
        vit_send_run(display, &run);
    }
}

void vit_draw_image(vit_display *display, const vit_image *image, int x, int y)
{
    if (image->width <= 0 || image->height <= 0) {
        return;
    }
    if (image->decoder) {
        image->decoder->paint(display, image, x, y, image->width, image->height);
        return;
    }
    const vit_pen saved = display->pen;
    vit_load_pen(display, 0);
    vit_box shown = {x, y, vit_plus(x, image->width - 1), vit_plus(y, image->height - 1)}, at;
    if (!vit_touch(display, &shown, &at)) {
        /* Nothing shows. */
    } else if (vit_is_native(display, image) && vit_has_buffer(display) && !image->mask) {
        if (vit_uses(display, VIT_PAGES) && display->turning) {
            /* Bitmaps know how to turn pages. */
            vit_fill(display, &at);
            vit_load_pen(display, 1);
            vit_draw_bitmap(
                display, &(vit_bitmap){image->pixels, image->width, image->height, VIT_BITS_PAGES},
                x, y);
        } else {
            vit_copy_image(display, &at, image, shown.left - x, shown.top - y);
        }
    } else {
        convert(display, image, &shown, &at, &(vit_sampler){shown.left - x, 1, 0, 0, 1},
                &(vit_sampler){shown.top - y, 1, 0, 0, 1});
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
    if (image->decoder) {
        image->decoder->paint(display, image, x, y, width, height);
        return;
    }
    const vit_pen saved = display->pen;
    vit_load_pen(display, 0);
    vit_box shown = {x, y, vit_plus(x, width - 1), vit_plus(y, height - 1)}, at;
    if (vit_touch(display, &shown, &at)) {
        const vit_sampler columns = vit_sampler_at(shown.left - x, image->width, width);
        vit_sampler rows = vit_sampler_at(shown.top - y, image->height, height);
        convert(display, image, &shown, &at, &columns, &rows);
    }
    display->pen = saved;
}
