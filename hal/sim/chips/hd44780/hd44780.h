/* The Hitachi HD44780U, after its data sheet ADE-207-272(Z), and the PCF8574 on its I2C backpack.
 *
 * Pins: RS, R/W, E and DB0 to DB7, of which a 4-bit bus has the upper four. On the parallel bus
 * each write or read is one strobe of E. A trace that names no bus gives whole bytes, with no
 * timing. Times are those at 270 kHz, from table 6.
 *
 * Not modelled:
 * - the 5x10 font, and ROM A02
 * - the width of E's pulse, and set-up and hold times
 * - the contrast voltage, and the internal reset failing on a slow supply
 * - Hitachi's glyph shapes: the codes are the ROM's, but the drawings are our own */
#ifndef VITRINE_HAL_SIM_CHIPS_HD44780_HD44780_H
#define VITRINE_HAL_SIM_CHIPS_HD44780_HD44780_H

#include "hal/sim/chips/decoder.h"

enum {
    HD44780_ADDRESSES = 0x80,
    HD44780_CHARACTERS = 80,
    HD44780_LINE_LENGTH = 40,
    HD44780_SECOND_LINE = 0x40,
    HD44780_CGRAM_SIZE = 64,
    HD44780_CUSTOM_CODES = 0x10,
    /* A character and the gap beside it. */
    HD44780_CELL_WIDTH = 6,
    HD44780_CELL_HEIGHT = 9
};

/* Which of the PCF8574's pins goes where. */
typedef struct hd44780_backpack {
    const char *suffix, *order; /* of its panels' names; and for messages */
    uint8_t rs, rw, e, backlight;
    uint8_t backlight_on; /* that pin's level */
    uint8_t data_shift;   /* from the data pins to DB4 to DB7 */
} hd44780_backpack;

/* Data bytes in a row, with no instruction between. */
typedef struct hd44780_run {
    vit_place place;
    uint8_t first_address;
    uint64_t count;
    bool splits_word;    /* between rows 1 and 3, or 2 and 4 */
    bool glyph_is_plain; /* in CGRAM, the first 8 bytes use only five bits */
    uint64_t letters;    /* and this many printable ones follow */
} hd44780_run;

typedef struct vit_model {
    vit_sim *sim;
    vit_decoder call;

    bool four_bit, two_lines, display_on, cursor, blink, decrement, shift_on_write;
    bool in_cgram;
    uint8_t address; /* AC */
    uint8_t shift;   /* how far the display has moved to the left */
    uint8_t ddram[HD44780_ADDRESSES], cgram[HD44780_CGRAM_SIZE];

    /* The instruction that is being executed. */
    const char *executing;
    uint64_t busy_since, busy_ns;

    /* The 4-bit interface, and the backpack. */
    bool has_half, half_was_read;
    vit_byte_kind half_kind;
    uint8_t half;
    uint8_t port;

    /* Evidence for the checks. */
    bool was_on, was_shifted, used_low_lines;
    uint16_t strobes;       /* the last four halves sent with RS low */
    uint16_t other_strobes; /* the same, had the backpack been the other kind */
    uint64_t four_bit_bytes, eight_bit_data;
    vit_place function_place;
    hd44780_run run;
    uint8_t run_start[HD44780_ADDRESSES]; /* where the text that a character is part of began */
    vit_place written_at[HD44780_ADDRESSES];
    bool defined[HD44780_CGRAM_SIZE / 8];
} hd44780;

/* rom.c: one line of a glyph, in bits 4-0; and the character that a code shows. */
uint8_t vit_hd44780_rom_line(uint8_t code, unsigned line);
uint16_t vit_hd44780_unicode(uint8_t code);

/* screen.c */
int vit_hd44780_cells_across(const hd44780 *chip);
int vit_hd44780_cells_down(const hd44780 *chip);
/* The DDRAM address that a cell shows, or -1 if its line is not driven. */
int vit_hd44780_address_at(const hd44780 *chip, int column, int row);
void vit_hd44780_render(void *state);
void vit_hd44780_render_ram(void *state);
void vit_hd44780_text(void *state, char *text);

/* checks.c */
extern const vit_rule_set vit_hd44780_rules;
/* Returns whether the chip takes that byte now. */
bool vit_hd44780_check_timing(hd44780 *chip, vit_byte_kind kind, uint8_t byte);
void vit_hd44780_check_strobe(hd44780 *chip, vit_byte_kind kind, uint8_t lines, bool reading);
void vit_hd44780_check_pin_order(hd44780 *chip, const hd44780_backpack *other, uint8_t port);
/* Before the byte is stored. */
void vit_hd44780_check_data(hd44780 *chip, uint8_t byte);
void vit_hd44780_end_run(hd44780 *chip);
void vit_hd44780_judge(void *state);

#endif
