/* From RAM to gate lines, and from ink to pixels. */
#include "hal/sim/chips/epaper/epaper.h"

enum { BYPASS_AS_ZERO = 4, INVERSE = 8 };

int vit_epaper_row(const epaper *chip, int gate)
{
    return chip->reg.scan_upwards ? chip->reg.gates - 1 - gate : gate;
}

uint8_t vit_epaper_source(const epaper *chip, int which, int gate, int column)
{
    const int option = chip->reg.ram_options >> 4 * which;
    const uint8_t byte = chip->ram[which][vit_epaper_row(chip, gate)][column];
    return option & BYPASS_AS_ZERO ? 0 : (uint8_t)(option & INVERSE ? ~byte : byte);
}

uint8_t vit_epaper_visible_bits(const epaper *chip, int gate, int column)
{
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    unsigned bits = 0;
    for (int x = column * 8; x < column * 8 + 8; x++) {
        bits = bits << 1 | (x >= panel->column_offset && x < panel->column_offset + panel->width);
    }
    return gate >= panel->row_offset && gate < panel->row_offset + panel->height ? (uint8_t)bits
                                                                                 : 0;
}

static bool is_set(const epaper *chip, const epaper_plane plane, int x, int y)
{
    return x >= chip->size.columns * 8 || y >= chip->size.rows || plane[y][x / 8] << x % 8 & 0x80;
}

void vit_epaper_render(void *state)
{
    /* A full refresh shows the negative of the new picture, and then brings it up from gray. */
    static const uint32_t at_rest[] = {0x000000, 0xFFFFFF}, negative[] = {0xE0E0E0, 0x202020},
                          rising[] = {0x808080, 0xE0E0E0};
    const epaper *chip = state;
    const vit_panel_spec panel = *vit_chip_panel(chip->sim);
    const bool early = vit_sim_now(chip->sim) < chip->busy_place.time / 2 + chip->busy_until / 2;
    const uint32_t *shades = !chip->flashing ? at_rest : early ? negative : rising;
    uint32_t *pixels = vit_chip_canvas(chip->sim, panel.width, panel.height);
    for (int y = 0; pixels && y < panel.height; y++) {
        for (int x = 0; x < panel.width; x++) {
            const int column = panel.column_offset + (panel.mirrored ? panel.width - 1 - x : x);
            *pixels++ = shades[is_set(chip, chip->flashing ? chip->next_ink : chip->ink, column,
                                      panel.row_offset + y) != panel.inverted];
        }
    }
}

/* The two RAMs side by side. */
void vit_epaper_render_ram(void *state)
{
    const epaper *chip = state;
    const int width = chip->size.columns * 8;
    uint32_t *pixels = vit_chip_canvas(chip->sim, 2 * width, chip->size.rows);
    for (int i = 0; pixels && i < 2 * width * chip->size.rows; i++) {
        pixels[i] = is_set(chip, chip->ram[i / width % 2], i % width, i / width / 2) ? 0xFFFFFF : 0;
    }
}
