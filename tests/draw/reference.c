#include "tests/draw/reference.h"

#include "tests/draw/formats.h"
#include "tests/draw/geometry.h"
#include "tests/draw/typeset.h"

typedef struct painter {
    const scene_options *panel;
    const test_format *format;
    vit_color paper, color;
    vit_mode mode;
    bool dither;
    int orientation;
    int64_t origin_x, origin_y;
    int64_t clip_x, clip_y, clip_width, clip_height;
    typeset_text text;
} painter;

/* One pixel: where the panel has it, and where the app does. */
typedef struct place {
    vit_pixel *pixel;
    int column, row;
    int64_t x, y;
} place;

static void paint(const painter *p, const place *at, vit_color color, vit_mode mode, bool shaded)
{
    if (color == VIT_TRANSPARENT) {
        return;
    }
    vit_pixel pixel = nearest_pixel(p->format, color ^ p->paper);
    if (shaded && p->dither && p->format->channel_bits[0] == 0) {
        static const int two_by_two[2][2] = {{0, 2}, {3, 1}};
        const int rank = 4 * two_by_two[at->row % 2][at->column % 2] +
                         two_by_two[at->row / 2 % 2][at->column / 2 % 2];
        pixel = (vit_pixel)(brightness(color ^ p->paper) * ((1 << p->format->bits) - 1) +
                            16 * rank + 8) /
                255;
    }
    *at->pixel = mode == VIT_MODE_XOR ? *at->pixel ^ pixel : mode == VIT_MODE_CLEAR ? 0 : pixel;
}

static bool bit_of(const vit_bitmap *bitmap, int x, int y)
{
    const int n = y * bitmap->width + x, row_start = y * ((bitmap->width + 7) / 8);
    switch (bitmap->order) {
    case VIT_BITS_ROWS:
        return bitmap->bits[row_start + x / 8] & 0x80 >> x % 8;
    case VIT_BITS_XBM:
        return bitmap->bits[row_start + x / 8] & 1 << x % 8;
    case VIT_BITS_PAGES:
        return bitmap->bits[y / 8 * bitmap->width + x] & 1 << y % 8;
    case VIT_BITS_PACKED:
        return bitmap->bits[n / 8] & 0x80 >> n % 8;
    default:
        return bitmap->bits[n / 8] & 1 << (bitmap->width * bitmap->height - 1 - n) % 8;
    }
}

static void paint_bitmap(const painter *p, const place *at, const vit_bitmap *bitmap, int64_t x,
                         int64_t y, int64_t scale, vit_color background)
{
    if (scale > 0 &&
        rect_covers(x, y, bitmap->width * scale, bitmap->height * scale, at->x, at->y)) {
        paint(p, at, background, VIT_MODE_SET, false);
        if (bit_of(bitmap, (int)((at->x - x) / scale), (int)((at->y - y) / scale))) {
            paint(p, at, p->color, p->mode, false);
        }
    }
}

static void paint_image(const painter *p, const place *at, const scene_step *s, int64_t width,
                        int64_t height)
{
    const vit_image *image = &s->image;
    if (image->width == 0 || image->height == 0 ||
        !rect_covers(s->x, s->y, width, height, at->x, at->y)) {
        return;
    }
    const int x = (int)((2 * (at->x - s->x) + 1) * image->width / (2 * width));
    const int y = (int)((2 * (at->y - s->y) + 1) * image->height / (2 * height));
    if (image->mask &&
        !bit_of(&(vit_bitmap){image->mask, image->width, image->height, VIT_BITS_ROWS}, x, y)) {
        return;
    }
    const test_format *format = describe_format(image->format);
    const int stride = format->pages ? image->width : (image->width * format->bits + 7) / 8;
    const vit_color color =
        color_of_pixel(format, read_pixel(format, image->pixels, (size_t)stride, x, y));
    paint(p, at, image->zero_is_white ? color ^ VIT_WHITE : color, VIT_MODE_SET, true);
}

static void paint_text(const painter *p, const place *at, const vit_text_style *style)
{
    for (size_t i = 0; i < p->text.count; i++) {
        const typeset_piece *piece = &p->text.pieces[i];
        if (piece->glyph.bits) {
            paint_bitmap(p, at, &piece->glyph, piece->x, piece->y, p->text.scale, VIT_TRANSPARENT);
        } else if (style->opaque &&
                   rect_covers(piece->x, piece->y, piece->width, piece->height, at->x, at->y)) {
            paint(p, at, style->background, VIT_MODE_SET, false);
        }
    }
}

static bool is_filled(step_kind kind)
{
    return kind == FILL_RECT || kind == FILL_ROUND_RECT || kind == FILL_CIRCLE ||
           kind == FILL_ELLIPSE || kind == FILL_ARC || kind == FILL_TRIANGLE ||
           kind == FILL_POLYGON;
}

static void paint_pixel(const painter *p, const place *at, const scene_step *s)
{
    if (s->kind == CLEAR || s->kind == CLEAR_TO) {
        paint(p, at, s->kind == CLEAR ? p->paper : s->color, VIT_MODE_SET, true);
    } else if (s->kind == BITMAP) {
        paint_bitmap(p, at, &s->bitmap, s->x, s->y, 1, VIT_TRANSPARENT);
    } else if (s->kind == SCALED_BITMAP) {
        paint_bitmap(p, at, &s->bitmap, s->x, s->y, clamp(s->thickness, 0, 255), s->color);
    } else if (s->kind == IMAGE) {
        paint_image(p, at, s, s->image.width, s->image.height);
    } else if (s->kind == SCALED_IMAGE) {
        paint_image(p, at, s, clamp(s->width, 0, 32767), clamp(s->height, 0, 32767));
    } else if (s->kind >= TEXT) {
        paint_text(p, at, &s->style);
    } else if (shape_covers(s, at->x, at->y)) {
        paint(p, at, p->color, p->mode, is_filled(s->kind));
    }
}

static void paint_step(painter *p, vit_pixel *pixels, const scene_step *s)
{
    const int width = p->panel->width, height = p->panel->height;
    if (s->kind >= TEXT) {
        typeset(&p->text, s);
    }
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++) {
            const int xs[] = {column, row, width - 1 - column, height - 1 - row};
            const int x = xs[p->orientation], y = xs[(p->orientation + 1) % 4];
            if (rect_covers(p->clip_x, p->clip_y, p->clip_width, p->clip_height, x, y)) {
                paint_pixel(p,
                            &(place){&pixels[row * width + column], column, row, x - p->origin_x,
                                     y - p->origin_y},
                            s);
            }
        }
    }
}

static void set_clip(painter *p, int64_t x, int64_t y, int64_t width, int64_t height)
{
    p->clip_x = x;
    p->clip_y = y;
    p->clip_width = width;
    p->clip_height = height;
}

void draw_reference(vit_pixel *pixels, const scene_options *panel, const random_scene *scene)
{
    const vit_color paper = panel->zero_is_white ? VIT_WHITE : VIT_BLACK;
    painter p = {.panel = panel,
                 .format = describe_format(panel->format),
                 .paper = paper,
                 .color = paper ^ VIT_WHITE,
                 .orientation = (int)scene->orientation};
    set_clip(&p, 0, 0, INT32_MAX, INT32_MAX);
    for (const scene_step *s = scene->steps; s < scene->steps + scene->count; s++) {
        if (s->kind == SET_COLOR) {
            p.color = s->color;
        } else if (s->kind == SET_MODE) {
            p.mode = (vit_mode)s->choice;
        } else if (s->kind == SET_DITHER) {
            p.dither = s->choice;
        } else if (s->kind == SET_ORIENTATION) {
            p.orientation = s->choice;
            p.origin_x = p.origin_y = 0;
            set_clip(&p, 0, 0, INT32_MAX, INT32_MAX);
        } else if (s->kind == SET_ORIGIN) {
            p.origin_x = clamp(s->x, -VIT_ORIGIN_MAX, VIT_ORIGIN_MAX);
            p.origin_y = clamp(s->y, -VIT_ORIGIN_MAX, VIT_ORIGIN_MAX);
        } else if (s->kind == SET_CLIP) {
            set_clip(&p, p.origin_x + s->x, p.origin_y + s->y, s->width, s->height);
        } else if (s->kind == RESET_CLIP) {
            set_clip(&p, 0, 0, INT32_MAX, INT32_MAX);
        } else {
            paint_step(&p, pixels, s);
        }
    }
}
