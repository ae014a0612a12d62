/* An app: one function, the same source in the simulator and on every board. */
#ifndef VITRINE_APP_H
#define VITRINE_APP_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

typedef struct vit_board {
    /* The target's name, such as "micromite". */
    const char *name;
    /* Open, on and blank. */
    vit_display *display;
    const vit_hal *hal;
} vit_board;

/* Every app defines this. After it returns, the picture stays. */
vit_status vit_app(const vit_board *board);

/* Waits at least that long. */
void vit_delay_ms(const vit_board *board, uint32_t milliseconds);

/* Microseconds since start-up. It wraps after 71 minutes, so compare differences. */
uint32_t vit_now_us(const vit_board *board);

/* Writes to the console, with each "\n" as CR LF. Does nothing on a board that has none. */
void vit_console_print(const vit_board *board, const char *text);

/* The next byte typed on the console, or -1 if none is waiting. */
int vit_console_read(const vit_board *board);

/* A named value of the HAL, in thousandths, or `fallback` if the board does not supply it. */
int32_t vit_read_value(const vit_board *board, const char *name, int32_t fallback);

/* What a board's main() hands to vit_start. */
typedef struct vit_setup {
    const char *board_name;
    const vit_hal *hal;
    const vit_panel *panel;
    /* The RAM that the board can spare. If the whole picture does not fit, the display gets no
     * buffer, unless `strips` is set: strips only suit apps that draw through vit_render. */
    void *buffer;
    size_t buffer_size;
    bool strips;
} vit_setup;

/* Opens the display and runs the app. An error from either lights the LED, goes to the console and
 * is returned. */
vit_status vit_start(const vit_setup *setup, vit_status (*app)(const vit_board *board));

VIT_END_DECLS

#endif
