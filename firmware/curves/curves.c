/* Exercise 5 of the EID005's lab manual, scaled to the display: a frame with its diagonals and a
 * circle; a sine as pixels; and the sine as lines on an oscilloscope's grid, which stays. */
#include <vitrine/vitrine.h>

enum { SCENE_MS = 1000, DIVISIONS = 8 };

/* On the manual's 128x64 panel, the sine takes 6 degrees a column and reaches 28 rows. */
enum { MANUAL_WIDTH = 128, MANUAL_HEIGHT = 64, DEGREES_A_COLUMN = 6, MANUAL_AMPLITUDE = 28 };

static int scale(int value, int to, int from)
{
    return (int)((int32_t)value * to / from);
}

static int sine_row(const vit_display *display, int column)
{
    /* The manual cuts fractions off, where vit_sin rounds. */
    enum { EXACT = 32000 };
    const int height = vit_height(display);
    const int sine =
        vit_sin(scale(column, DEGREES_A_COLUMN * MANUAL_WIDTH, vit_width(display)), EXACT);
    return height / 2 - scale(sine, scale(MANUAL_AMPLITUDE, height, MANUAL_HEIGHT), EXACT);
}

/* A colour that shows on a colour panel, and plain ink on the rest. */
static void choose_color(vit_display *display, vit_color color)
{
    vit_set_color(display, vit_is_color(display) ? color : vit_ink(display));
}

static void draw_figures(vit_display *display, void *context)
{
    const int width = vit_width(display);
    const int height = vit_height(display);
    (void)context;
    vit_draw_rect(display, 0, 0, width, height);
    vit_draw_line(display, 0, 0, width - 1, height - 1);
    vit_draw_line(display, 0, height - 1, width - 1, 0);
    choose_color(display, VIT_YELLOW);
    vit_draw_circle(display, width / 2, height / 2,
                    scale(MANUAL_AMPLITUDE, height < width ? height : width, MANUAL_HEIGHT));
}

static void draw_dots(vit_display *display, void *context)
{
    (void)context;
    choose_color(display, VIT_GREEN);
    for (int column = 0; column < vit_width(display); column++) {
        vit_draw_pixel(display, column, sine_row(display, column));
    }
}

static void draw_oscilloscope(vit_display *display, void *context)
{
    const int width = vit_width(display);
    const int height = vit_height(display);
    (void)context;
    choose_color(display, VIT_GRAY);
    vit_draw_rect(display, 0, 0, width, height);
    for (int division = 1; division < DIVISIONS; division++) {
        vit_fill_rect(display, 0, scale(division, height, DIVISIONS), width, 1);
        vit_fill_rect(display, scale(division, width, DIVISIONS), 0, 1, height);
    }
    choose_color(display, VIT_GREEN);
    for (int column = 0; column + 2 < width; column++) {
        vit_draw_line(display, column, sine_row(display, column), column + 1,
                      sine_row(display, column + 1));
    }
}

vit_status vit_app(const vit_board *board)
{
    static void (*const scenes[])(vit_display *, void *) = {draw_figures, draw_dots,
                                                            draw_oscilloscope};
    vit_status status = VIT_OK;
    for (size_t scene = 0; scene < VIT_COUNT(scenes) && status == VIT_OK; scene++) {
        vit_delay_ms(board, scene > 0 ? SCENE_MS : 0);
        vit_set_color(board->display, vit_ink(board->display));
        status = vit_render(board->display, scenes[scene], NULL);
    }
    return status;
}
