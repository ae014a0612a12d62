/* The driver for character LCDs with an HD44780 or one of its clones.
 *
 *     vit_open(&display, &vit_panel_hd44780_16x2, &hal, NULL, 0);
 *     vit_hd44780_print(&display, 0, 0, "Boiler 61°C");
 *
 * These displays show only text, and need no buffer or flush. Drawing on one fails with
 * VIT_ERR_UNSUPPORTED, and so do these functions on any other panel. After an error, the next call
 * initialises the bus again.
 *
 * For an I2C backpack, create the HAL's serial bus with vit_i2c_serial. For a bare module, provide
 * only the parallel bus's `write`. For each byte, it must put the upper four bits on D4 to D7, set
 * RS high for VIT_DATA, and pulse E. Tie R/W low. */
#ifndef VITRINE_HD44780_H
#define VITRINE_HD44780_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* A bare module, or one with the common backpack: P0 RS, P1 R/W, P2 E, P3 backlight, P4 to P7
 * data. */
extern const vit_panel vit_panel_hd44780_16x2;
extern const vit_panel vit_panel_hd44780_20x4;
/* A module with an mjkdz backpack: P0 to P3 data, P4 E, P5 R/W, P6 RS, P7 backlight. */
extern const vit_panel vit_panel_hd44780_16x2_mjkdz;
extern const vit_panel vit_panel_hd44780_20x4_mjkdz;

/* These return the number of columns and rows, or 0 for another controller. */
int vit_hd44780_columns(const vit_display *display);
int vit_hd44780_rows(const vit_display *display);

/* Returns the ROM A00 code for a Unicode character. U+E000 + n gives custom glyph n, from 0 to 7. A
 * character that the ROM lacks, such as the backslash, gives a question mark. */
uint8_t vit_hd44780_code(uint32_t code_point);

/* Prints UTF-8 text, starting at that cell. The text continues on the next row at the end of a row
 * or at "\n", and anything past the last cell is dropped. The cursor is left after the text. */
vit_status vit_hd44780_print(vit_display *display, int column, int row, const char *text);

/* Works like vit_hd44780_print, but takes the chip's own character codes. */
vit_status vit_hd44780_put_codes(vit_display *display, int column, int row, const uint8_t *codes,
                                 size_t count);

/* Blanks the screen, undoes any shift, and moves the cursor to the first cell. */
vit_status vit_hd44780_clear(vit_display *display);

/* Defines custom glyph 0 to 7, as eight rows of five pixels, from the top and with the rightmost
 * pixel in bit 0. Cells that already show the glyph change immediately. */
vit_status vit_hd44780_define_glyph(vit_display *display, int glyph, const uint8_t lines[8]);

typedef enum vit_hd44780_cursor {
    VIT_HD44780_CURSOR_OFF,
    VIT_HD44780_CURSOR_BLINK, /* a blinking block */
    VIT_HD44780_CURSOR_LINE,
    VIT_HD44780_CURSOR_BOTH
} vit_hd44780_cursor;

/* Moves the cursor to that cell, and sets how it looks. */
vit_status vit_hd44780_set_cursor(vit_display *display, int column, int row,
                                  vit_hd44780_cursor look);

/* Shifts every row left by that many cells, or right if the number is negative. Each row wraps
 * around after 40 cells, and rows 3 and 4 share those cells with rows 1 and 2. */
vit_status vit_hd44780_shift(vit_display *display, int cells);

/* Turns the backpack's backlight on or off. It is initially on. On a bare module, this calls
 * vit_set_backlight. */
vit_status vit_hd44780_set_backlight(vit_display *display, bool lit);

VIT_END_DECLS

#endif
