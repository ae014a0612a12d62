/* The memory that the window's process shares with the one that runs the simulation. They are
 * apart so that no app, however it blocks or crashes, can freeze the window. There are no locks,
 * because the simulation may be killed at any moment. */
#ifndef VITRINE_SIM_SESSION_LINK_H
#define VITRINE_SIM_SESSION_LINK_H

#include <stdatomic.h>

#include "sim/target.h"

enum { LINK_PIXELS = 4096 * 4096, LINK_LOG_LINES = 128, LINK_LINE_SIZE = 200 };

typedef enum log_kind { LOG_LISTING, LOG_NOTE, LOG_WARNING } log_kind;

typedef struct log_line {
    log_kind kind;
    char text[LINK_LINE_SIZE];
} log_line;

/* Pointers in here are to constants, which a fork leaves at the same addresses. */
typedef struct link_frame {
    vit_panel_spec panel;
    int width, height;
    bool whole_ram;
    uint8_t backlight, contrast;
    uint32_t leds, keys_down;
    int32_t encoder;
    uint64_t time;
    vit_bus_statistics statistics;
    size_t warnings;
    char first_warning[LINK_LINE_SIZE];
    bool ended;
} link_frame;

typedef struct window_link {
    /* From the simulation. `sequence` is odd while the frame and its pixels are being written. */
    atomic_uint sequence;
    link_frame frame;
    atomic_uint log_count;
    log_line log[LINK_LOG_LINES];
    /* Why the app is not running, such as a compile error; empty if all is well. */
    char notice[2048];

    /* From the window. */
    atomic_bool open, quit, paused, wants_ram;
    atomic_uint frame_steps, command_steps;
    atomic_uint keys_down;
    atomic_uint keys_struck; /* pressed since the simulation last looked, however briefly */
    atomic_int detents;      /* turned since then */
    atomic_uint pointer;     /* the pixel that is touched: y << 16 | x */

    uint32_t pixels[LINK_PIXELS];
} window_link;

#endif
