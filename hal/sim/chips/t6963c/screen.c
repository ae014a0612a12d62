/* From RAM to pixels. */
#include "hal/sim/chips/t6963c/t6963c.h"

enum { DARK = 0x000000, CLEAR = 0xFFFFFF, UNWRITTEN_DARK = 0xA0A0A0, UNWRITTEN_CLEAR = 0xD8D8D8 };

unsigned vit_t6963c_pixels_per_byte(const t6963c *chip)
{
    const int strap = chip->panel->font_width;
    return strap >= 5 && strap <= 8 ? (unsigned)strap : 8;
}

unsigned vit_t6963c_visible_columns(const t6963c *chip)
{
    const unsigned pixels = vit_t6963c_pixels_per_byte(chip);
    return ((unsigned)chip->panel->width + pixels - 1) / pixels;
}

unsigned vit_t6963c_visible_rows(const t6963c *chip)
{
    return ((unsigned)chip->panel->height + T6963C_CELL_LINES - 1) / T6963C_CELL_LINES;
}

bool vit_t6963c_blink_shown(const t6963c *chip)
{
    const uint64_t phase = vit_sim_now(chip->sim) / VIT_SIM_MS % T6963C_BLINK_PERIOD_MS;
    return phase < T6963C_BLINK_PERIOD_MS / 2;
}

uint16_t vit_t6963c_layer_address(const t6963c_layer *layer, unsigned column, unsigned row)
{
    return (uint16_t)(layer->home.value + row * layer->area.value + column);
}

uint16_t vit_t6963c_attribute_address(const t6963c *chip, unsigned column, unsigned row)
{
    return (uint16_t)(chip->graphic.home.value + row * chip->text.area.value + column);
}

bool vit_t6963c_code_is_in_ram(const t6963c *chip, uint8_t code)
{
    return chip->external_cg || code >= T6963C_ROM_CODES;
}

uint16_t vit_t6963c_glyph_address(const t6963c *chip, uint8_t code)
{
    return (uint16_t)(chip->offset.value * T6963C_CG_PAGE + code * T6963C_CELL_LINES);
}

static uint8_t ram_at(const t6963c *chip, unsigned address)
{
    return chip->ram[address % T6963C_RAM_SIZE];
}

static unsigned text_byte(const t6963c *chip, unsigned column, unsigned line)
{
    const uint8_t code =
        ram_at(chip, vit_t6963c_layer_address(&chip->text, column, line / T6963C_CELL_LINES));
    return vit_t6963c_code_is_in_ram(chip, code)
               ? ram_at(chip, vit_t6963c_glyph_address(chip, code) + line % T6963C_CELL_LINES)
               : vit_t6963c_rom_line(code, line % T6963C_CELL_LINES);
}

static unsigned with_attribute(const t6963c *chip, unsigned text, unsigned attribute)
{
    if ((attribute & ATTRIBUTE_BLINK) && !vit_t6963c_blink_shown(chip)) {
        return 0;
    }
    if ((attribute & 7U) == ATTRIBUTE_HIDDEN) {
        return 0;
    }
    return (attribute & 7U) == ATTRIBUTE_REVERSE ? ~text : text;
}

static unsigned layers_byte(const t6963c *chip, unsigned column, unsigned line)
{
    const unsigned text = chip->display.value & SHOW_TEXT ? text_byte(chip, column, line) : 0;
    if (!(chip->display.value & SHOW_GRAPHICS)) {
        return text;
    }
    const unsigned graphic = ram_at(chip, vit_t6963c_layer_address(&chip->graphic, column, line));
    switch (chip->mode.value) {
    case MODE_XOR:
        return text ^ graphic;
    case MODE_AND:
        return text & graphic;
    case MODE_ATTRIBUTE: {
        const uint16_t address =
            vit_t6963c_attribute_address(chip, column, line / T6963C_CELL_LINES);
        return chip->display.value & SHOW_TEXT ? with_attribute(chip, text, ram_at(chip, address))
                                               : 0;
    }
    default:
        return text | graphic;
    }
}

static bool cursor_covers(const t6963c *chip, unsigned column, unsigned line)
{
    const unsigned display = chip->display.value;
    return (display & SHOW_CURSOR) && (display & (SHOW_TEXT | SHOW_GRAPHICS)) &&
           column == (chip->cursor.value & 0xFFU) &&
           line / T6963C_CELL_LINES == chip->cursor.value >> 8U &&
           line % T6963C_CELL_LINES + chip->cursor_pattern >= T6963C_CELL_LINES - 1 &&
           (!(display & SHOW_BLINK) || vit_t6963c_blink_shown(chip));
}

uint8_t vit_t6963c_shown_byte(const t6963c *chip, unsigned column, unsigned line)
{
    const unsigned all = (1U << vit_t6963c_pixels_per_byte(chip)) - 1U;
    return (uint8_t)(cursor_covers(chip, column, line) ? all
                                                       : layers_byte(chip, column, line) & all);
}

void vit_t6963c_render(void *model)
{
    const t6963c *chip = model;
    const vit_panel_spec *panel = chip->panel;
    uint32_t *pixels = vit_chip_canvas(chip->sim, panel->width, panel->height);
    const unsigned width = (unsigned)panel->width;
    const unsigned in_byte = vit_t6963c_pixels_per_byte(chip);
    for (unsigned line = 0; pixels && line < (unsigned)panel->height; line++) {
        unsigned byte = 0;
        for (unsigned x = 0; x < width; x++) {
            if (x % in_byte == 0) {
                byte = vit_t6963c_shown_byte(chip, x / in_byte, line);
            }
            const bool set = byte >> (in_byte - 1 - x % in_byte) & 1U;
            pixels[line * width + (panel->mirrored ? width - 1 - x : x)] =
                set != panel->inverted ? DARK : CLEAR;
        }
    }
}

/* As graphics, in side-by-side bands of the panel's own stride, so that pictures can be made out.
 * What was never written is pale. */
void vit_t6963c_render_ram(void *model)
{
    enum { BAND_LINES = 128 };
    const t6963c *chip = model;
    const unsigned stride =
        chip->graphic.area.value ? chip->graphic.area.value : vit_t6963c_visible_columns(chip);
    const unsigned band_bytes = stride * BAND_LINES;
    const unsigned width = (T6963C_RAM_SIZE + band_bytes - 1) / band_bytes * stride * 8;
    uint32_t *pixels = vit_chip_canvas(chip->sim, (int)width, BAND_LINES);
    for (unsigned index = 0; pixels && index < width * BAND_LINES; index++) {
        const unsigned column = index % width / 8;
        const unsigned at = column / stride * band_bytes + index / width * stride + column % stride;
        const bool set = at < T6963C_RAM_SIZE && (chip->ram[at] << index % 8 & 0x80);
        if (at < T6963C_RAM_SIZE && chip->written[at]) {
            pixels[index] = set ? DARK : CLEAR;
        } else {
            pixels[index] = set ? UNWRITTEN_DARK : UNWRITTEN_CLEAR;
        }
    }
}
