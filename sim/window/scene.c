/* The board round the panel, drawn with Vitrine's own library. */
#include <vitrine/driver.h>
#include <vitrine/vitrine.h>

#include "sim/session/script.h"
#include "sim/window/view.h"

enum {
    DESK = 0x1B1D22,
    BARE_MODULE = 0x27406B,
    BEZEL = 0x0B0B0D,
    COPPER = 0xC9A65A,
    SILK = 0xDCE3E0,
    KEY_UP = 0x2B2E34,
    KEY_DOWN = 0xF2B134,
    LED_LIT = 0xFF5A3C,
    LED_DARK = 0x4A2320,
    HOLE_INSET = 15
};

typedef struct window_memory {
    uint32_t *pixels;
    int width, height;
} window_memory;

/* The window is a display that scans its own memory. */
static vit_status adopt_window(vit_display *display)
{
    const window_memory *memory = display->panel->settings;
    vit_adopt_buffer(display, &vit_format_bgra8888, memory->width, memory->height, memory->pixels,
                     (size_t)memory->width * sizeof *memory->pixels);
    return VIT_OK;
}

static void fill(vit_display *canvas, box area, int radius, vit_color colour)
{
    vit_set_color(canvas, colour);
    vit_fill_round_rect(canvas, area.x, area.y, area.width, area.height, radius);
}

static void disc(vit_display *canvas, int x, int y, int radius, vit_color colour)
{
    vit_set_color(canvas, colour);
    vit_fill_circle(canvas, x, y, radius);
}

static void label(vit_display *canvas, int x, int y, const char *text)
{
    static const vit_text_style centred = {.font = &vit_font_8x16,
                                           .align = VIT_ALIGN_CENTER | VIT_ALIGN_MIDDLE};
    vit_draw_styled_text(canvas, &centred, x, y, text);
}

static void paint_board(const view *shown, vit_display *canvas)
{
    box board = shown->places.board;
    box bezel = shown->places.bezel;
    vit_color colour = shown->board ? shown->board->board_colour : BARE_MODULE;
    fill(canvas, (box){board.x + 2, board.y + 4, board.width, board.height}, 14,
         vit_mix(DESK, VIT_BLACK, 110));
    fill(canvas, board, 14, colour);
    for (int corner = 0; corner < 4; corner++) {
        int x = board.x + (corner % 2 ? board.width - 1 - HOLE_INSET : HOLE_INSET);
        int y = board.y + (corner / 2 ? board.height - 1 - HOLE_INSET : HOLE_INSET);
        disc(canvas, x, y, 8, COPPER);
        disc(canvas, x, y, 4, DESK);
    }
    fill(canvas, bezel, 5, BEZEL);

    int middle = bezel.x + bezel.width / 2;
    vit_set_color(canvas, vit_mix(colour, SILK, 200));
    label(canvas, middle, board.y + board.height - HOLE_INSET,
          shown->frame.whole_ram ? "all of the chip's RAM" : shown->frame.panel.name);
    if (!shown->board) {
        return;
    }
    label(canvas, middle, board.y + HOLE_INSET, shown->board->name);
    for (unsigned led = 0; led < shown->board->led_count; led++) {
        disc(canvas, board.x + 3 * HOLE_INSET + 16 * (int)led, board.y + HOLE_INSET, 4,
             shown->frame.leds >> led & 1 ? LED_LIT : LED_DARK);
    }
}

/* Keys show what to press on the keyboard. */
static void paint_legend(vit_display *canvas, vit_key key, int x, int y)
{
    static const int angles[] = {
        [VIT_KEY_UP] = 270, [VIT_KEY_DOWN] = 90, [VIT_KEY_LEFT] = 180, [VIT_KEY_RIGHT] = 0};
    if (key <= VIT_KEY_F) {
        label(canvas, x, y, key_name(key));
    } else if (key <= VIT_KEY_RIGHT) {
        vit_point corners[3];
        for (int i = 0; i < 3; i++) {
            corners[i] = (vit_point){(int16_t)(x + vit_cos(angles[key] + 120 * i, 8)),
                                     (int16_t)(y + vit_sin(angles[key] + 120 * i, 8))};
        }
        vit_fill_polygon(canvas, corners, VIT_COUNT(corners));
    } else if (key == VIT_KEY_PUSH) {
        vit_fill_circle(canvas, x, y, 5);
    } else {
        label(canvas, x, y, key == VIT_KEY_BUTTON1 ? "Z" : "X");
    }
}

/* The key that pushes is also the encoder's knob, with twenty detents to a turn. */
static void paint_knob(const view *shown, vit_display *canvas, int x, int y)
{
    const int degrees = 270 + 18 * (int)(shown->frame.encoder % 20);
    vit_draw_thick_line(canvas, x + vit_cos(degrees, 10), y + vit_sin(degrees, 10),
                        x + vit_cos(degrees, 15), y + vit_sin(degrees, 15), 3);
}

static void paint_keys(const view *shown, vit_display *canvas)
{
    uint32_t down = shown->frame.keys_down | shown->link->keys_down;
    for (vit_key key = VIT_KEY_0; key <= VIT_KEY_BUTTON2; key++) {
        box cap = shown->places.keys[key];
        if (cap.width == 0) {
            continue;
        }
        bool pressed = down & VIT_KEY_BIT(key);
        int radius = key >= VIT_KEY_PUSH ? cap.width / 2 : 6;
        fill(canvas, (box){cap.x, cap.y + 2, cap.width, cap.height}, radius, BEZEL);
        cap.y += pressed ? 2 : 0;
        fill(canvas, cap, radius, pressed ? KEY_DOWN : KEY_UP);
        vit_set_color(canvas, pressed ? BEZEL : SILK);
        paint_legend(canvas, key, cap.x + cap.width / 2, cap.y + cap.height / 2);
        if (key == VIT_KEY_PUSH && shown->board->keys & VIT_SIM_ENCODER) {
            paint_knob(shown, canvas, cap.x + cap.width / 2, cap.y + cap.height / 2);
        }
    }
}

void scene_paint(const view *shown, uint32_t *pixels)
{
    static const vit_driver in_memory = {.init = adopt_window};
    static const vit_hal no_hal;
    const window_memory memory = {pixels, shown->width, shown->height};
    const vit_panel panel = {.driver = &in_memory, .settings = &memory};
    vit_display canvas;
    if (vit_open(&canvas, &panel, &no_hal, NULL, 0) != VIT_OK) {
        return;
    }
    vit_clear_to(&canvas, DESK);
    paint_board(shown, &canvas);
    paint_keys(shown, &canvas);
    panel_paint(shown, pixels, (size_t)shown->width);
    overlays_paint(shown, &canvas);
}
