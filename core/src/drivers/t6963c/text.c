/* The text layer: characters, glyphs, attributes, the cursor, and how it meets the graphics. */
#include <vitrine/text.h>

#include "chip.h"

enum { GLYPH_COUNT = 128, ASCII_OFFSET = 0x20, FIRST_ACCENTED_CODE = 0x60 };

#define FIRST_GLYPH_CHARACTER UINT32_C(0xE000)

int vit_t6963c_columns(const vit_display *display)
{
    const int cell_width = vit_t6963c_cell_width(display->panel);
    return cell_width ? display->panel->width / cell_width : 0;
}

int vit_t6963c_rows(const vit_display *display)
{
    return vit_t6963c_cell_width(display->panel) ? display->panel->height / CELL_HEIGHT : 0;
}

uint8_t vit_t6963c_code(uint32_t code_point)
{
    static const uint16_t accented[] VIT_FLASH = {
        0xC7, 0xFC, 0xE9, 0xE2, 0xE4, 0xE0, 0xE5,   0xE7,   /* Ç ü é â ä à å ç */
        0xEA, 0xEB, 0xE8, 0xEF, 0xEE, 0xEC, 0xC4,   0xC5,   /* ê ë è ï î ì Ä Å */
        0xC9, 0xE6, 0xC6, 0xF4, 0xF6, 0xF2, 0xFB,   0xF9,   /* É æ Æ ô ö ò û ù */
        0xFF, 0xD6, 0xDC, 0xA2, 0xA3, 0xA5, 0x20A7, 0x0192, /* ÿ Ö Ü ¢ £ ¥ ₧ ƒ */
    };
    if (code_point >= ' ' && code_point <= '~') {
        return (uint8_t)(code_point - ASCII_OFFSET);
    }
    if (code_point - FIRST_GLYPH_CHARACTER < GLYPH_COUNT) {
        return (uint8_t)VIT_T6963C_GLYPH_CODE(code_point - FIRST_GLYPH_CHARACTER);
    }
    for (size_t index = 0; index < VIT_COUNT(accented); index++) {
        if (vit_flash_word(&accented[index]) == code_point) {
            return (uint8_t)(FIRST_ACCENTED_CODE + index);
        }
    }
    return '?' - ASCII_OFFSET;
}

/* A port, and the cell that the next byte is for. */
typedef struct pen {
    t6963c_port port;
    int column, row;
    int columns, rows;
} pen;

/* `valid` is whether the caller's other arguments are. On failure the status says why. */
static bool start_at(pen *at, vit_display *display, int column, int row, bool valid)
{
    *at = (pen){.column = column,
                .row = row,
                .columns = vit_t6963c_columns(display),
                .rows = vit_t6963c_rows(display)};
    if (at->columns == 0) {
        at->port.status = VIT_ERR_UNSUPPORTED;
    } else if (!valid || column < 0 || column >= at->columns || row < 0 || row >= at->rows) {
        at->port.status = VIT_ERR_ARGUMENT;
    } else {
        at->port = vit_t6963c_port(display);
    }
    return at->port.status == VIT_OK;
}

static void start_next_row(pen *at)
{
    at->column = 0;
    at->row++;
}

/* Returns whether there is any point in putting more. */
static bool put(pen *at, unsigned layer_address, unsigned byte)
{
    if (at->column == at->columns) {
        start_next_row(at);
    }
    if (at->row >= at->rows) {
        return false;
    }
    const unsigned cell = (unsigned)(at->row * at->port.state->stride + at->column++);
    vit_t6963c_write(&at->port, layer_address + cell, byte);
    return at->port.status == VIT_OK;
}

vit_status vit_t6963c_print(vit_display *display, int column, int row, const char *text)
{
    pen at;
    if (!start_at(&at, display, column, row, true)) {
        return at.port.status;
    }
    for (bool more = true; more && *text != '\0' && at.row < at.rows;) {
        const uint32_t character = vit_utf8_next(&text);
        if (character == '\n') {
            start_next_row(&at);
        } else {
            more = put(&at, TEXT_ADDRESS, vit_t6963c_code(character));
        }
    }
    return vit_t6963c_finish(&at.port);
}

vit_status vit_t6963c_put_codes(vit_display *display, int column, int row, const uint8_t *codes,
                                size_t count)
{
    pen at;
    if (!start_at(&at, display, column, row, true)) {
        return at.port.status;
    }
    while (count > 0 && put(&at, TEXT_ADDRESS, *codes++)) {
        count--;
    }
    return vit_t6963c_finish(&at.port);
}

vit_status vit_t6963c_set_attribute(vit_display *display, int column, int row, size_t count,
                                    vit_t6963c_attribute attribute)
{
    static const uint8_t bytes[] = {[VIT_T6963C_NORMAL] = 0x0,
                                    [VIT_T6963C_REVERSE] = 0x5,
                                    [VIT_T6963C_HIDDEN] = 0x3,
                                    [VIT_T6963C_BLINK] = 0x8,
                                    [VIT_T6963C_BLINK_REVERSE] = 0xD};
    pen at;
    if (!start_at(&at, display, column, row, (size_t)attribute < VIT_COUNT(bytes))) {
        return at.port.status;
    }
    while (count > 0 && put(&at, ATTRIBUTE_ADDRESS, bytes[attribute])) {
        count--;
    }
    return vit_t6963c_finish(&at.port);
}

vit_status vit_t6963c_clear_text(vit_display *display)
{
    pen at;
    if (!start_at(&at, display, 0, 0, true)) {
        return at.port.status;
    }
    const unsigned cells = (unsigned)at.rows * at.port.state->stride;
    vit_t6963c_repeat(&at.port, TEXT_ADDRESS, 0, cells);
    vit_t6963c_repeat(&at.port, ATTRIBUTE_ADDRESS, 0, cells);
    return vit_t6963c_finish(&at.port);
}

vit_status vit_t6963c_define_glyph(vit_display *display, int glyph, const uint8_t lines[8])
{
    pen at;
    if (!start_at(&at, display, 0, 0, glyph >= 0 && glyph < GLYPH_COUNT)) {
        return at.port.status;
    }
    for (unsigned line = 0; line < CELL_HEIGHT; line++) {
        vit_t6963c_write(&at.port, GLYPH_ADDRESS + (unsigned)glyph * CELL_HEIGHT + line,
                         lines[line]);
    }
    return vit_t6963c_finish(&at.port);
}

vit_status vit_t6963c_set_mode(vit_display *display, vit_t6963c_mode mode)
{
    static const uint8_t bits[] = {[VIT_T6963C_OR] = 0,
                                   [VIT_T6963C_XOR] = 1,
                                   [VIT_T6963C_AND] = 3,
                                   [VIT_T6963C_ATTRIBUTES] = 4};
    pen at;
    if (start_at(&at, display, 0, 0, (size_t)mode < VIT_COUNT(bits))) {
        /* The chip takes attributes from the graphic area, so that moves and the picture stays. */
        vit_t6963c_set_register(&at.port, GRAPHIC_HOME,
                                mode == VIT_T6963C_ATTRIBUTES ? ATTRIBUTE_ADDRESS
                                                              : GRAPHIC_ADDRESS);
        vit_t6963c_command(&at.port, MODE_SET | (unsigned)bits[mode]);
    }
    return at.port.status;
}

vit_status vit_t6963c_show_layers(vit_display *display, bool text, bool graphics)
{
    pen at;
    if (start_at(&at, display, 0, 0, true)) {
        vit_t6963c_change_display(&at.port, TEXT_ON | GRAPHICS_ON,
                                  (text ? TEXT_ON : 0U) | (graphics ? GRAPHICS_ON : 0U));
    }
    return at.port.status;
}

vit_status vit_t6963c_show_cursor(vit_display *display, int column, int row, int lines, bool blink)
{
    pen at;
    if (start_at(&at, display, column, row, lines >= 1 && lines <= CELL_HEIGHT)) {
        vit_t6963c_set_register(&at.port, CURSOR_POINTER, (unsigned)row << 8 | (unsigned)column);
        vit_t6963c_command(&at.port, CURSOR_PATTERN | (unsigned)(lines - 1));
        vit_t6963c_change_display(&at.port, BLINK_ON, CURSOR_ON | (blink ? BLINK_ON : 0U));
    }
    return at.port.status;
}

vit_status vit_t6963c_hide_cursor(vit_display *display)
{
    pen at;
    if (start_at(&at, display, 0, 0, true)) {
        vit_t6963c_change_display(&at.port, CURSOR_ON | BLINK_ON, 0);
    }
    return at.port.status;
}
