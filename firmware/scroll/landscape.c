#include "landscape.h"

#include <vitrine/draw.h>
#include <vitrine/text.h>

/* The scene is laid out in hundredths of its width and height. */
typedef struct scene {
    vit_display *display;
    int width, height;
} scene;

enum { HORIZON = 62, STREET = 90, WINDOW_ROWS = 6 };

static int across(const scene *view, int percent)
{
    return (int)((int32_t)view->width * percent / 100);
}

static int down(const scene *view, int percent)
{
    return (int)((int32_t)view->height * percent / 100);
}

/* A colour where there is colour, and otherwise that much ink, from 0 to 255. */
static void choose(const scene *view, vit_color color, uint8_t ink)
{
    vit_display *display = view->display;
    vit_set_color(display, vit_is_color(display)
                               ? color
                               : vit_mix(vit_paper(display), vit_ink(display), ink));
}

static void draw_sky(const scene *view)
{
    vit_display *display = view->display;
    int x = across(view, 46);
    int y = down(view, 30);
    int radius = down(view, 4);

    choose(view, VIT_RGB(80, 150, 255), 0);
    vit_fill_rect(display, 0, 0, view->width, down(view, HORIZON));
    choose(view, VIT_YELLOW, 255);
    vit_draw_ring(display, x, y, radius, radius, 1 + radius / 6);
    for (int angle = 0; angle < 360; angle += 30) {
        vit_draw_line(display, x + vit_cos(angle, radius * 4 / 3),
                      y + vit_sin(angle, radius * 4 / 3), x + vit_cos(angle, 2 * radius),
                      y + vit_sin(angle, 2 * radius));
    }
}

static void draw_cloud(const scene *view, int x_percent, int y_percent)
{
    int x = across(view, x_percent);
    int y = down(view, y_percent);
    int width = across(view, 5);
    int height = down(view, 3);

    choose(view, VIT_WHITE, 85);
    vit_fill_ellipse(view->display, x, y - height, width * 3 / 4, height * 4 / 3);
    vit_fill_ellipse(view->display, x - width / 2, y, width, height);
    vit_fill_ellipse(view->display, x + width * 2 / 3, y, width, height * 3 / 4);
}

static void draw_mountains(const scene *view)
{
    static const struct {
        uint8_t x, peak, ink;
    } mountains[] = {{14, 30, 51}, {60, 27, 51}, {92, 38, 68}, {38, 35, 102}, {74, 43, 119}};
    vit_display *display = view->display;
    int base = down(view, HORIZON);

    for (size_t i = 0; i < VIT_COUNT(mountains); i++) {
        int x = across(view, mountains[i].x);
        int peak = down(view, mountains[i].peak);
        int half = across(view, HORIZON - mountains[i].peak) * 3 / 4;

        choose(view, vit_mix(VIT_RGB(190, 190, 230), VIT_RGB(0, 0, 60), mountains[i].ink),
               mountains[i].ink);
        vit_fill_triangle(display, x - half, base, x, peak, x + half, base);
        choose(view, VIT_WHITE, 0);
        vit_fill_triangle(display, x - half / 4, peak + (base - peak) / 4, x, peak, x + half / 4,
                          peak + (base - peak) / 4);
        choose(view, VIT_RGB(40, 40, 90), 255);
        vit_draw_triangle(display, x - half, base, x, peak, x + half, base);
    }
    choose(view, VIT_RGB(70, 170, 70), 17);
    vit_fill_rect(display, 0, base + 1, view->width, down(view, STREET) - base - 1);
}

static void draw_house(const scene *view, int number)
{
    static const uint8_t roofs[] = {70, 60, 74, 54, 66, 58, 72, 63};
    vit_display *display = view->display;
    int left = across(view, 3 + 12 * number);
    int width = across(view, 10);
    int top = down(view, roofs[number]);
    int street = down(view, STREET);
    int storey = down(view, STREET - HORIZON) / WINDOW_ROWS;
    int pane = width / 7;

    if (!vit_is_visible(display, left, top, width, street - top)) {
        return;
    }
    choose(view, number % 2 ? VIT_RGB(170, 70, 50) : VIT_RGB(90, 80, 110), number % 2 ? 255 : 204);
    vit_fill_rect(display, left, top, width, street - top);
    choose(view, VIT_RGB(255, 230, 140), 0);
    for (int y = top + storey / 2; storey > 1 && y + storey < street; y += storey) {
        for (int column = 0; column < 3; column++) {
            vit_fill_rect(display, left + (width - 5 * pane) / 2 + 2 * column * pane, y, pane,
                          (storey + 1) / 2);
        }
    }
}

static void draw_street(const scene *view)
{
    int street = down(view, STREET);
    choose(view, VIT_RGB(50, 50, 50), 153);
    vit_fill_rect(view->display, 0, street, view->width, view->height - street);
    choose(view, VIT_WHITE, 0);
    for (int x = 1; x < 100; x += 8) {
        vit_fill_rect(view->display, across(view, x), down(view, 95), across(view, 4),
                      1 + view->height / 120);
    }
}

void scroll_draw_landscape(vit_display *display, int width, int height)
{
    const scene view = {display, width, height};
    const vit_text_style title = {.font = &vit_font_8x16, .scale = (uint8_t)(1 + width / 400)};

    vit_set_dither(display, vit_depth(display) < 4);
    draw_sky(&view);
    draw_cloud(&view, 60, 12);
    draw_cloud(&view, 84, 20);
    draw_mountains(&view);
    for (int number = 0; number < 8; number++) {
        draw_house(&view, number);
    }
    draw_street(&view);
    choose(&view, VIT_WHITE, 255);
    vit_draw_styled_text(display, &title, across(&view, 4), down(&view, 5), "Vitrine");
}
