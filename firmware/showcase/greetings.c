/* Text: a chat in several languages, as many lines of it as fit. */
#include "stage.h"

enum { CHAT_MS = 720, HOLD_MS = 400 };

/* In pixels of text. */
enum { BUBBLE_HEIGHT = 20, PADDING = 4, TAIL = 3, WIDEST_BUBBLE = 6 * 8 + 2 * PADDING + TAIL };

static const struct {
    const char *words;
    paint bubble, letters;
} lines[] = {
    {"Hello!", INK(CORAL), PAPER(VIT_WHITE)}, {"¡Hola!", PAPER(NIGHT), INK(GOLD)},
    {"Ça va?", INK(TEAL), PAPER(VIT_WHITE)},  {"Grüezi", PAPER(GOLD), INK(NIGHT)},
    {"Olá!", INK(PLUM), PAPER(CREAM)},        {"Halló!", PAPER(CORAL), INK(VIT_WHITE)},
    {"Päivää", INK(NIGHT), PAPER(CREAM)},     {"Hej då", PAPER(TEAL), INK(VIT_WHITE)},
};

static int top_margin(const stage *show)
{
    return show->height / 24;
}

/* How far the last bubble lies below the first. */
static int travel(const stage *show)
{
    return larger(show->height - 2 * top_margin(show) - BUBBLE_HEIGHT * show->zoom, 0);
}

/* Where the two sides fit abreast, each bubble starts half-way down the one before. */
static int line_count(const stage *show)
{
    bool abreast = show->width >= 2 * (WIDEST_BUBBLE + 1) * show->zoom;
    int pitch = (abreast ? BUBBLE_HEIGHT / 2 + 2 : BUBBLE_HEIGHT + 2) * show->zoom;
    return smaller(larger(travel(show) / pitch + 1, 2), (int)VIT_COUNT(lines));
}

static area bubble_area(const stage *show, int line)
{
    int zoom = show->zoom;
    int width = (vit_text_width(&vit_font_8x16, lines[line].words) + 2 * PADDING) * zoom;
    int spare = show->width - 2 * (WIDEST_BUBBLE + 1) * zoom;
    int margin = TAIL * zoom + (spare >= 0 ? spare / 3 : show->width / 32);
    return (area){line % 2 ? show->width - margin - width : margin,
                  top_margin(show) + share(travel(show), line, line_count(show) - 1), width,
                  BUBBLE_HEIGHT * zoom};
}

static void draw_body(const stage *show, area box, bool on_right, int inset)
{
    int zoom = show->zoom;
    int outwards = on_right ? 1 : -1;
    box = grown(box, -inset);
    int edge = on_right ? box.x + box.width - 1 : box.x;
    int foot = box.y + box.height - 1;
    vit_fill_round_rect(show->display, box.x, box.y, box.width, box.height, 6 * zoom - inset);
    vit_fill_triangle(show->display, edge + outwards * (TAIL * zoom - inset), foot,
                      edge - outwards * 6 * zoom, foot, edge - outwards * 6 * zoom,
                      foot - (6 + TAIL) * zoom + inset);
}

static void draw_line(const stage *show, int line)
{
    area box = bubble_area(show, line);
    if (!shows(show, grown(box, TAIL * show->zoom))) {
        return;
    }
    if (show->mono) {
        showcase_use(show, INK(0));
        draw_body(show, box, line % 2, 0);
    }
    showcase_use(show, lines[line].bubble);
    draw_body(show, box, line % 2, show->mono);
    const vit_text_style style = {.font = &vit_font_8x16, .scale = (uint8_t)show->zoom};
    showcase_use(show, lines[line].letters);
    vit_draw_styled_text(show->display, &style, box.x + PADDING * show->zoom,
                         box.y + 2 * show->zoom, lines[line].words);
}

static void draw(const stage *show)
{
    showcase_fill(show, (area){0, 0, show->width, show->height}, PAPER(CREAM));
    for (int line = 0; line <= show->step; line++) {
        draw_line(show, line);
    }
}

void showcase_greetings(stage *show)
{
    int count = line_count(show);
    showcase_raise(show, draw);
    for (show->step = 1; show->step < count; show->step++) {
        area box = bubble_area(show, show->step);
        int tail = TAIL * show->zoom;
        showcase_pause(show, (uint32_t)(CHAT_MS / count));
        showcase_redraw(show, (area){box.x - tail, box.y, box.width + 2 * tail, box.height});
    }
    showcase_pause(show, (uint32_t)(CHAT_MS / count + HOLD_MS));
}
