/* The pixel formats, the geometry of the window, and the scan from the RAM to the panel. */
#include "hal/sim/chips/colour_lcd/lcd.h"

const vit_lcd_format_info vit_lcd_formats[] = {
    [VIT_LCD_111] = {"3-bit", 4, 1},
    [VIT_LCD_332] = {"8-bit", 8, 1},
    [VIT_LCD_444] = {"12-bit", 12, 3},
    [VIT_LCD_444_PAIRS] = {"12-bit", 12, 3},
    [VIT_LCD_444_WORDS] = {"two-byte 12-bit", 16, 2},
    [VIT_LCD_565] = {"16-bit", 16, 2},
    [VIT_LCD_666] = {"18-bit", 24, 3},
    [VIT_LCD_666_LOW] = {"18-bit", 24, 3},
    [VIT_LCD_GRAY] = {"4-bit", 4, 1},
    [VIT_LCD_GRAY_WORDS] = {"4-bit", 4, 2},
};

static uint64_t addresses_in(const vit_lcd *chip, vit_lcd_range range, int size)
{
    bool runs_on = chip->variant->runs_on && range.last < range.first && range.first < size;
    int count = range.last - range.first + 1 + (runs_on ? size : 0);
    return count > 0 ? (uint64_t)count : 1;
}

uint64_t vit_lcd_window_area(const vit_lcd *chip)
{
    return addresses_in(chip, chip->reg.columns, chip->size.columns) *
           addresses_in(chip, chip->reg.rows, chip->size.rows);
}

bool vit_lcd_writes_mirrored(const vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    /* A driver that has the rows advance first may or may not exchange x and y itself. */
    return !reg->rows_first && (reg->exchange ^ reg->mirror_columns ^ reg->mirror_rows ^
                                reg->flip_columns ^ reg->flip_lines ^ chip->panel->mirrored);
}

int vit_lcd_column_at(const vit_lcd *chip, int x)
{
    const vit_panel_spec *panel = chip->panel;
    int output = panel->column_offset + (panel->mirrored ? panel->width - 1 - x : x);
    if (output >= chip->size.columns) {
        return VIT_LCD_BLANK;
    }
    return chip->reg.flip_columns ? chip->size.columns - 1 - output : output;
}

int vit_lcd_row_at(const vit_lcd *chip, int y)
{
    int output = chip->panel->row_offset + y;
    if (!chip->reg.awake || !chip->reg.on || output >= chip->size.rows) {
        return VIT_LCD_BLANK;
    }
    int row =
        chip->variant->scan(chip, chip->reg.flip_lines ? chip->size.rows - 1 - output : output);
    return row >= 0 && row < chip->size.rows ? row : VIT_LCD_BLANK;
}

/* What happens to every colour on its way from the RAM to the panel, in this order. */
typedef struct colour_path {
    uint32_t kept;
    bool idle, swapped;
    uint32_t inverted;
} colour_path;

static colour_path path_of(const vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    if (reg->all_off || reg->all_on) {
        return (colour_path){.inverted = reg->all_on != chip->panel->inverted ? VIT_LCD_RGB : 0};
    }
    return (colour_path){VIT_LCD_RGB, reg->idle, reg->swap_on_show != chip->panel->bgr,
                         vit_lcd_shows_negative(chip) ? VIT_LCD_RGB : 0};
}

static uint32_t shown_colour(colour_path path, uint32_t cell)
{
    uint32_t rgb = cell & path.kept;
    rgb = path.idle ? (rgb >> 7 & 0x010101) * 0xFF : rgb;
    return (path.swapped ? vit_lcd_swap_red_and_blue(rgb) : rgb) ^ path.inverted;
}

void vit_lcd_render(void *state)
{
    const vit_lcd *chip = state;
    const int width = chip->panel->width, height = chip->panel->height;
    uint32_t *pixels = vit_chip_canvas(chip->sim, width, height);
    /* A TFT panel that needs inversion is IPS, which is black at rest, as the Nokia's is. */
    const uint32_t at_rest = chip->variant->tft && !chip->panel->inverted ? VIT_LCD_RGB : 0;
    const colour_path path = path_of(chip);
    int columns[VIT_PANEL_SIDE_LIMIT];
    for (int x = 0; x < width; x++) {
        columns[x] = vit_lcd_column_at(chip, x);
    }
    for (int y = 0; pixels && y < height; y++) {
        const int row = vit_lcd_row_at(chip, y), size = chip->size.columns;
        const int shift = chip->variant->column_shift ? chip->variant->column_shift(chip, row) : 0;
        for (int x = 0; x < width; x++) {
            const int column = shift > 0 ? (columns[x] + size - shift) % size : columns[x];
            *pixels++ = row == VIT_LCD_BLANK || columns[x] == VIT_LCD_BLANK
                            ? at_rest
                            : shown_colour(path, chip->ram[row * size + column]);
        }
    }
}

void vit_lcd_render_ram(void *state)
{
    const vit_lcd *chip = state;
    uint32_t *pixels = vit_chip_canvas(chip->sim, chip->size.columns, chip->size.rows);
    for (int i = 0; pixels && i < chip->size.columns * chip->size.rows; i++) {
        pixels[i] = chip->ram[i] & VIT_LCD_RGB;
    }
}
