#include "tests/draw/scene.h"

#include "tests/draw/formats.h"

#include <limits.h>
#include <string.h>

static uint32_t state;

static int largest_int;

static uint32_t long_below(uint32_t limit)
{
    state = state * 1664525 + 1013904223;
    return (uint32_t)((uint64_t)state * limit >> 32);
}

static int below(int limit)
{
    return (int)long_below((uint32_t)limit);
}

static int nearest_int(uint32_t size)
{
    return size < (uint32_t)largest_int ? (int)size : largest_int;
}

static int huge(void)
{
    const uint32_t top = (uint32_t)largest_int;
    const uint32_t edges[] = {top, top - 1, 32767, 32768, 65536, top / 4 + 1, 1000, 300};
    int size;
    if (below(3)) {
        size = nearest_int(edges[below(VIT_COUNT(edges))]);
    } else {
        size = below(largest_int);
        size >>= below(largest_int > INT16_MAX ? 24 : 8);
    }
    return below(2) ? size : -size - 1;
}

static int coordinate(int size)
{
    return below(16) == 0 ? huge() : below(size + 16) - 8;
}

static int length(int size)
{
    return below(16) == 0 ? huge() : below(size + 2) - 2;
}

static vit_color color(void)
{
    static const vit_color plain[] = {VIT_BLACK, VIT_WHITE, VIT_BLACK, VIT_WHITE, VIT_TRANSPARENT};
    return below(2) ? plain[below(VIT_COUNT(plain))] : long_below(0x1000000);
}

/* Pictures end where this does, so that reading past one is caught. */
static uint8_t noise[48 * 24 * 4];

static const uint8_t *noise_of_size(size_t size)
{
    return noise + sizeof noise - size;
}

/* Overhangs, a glyph of two pages, an empty one, and characters of every UTF-8 length. */
static const uint8_t odd_bitmaps[] = {0x1F, 0x05, 0x1E, 0xFF, 0x81, 0xA5, 0x5A,
                                      0x07, 0x01, 0x04, 0x03, 0x01, 0x03, 0x02};
static const vit_glyph odd_glyphs[] = {
    {0, 0, 0, 0, 0, 3},  {0, 3, 5, 0, 4, 4}, {3, 4, 11, -2, -1, 3},
    {11, 3, 2, 3, 9, 0}, {0, 2, 5, 1, 0, 7},
};
static const vit_font_range odd_ranges[] = {
    {' ', 1, 0}, {'a', 3, 1}, {0xB0, 1, 2}, {0x20AC, 1, 1}, {0x1F600, 1, 3},
};
static const vit_font odd_font = {.bitmaps = odd_bitmaps,
                                  .glyphs = odd_glyphs,
                                  .ranges = odd_ranges,
                                  .range_count = 5,
                                  .replacement = 4,
                                  .line_height = 10,
                                  .baseline = 8};

/* Fixed fonts at the limits of a piece: glyphs too wide for one, and the widest gap within one. */
#define NOISE_FONT(columns, rows, cell)                                                            \
    {                                                                                              \
        .bitmaps = noise, .ranges = odd_ranges, .range_count = 5, .replacement = 4,                \
        .width = (columns), .height = (rows), .advance = (cell), .line_height = (rows),            \
        .baseline = (rows)                                                                         \
    }
static const vit_font wide_font = NOISE_FONT(70, 16, 72), sparse_font = NOISE_FONT(2, 8, 5);

static void make_text(scene_step *step)
{
    static const vit_font *const fonts[] = {&vit_font_5x7, &vit_font_5x7, &vit_font_8x16, &odd_font,
                                            &odd_font,     &wide_font,    &sparse_font};
    static const char *const pieces[] = {
        "a",
        "bc",
        "W",
        "g|",
        " ",
        " ",
        "  ",
        "\n",
        "\t",
        "\xC2\xB0",
        "\xE2\x82\xAC",
        "\xF0\x9F\x98\x80",
        "\x80",
        "\xC2",
        "\xE2\x82",
        "\xC1\xA1",
        "\xE0\x82\xB0",
        "\xED\xA0\x80",
        "\xF4\x90\x80\x80",
        "\xFF",
    };
    size_t used = 0;
    const int choices = below(2) ? 7 : (int)VIT_COUNT(pieces);
    for (int n = below(11); n > 0; n--) {
        const char *piece = pieces[below(choices)];
        memcpy(step->text + used, piece, strlen(piece) + 1);
        used += strlen(piece);
    }
    step->style.font = fonts[below(VIT_COUNT(fonts))];
    if (step->kind == STYLED_TEXT) {
        step->style.align = (uint8_t)below(3);
        step->style.align |= (uint8_t)(4 * below(4));
        step->style.scale = (uint8_t)(below(16) ? below(4) : 255);
        step->style.wrap_width = (int16_t)(below(2) ? below(50) : 0);
        step->style.opaque = below(2);
        step->style.background = color();
    }
}

static void make_pictures(scene_step *step, const scene_options *options)
{
    const int16_t width = (int16_t)below(48), height = (int16_t)below(24);
    const vit_bit_order order = (vit_bit_order)below(5);
    const size_t rows = (size_t)((width + 7) / 8) * (size_t)height;
    const size_t pages = (size_t)((height + 7) / 8) * (size_t)width;
    const size_t packed = (size_t)(width * height + 7) / 8;
    const size_t sizes[] = {rows, rows, pages, packed, packed};
    step->bitmap = (vit_bitmap){noise_of_size(sizes[order]), width, height, order};

    const bool native = below(2);
    vit_image *image = &step->image;
    image->format = native ? options->format : test_formats[below(TEST_FORMATS)].format;
    image->zero_is_white = native ? options->zero_is_white : below(2);
    image->width = width;
    image->height = height;
    image->pixels = noise_of_size(vit_format_size(image->format, width, height));
    image->mask = below(3) ? NULL : noise_of_size(rows);
}

static int16_t corner(int size)
{
    return (int16_t)(below(16) ? below(size + 16) - 8 : (int32_t)long_below(65536) - 32768);
}

static void make_step(scene_step *step, const scene_options *options, step_kind kind)
{
    const int size = options->width > options->height ? options->width : options->height;
    const int small = (options->width + options->height - size) / 2;
    *step = (scene_step){.kind = kind};
    int *const places[] = {&step->x, &step->y, &step->x1, &step->y1, &step->x2, &step->y2};
    const int spread = below(2) ? size : 2 * small;
    for (size_t i = 0; i < VIT_COUNT(places); i++) {
        *places[i] = coordinate(spread);
    }
    step->width = length(size);
    step->height = length(size);
    step->radius = length(below(2) ? small : small / 2);
    step->radius_y = length(small);
    step->thickness = length(8);
    step->start = below(2) ? below(16) * 45 - 360 : coordinate(360);
    step->sweep = below(2) ? below(18) * 45 - 405 : coordinate(360);
    step->choice = below(step->kind == SET_MODE ? 3 - options->no_xor : 4);
    step->color = color();
    step->count = (size_t)below(VIT_COUNT(step->points) + 1);
    for (size_t i = 0; i < step->count; i++) {
        step->points[i].x = corner(size);
        step->points[i].y = corner(size);
    }
    if (step->kind == SET_ORIGIN && below(8)) {
        step->x = below(25) - 12;
        step->y = below(25) - 12;
    } else if (step->kind == LINE && below(4) == 0) {
        /* Through the screen from far away. */
        step->x = huge() / 2;
        step->y = huge() / 2;
        step->x1 = small - step->x;
        step->y1 = small - step->y;
    } else if (step->kind >= CIRCLE && step->kind <= FILL_ARC && below(8) == 0) {
        /* A vast one whose edge is in view. */
        step->radius = nearest_int(long_below(33000));
        step->x = small - step->radius;
    }
    make_pictures(step, options);
    make_text(step);
}

void make_scene(random_scene *scene, uint32_t seed, const scene_options *options)
{
    if (noise[0] == 0) {
        state = 1;
        for (size_t i = 0; i < sizeof noise; i++) {
            noise[i] = (uint8_t)below(256);
        }
    }
    largest_int = options->short_ints ? INT16_MAX : INT_MAX;
    state = seed * 2654435761U;
    scene->orientation = (vit_orientation)(below(2) ? below(4) : 0);
    /* Half of the scenes dwell on a call that has kernels of its own. */
    static const step_kind tuned[] = {PIXEL, LINE, CIRCLE, FILL_CIRCLE, BITMAP, IMAGE, TEXT, TEXT};
    const bool focused = below(2);
    const step_kind favourite = tuned[below(VIT_COUNT(tuned))];
    scene->count = (size_t)below(SCENE_STEPS) + 1;
    for (size_t i = 0; i < scene->count; i++) {
        const step_kind any = (step_kind)(below(5) ? below(STEP_KINDS) : below(2));
        make_step(&scene->steps[i], options, focused && below(3) ? favourite : any);
    }
}

static void set_state(vit_display *display, const scene_step *s)
{
    switch (s->kind) {
    case SET_COLOR:
        vit_set_color(display, s->color);
        break;
    case SET_MODE:
        vit_set_mode(display, (vit_mode)s->choice);
        break;
    case SET_DITHER:
        vit_set_dither(display, s->choice);
        break;
    case SET_ORIENTATION:
        vit_set_orientation(display, (vit_orientation)s->choice);
        break;
    case SET_ORIGIN:
        vit_set_origin(display, s->x, s->y);
        break;
    case SET_CLIP:
        vit_set_clip(display, s->x, s->y, s->width, s->height);
        break;
    default:
        vit_reset_clip(display);
        break;
    }
}

static void draw_shape(vit_display *display, const scene_step *s)
{
    const int x = s->x, y = s->y;
    switch (s->kind) {
    case CLEAR:
        vit_clear(display);
        break;
    case CLEAR_TO:
        vit_clear_to(display, s->color);
        break;
    case PIXEL:
        vit_draw_pixel(display, x, y);
        break;
    case LINE:
        vit_draw_line(display, x, y, s->x1, s->y1);
        break;
    case THICK_LINE:
        vit_draw_thick_line(display, x, y, s->x1, s->y1, s->thickness);
        break;
    case RECT:
        vit_draw_rect(display, x, y, s->width, s->height);
        break;
    case FILL_RECT:
        vit_fill_rect(display, x, y, s->width, s->height);
        break;
    case ROUND_RECT:
        vit_draw_round_rect(display, x, y, s->width, s->height, s->radius);
        break;
    case FILL_ROUND_RECT:
        vit_fill_round_rect(display, x, y, s->width, s->height, s->radius);
        break;
    case FRAME:
        vit_draw_frame(display, x, y, s->width, s->height, s->radius, s->thickness);
        break;
    case CIRCLE:
        vit_draw_circle(display, x, y, s->radius);
        break;
    case FILL_CIRCLE:
        vit_fill_circle(display, x, y, s->radius);
        break;
    case ELLIPSE:
        vit_draw_ellipse(display, x, y, s->radius, s->radius_y);
        break;
    case FILL_ELLIPSE:
        vit_fill_ellipse(display, x, y, s->radius, s->radius_y);
        break;
    case RING:
        vit_draw_ring(display, x, y, s->radius, s->radius_y, s->thickness);
        break;
    case ARC:
        vit_draw_arc(display, x, y, s->radius, s->start, s->sweep, s->thickness);
        break;
    default:
        vit_fill_arc(display, x, y, s->radius, s->start, s->sweep);
        break;
    }
}

static void draw_figure(vit_display *display, const scene_step *s)
{
    const int x = s->x, y = s->y;
    switch (s->kind) {
    case TRIANGLE:
        vit_draw_triangle(display, x, y, s->x1, s->y1, s->x2, s->y2);
        break;
    case FILL_TRIANGLE:
        vit_fill_triangle(display, x, y, s->x1, s->y1, s->x2, s->y2);
        break;
    case POLYLINE:
        vit_draw_polyline(display, s->points, s->count);
        break;
    case POLYGON:
        vit_draw_polygon(display, s->points, s->count);
        break;
    case FILL_POLYGON:
        vit_fill_polygon(display, s->points, s->count);
        break;
    case BITMAP:
        vit_draw_bitmap(display, &s->bitmap, x, y);
        break;
    case SCALED_BITMAP:
        vit_draw_scaled_bitmap(display, &s->bitmap, x, y, s->thickness, s->color);
        break;
    case IMAGE:
        vit_draw_image(display, &s->image, x, y);
        break;
    case SCALED_IMAGE:
        vit_draw_scaled_image(display, &s->image, x, y, s->width, s->height);
        break;
    case TEXT:
        vit_draw_text(display, s->style.font, x, y, s->text);
        break;
    default:
        vit_draw_styled_text(display, &s->style, x, y, s->text);
        break;
    }
}

void draw_scene(vit_display *display, void *scene)
{
    const random_scene *drawn = scene;
    vit_set_orientation(display, drawn->orientation);
    vit_set_color(display, vit_ink(display));
    vit_set_mode(display, VIT_MODE_SET);
    vit_set_dither(display, false);
    for (const scene_step *step = drawn->steps; step < drawn->steps + drawn->count; step++) {
        (step->kind < CLEAR      ? set_state
         : step->kind < TRIANGLE ? draw_shape
                                 : draw_figure)(display, step);
    }
}
