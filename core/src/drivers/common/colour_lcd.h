/* Drawing on a colour LCD that takes a window of columns and rows, then a run of pixels. The Nokia
 * 6610's two chips, the MIPI DCS ones and Solomon's gray and colour OLEDs all work this way. */
#ifndef VITRINE_DRIVERS_COLOUR_LCD_H
#define VITRINE_DRIVERS_COLOUR_LCD_H

#include "chip_limits.h"
#include "link.h"

/* A panel's settings. Its format has 8, 12, 16 or 24 bits; at 12, its width must be even. At 4
 * bits, only vit_colour_send works. */
typedef struct vit_colour_chip {
    uint32_t max_hz;
    uint8_t set_columns, set_rows, write_memory; /* opcodes */
    uint8_t inversion[2];                        /* the opcodes for off and on */
    bool wide_addresses;                         /* two bytes each, the high one first */
    bool stores_pairs;                           /* a 12-bit pixel waits for its partner */
    uint8_t column_shift;                        /* from pixels to column addresses */
    /* Not 0 on a chip that takes parameters as commands, and all data as pixels. */
    uint8_t nop;
    /* Scripts: what init sends before it clears the RAM, and the ways into and out of sleep. */
    const uint8_t *set_up, *sleep, *wake;
} vit_colour_chip;

static inline const vit_colour_chip *vit_colour_chip_of(const vit_display *display)
{
    return display->panel->settings;
}

/* The bits of a pixel, which is the bytes of eight. */
static inline uint8_t vit_colour_bits(const vit_display *display)
{
    return (uint8_t)vit_format_stride(display->panel->format, 8);
}

/* Opens a link at the chip's speed. */
void vit_colour_begin(vit_link *link, const vit_display *display);

/* A whole transaction, for one command or one script. */
vit_status vit_colour_command(vit_display *display, uint8_t opcode, const uint8_t *parameters,
                              size_t count);
vit_status vit_colour_script(vit_display *display, const uint8_t *script);

/* Any scroll distance as one from 0 to the panel's height - 1. */
int vit_colour_wrap_rows(const vit_display *display, int rows);

/* The members of vit_driver and vit_surface. An area to fill may reach beyond the picture, as far
 * as the RAM goes. */
vit_status vit_colour_send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                           size_t stride);
vit_status vit_colour_fill(vit_display *display, const vit_rect *area, vit_pixel pixel);
vit_status vit_colour_set_inverted(vit_display *display, bool inverted);
vit_status vit_colour_set_sleep(vit_display *display, bool asleep);
extern const vit_surface vit_colour_surface;

/* The end of every init: sets the polarity, sends the module's own commands, clears that area,
 * turns the display on with that opcode and waits for a first frame. */
vit_status vit_colour_show_blank(vit_display *display, const vit_rect *area, uint8_t display_on);

#endif
