/* This header defines an app: a single function whose source is the same in the simulator and on
 * every board. */
#ifndef VITRINE_APP_H
#define VITRINE_APP_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* The hardware that an app receives. */
typedef struct vit_board {
    /* The target's name, such as "micromite". */
    const char *name;
    /* The display, which is already initialised, switched on and blank. */
    vit_display *display;
    const vit_hal *hal;
} vit_board;

/* Every app defines this function. The last picture stays on the screen after it returns. */
vit_status vit_app(const vit_board *board);

/* Waits for at least that many milliseconds. */
void vit_delay_ms(const vit_board *board, uint32_t milliseconds);

/* Returns the microseconds since start-up. The count wraps after 71 minutes, so compare
 * differences. */
uint32_t vit_now_us(const vit_board *board);

/* Writes text to the console, and sends each "\n" as CR LF. It does nothing on a board that has no
 * console. */
void vit_console_print(const vit_board *board, const char *text);

/* Returns the next byte typed on the console, or -1 if none is waiting. */
int vit_console_read(const vit_board *board);

/* Returns a named value from the HAL, such as a sensor reading, in thousandths. It returns
 * `fallback` if the board does not provide that value. */
int32_t vit_read_value(const vit_board *board, const char *name, int32_t fallback);

/* The settings that a board's main() passes to vit_start. */
typedef struct vit_setup {
    /* The name that the app sees in vit_board. */
    const char *board_name;
    const vit_hal *hal;
    const vit_panel *panel;
    /* The RAM for the frame buffer, and its size in bytes. If it is too small for the full picture,
     * the display runs without a buffer, unless `strips` is set. */
    void *buffer;
    size_t buffer_size;
    /* Uses a small buffer as a strip. The app must then draw only inside vit_render. */
    bool strips;
} vit_setup;

/* Opens the display and runs the app. If either fails, it lights the LED, prints the error on the
 * console and returns it. */
vit_status vit_start(const vit_setup *setup, vit_status (*app)(const vit_board *board));

VIT_END_DECLS

#endif
