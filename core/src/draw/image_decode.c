/* Images with alpha, compressed or in an AVR's flash. Only vit_image_decoding links this. */
#include "blend.h"
#include "image_convert.h"

#define REPEATS 0x80U
#define LEAST_REPEATS 2

/* The most pixels that are unpacked at a time. */
#define BATCH 16

/* Reads an image's pixels or its alpha, and never backwards. */
typedef struct plane {
    const vit_format *format;
    bool in_flash, compressed;
    /* A unit's bytes, and the logarithm of its columns. */
    uint8_t unit_size, unit_shift;
    /* From one line to the next: in units if it is compressed, and in bytes if not. */
    uint32_t stride;
    /* The present packet's units lie at `bytes`, and are those from `first` up to `end`. */
    const uint8_t *bytes;
    uint32_t first, end;
    bool repeats;
    /* What `find` found: a unit, and whether all the packet's pixels are alike. */
    const uint8_t *unit;
    bool is_even;
} plane;

static void open_plane(plane *reader, const vit_image *image, const vit_format *format,
                       const uint8_t *bytes)
{
    *reader = (plane){.in_flash = image->in_flash,
                      .compressed = image->compressed,
                      .bytes = bytes,
                      .is_even = true};
    if (bytes) {
        const int columns = vit_byte_columns(format);
        reader->format = format;
        reader->unit_size = (uint8_t)vit_format_stride(format, columns);
        reader->unit_shift = (uint8_t)(columns == 8 ? 3 : columns / 2);
        reader->stride = image->compressed
                             ? (uint32_t)(image->width + (columns - 1L)) >> reader->unit_shift
                             : (uint32_t)vit_format_stride(format, image->width);
    }
}

VIT_INLINE unsigned column_in_unit(const plane *reader, int x)
{
    return (unsigned)x & ((1U << reader->unit_shift) - 1);
}

/* Moves on to a pixel, and returns how many from there on are in its packet. */
static int find(plane *reader, int x, int y)
{
    if (!reader->format) {
        return VIT_INT_MAX;
    }
    const uint32_t line = (uint32_t)(y >> reader->format->page_shift) * reader->stride;
    const size_t across = (size_t)x >> reader->unit_shift;
    if (!reader->compressed) {
        reader->unit = reader->bytes + (size_t)line + across * reader->unit_size;
        reader->is_even = false;
        return VIT_INT_MAX;
    }
    const uint32_t unit = line + (uint32_t)across;
    while (unit >= reader->end) {
        reader->bytes += (reader->repeats ? 1 : reader->end - reader->first) * reader->unit_size;
        const unsigned header = vit_read_byte(reader->bytes++, reader->in_flash);
        reader->repeats = header >= REPEATS;
        reader->first = reader->end;
        reader->end += reader->repeats ? header - REPEATS + LEAST_REPEATS : header + 1;
    }
    const uint8_t byte = vit_read_byte(reader->bytes, reader->in_flash);
    reader->is_even = reader->repeats && (reader->unit_shift == 0 ||
                                          (reader->unit_size == 1 && (byte == 0 || byte == 0xFF)));
    reader->unit =
        reader->bytes + (reader->repeats ? 0 : (size_t)(unit - reader->first) * reader->unit_size);
    return (int)(((unsigned)(reader->end - unit) << reader->unit_shift) -
                 column_in_unit(reader, x));
}

/* Reads `count` values from the pixel that was found, which is (x, y). */
VIT_APART void unpack(const plane *reader, int x, int y, vit_pixel *values, int count)
{
    const vit_format *format = reader->format;
    const unsigned bits = format->bits, step = reader->repeats ? 0 : reader->unit_size;
    const vit_pixel *end = values + count;
    const uint8_t *at = reader->unit;
    unsigned column = column_in_unit(reader, x);
    if (bits == 16) {
        for (const bool high = format->reversed; values != end; at += step) {
            *values++ = (unsigned)vit_read_byte(at + high, reader->in_flash) << 8 |
                        vit_read_byte(at + !high, reader->in_flash);
        }
    } else if (bits <= 8 && !format->page_shift) {
        for (unsigned shift = 8 - column * bits; values != end;) {
            if (shift == 0) {
                shift = 8;
                at += step;
            }
            shift -= bits;
            *values++ = (unsigned)vit_read_byte(at, reader->in_flash) >> shift & ((1U << bits) - 1);
        }
    }
    for (; values != end; at += column == 0 ? step : 0) {
        /* At 12 bits, a row may end within a unit. */
        uint8_t unit[4];
        for (unsigned i = 0; i < reader->unit_size && (i < 2 || bits != 12 || column != 0); i++) {
            unit[i] = vit_read_byte(at + i, reader->in_flash);
        }
        *values++ = vit_format_get(format, unit, 0, (int)column, y & 7);
        column = column_in_unit(reader, (int)column + 1);
    }
}

typedef struct decoder {
    vit_blender blender;
    const vit_image *image;
    plane colors, alpha;
    /* What makes the highest alpha VIT_OPAQUE. */
    unsigned alpha_scale;
    bool is_stretched;
} decoder;

/* Makes the image's pixels the display's, for the places from (x, y) on. */
static void convert(const decoder *work, int x, int y, vit_pixel *pixels, int count)
{
    const vit_blender *blender = &work->blender;
    vit_pixel last = VIT_TRANSPARENT;
    for (int i = 0; i < count; i++) {
        const bool same = pixels[i] == last && !vit_dithers(blender->display);
        last = pixels[i];
        pixels[i] = same ? pixels[i - 1]
                         : vit_convert_pixel(blender->display, work->image, last,
                                             vit_buffer_x(blender, x + i, y),
                                             vit_buffer_y(blender, x + i, y));
    }
}

/* Paints from (x, y) on, which is (column, row) of the image. Returns how many pixels it did. */
static int paint_some(decoder *work, plane *colors, plane *alpha, int x, int y, int column, int row)
{
    vit_blender *blender = &work->blender;
    vit_pixel values[BATCH];
    uint8_t coverage[BATCH];
    int count = work->is_stretched ? 1 : blender->shown.right - x + 1;
    count = vit_lower(count, find(alpha, column, row));
    values[0] = 1;
    if (alpha->format && alpha->is_even) {
        unpack(alpha, column, row, values, 1);
        if (values[0] == 0) {
            return count;
        }
    }
    count = vit_lower(count, find(colors, column, row));
    const bool is_box = alpha->is_even && values[0] * work->alpha_scale == VIT_OPAQUE &&
                        colors->is_even && !vit_dithers(blender->display) && count > 2;
    const int batch = is_box ? 1 : vit_lower(count, BATCH);
    if (alpha->format) {
        unpack(alpha, column, row, values, batch);
    }
    for (int i = 0; i < batch; i++) {
        coverage[i] = (uint8_t)(alpha->format ? values[i] * work->alpha_scale : VIT_OPAQUE);
    }
    if (colors->format) {
        unpack(colors, column, row, values, batch);
        if (!vit_is_native(blender->display, work->image)) {
            convert(work, x, y, values, batch);
        }
    }
    if (!is_box) {
        vit_blend_span(blender, x, y, coverage, colors->format ? values : NULL, batch);
        return batch;
    }
    if (colors->format) {
        vit_load_pen(blender->display, values[0]);
    }
    vit_blend_box(blender, x, y, x + (count - 1), y);
    return count;
}

static void paint_row(decoder *work, int y, vit_sampler columns, int row)
{
    /* The row is read from copies, since the next may be the same one, or in the same page. */
    find(&work->colors, columns.at, row);
    find(&work->alpha, columns.at, row);
    plane colors = work->colors, alpha = work->alpha;
    for (int x = work->blender.shown.left;; x++, vit_sample_next(&columns)) {
        const int more = paint_some(work, &colors, &alpha, x, y, columns.at, row) - 1;
        x += more;
        columns.at += more;
        if (x == work->blender.shown.right) {
            return;
        }
    }
}

static void paint(vit_display *display, const vit_image *image, int x, int y, int width, int height)
{
    const vit_pen saved = display->pen;
    if (image->pixels) {
        vit_load_pen(display, 0);
    }
    decoder work;
    if (vit_begin_blend(&work.blender, display,
                        (vit_box){x, y, vit_plus(x, width - 1), vit_plus(y, height - 1)})) {
        const vit_box *shown = &work.blender.shown;
        work.image = image;
        open_plane(&work.colors, image, image->format, image->pixels);
        open_plane(&work.alpha, image, image->alpha_format, image->alpha);
        work.alpha_scale =
            image->alpha ? (uint8_t)vit_format_color(image->alpha_format, 1) : VIT_OPAQUE;
        work.is_stretched = width != image->width;
        const vit_sampler columns = vit_sampler_at(shown->left - x, image->width, width);
        vit_sampler rows = vit_sampler_at(shown->top - y, image->height, height);
        for (int32_t row = shown->top; row <= shown->bottom; row++, vit_sample_next(&rows)) {
            paint_row(&work, (int)row, columns, rows.at);
        }
        vit_end_blend(&work.blender);
    }
    display->pen = saved;
}

const struct vit_image_decoder vit_image_decoding = {paint};
