/* What is wrong with the character codes, their glyphs and their attributes. */
#include "hal/sim/chips/t6963c/rules.h"
#include "hal/sim/chips/t6963c/survey.h"

static void judge_glyph(const survey *all, uint8_t code, vit_place place)
{
    const t6963c *chip = all->chip;
    const unsigned address = vit_t6963c_glyph_address(chip, code);
    unsigned uses = 0;
    bool whole = true;
    for (unsigned line = 0; line < T6963C_CELL_LINES; line++) {
        uses |= all->uses[(address + line) % T6963C_RAM_SIZE];
        whole &= chip->written[(address + line) % T6963C_RAM_SIZE];
    }
    vit_t6963c_require_set(chip, &chip->offset, 0x22);
    if (address >= T6963C_RAM_SIZE) {
        vit_chip_report_at(chip->sim, chip->offset.place, RULE(BEYOND_RAM),
                           "SET OFFSET REGISTER puts the CG RAM glyph of code 0x%02X at 0x%04X, "
                           "past the end of RAM",
                           code, address);
    }
    if (uses & all->shown) {
        vit_chip_report_at(chip->sim, place, RULE(OVERLAP),
                           "the CG RAM glyph of character code 0x%02X, at 0x%04X with offset %u, "
                           "overlaps the %s area",
                           code, address, chip->offset.value,
                           uses & all->shown & IN_TEXT ? "text" : "graphic");
    } else if (!whole) {
        vit_chip_report_at(chip->sim, place, RULE(UNDEFINED_GLYPH),
                           "character code 0x%02X takes its glyph from CG RAM at 0x%04X (offset "
                           "%u), which was never written",
                           code, address, chip->offset.value);
    }
}

static unsigned codes_between(const unsigned counts[256], unsigned first, unsigned last)
{
    unsigned total = 0;
    for (unsigned code = first; code <= last; code++) {
        total += counts[code];
    }
    return total;
}

/* ASCII has nothing below 0x20, where the ROM has digits and punctuation. Its spaces and small
 * letters fall on @ and on accented letters, which are never the bulk of real text. */
static bool reads_as_ascii(const unsigned counts[256])
{
    const unsigned unlikely = counts[' '] + codes_between(counts, 'a', 'z');
    /* Words in capitals become small letters joined by @, with no digit or full stop among them. */
    const unsigned letters = codes_between(counts, 'A', 'Z');
    const bool capitals = counts[' '] >= 2 && letters >= 3 * counts[' '];
    return codes_between(counts, 0x01, 0x1F) == 0 && codes_between(counts, 0x7F, 0xFF) == 0 &&
           ((unlikely >= 4 && unlikely * 2 > codes_between(counts, 0x20, 0x7E)) || capitals);
}

void vit_t6963c_judge_characters(const survey *all)
{
    const t6963c *chip = all->chip;
    unsigned counts[256] = {0};
    vit_place last_ink = chip->display.place;
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        const uint8_t code = chip->ram[at];
        if (!(all->uses[at] & IN_TEXT) || !chip->written[at]) {
            continue;
        }
        if (counts[code]++ == 0 && vit_t6963c_code_is_in_ram(chip, code)) {
            judge_glyph(all, code, chip->written_at[at]);
        }
        last_ink = code != 0 ? chip->written_at[at] : last_ink;
    }
    if (!chip->external_cg && reads_as_ascii(counts)) {
        vit_chip_report_at(chip->sim, last_ink, RULE(ASCII),
                           "the character codes in the text area look like ASCII, with no 0x20 "
                           "subtracted");
    }
}

void vit_t6963c_judge_attributes(const survey *all)
{
    const t6963c *chip = all->chip;
    if (!all->text.on || !all->graphic.on) {
        vit_chip_report_at(chip->sim, chip->mode.place, RULE(ATTRIBUTE_LAYERS),
                           "MODE SET selects text attributes, but DISPLAY MODE 0x%02X has the %s "
                           "layer off",
                           0x90U | chip->display.value, all->text.on ? "graphic" : "text");
        return;
    }
    if (chip->graphic.area.value != chip->text.area.value) {
        vit_chip_report_at(chip->sim, chip->graphic.area.place, RULE(ATTRIBUTE_STRIDE),
                           "in text attribute mode, SET GRAPHIC AREA is %u and SET TEXT AREA %u",
                           chip->graphic.area.value, chip->text.area.value);
    }
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        const unsigned kind = chip->ram[at] & 7U;
        if ((all->uses[at] & IN_GRAPHIC) && chip->written[at] && kind != ATTRIBUTE_NORMAL &&
            kind != ATTRIBUTE_HIDDEN && kind != ATTRIBUTE_REVERSE) {
            vit_chip_report_at(chip->sim, chip->written_at[at], RULE(ATTRIBUTE_VALUE),
                               "0x%02X at 0x%04zX in the graphic area is not a text attribute",
                               chip->ram[at], at);
            return;
        }
    }
}
