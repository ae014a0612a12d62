/* The display that the build chose, for a board's main(). meson.build defines the macros. */
#ifndef VITRINE_TARGETS_DISPLAY_DISPLAY_H
#define VITRINE_TARGETS_DISPLAY_DISPLAY_H

#include <vitrine/app.h>
#include <vitrine/module.h>
#include <vitrine/strips.h>

/* The values of DISPLAY_BUS. */
typedef enum display_bus { BUS_SPI4, BUS_SPI9, BUS_I2C, BUS_PARALLEL, BUS_REGISTERS } display_bus;

/* Those of DISPLAY_MEMORY. The first is the whole picture if it fits, and otherwise the least. */
enum { MEMORY_FITTING, MEMORY_FULL, MEMORY_STRIP, MEMORY_NONE, MEMORY_SHADOW };

_Static_assert(DISPLAY_BUS != BUS_I2C ||
                   (DISPLAY_I2C_ADDRESS >= 0x08 && DISPLAY_I2C_ADDRESS <= 0x77),
               "i2c-address takes 08 to 77");

#ifndef DISPLAY_BUFFER_LIMIT
#define DISPLAY_BUFFER_LIMIT 0
#endif
#ifndef DISPLAY_HAS_DMA
#define DISPLAY_HAS_DMA 0
#endif

extern const vit_panel VIT_PANEL; /* NOLINT(readability-redundant-declaration) */

#ifdef DISPLAY_OVERRIDES
static inline vit_status display_describe(vit_panel *panel)
{
    static vit_module module;
    module = vit_module_of(&VIT_PANEL);
#define DISPLAY_SET(member, value) module.member = (value);
    DISPLAY_OVERRIDES(DISPLAY_SET)
    return vit_make_panel(panel, &module);
}
#endif

/* Call it once. If the driver cannot follow the overrides, opening the panel says so. */
static inline const vit_panel *display_panel(void)
{
#ifdef DISPLAY_OVERRIDES
    static vit_panel panel;
    (void)display_describe(&panel);
    return &panel;
#else
    return &VIT_PANEL;
#endif
}

static inline vit_status display_run_with_shadow(const vit_board *board)
{
    static _Alignas(uint32_t)
        uint8_t shadow[DISPLAY_MEMORY == MEMORY_SHADOW ? DISPLAY_PICTURE_SIZE : 1];
    const vit_status status = vit_use_shadow(board->display, shadow, sizeof shadow);
    return status == VIT_OK ? vit_app(board) : status;
}

enum {
    DISPLAY_TOO_LARGE =
        DISPLAY_MEMORY == MEMORY_FITTING && DISPLAY_PICTURE_SIZE > DISPLAY_BUFFER_LIMIT,
    DISPLAY_STRIPS = DISPLAY_MEMORY == MEMORY_STRIP || (DISPLAY_TOO_LARGE && !DISPLAY_DIRECT),
    DISPLAY_WHOLE = !DISPLAY_STRIPS && !DISPLAY_TOO_LARGE && DISPLAY_MEMORY != MEMORY_NONE,
    DISPLAY_TWO_STRIPS = DISPLAY_STRIPS && DISPLAY_HAS_DMA && DISPLAY_BUS == BUS_SPI4 &&
                         2 * DISPLAY_STRIP_SIZE <= DISPLAY_BUFFER_LIMIT
};

static inline vit_status display_run_with_second_strip(const vit_board *board)
{
    static _Alignas(uint32_t) uint8_t strip[DISPLAY_TWO_STRIPS ? DISPLAY_STRIP_SIZE : 1];
    static vit_second_strip second;
    /* On pins that have no DMA this fails, and the display works with one strip. */
    (void)vit_use_second_strip(board->display, &second, strip, sizeof strip);
    return vit_app(board);
}

/* It is linked only if the app calls it. Any other app cannot use strips. */
#pragma weak vit_render

/* Opens the panel and runs the app. Before it includes this file, a board may define
 * DISPLAY_BUFFER_LIMIT as the bytes of RAM that it can spare, and DISPLAY_HAS_DMA. */
static inline vit_status display_start(const char *board_name, const vit_hal *hal,
                                       const vit_panel *panel)
{
    static _Alignas(uint32_t)
        uint8_t buffer[DISPLAY_STRIPS                              ? DISPLAY_STRIP_SIZE
                       : DISPLAY_WHOLE && DISPLAY_PICTURE_SIZE > 0 ? DISPLAY_PICTURE_SIZE
                                                                   : 1];
    const bool avoids_strips =
        DISPLAY_TOO_LARGE && DISPLAY_STRIPS && !vit_render && panel->driver->direct;
    const vit_setup setup = {.board_name = board_name,
                             .hal = hal,
                             .panel = panel,
                             .buffer = buffer,
                             .buffer_size = sizeof buffer,
                             .strips = DISPLAY_STRIPS && !avoids_strips};
    return vit_start(&setup, DISPLAY_MEMORY == MEMORY_SHADOW ? display_run_with_shadow
                             : DISPLAY_TWO_STRIPS            ? display_run_with_second_strip
                                                             : vit_app);
}

#endif
