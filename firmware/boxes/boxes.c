/* The classic first exercise on the S3CEV40: two lines of text, and thirteen nested boxes in grays
 * 14 to 2. It is laid out for 320x240, and scaled to any other size. */
#include <vitrine/app.h>
#include <vitrine/draw.h>
#include <vitrine/text.h>

enum { DESIGN_WIDTH = 320, DESIGN_HEIGHT = 240, BOX_COUNT = 13, DARKEST_LEVEL = 14 };

/* The outermost box's corners, and how far each box lies inside the one before. */
enum { LEFT = 10, TOP = 40, RIGHT = 310, BOTTOM = 230, STEP_X = 10, STEP_Y = 5 };

static int scale(int value, int size, int design_size)
{
    return (int)((int32_t)value * size / design_size);
}

/* Both headings return the first row below them. */
static int draw_large_heading(vit_display *display, int left, int top)
{
    static const char text[] = "Código de prueba: trece cajas,\ndel gris 14 al gris 2";
    bool doubled =
        vit_width(display) >= 2 * DESIGN_WIDTH && vit_height(display) >= 2 * DESIGN_HEIGHT;
    const vit_text_style style = {.font = &vit_font_8x16, .scale = doubled ? 2 : 1};

    vit_draw_styled_text(display, &style, left, top, text);
    return top + vit_measure_text(&style, text).height;
}

static int draw_small_heading(vit_display *display, int left, int top)
{
    const vit_font *font = &vit_font_5x7;
    const char *text = "Codigo de prueba:\ncajas anidadas";
    if (left + vit_text_width(font, text) > vit_width(display)) {
        text = "Codigo\nde prueba";
    }
    vit_draw_text(display, font, left, top, text);
    /* This font has no ó, so the accent is a line. */
    vit_draw_line(display, left + font->advance + 2, top, left + font->advance + 3, top - 1);
    return top + 2 * font->line_height;
}

static int draw_heading(vit_display *display)
{
    int left = scale(LEFT, vit_width(display), DESIGN_WIDTH);
    int top = 1 + scale(3, vit_height(display), DESIGN_HEIGHT);
    return vit_width(display) >= DESIGN_WIDTH ? draw_large_heading(display, left, top)
                                              : draw_small_heading(display, left, top);
}

static void draw(vit_display *display, void *context)
{
    (void)context;
    int width = vit_width(display);
    int height = vit_height(display);
    int below_heading = draw_heading(display) + 1;
    int top = scale(TOP, height, DESIGN_HEIGHT);
    top = top > below_heading ? top : below_heading;
    int outer_height = scale(BOTTOM, height, DESIGN_HEIGHT) - top;

    /* On a small panel, neighbours would run together unless some are left out. */
    int stride = 1;
    while (stride < BOX_COUNT && scale(stride * STEP_Y, outer_height, BOTTOM - TOP) < 2) {
        stride++;
    }
    for (int box = 0; box < BOX_COUNT; box += stride) {
        int left = scale(LEFT + box * STEP_X, width, DESIGN_WIDTH);
        int right = scale(RIGHT - box * STEP_X, width, DESIGN_WIDTH);
        int inset = scale(box * STEP_Y, outer_height, BOTTOM - TOP);
        /* With fewer than 16 levels, the light boxes would vanish. */
        int level = vit_depth(display) < 4 ? 15 : DARKEST_LEVEL - box;

        vit_set_color(display,
                      vit_mix(vit_paper(display), vit_ink(display), (uint8_t)(17 * level)));
        vit_draw_rect(display, left, top + inset, right - left + 1, outer_height - 2 * inset + 1);
    }
}

vit_status vit_app(const vit_board *board)
{
    return vit_render(board->display, draw, NULL);
}
