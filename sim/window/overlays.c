/* The window's text: the status bar, the log, the help and what stopped the app. */
#include <stdio.h>
#include <string.h>

#include <vitrine/vitrine.h>

#include "sim/window/view.h"

enum {
    PANE = 0x111317,
    BAR = 0x2A2D35,
    TEXT = 0xD5D9E0,
    FAINT = 0x8A909C,
    NOTE = 0x7FB8F0,
    WARNING = 0xF2B134,
    CAUTION = 0x5C4310,
    TROUBLE = 0x4A1618,
    PADDING = 10
};

static void pane(vit_display *canvas, box area, int radius, vit_color colour)
{
    vit_set_color(canvas, colour);
    vit_fill_round_rect(canvas, area.x, area.y, area.width, area.height, radius);
}

/* Returns where the next word goes. */
static int words(vit_display *canvas, int x, int y, vit_color colour, const char *text)
{
    vit_set_color(canvas, colour);
    vit_draw_text(canvas, &vit_font_8x16, x, y, text);
    return x + vit_text_width(&vit_font_8x16, text) + 2 * TEXT_WIDTH;
}

static void paint_status(const view *shown, vit_display *canvas)
{
    static const char hint[] = "H: help";
    box bar = shown->places.status;
    int y = bar.y + (bar.height - TEXT_HEIGHT) / 2;
    pane(canvas, bar, 0, BAR);
    if (shown->toast[0] != '\0') {
        words(canvas, PADDING, y, NOTE, shown->toast);
        return;
    }
    char text[96];
    (void)snprintf(text, sizeof text, "%7.3f s  %3.0f fps  bus %3.0f%%  %s%d",
                   (double)shown->frame.time / (double)VIT_SIM_S, shown->frames_a_second,
                   100 * shown->bus_load, shown->places.shrink > 1 ? "1/" : "\xC3\x97",
                   shown->places.zoom * shown->places.shrink);
    int x = words(canvas, PADDING, y, TEXT, text);
    if (shown->link->paused || shown->frame.ended) {
        x = words(canvas, x, y, NOTE, shown->link->paused ? "paused" : "ended");
    }
    if (shown->frame.warnings > 0) {
        (void)snprintf(text, sizeof text, "%zu warning%s (L)", shown->frame.warnings,
                       shown->frame.warnings == 1 ? "" : "s");
        words(canvas, x, y, WARNING, text);
    }
    words(canvas, bar.width - PADDING - vit_text_width(&vit_font_8x16, hint), y, FAINT, hint);
}

static void paint_log(const view *shown, vit_display *canvas)
{
    static const vit_color colours[] = {
        [LOG_LISTING] = TEXT, [LOG_NOTE] = NOTE, [LOG_WARNING] = WARNING};
    box area = shown->places.log;
    pane(canvas, area, 0, PANE);
    unsigned count = shown->link->log_count;
    unsigned rows = (unsigned)(area.height / TEXT_HEIGHT);
    int y = area.y + area.height % TEXT_HEIGHT / 2;
    for (unsigned i = count > rows ? count - rows : 0; i < count; i++, y += TEXT_HEIGHT) {
        /* A copy, since the simulation may be writing it. */
        log_line line = shown->link->log[i % LINK_LOG_LINES];
        line.text[sizeof line.text - 1] = '\0';
        words(canvas, PADDING, y, colours[line.kind % VIT_COUNT(colours)], line.text);
    }
}

static void paint_help(const view *shown, vit_display *canvas)
{
    enum { WIDTH = 480, LINE = TEXT_HEIGHT + 3, SECOND_COLUMN = 14 * TEXT_WIDTH };
    int lines = 0;
    while (controls_help_at((size_t)lines)) {
        lines++;
    }
    int height = lines * LINE + 4 * PADDING;
    box area = {(shown->width - WIDTH) / 2, (shown->places.status.y - height) / 2, WIDTH, height};
    pane(canvas, area, 10, PANE);
    for (int i = 0; i < lines; i++) {
        const control_help *help = controls_help_at((size_t)i);
        int y = area.y + 2 * PADDING + i * LINE;
        words(canvas, area.x + 2 * PADDING, y, WARNING, help->keys);
        words(canvas, area.x + 2 * PADDING + SECOND_COLUMN, y, TEXT, help->effect);
    }
}

static void paint_banner(const view *shown, vit_display *canvas, char *text, size_t size,
                         vit_color colour)
{
    text[size - 1] = '\0';
    if (text[0] == '\0') {
        return;
    }
    vit_text_style style = {.font = &vit_font_8x16,
                            .wrap_width = (int16_t)(shown->width - 2 * PADDING)};
    int height = vit_measure_text(&style, text).height + PADDING;
    pane(canvas, (box){0, 0, shown->width, height}, 0, colour);
    vit_set_color(canvas, VIT_WHITE);
    vit_draw_styled_text(canvas, &style, PADDING, PADDING / 2, text);
}

void overlays_paint(const view *shown, vit_display *canvas)
{
    /* Copies, since the simulation may be writing them. */
    char text[sizeof shown->link->notice];
    memcpy(text, shown->frame.first_warning, sizeof shown->frame.first_warning);
    paint_banner(shown, canvas, text, sizeof shown->frame.first_warning, CAUTION);
    memcpy(text, shown->link->notice, sizeof text);
    paint_banner(shown, canvas, text, sizeof text, TROUBLE);
    if (shown->shows_log) {
        paint_log(shown, canvas);
    }
    if (shown->shows_help) {
        paint_help(shown, canvas);
    }
    paint_status(shown, canvas);
}
