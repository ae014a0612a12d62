/* The driver for the Toshiba T6963C, on the parallel bus. It works with a full buffer, strips or no
 * buffer.
 *
 * The drawing functions use the graphic layer. The functions here control the text layer, custom
 * glyphs, attributes and the cursor. They take effect without a flush, and their coordinates ignore
 * the orientation. They return VIT_ERR_UNSUPPORTED on another controller, and VIT_ERR_ARGUMENT for
 * a position that is off screen. */
#ifndef VITRINE_T6963C_H
#define VITRINE_T6963C_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* These modules have the FS pin low, which gives cells of 8x8 pixels. */
extern const vit_panel vit_panel_t6963c_128x64;
extern const vit_panel vit_panel_t6963c_240x64;
extern const vit_panel vit_panel_t6963c_240x128;

/* These modules have the FS pin high, which gives cells of 6x8 pixels. */
extern const vit_panel vit_panel_t6963c_128x64_6x8;
extern const vit_panel vit_panel_t6963c_240x64_6x8;
extern const vit_panel vit_panel_t6963c_240x128_6x8;

/* Returns the width of a character cell in pixels, which is 8 or 6, or 0 for another chip. */
int vit_t6963c_cell_width(const vit_panel *panel);

/* These return the number of complete text columns and rows, or 0 for another controller. */
int vit_t6963c_columns(const vit_display *display);
int vit_t6963c_rows(const vit_display *display);

/* The character code of custom glyph n, from 0 to 127. In UTF-8 text, write it as U+E000 + n. */
#define VIT_T6963C_GLYPH_CODE(n) (0x80 + (n))

/* Returns the character code for a Unicode character, which may be ASCII, one of the ROM's accented
 * letters or currency signs, or a custom glyph. Anything else gives a question mark. */
uint8_t vit_t6963c_code(uint32_t code_point);

/* Prints UTF-8 text, starting at that cell. The text continues on the next row at the end of a row
 * or at "\n", and anything past the last cell is dropped. */
vit_status vit_t6963c_print(vit_display *display, int column, int row, const char *text);

/* Works like vit_t6963c_print, but takes the chip's own character codes. */
vit_status vit_t6963c_put_codes(vit_display *display, int column, int row, const uint8_t *codes,
                                size_t count);

/* Blanks the text layer, and makes every attribute normal. */
vit_status vit_t6963c_clear_text(vit_display *display);

/* Defines custom glyph 0 to 127, as eight rows from the top, with the rightmost pixel in bit 0.
 * Cells that already show the glyph change immediately. */
vit_status vit_t6963c_define_glyph(vit_display *display, int glyph, const uint8_t lines[8]);

typedef enum vit_t6963c_mode {
    VIT_T6963C_OR, /* the default */
    VIT_T6963C_XOR,
    VIT_T6963C_AND,
    VIT_T6963C_ATTRIBUTES /* text with attributes; the graphics are kept, but not shown */
} vit_t6963c_mode;

/* Sets how the text and graphic layers are combined. */
vit_status vit_t6963c_set_mode(vit_display *display, vit_t6963c_mode mode);

/* Shows or hides each layer. Both are initially shown, and the AND and attribute modes need
 * both. */
vit_status vit_t6963c_show_layers(vit_display *display, bool text, bool graphics);

typedef enum vit_t6963c_attribute {
    VIT_T6963C_NORMAL,
    VIT_T6963C_REVERSE,
    VIT_T6963C_HIDDEN,
    VIT_T6963C_BLINK,
    VIT_T6963C_BLINK_REVERSE
} vit_t6963c_attribute;

/* Sets the attribute of `count` cells, continuing on the next row as text does. Attributes are
 * visible only in VIT_T6963C_ATTRIBUTES mode. */
vit_status vit_t6963c_set_attribute(vit_display *display, int column, int row, size_t count,
                                    vit_t6963c_attribute attribute);

/* Shows the cursor on a cell's lowest 1 to 8 lines. Printing does not move it. */
vit_status vit_t6963c_show_cursor(vit_display *display, int column, int row, int lines, bool blink);

/* Hides the cursor. It is hidden at first. */
vit_status vit_t6963c_hide_cursor(vit_display *display);

/* Sets or clears one pixel of the graphic layer with the controller's bit commands. This bypasses
 * the frame buffer, so a later flush may overwrite the pixel. */
vit_status vit_t6963c_set_dot(vit_display *display, int x, int y, bool set);

/* Reads one pixel of the graphic layer back from the chip. */
vit_status vit_t6963c_get_dot(vit_display *display, int x, int y, bool *set);

VIT_END_DECLS

#endif
