/* The SSD1331's graphic acceleration commands. Their first four parameters are two corners, as
 * column and row addresses, and a colour is three levels of six bits. */
#include <stdlib.h>

#include "hal/sim/chips/colour_lcd/lcd.h"

enum { COLUMN_MASK = 0x7F, ROW_MASK = 0x3F, COLUMNS = 96 };

typedef struct corners {
    int left, top, right, bottom;
} corners;

static corners corners_of(vit_lcd *chip)
{
    const uint8_t *bytes = chip->call.bytes;
    chip->history.last_write = chip->call.place;
    return (corners){bytes[1] & COLUMN_MASK, bytes[2] & ROW_MASK, bytes[3] & COLUMN_MASK,
                     bytes[4] & ROW_MASK};
}

static corners box_of(vit_lcd *chip)
{
    corners box = corners_of(chip);
    if (box.left > box.right || box.top > box.bottom) {
        VIT_LCD_REPORT(chip, VIT_SOLOMON_DRAWING,
                       "%s (%02Xh) ends at column %d and row %d, before its start at %d and %d",
                       chip->call.row->name, chip->call.bytes[0], box.right, box.bottom, box.left,
                       box.top);
    }
    return box;
}

/* Red and blue have five bits in RAM. */
static uint32_t colour_at(const vit_lcd *chip, size_t index)
{
    const uint8_t *levels = chip->call.bytes + index;
    uint32_t rgb = (uint32_t)vit_lcd_widen(levels[0] >> 1 & 0x1FU, 5) << 16 |
                   (uint32_t)vit_lcd_widen(levels[1] & 0x3FU, 6) << 8 |
                   vit_lcd_widen(levels[2] >> 1 & 0x1FU, 5);
    return (chip->reg.swap_on_write ? vit_lcd_swap_red_and_blue(rgb) : rgb) | VIT_LCD_WRITTEN;
}

static void put(vit_lcd *chip, int column, int row, uint32_t value)
{
    uint32_t *cell = vit_lcd_cell(chip, column, row);
    if (cell) {
        *cell = value;
        *(vit_lcd_writes_mirrored(chip) ? &chip->history.mirrored_pixels
                                        : &chip->history.upright_pixels) += 1;
    }
}

void vit_ssd1331_draw_line(vit_lcd *chip)
{
    const corners ends = corners_of(chip);
    const int across = ends.right - ends.left, down = ends.bottom - ends.top;
    const int steps = abs(across) > abs(down) ? abs(across) : abs(down);
    for (int i = 0; i <= steps; i++) {
        int x = steps ? (2 * i * abs(across) + steps) / (2 * steps) : 0;
        int y = steps ? (2 * i * abs(down) + steps) / (2 * steps) : 0;
        put(chip, ends.left + (across < 0 ? -x : x), ends.top + (down < 0 ? -y : y),
            colour_at(chip, 5));
    }
}

void vit_ssd1331_draw_rectangle(vit_lcd *chip)
{
    const corners box = box_of(chip);
    const uint32_t outline = colour_at(chip, 5), inside = colour_at(chip, 8);
    for (int row = box.top; row <= box.bottom; row++) {
        for (int column = box.left; column <= box.right; column++) {
            bool edge =
                row == box.top || row == box.bottom || column == box.left || column == box.right;
            if (edge || chip->solomon.fill) {
                put(chip, column, row, edge ? outline : inside);
            }
        }
    }
}

void vit_ssd1331_copy(vit_lcd *chip)
{
    const corners box = box_of(chip);
    const int across = (chip->call.bytes[5] & COLUMN_MASK) - box.left;
    const int down = (chip->call.bytes[6] & ROW_MASK) - box.top;
    const uint32_t flip = chip->solomon.reverse_copy ? VIT_LCD_RGB : 0;
    /* Assumed: where the two areas overlap, each pixel is read before it is overwritten. */
    for (int y = 0; y <= box.bottom - box.top; y++) {
        for (int x = 0; x <= box.right - box.left; x++) {
            int column = across > 0 ? box.right - x : box.left + x;
            int row = down > 0 ? box.bottom - y : box.top + y;
            const uint32_t *source = vit_lcd_cell(chip, column, row);
            if (source) {
                put(chip, column + across, row + down, *source ^ flip);
            }
        }
    }
}

/* Each level falls to a quarter, but none below the lowest quarter of the range changes. */
static uint32_t dimmed(uint32_t cell)
{
    uint32_t result = cell & VIT_LCD_WRITTEN;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t level = cell >> shift & 0xFF;
        result |= (level < 0x40 ? level : level / 4) << shift;
    }
    return result;
}

static void change_box(vit_lcd *chip, bool clear)
{
    const corners box = box_of(chip);
    for (int row = box.top; row <= box.bottom; row++) {
        for (int column = box.left; column <= box.right && column < COLUMNS; column++) {
            put(chip, column, row,
                clear ? VIT_LCD_WRITTEN : dimmed(*vit_lcd_cell(chip, column, row)));
        }
    }
}

void vit_ssd1331_dim(vit_lcd *chip)
{
    change_box(chip, false);
}

void vit_ssd1331_clear(vit_lcd *chip)
{
    change_box(chip, true);
}
