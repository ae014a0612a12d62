/* Judging the LCD controller's settings against the manual, the glass and the RAM. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

enum {
    LOWEST_CLKVAL = 2,
    /* An assumption: the glass has no data sheet, and working programs use 59 to 136 Hz. */
    FLICKER_HZ = 30,
    RECOMMENDED_DITHMODE = 0x12210,
    FRAME_ALIGNMENT = 16,
};

static void judge_signals(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    vit_place at = chip->lcd_at[LCDCON1];
    if (!(chip->clkcon & CLKCON_LCD)) {
        S3C_REPORT_AT(chip, chip->clkcon_at, S3C_CLOCK_GATED,
                      "CLKCON is 0x%04X, which stops the LCD controller's clock", chip->clkcon);
    }
    if (chip->pcond != PCOND_LCD) {
        S3C_REPORT_AT(chip, chip->pcond_at, S3C_PORT_D,
                      "PCOND is 0x%04X, so port D does not carry all of the LCD signals",
                      chip->pcond);
    }
    if (chip->lcd[LCDCON3] != 0) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON3], S3C_SELF_REFRESH,
                      "LCDCON3 is %u, which sets SELFREF or a test bit", chip->lcd[LCDCON3]);
    }
    if (setup->clkval < LOWEST_CLKVAL) {
        S3C_REPORT_AT(chip, at, S3C_CLKVAL, "CLKVAL in LCDCON1 is %u, and must be at least 2",
                      setup->clkval);
    }
    uint32_t mclk = vit_s3c_master_clock(chip->pllcon);
    uint32_t rate = mclk / setup->line_clocks / (setup->lineval + 1);
    if (rate < FLICKER_HZ) {
        S3C_REPORT_AT(
            chip, at, S3C_FRAME_RATE,
            "CLKVAL %u and LINEBLANK %u give a frame rate of %u Hz from an MCLK of %u kHz",
            setup->clkval, setup->lineblank, rate, mclk / 1000);
    }
    uint32_t lcdcon1 = chip->lcd[LCDCON1];
    if (s3c_bits(lcdcon1, 4, 2) != 0) {
        S3C_REPORT_AT(chip, at, S3C_POLARITY, "LCDCON1 has INVCLK %u, INVLINE %u and INVFRAME %u",
                      s3c_bits(lcdcon1, 4, 4), s3c_bits(lcdcon1, 3, 3), s3c_bits(lcdcon1, 2, 2));
    }
    if (setup->invvd && !vit_chip_panel(chip->sim)->inverted) {
        S3C_REPORT_AT(chip, at, S3C_INVERTED, "INVVD in LCDCON1 inverts the picture");
    }
}

static void judge_geometry(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    uint32_t width = (uint32_t)panel->width;
    uint32_t height = (uint32_t)panel->height;
    bool colour = setup->modesel == MODESEL_COLOUR;

    if (setup->dismode != chip->glass.dismode) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON1], S3C_SCAN_MODE,
                      "DISMODE in LCDCON1 is %u (%s), but the glass takes %s", setup->dismode,
                      vit_s3c_dismode_names[setup->dismode],
                      vit_s3c_dismode_names[chip->glass.dismode]);
    }
    if (colour != chip->glass.colour) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDSADDR1], S3C_COLOUR_MODE,
                      "MODESEL in LCDSADDR1 is %u (%s), but the glass has %s", setup->modesel,
                      vit_s3c_modesel_names[setup->modesel], colour ? "no colour" : "colour");
    }
    uint32_t vclks = (width * (colour ? 3 : 1) + setup->data_lines - 1) / setup->data_lines;
    if (setup->hozval + 1 != vclks) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON2], S3C_HOZVAL,
                      "HOZVAL in LCDCON2 is %u, a line of %u pixels; a width of %u needs %u",
                      setup->hozval, setup->line_pixels, width, vclks - 1);
    }
    if (setup->rows != height) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON2], S3C_LINEVAL,
                      "LINEVAL in LCDCON2 is %u, a frame of %u rows in %s; the glass has %u",
                      setup->lineval, setup->rows, vit_s3c_dismode_names[setup->dismode], height);
    }
    uint32_t pagewidth = (width * setup->bits_per_pixel + 15) / 16;
    if (setup->pagewidth != pagewidth) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDSADDR3], S3C_PAGEWIDTH,
                      "PAGEWIDTH in LCDSADDR3 is %u, but %u pixels in MODESEL %u (%s) take %u "
                      "half-words",
                      setup->pagewidth, width, setup->modesel,
                      vit_s3c_modesel_names[setup->modesel], pagewidth);
    }
}

static void judge_addresses(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    vit_place at = chip->lcd_at[LCDSADDR1];
    s3c_span scanned = vit_s3c_scanned_span(setup);
    uint32_t lcdbasel =
        (setup->lcdbaseu + (setup->pagewidth + setup->offsize) * (setup->lineval + 1)) %
        (BANK_SIZE / 2);
    if (setup->lcdbasel != lcdbasel) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDSADDR2], S3C_LCDBASEL,
                      "LCDBASEL is 0x%X, but LCDBASEU 0x%X, PAGEWIDTH %u, OFFSIZE %u and LINEVAL "
                      "%u make it 0x%X",
                      setup->lcdbasel, setup->lcdbaseu, setup->pagewidth, setup->offsize,
                      setup->lineval, lcdbasel);
    }
    if (scanned.address % BANK_SIZE + scanned.size > BANK_SIZE) {
        S3C_REPORT_AT(chip, at, S3C_BANK_OVERRUN,
                      "the %u bytes from LCDBASEU, at 0x%08X, cross the end of LCDBANK 0x%X",
                      scanned.size, scanned.address, setup->lcdbank);
    }
    if (scanned.address % FRAME_ALIGNMENT != 0) {
        S3C_REPORT_AT(chip, at, S3C_ALIGNMENT, "LCDBASEU starts the frame at 0x%08X",
                      scanned.address);
    }

    s3c_survey survey = vit_s3c_survey(chip);
    if (survey.rows_outside_ram > 0) {
        S3C_REPORT_AT(chip, at, S3C_OUTSIDE_RAM,
                      "LCDBANK 0x%X and LCDBASEU 0x%X put the frame at 0x%08X, outside the SDRAM",
                      setup->lcdbank, setup->lcdbaseu, scanned.address);
    }
    if (survey.unwritten_rows > 0) {
        S3C_REPORT_AT(chip, at, S3C_UNWRITTEN_RAM,
                      "%d rows, from row %d, show RAM that was never written (LCDBASEU starts the "
                      "frame at 0x%08X, and OFFSIZE is %u)",
                      survey.unwritten_rows, survey.first_unwritten_row, scanned.address,
                      setup->offsize);
    }
}

static void judge_table(s3c44b0x *chip, s3c_lcd_register which, const s3c_lcd_setup *setup)
{
    uint32_t table = chip->lcd[which];
    if (table == (table & 15) * (which == BLUELUT ? 0x1111U : 0x11111111U)) {
        S3C_REPORT_AT(chip, chip->lcd_at[table == 0 ? LCDSADDR1 : which], S3C_LOOKUP_TABLE,
                      "MODESEL is %s, and every entry of the look-up table %s is %u",
                      vit_s3c_modesel_names[setup->modesel], vit_s3c_lcd_register_name(which),
                      table & 15);
    }
}

static void judge_levels(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    if (setup->modesel == MODESEL_MONO) {
        return;
    }
    if (setup->modesel == MODESEL_COLOUR) {
        judge_table(chip, REDLUT, setup);
        judge_table(chip, GREENLUT, setup);
    }
    if (setup->modesel != MODESEL_GRAY_16) {
        judge_table(chip, BLUELUT, setup);
    }
    for (s3c_lcd_register which = DP1_2; which <= DP6_7; which++) {
        int ones = __builtin_popcount(chip->lcd[which]);
        int wanted = __builtin_popcount(vit_s3c_lcd_reset_value(which));
        if (ones != wanted) {
            S3C_REPORT_AT(chip, chip->lcd_at[which], S3C_DITHER_PATTERN,
                          "%s is 0x%X, with %d bits set where its duty needs %d",
                          vit_s3c_lcd_register_name(which), chip->lcd[which], ones, wanted);
        }
    }
    if (chip->lcd[DITHMODE] != 0 && chip->lcd[DITHMODE] != RECOMMENDED_DITHMODE) {
        S3C_REPORT_AT(chip, chip->lcd_at[DITHMODE], S3C_DITHER_MODE, "DITHMODE is 0x%X",
                      chip->lcd[DITHMODE]);
    }
}

static bool overlap(s3c_span left, s3c_span right)
{
    return left.address < (uint64_t)right.address + right.size &&
           right.address < (uint64_t)left.address + left.size;
}

static bool counts_units(const s3c_zdma_setup *copy, s3c_span scanned)
{
    return copy->destination == scanned.address && copy->dal == DIRECTION_UP &&
           copy->count < scanned.size &&
           (copy->count * copy->unit == scanned.size || copy->count << copy->dst == scanned.size);
}

bool vit_s3c_lcd_note_copy(s3c44b0x *chip, const s3c_zdma_setup *copy, s3c_span destination)
{
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    bool shown = overlap(destination, vit_s3c_scanned_span(&setup));

    if (shown) {
        bool all_short = counts_units(copy, vit_s3c_scanned_span(&setup)) &&
                         (!chip->copy_was_shown || chip->short_copy.count > 0);
        chip->short_copy = all_short ? *copy : (s3c_zdma_setup){0};
        chip->short_copy_at = vit_chip_place(chip->sim);
    }
    chip->copy_was_shown |= shown;
    if (destination.size == (uint32_t)(panel->width * panel->height) * setup.bits_per_pixel / 8) {
        chip->picture_copy = destination;
        chip->picture_copy_at = vit_chip_place(chip->sim);
    }
    return shown;
}

/* A band of that size is a fair thing to copy, so it takes a picture that was left behind. */
static void judge_short_copy(s3c44b0x *chip, s3c_span scanned)
{
    const s3c_zdma_setup *copy = &chip->short_copy;
    if (copy->count == 0 || !counts_units(copy, scanned)) {
        return;
    }
    uint32_t rest = scanned.size - copy->count;
    const uint8_t *drawn = vit_chip_read_memory(chip->sim, copy->source + copy->count, rest);
    const uint8_t *shown = vit_chip_read_memory(chip->sim, scanned.address + copy->count, rest);
    if (drawn && shown && rest >= 8 && !vit_s3c_sdram_is_noise(drawn) &&
        memcmp(drawn, shown, rest) != 0) {
        S3C_REPORT_AT(chip, chip->short_copy_at, S3C_DMA_COUNT_UNITS,
                      "the count in ZDICNT is %u bytes, but the frame has %u", copy->count,
                      scanned.size);
    }
}

static void judge_copies(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    s3c_span scanned = vit_s3c_scanned_span(setup);
    judge_short_copy(chip, scanned);
    if (chip->picture_copy.size > 0 && !chip->copy_was_shown &&
        !overlap(chip->picture_copy, scanned)) {
        S3C_REPORT_AT(chip, chip->picture_copy_at, S3C_COPY_UNSEEN,
                      "ZDMA copies a picture to 0x%08X (ZDIDES), but LCDBANK and LCDBASEU show "
                      "0x%08X",
                      chip->picture_copy.address, scanned.address);
    }
}

void vit_s3c_lcd_judge(s3c44b0x *chip)
{
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    if (!setup.envid) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON1], S3C_VIDEO_OFF,
                      "ENVID in LCDCON1 is 0, so the video output is off");
        return;
    }
    judge_signals(chip, &setup);
    judge_geometry(chip, &setup);
    judge_copies(chip, &setup);
    judge_addresses(chip, &setup);
    judge_levels(chip, &setup);
}
