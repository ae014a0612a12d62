/* Shows one picture in each colour system for a second, and ends on all of them side by side. On a
 * Raspberry Pi each is a real mode of the framebuffer; elsewhere the display comes as near as it
 * can. Typing 1 to 8 on the console holds that slide, and any other key goes on with the show. */
#include <vitrine/app.h>
#include <vitrine/bcm2835.h>
#include <vitrine/draw.h>
#include <vitrine/text.h>

#include "picture.h"

static const palettes_system systems[] = {
    {.name = "Monochrome", .framebuffer_depth = 8, .bits = {1}, .gray = true},
    {.name = "Grayscale", .framebuffer_depth = 8, .bits = {8}, .gray = true},
    {.name = "8 colours", .framebuffer_depth = 8, .bits = {1, 1, 1}},
    {.name = "Low colour", .framebuffer_depth = 8, .bits = {3, 3, 2}},
    {.name = "High colour", .framebuffer_depth = 16, .bits = {5, 6, 5}},
    {.name = "True colour", .framebuffer_depth = 24, .bits = {8, 8, 8}},
    {.name = "RGBA32", .framebuffer_depth = 32, .bits = {8, 8, 8}, .alpha = true},
};

enum { OVERVIEW = VIT_COUNT(systems), OVERVIEW_COLUMNS = 4, OVERVIEW_ROWS = 2 };
enum { SLIDE_MS = 1000, POLL_MS = 50, PALETTE_CHUNK = 32 };

typedef struct slide {
    const palettes_system *system;
    bool indexed;
} slide;

static int bits_of(const palettes_system *system)
{
    return system->bits[0] + system->bits[1] + system->bits[2] + (system->alpha ? 8 : 0);
}

/* The picture with its caption below, as much of that as fits. */
static void draw_tile(vit_display *display, const slide *shown, vit_rect area)
{
    const palettes_system *system = shown->system;
    const vit_text_style style = {.font = area.width >= 160 ? &vit_font_8x16 : &vit_font_5x7,
                                  .align = VIT_ALIGN_CENTER | VIT_ALIGN_BOTTOM};
    int bits = bits_of(system);
    char caption[32];
    vit_snprintf(caption, sizeof caption, "%s, %d bit%s", system->name, bits, bits > 1 ? "s" : "");
    if (vit_text_width(style.font, caption) > area.width) {
        vit_snprintf(caption, sizeof caption, "%s", system->name);
    }
    if (vit_text_width(style.font, caption) > area.width) {
        vit_snprintf(caption, sizeof caption, "%d%s", bits, system->gray && bits > 1 ? "g" : "");
    }
    /* In every palette here, the last entry is white. */
    vit_set_color(display, shown->indexed ? vit_bcm2835_index_color(UINT8_MAX) : vit_ink(display));
    vit_draw_styled_text(display, &style, area.x + area.width / 2, area.y + area.height, caption);

    area.height = (int16_t)(area.height - style.font->line_height - 2);
    palettes_draw_picture(display, system, &area, shown->indexed);
}

static void draw_slide(vit_display *display, void *context)
{
    draw_tile(display, context,
              (vit_rect){0, 0, (int16_t)vit_width(display), (int16_t)vit_height(display)});
}

static void draw_overview(vit_display *display, void *context)
{
    (void)context;
    int width = vit_width(display) / OVERVIEW_COLUMNS;
    int height = vit_height(display) / OVERVIEW_ROWS;
    int gap = 1 + width / 64;
    for (int i = 0; i < OVERVIEW; i++) {
        /* The four with a palette go above, and the other three in the middle below. */
        int row = i / OVERVIEW_COLUMNS;
        int x = i % OVERVIEW_COLUMNS * width + row * width / 2;
        draw_tile(display, &(slide){.system = &systems[i]},
                  (vit_rect){(int16_t)(x + gap), (int16_t)(row * height + gap),
                             (int16_t)(width - 2 * gap), (int16_t)(height - 2 * gap)});
    }
}

static vit_status load_palette(vit_display *display, const palettes_system *system)
{
    vit_status status = VIT_OK;
    for (unsigned first = 0; first <= UINT8_MAX && status == VIT_OK; first += PALETTE_CHUNK) {
        vit_color colors[PALETTE_CHUNK];
        for (unsigned i = 0; i < PALETTE_CHUNK; i++) {
            colors[i] = palettes_color(system, first + i);
        }
        status = vit_bcm2835_set_palette(display, first, colors, PALETTE_CHUNK);
    }
    return status;
}

static vit_status show(vit_display *display, int number)
{
    slide shown = {.system = number == OVERVIEW ? NULL : &systems[number]};
    const vit_bcm2835_mode mode = {.width = 320,
                                   .height = 240,
                                   .depth = shown.system ? shown.system->framebuffer_depth : 32,
                                   .page_flipping = true};
    vit_status status = vit_bcm2835_set_mode(display, &mode);
    if (status == VIT_OK && shown.system && mode.depth == 8) {
        shown.indexed = true;
        status = load_palette(display, shown.system);
    }
    if (status != VIT_OK && status != VIT_ERR_NO_DEVICE) {
        return status;
    }
    return vit_render(display, shown.system ? draw_slide : draw_overview, &shown);
}

/* Waits for the slide's time to end, or while it is held, for a key. Returns the next slide. */
static int wait_for_next(const vit_board *board, int number, bool *held)
{
    for (int waited = 0; *held || (waited < SLIDE_MS && number != OVERVIEW);) {
        int key = vit_console_read(board);
        if (key < 0) {
            vit_delay_ms(board, POLL_MS);
            waited += *held ? 0 : POLL_MS;
            continue;
        }
        *held = key >= '1' && key <= '1' + OVERVIEW;
        if (key - '1' != number) {
            return *held ? key - '1' : number + 1;
        }
    }
    return number + 1;
}

vit_status vit_app(const vit_board *board)
{
    bool held = false;
    vit_set_dither(board->display, true);
    for (int number = 0; number <= OVERVIEW; number = wait_for_next(board, number, &held)) {
        vit_status status = show(board->display, number);
        if (status != VIT_OK) {
            return status;
        }
    }
    return VIT_OK;
}
