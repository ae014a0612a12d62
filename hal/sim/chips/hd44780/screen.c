/* From RAM to pixels, and to text. */
#include "hal/sim/chips/glyphs.h"
#include "hal/sim/chips/hd44780/hd44780.h"

#define BLINK_NS (379200 * VIT_SIM_US)

enum { CURSOR_LINE = 7, WHOLE_LINE = 0x1F };

int vit_hd44780_cells_across(const hd44780 *chip)
{
    return vit_chip_panel(chip->sim)->width / HD44780_CELL_WIDTH;
}

int vit_hd44780_cells_down(const hd44780 *chip)
{
    return vit_chip_panel(chip->sim)->height / HD44780_CELL_HEIGHT;
}

/* Rows 3 and 4 are the far halves of the two lines. */
int vit_hd44780_address_at(const hd44780 *chip, int column, int row)
{
    const int along = row / 2 * vit_hd44780_cells_across(chip) + column + chip->shift;
    if (!chip->two_lines) {
        return row % 2 ? -1 : along % HD44780_CHARACTERS;
    }
    return row % 2 * HD44780_SECOND_LINE + along % HD44780_LINE_LENGTH;
}

static uint8_t line_of(const hd44780 *chip, int address, unsigned line)
{
    const uint8_t code = chip->ddram[address];
    return code < HD44780_CUSTOM_CODES ? chip->cgram[code % 8U * 8 + line]
                                       : vit_hd44780_rom_line(code, line);
}

static uint8_t shown_line(const hd44780 *chip, int column, int row, unsigned line)
{
    const int address = vit_hd44780_address_at(chip, column, row);
    if (!chip->display_on || address < 0) {
        return 0;
    }
    const bool lit = (chip->cursor && line == CURSOR_LINE) ||
                     (chip->blink && vit_sim_now(chip->sim) / BLINK_NS % 2 == 0);
    return lit && !chip->in_cgram && address == chip->address ? WHOLE_LINE
                                                              : line_of(chip, address, line);
}

static uint8_t stored_line(const hd44780 *chip, int column, int row, unsigned line)
{
    return line_of(
        chip, row * (chip->two_lines ? HD44780_SECOND_LINE : HD44780_LINE_LENGTH) + column, line);
}

/* The cells lie a pixel apart, and a pixel from the edge. */
static void paint(const hd44780 *chip, int width, int height,
                  uint8_t (*source)(const hd44780 *chip, int column, int row, unsigned line))
{
    uint32_t *pixels = vit_chip_canvas(chip->sim, width, height);
    const bool inverted = vit_chip_panel(chip->sim)->inverted;
    for (int i = 0; pixels && i < width * height; i++) {
        const int x = i % width, y = i / width;
        const int column = x / HD44780_CELL_WIDTH, row = y / HD44780_CELL_HEIGHT;
        const int dot = x % HD44780_CELL_WIDTH, line = y % HD44780_CELL_HEIGHT;
        const bool set =
            dot > 0 && line > 0 && column < width / HD44780_CELL_WIDTH &&
            row < height / HD44780_CELL_HEIGHT &&
            source(chip, column, row, (unsigned)line - 1) >> (VIT_GLYPH_WIDTH - dot) & 1;
        pixels[i] = set != inverted ? 0x000000 : 0xFFFFFF;
    }
}

void vit_hd44780_render(void *state)
{
    const hd44780 *chip = state;
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    paint(chip, panel->width, panel->height, shown_line);
}

void vit_hd44780_render_ram(void *state)
{
    paint(state, HD44780_LINE_LENGTH * HD44780_CELL_WIDTH + 1, 2 * HD44780_CELL_HEIGHT + 1,
          stored_line);
}

static char *put_utf8(char *text, unsigned character)
{
    if (character >= 0x800) {
        *text++ = (char)(0xE0 | character >> 12);
        *text++ = (char)(0x80 | (character >> 6 & 0x3F));
    } else if (character >= 0x80) {
        *text++ = (char)(0xC0 | character >> 6);
    }
    *text++ = (char)(character < 0x80 ? character : 0x80 | (character & 0x3F));
    return text;
}

void vit_hd44780_text(void *state, char *text)
{
    const hd44780 *chip = state;
    for (int row = 0; row < vit_hd44780_cells_down(chip); row++) {
        for (int column = 0; column < vit_hd44780_cells_across(chip); column++) {
            const int address = chip->display_on ? vit_hd44780_address_at(chip, column, row) : -1;
            text = put_utf8(text, address < 0 ? ' ' : vit_hd44780_unicode(chip->ddram[address]));
        }
        *text++ = '\n';
    }
    *text = '\0';
}
