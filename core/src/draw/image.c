/* Images in any format, at any size. */
#include "image_convert.h"
#include "run.h"

/* An image that is being painted, with the pen. */
typedef struct image_painter {
    vit_display *display;
    const vit_image *image;
    size_t stride;
    /* The image's pixel that the pen was last loaded with. */
    vit_pixel loaded;
    vit_cursor corner;
    vit_bounds bounds;
    vit_run run;
} image_painter;

/* Paints pixel (column, row) of the image, that far right of and below the corner of what shows. */
static void convert(image_painter *painter, int right, int down, int column, int row)
{
    vit_display *display = painter->display;
    const vit_image *image = painter->image;
    if (image->mask &&
        !(image->mask[(size_t)row * (((size_t)image->width + 7) >> 3) + (size_t)(column >> 3)]
              << (column & 7) &
          0x80)) {
        return;
    }
    const vit_pixel source =
        vit_format_get(image->format, image->pixels, painter->stride, column, row);
    const vit_cursor *corner = &painter->corner;
    const int x = corner->x + right * corner->right_x + down * corner->down_x;
    const int y = corner->y + right * corner->right_y + down * corner->down_y;
    if (source != painter->loaded || vit_dithers(display)) {
        painter->loaded = source;
        display->pen.pixel = vit_is_native(display, image)
                                 ? source
                                 : vit_convert_pixel(display, image, source, x, y);
        display->pen.pattern = vit_pattern_of(display, display->pen.pixel);
    }
    if (vit_has_buffer(display)) {
        vit_plot_at(display, x, y);
    } else {
        vit_add_to_run(display, &painter->run, x, y, display->pen.pixel);
    }
}

VIT_INLINE void begin_converting(image_painter *painter)
{
    painter->stride = vit_format_stride(painter->image->format, painter->image->width);
    painter->loaded = VIT_TRANSPARENT;
    painter->run.count = 0;
    vit_place_cursor(painter->display, &painter->bounds.at, &painter->corner);
}

VIT_INLINE void end_converting(image_painter *painter)
{
    if (VIT_HAS_DIRECT) {
        vit_send_run(painter->display, &painter->run);
    }
}

static void paint_same_size(image_painter *painter)
{
    vit_display *display = painter->display;
    const vit_image *image = painter->image;
    const vit_bounds *bounds = &painter->bounds;
    if (!vit_is_native(display, image) || !vit_has_buffer(display) || image->mask) {
        begin_converting(painter);
        for (unsigned down = 0; down <= bounds->y.span; down++) {
            for (unsigned right = 0; right <= bounds->x.span; right++) {
                convert(painter, (int)right, (int)down, (int)(bounds->x.hidden + right),
                        (int)(bounds->y.hidden + down));
            }
        }
        end_converting(painter);
    } else if (vit_uses(display, VIT_PAGES) && display->turning) {
        /* Bitmaps know how to turn pages. */
        vit_fill(display, &bounds->at);
        vit_load_pen(display, 1);
        vit_draw_bitmap(display,
                        &(vit_bitmap){image->pixels, image->width, image->height, VIT_BITS_PAGES},
                        bounds->x.start, bounds->y.start);
    } else {
        vit_copy_image(display, bounds, image);
    }
}

static void paint_stretched(image_painter *painter)
{
    const vit_extent *x = &painter->bounds.x, *y = &painter->bounds.y;
    const vit_sampler first_column =
        vit_sampler_at((int32_t)x->hidden, painter->image->width, (int32_t)x->reach + 1);
    vit_sampler rows =
        vit_sampler_at((int32_t)y->hidden, painter->image->height, (int32_t)y->reach + 1);
    begin_converting(painter);
    for (int down = 0; down <= (int)y->span; down++, vit_sample_next(&rows)) {
        vit_sampler columns = first_column;
        for (int right = 0; right <= (int)x->span; right++, vit_sample_next(&columns)) {
            convert(painter, right, down, columns.at, rows.at);
        }
    }
    end_converting(painter);
}

/* `paint` is a constant, so that an image at its own size links no division. */
VIT_INLINE void draw(vit_display *display, const vit_image *image, int x, int y, int width,
                     int height, void (*paint)(image_painter *painter))
{
    if (width <= 0 || height <= 0) {
        return;
    }
    if (image->decoder) {
        image->decoder->paint(display, image, x, y, width, height);
        return;
    }
    image_painter painter;
    vit_set_bounds(&painter.bounds, x, y, (unsigned)width - 1, (unsigned)height - 1);
    const vit_pen saved = display->pen;
    vit_load_pen(display, 0);
    if (vit_begin_shape(display, &painter.bounds)) {
        painter.display = display;
        painter.image = image;
        paint(&painter);
    }
    display->pen = saved;
}

void vit_draw_image(vit_display *display, const vit_image *image, int x, int y)
{
    draw(display, image, x, y, image->width, image->height, paint_same_size);
}

void vit_draw_scaled_image(vit_display *display, const vit_image *image, int x, int y, int width,
                           int height)
{
    width = vit_lower(width, VIT_COORDINATE_MAX);
    height = vit_lower(height, VIT_COORDINATE_MAX);
    if (width == image->width && height == image->height) {
        vit_draw_image(display, image, x, y);
    } else if (image->width > 0 && image->height > 0) {
        draw(display, image, x, y, width, height, paint_stretched);
    }
}
