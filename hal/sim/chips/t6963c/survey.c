#include "hal/sim/chips/t6963c/survey.h"

/* Whether a program drew there, rather than clearing it or leaving it alone. */
static bool has_ink(const t6963c *chip, size_t at)
{
    return chip->written[at] ? chip->ram[at] != 0 : (chip->ram[at] & chip->known_bits[at]) != 0;
}

static void mark_layer(survey *all, const view *layer)
{
    const unsigned length = layer->stride > all->columns ? layer->stride : all->columns;
    const uint8_t margin = layer->on ? IN_MARGIN : 0;
    for (unsigned row = 0; row < layer->rows && is_laid_out(layer); row++) {
        for (unsigned column = 0; column < length; column++) {
            all->uses[address_in(layer, column, row) % T6963C_RAM_SIZE] |=
                column < all->columns ? layer->use : margin;
        }
    }
    all->shown |= layer->on ? layer->use : 0;
}

void vit_t6963c_take_survey(survey *all, t6963c *chip)
{
    const unsigned rows = vit_t6963c_visible_rows(chip);
    all->chip = chip;
    all->columns = vit_t6963c_visible_columns(chip);
    all->text = (view){"text", &chip->text, chip->text.area.value,
                       rows,   IN_TEXT,     chip->display.value & SHOW_TEXT};
    all->graphic = (view){"graphic",
                          &chip->graphic,
                          chip->graphic.area.value,
                          (unsigned)chip->panel->height,
                          IN_GRAPHIC,
                          chip->display.value & SHOW_GRAPHICS};
    if (chip->mode.value == MODE_ATTRIBUTE) {
        all->graphic.stride = all->text.stride;
        all->graphic.rows = rows;
    }
    mark_layer(all, &all->text);
    mark_layer(all, &all->graphic);

    /* The whole page, since a program may load all 256 glyphs and use the ROM for half. */
    for (unsigned byte = 0; byte < T6963C_CG_PAGE && chip->offset.set; byte++) {
        all->uses[(vit_t6963c_glyph_address(chip, 0) + byte) % T6963C_RAM_SIZE] |= IN_GLYPH;
    }
}

int vit_t6963c_find_ink(const survey *all, unsigned wanted, unsigned barred)
{
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        if ((all->uses[at] & (wanted | barred)) == wanted && has_ink(all->chip, at)) {
            return (int)at;
        }
    }
    return -1;
}
