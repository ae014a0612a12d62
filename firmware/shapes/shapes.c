/* What MMBasic's drawing statements offer, one in each cell of a grid, in each orientation. */
#include <vitrine/vitrine.h>

enum { CELLS = 8, PAUSE_MS = 1000, ORIENTATIONS = 4, TITLE_ROWS = 9 };

typedef struct cell {
    int x, y, width, height;
    int middle_x, middle_y, radius;
    vit_color fill;
} cell;

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* PIXEL */
static void pixels(vit_display *display, const cell *at)
{
    for (int y = 0; y < at->height; y += 3) {
        for (int x = 0; x < at->width; x += 3) {
            vit_draw_pixel(display, at->x + x, at->y + y);
        }
    }
}

/* LINE, thin and with a width */
static void lines(vit_display *display, const cell *at)
{
    int right = at->x + at->width - 1;
    int bottom = at->y + at->height - 1;
    vit_draw_line(display, at->x, at->y, right, bottom);
    vit_draw_line(display, at->x, bottom, right, at->y);
    vit_draw_thick_line(display, at->x, at->middle_y, right, at->middle_y, 3);
}

/* BOX with a line width and a fill */
static void box(vit_display *display, const cell *at)
{
    vit_draw_frame(display, at->x, at->y, at->width, at->height, 0, 2);
    vit_set_color(display, at->fill);
    vit_fill_rect(display, at->x + 4, at->y + 4, at->width - 8, at->height - 8);
}

/* RBOX */
static void round_box(vit_display *display, const cell *at)
{
    vit_draw_round_rect(display, at->x, at->y, at->width, at->height, at->radius * 2 / 3);
    vit_set_color(display, at->fill);
    vit_fill_round_rect(display, at->x + 3, at->y + 3, at->width - 6, at->height - 6,
                        at->radius / 2);
}

/* CIRCLE with a line width and a fill */
static void circle(vit_display *display, const cell *at)
{
    vit_draw_ring(display, at->middle_x, at->middle_y, at->radius, at->radius, 2);
    vit_set_color(display, at->fill);
    vit_fill_circle(display, at->middle_x, at->middle_y, at->radius / 2);
}

/* CIRCLE with the aspects 0.5 and 2 */
static void ellipses(vit_display *display, const cell *at)
{
    vit_draw_ellipse(display, at->middle_x, at->middle_y, at->radius / 2, at->radius);
    vit_set_color(display, at->fill);
    vit_fill_ellipse(display, at->middle_x, at->middle_y, at->radius, at->radius / 2);
}

/* TEXT with an alignment and a scale */
static void letter(vit_display *display, const cell *at)
{
    const vit_font *font = &vit_font_5x7;
    const vit_text_style style = {
        .font = font,
        .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE,
        .scale = (uint8_t)smaller(
            smaller(at->width / font->advance, at->height / font->line_height), 15),
    };
    vit_draw_styled_text(display, &style, at->middle_x, at->middle_y, "F");
}

/* GUI BITMAP, scaled. Its 49 bits do not fill whole bytes, so MMBasic's bit order matters. */
static void arrow(vit_display *display, const cell *at)
{
    static const uint8_t bits[] = {0x20, 0xE2, 0xEF, 0xE7, 0x0F, 0x1C, 0x00};
    static const vit_bitmap bitmap = {bits, 7, 7, VIT_BITS_MMBASIC};
    int scale = smaller(at->width, at->height) / bitmap.width;
    int half = scale * bitmap.width / 2;
    vit_draw_scaled_bitmap(display, &bitmap, at->middle_x - half, at->middle_y - half, scale,
                           vit_paper(display));
}

static void title(vit_display *display, int degrees)
{
    static const vit_text_style left = {.font = &vit_font_5x7};
    static const vit_text_style right = {.font = &vit_font_5x7, .align = VIT_ALIGN_RIGHT};
    int width = vit_width(display);
    vit_fill_rect(display, 0, 0, width, TITLE_ROWS);
    vit_set_color(display, vit_paper(display));
    if (vit_text_width(left.font, "Shapes 270") < width) {
        vit_draw_styled_text(display, &left, 1, 1, "Shapes");
    }
    vit_print(display, &right, width, 1, "%d", degrees);
}

static void scene(vit_display *display, void *context)
{
    static void (*const shapes[CELLS])(vit_display *, const cell *) = {
        pixels, lines, box, round_box, circle, ellipses, letter, arrow};
    static const vit_color colors[] = {VIT_YELLOW, VIT_CYAN, VIT_GREEN, VIT_MAGENTA, VIT_RED};
    bool in_color = vit_is_color(display);
    int columns = vit_width(display) >= vit_height(display) ? 4 : 2;
    int step_x = vit_width(display) / columns;
    int step_y = (vit_height(display) - TITLE_ROWS) / (CELLS / columns);

    title(display, *(const int *)context);
    for (int i = 0; i < CELLS; i++) {
        cell at = {.x = i % columns * step_x + 1,
                   .y = TITLE_ROWS + i / columns * step_y + 2,
                   .width = step_x - 2,
                   .height = step_y - 2};
        at.middle_x = at.x + at.width / 2;
        at.middle_y = at.y + at.height / 2;
        at.radius = (smaller(at.width, at.height) - 1) / 2;
        at.fill = in_color ? colors[(size_t)(i + 2) % VIT_COUNT(colors)] : vit_ink(display);
        vit_set_color(display, in_color ? colors[(size_t)i % VIT_COUNT(colors)] : vit_ink(display));
        shapes[i](display, &at);
    }
}

/* It goes once round, and ends upright. */
vit_status vit_app(const vit_board *board)
{
    for (int turn = 0;; turn++) {
        int quarter = turn % ORIENTATIONS;
        int degrees = quarter * 90;
        vit_set_orientation(board->display, (vit_orientation)quarter);
        vit_status status = vit_render(board->display, scene, &degrees);
        if (status != VIT_OK || turn == ORIENTATIONS) {
            return status;
        }
        vit_delay_ms(board, PAUSE_MS);
    }
}
