/* The Toshiba T6963C, on the parallel bus. It works with a whole buffer, with strips or with none.
 *
 * Ordinary drawing goes to the chip's graphic layer. The functions here reach what else it has: a
 * layer of text from its own character ROM, glyphs of your own, attributes and a cursor. They act
 * at once, with no flush, and count in the panel's own cells and pixels whatever the orientation.
 * They return VIT_ERR_UNSUPPORTED on another chip, and VIT_ERR_ARGUMENT for a place off the
 * screen. */
#ifndef VITRINE_T6963C_H
#define VITRINE_T6963C_H

#include <vitrine/display.h>

VIT_BEGIN_DECLS

/* For a module whose FS pin is low: cells of 8x8 pixels. */
extern const vit_panel vit_panel_t6963c_128x64;
extern const vit_panel vit_panel_t6963c_240x64;
extern const vit_panel vit_panel_t6963c_240x128;

/* FS high: cells of 6x8. */
extern const vit_panel vit_panel_t6963c_128x64_6x8;
extern const vit_panel vit_panel_t6963c_240x64_6x8;
extern const vit_panel vit_panel_t6963c_240x128_6x8;

/* Returns the width of a character cell in pixels, which is 8 or 6, or 0 for another chip. */
int vit_t6963c_cell_width(const vit_panel *panel);

/* These return the number of whole cells across and down the screen, or 0 for another chip. */
int vit_t6963c_columns(const vit_display *display);
int vit_t6963c_rows(const vit_display *display);

/* Glyph n of your own, from 0 to 127, has this character code. In text it is U+E000 + n. */
#define VIT_T6963C_GLYPH_CODE(n) (0x80 + (n))

/* Returns the code that shows a Unicode character: ASCII, the ROM's accented letters and currency
 * signs, or one of your glyphs. Anything else gives a question mark. */
uint8_t vit_t6963c_code(uint32_t code_point);

/* Prints UTF-8 text, starting at that cell. The text continues on the next row at the end of a row
 * or at "\n", and anything past the last cell is dropped. */
vit_status vit_t6963c_print(vit_display *display, int column, int row, const char *text);

/* Works like vit_t6963c_print, but takes the chip's own character codes. */
vit_status vit_t6963c_put_codes(vit_display *display, int column, int row, const uint8_t *codes,
                                size_t count);

/* Blanks the text layer, and makes every attribute normal. */
vit_status vit_t6963c_clear_text(vit_display *display);

/* Defines glyph 0 to 127: eight lines from the top, with the rightmost pixel in bit 0. Cells that
 * show it change at once. */
vit_status vit_t6963c_define_glyph(vit_display *display, int glyph, const uint8_t lines[8]);

typedef enum vit_t6963c_mode {
    VIT_T6963C_OR, /* the default */
    VIT_T6963C_XOR,
    VIT_T6963C_AND,
    VIT_T6963C_ATTRIBUTES /* text with attributes; the graphics are kept, but not shown */
} vit_t6963c_mode;

/* Sets how the text and graphic layers are combined. */
vit_status vit_t6963c_set_mode(vit_display *display, vit_t6963c_mode mode);

/* Shows or hides each layer; both show at first. AND and attributes need both. */
vit_status vit_t6963c_show_layers(vit_display *display, bool text, bool graphics);

typedef enum vit_t6963c_attribute {
    VIT_T6963C_NORMAL,
    VIT_T6963C_REVERSE,
    VIT_T6963C_HIDDEN,
    VIT_T6963C_BLINK,
    VIT_T6963C_BLINK_REVERSE
} vit_t6963c_attribute;

/* Gives count cells an attribute, running on like text. It shows in VIT_T6963C_ATTRIBUTES mode. */
vit_status vit_t6963c_set_attribute(vit_display *display, int column, int row, size_t count,
                                    vit_t6963c_attribute attribute);

/* Shows the cursor on a cell's lowest 1 to 8 lines. Printing does not move it. */
vit_status vit_t6963c_show_cursor(vit_display *display, int column, int row, int lines, bool blink);

/* Hides the cursor. It is hidden at first. */
vit_status vit_t6963c_hide_cursor(vit_display *display);

/* Sets or clears one pixel of the graphic layer with the chip's bit commands. A buffer does not
 * learn of it, so a later flush may paint over it. */
vit_status vit_t6963c_set_dot(vit_display *display, int x, int y, bool set);

/* Reads one pixel of the graphic layer back from the chip. */
vit_status vit_t6963c_get_dot(vit_display *display, int x, int y, bool *set);

VIT_END_DECLS

#endif
