/* What the parts of the T6963C driver share. */
#ifndef VITRINE_DRIVERS_T6963C_CHIP_H
#define VITRINE_DRIVERS_T6963C_CHIP_H

#include <vitrine/t6963c.h>

#include "../common/chip_limits.h"

enum {
    CURSOR_POINTER = 0x21,
    OFFSET_REGISTER = 0x22,
    ADDRESS_POINTER = 0x24,
    TEXT_HOME = 0x40,
    TEXT_AREA = 0x41,
    GRAPHIC_HOME = 0x42,
    GRAPHIC_AREA = 0x43,
    MODE_SET = 0x80,
    DISPLAY_MODE = 0x90,
    CURSOR_PATTERN = 0xA0,
    AUTO_WRITE = 0xB0,
    AUTO_RESET = 0xB2,
    DATA_READ_IN_PLACE = 0xC5,
    BIT_RESET = 0xF0,
    BIT_SET = 0xF8
};

/* Added to DISPLAY_MODE. */
enum { BLINK_ON = 0x01, CURSOR_ON = 0x02, TEXT_ON = 0x04, GRAPHICS_ON = 0x08 };

/* The 8 KiB of RAM, laid out for the largest screen: 40 bytes by 16 rows or 128 lines. Attributes
 * take the half of the CG RAM page whose codes come from the ROM. */
enum {
    TEXT_ADDRESS = 0x0000,
    GRAPHIC_ADDRESS = 0x0400,
    ATTRIBUTE_ADDRESS = 0x1800,
    GLYPH_PAGE = 3,
    GLYPH_ADDRESS = 0x1C00
};

enum { CELL_HEIGHT = 8 };

/* Nothing is known of the chip at first, or after an error. */
enum { PORT_UNKNOWN, PORT_COMMANDS, PORT_AUTO_WRITE };

typedef struct t6963c_state {
    uint16_t pointer; /* the chip's address pointer, in PORT_AUTO_WRITE */
    uint8_t stride;   /* bytes a row, in both layers */
    uint8_t port_mode;
    uint8_t display_bits;
    bool asleep;
} t6963c_state;

VIT_ASSERT_STATE_FITS(t6963c_state);

/* One job on the bus. The first error sticks and what follows it is skipped, so callers write their
 * steps in a row and check once. */
typedef struct t6963c_port {
    const vit_hal *hal;
    uint8_t cell_width; /* also the pixels in a graphic byte */
    t6963c_state *state;
    vit_status status;
} t6963c_port;

/* port.c. Every transfer waits for the status first. */
t6963c_port vit_t6963c_port(vit_display *display);
void vit_t6963c_command(t6963c_port *port, unsigned opcode);
void vit_t6963c_set_register(t6963c_port *port, unsigned opcode, unsigned value);
uint8_t vit_t6963c_read(t6963c_port *port, unsigned address);

/* Stores bytes in auto mode, which stays on for as long as each address follows the last. */
void vit_t6963c_write(t6963c_port *port, unsigned address, unsigned byte);
void vit_t6963c_repeat(t6963c_port *port, unsigned address, unsigned byte, unsigned count);

/* Leaves auto mode, and returns the job's status. */
vit_status vit_t6963c_finish(t6963c_port *port);

/* driver.c */
vit_status vit_t6963c_change_display(t6963c_port *port, unsigned mask, unsigned bits);

/* graphics.c */
extern const vit_surface vit_t6963c_surface;
vit_status vit_t6963c_send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                           size_t stride);

/* The writes that it takes to go on elsewhere: AUTO_RESET, ADDRESS_POINTER, AUTO_WRITE. */
enum { ADDRESS_COST = 5 };

#endif
