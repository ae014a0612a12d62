/* Checks of the LCD controller's final state, and of the ZDMA channels. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

/* Checks the LCD controller's settings against the manual, the panel and the RAM. */

enum {
    LOWEST_CLKVAL = 2,
    /* An assumption: the panel has no data sheet, and working programs use 59 to 136 Hz. */
    FLICKER_HZ = 30,
    RECOMMENDED_DITHMODE = 0x12210,
    FRAME_ALIGNMENT = 16,
};

static void check_signals(s3c44b0x *chip, const s3c_lcd_setup *setup)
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

static void check_geometry(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    uint32_t width = (uint32_t)panel->width;
    uint32_t height = (uint32_t)panel->height;
    bool colour = setup->modesel == MODESEL_COLOUR;

    if (setup->dismode != chip->kind.dismode) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON1], S3C_SCAN_MODE,
                      "DISMODE in LCDCON1 is %u (%s), but the panel takes %s", setup->dismode,
                      vit_s3c_dismode_names[setup->dismode],
                      vit_s3c_dismode_names[chip->kind.dismode]);
    }
    if (colour != chip->kind.colour) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDSADDR1], S3C_COLOUR_MODE,
                      "MODESEL in LCDSADDR1 is %u (%s), but the panel has %s", setup->modesel,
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
                      "LINEVAL in LCDCON2 is %u, a frame of %u rows in %s; the panel has %u",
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

static void check_addresses(s3c44b0x *chip, const s3c_lcd_setup *setup)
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

static void check_table(s3c44b0x *chip, s3c_lcd_register which, const s3c_lcd_setup *setup)
{
    uint32_t table = chip->lcd[which];
    if (table == (table & 15) * (which == BLUELUT ? 0x1111U : 0x11111111U)) {
        S3C_REPORT_AT(chip, chip->lcd_at[table == 0 ? LCDSADDR1 : which], S3C_LOOKUP_TABLE,
                      "MODESEL is %s, and every entry of the look-up table %s is %u",
                      vit_s3c_modesel_names[setup->modesel], vit_s3c_lcd_registers[which].name,
                      table & 15);
    }
}

static void check_levels(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    if (setup->modesel == MODESEL_MONO) {
        return;
    }
    if (setup->modesel == MODESEL_COLOUR) {
        check_table(chip, REDLUT, setup);
        check_table(chip, GREENLUT, setup);
    }
    if (setup->modesel != MODESEL_GRAY_16) {
        check_table(chip, BLUELUT, setup);
    }
    for (s3c_lcd_register which = DP1_2; which <= DP6_7; which++) {
        int ones = __builtin_popcount(chip->lcd[which]);
        int wanted = __builtin_popcount(vit_s3c_lcd_registers[which].reset);
        if (ones != wanted) {
            S3C_REPORT_AT(chip, chip->lcd_at[which], S3C_DITHER_PATTERN,
                          "%s is 0x%X, with %d bits set where its duty needs %d",
                          vit_s3c_lcd_registers[which].name, chip->lcd[which], ones, wanted);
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
static void check_short_copy(s3c44b0x *chip, s3c_span scanned)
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

static void check_copies(s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    s3c_span scanned = vit_s3c_scanned_span(setup);
    check_short_copy(chip, scanned);
    if (chip->picture_copy.size > 0 && !chip->copy_was_shown &&
        !overlap(chip->picture_copy, scanned)) {
        S3C_REPORT_AT(chip, chip->picture_copy_at, S3C_COPY_UNSEEN,
                      "ZDMA copies a picture to 0x%08X (ZDIDES), but LCDBANK and LCDBASEU show "
                      "0x%08X",
                      chip->picture_copy.address, scanned.address);
    }
}

void vit_s3c_lcd_check(s3c44b0x *chip)
{
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    if (!setup.envid) {
        S3C_REPORT_AT(chip, chip->lcd_at[LCDCON1], S3C_VIDEO_OFF,
                      "ENVID in LCDCON1 is 0, so the video output is off");
        return;
    }
    check_signals(chip, &setup);
    check_geometry(chip, &setup);
    check_copies(chip, &setup);
    check_addresses(chip, &setup);
    check_levels(chip, &setup);
}

/* What a ZDMA channel's set-up means, and what is wrong with it. */

void vit_s3c_zdma_explain(s3c44b0x *chip, const s3c_zdma *channel, s3c_zdma_register which,
                          uint32_t value)
{
    static const char *const commands[] = {"no command", "start", "pause", "cancel"};
    static const char *const sizes[] = {"bytes", "half-words", "words", "no size"};
    static const char *const directions[] = {"no direction", "upward", "downward", "fixed"};
    static const char *const protocols[] = {"handshake", "single step", "whole service", "demand"};
    static const char *const modes[] = {"no mode", "unit mode", "block mode", "on the fly"};
    static const char *const interrupts[] = {"polled", "INTS not defined", "interrupt each unit",
                                             "interrupt at the end"};
    const s3c_zdma_setup as = vit_s3c_zdma_setup((const uint32_t[]){value, value, value});
    vit_sim *sim = chip->sim;
    unsigned n = channel->number;

    if (which == ZDCON) {
        vit_chip_explain(sim, NULL, 0, "ZDCON%u = %08X: %s", n, value, commands[value & 3]);
    } else if (which == ZDISRC) {
        vit_chip_explain(sim, NULL, 0, "ZDISRC%u = %08X: %s from 0x%08X, %s", n, value,
                         sizes[as.dst], as.source, directions[as.dal]);
    } else if (which == ZDIDES) {
        vit_chip_explain(sim, NULL, 0, "ZDIDES%u = %08X: to 0x%08X, %s%s", n, value, as.destination,
                         directions[as.das], as.swap ? ", bytes swapped" : "");
    } else {
        vit_chip_explain(sim, NULL, 0, "ZDICNT%u = %08X: %u bytes, %s, %s, %s, AR %d, EN %d", n,
                         value, as.count, protocols[as.qty], modes[as.tmd], interrupts[as.ints],
                         (value & ZDICNT_AR) != 0, (value & ZDICNT_EN) != 0);
    }
}

static bool can_start(s3c44b0x *chip, const s3c_zdma *channel)
{
    unsigned n = channel->number;
    if (channel->running) {
        S3C_REPORT(chip, S3C_DMA_BUSY, "ZDCON%u starts the channel while it is still running", n);
    } else if (!(chip->clkcon & CLKCON_ZDMA)) {
        S3C_REPORT(chip, S3C_CLOCK_GATED, "ZDCON%u starts a transfer while CLKCON stops ZDMA", n);
    } else if (!(channel->registers[ZDICNT] & ZDICNT_EN)) {
        S3C_REPORT(chip, S3C_DMA_DISABLED, "ZDCON%u starts a transfer while EN in ZDICNT%u is 0", n,
                   n);
    } else {
        return true;
    }
    return false;
}

static bool has_usable_modes(s3c44b0x *chip, unsigned n, const s3c_zdma_setup *setup)
{
    const struct {
        const char *field;
        uint32_t value, undefined;
    } fields[] = {
        {"DST in ZDISRC", setup->dst, DST_UNUSED},
        {"DAL in ZDISRC", setup->dal, 0},
        {"DAS in ZDIDES", setup->das, 0},
        {"TMD in ZDICNT", setup->tmd, 0},
    };
    for (size_t i = 0; i < VIT_COUNT(fields); i++) {
        if (fields[i].value == fields[i].undefined) {
            S3C_REPORT(chip, S3C_DMA_RESERVED, "%s%u is %u, which is not defined", fields[i].field,
                       n, fields[i].value);
            return false;
        }
    }
    if (setup->ints == INTS_UNUSED) {
        S3C_REPORT(chip, S3C_DMA_RESERVED, "INTS in ZDICNT%u is 1, which is not defined", n);
    }
    if (setup->qty != QTY_WHOLE_SERVICE || setup->tmd == TMD_ON_THE_FLY) {
        S3C_REPORT(chip, S3C_DMA_PROTOCOL,
                   "ZDICNT%u has QTY %u and TMD %u, but a start by software needs whole service "
                   "in unit or block mode",
                   n, setup->qty, setup->tmd);
        return false;
    }
    return true;
}

static void check_sizes(s3c44b0x *chip, unsigned n, const s3c_zdma_setup *setup)
{
    bool block = setup->tmd == TMD_BLOCK;
    if (block && setup->dst != DST_WORD) {
        S3C_REPORT(chip, S3C_DMA_BLOCK,
                   "ZDMA%u is in block mode, but DST in ZDISRC%u is %u, not word size", n, n,
                   setup->dst);
    }
    if (block && setup->swap) {
        S3C_REPORT(chip, S3C_DMA_BLOCK,
                   "ZDMA%u is in block mode, which ignores the swap that OPT in ZDIDES%u asks for",
                   n, n);
    }
    if ((setup->source | setup->destination | setup->count) % setup->unit != 0) {
        S3C_REPORT(chip, block ? S3C_DMA_BLOCK : S3C_DMA_ALIGNMENT,
                   "ZDMA%u in %s mode needs multiples of %u, but ZDISRC (0x%08X), ZDIDES (0x%08X) "
                   "and the count in ZDICNT (%u) are not all aligned",
                   n, block ? "block" : "unit", setup->unit, setup->source, setup->destination,
                   setup->count);
    }
    if (setup->das == DIRECTION_FIXED && setup->count > setup->unit &&
        vit_s3c_sdram_holds((s3c_span){setup->destination, setup->unit})) {
        S3C_REPORT(chip, S3C_DMA_FIXED,
                   "DAS in ZDIDES%u is 3, so all %u bytes go to the fixed destination 0x%08X", n,
                   setup->count, setup->destination);
    }
    if (setup->count == 0) {
        S3C_REPORT(chip, S3C_DMA_ALIGNMENT, "the count in ZDICNT%u is 0", n);
    }
}

bool vit_s3c_zdma_check_start(s3c44b0x *chip, const s3c_zdma *channel)
{
    const uint32_t *registers = channel->registers;
    if (!can_start(chip, channel)) {
        return false;
    }
    /* With auto-reload, the initial registers may already hold the transfer after this one. */
    if (channel->awaiting_start && !(registers[ZDICNT] & ZDICNT_AR) &&
        memcmp(&registers[ZDISRC], &registers[ZDCSRC], 3 * sizeof *registers) != 0) {
        S3C_REPORT(chip, S3C_DMA_STALE_SETUP,
                   "ZDISRC, ZDIDES or ZDICNT of ZDMA%u changed after EN was set", channel->number);
    }
    s3c_zdma_setup setup = vit_s3c_zdma_setup(&registers[ZDCSRC]);
    if (!has_usable_modes(chip, channel->number, &setup)) {
        return false;
    }
    check_sizes(chip, channel->number, &setup);
    return true;
}

void vit_s3c_zdma_check(s3c44b0x *chip, const s3c_zdma *channel)
{
    /* A run can be cut off between the write that sets EN and the start that follows it. */
    bool overdue = vit_chip_stream_is_whole(chip->sim) ||
                   vit_sim_now(chip->sim) - channel->changed_at.time > 100 * VIT_SIM_US;
    bool stuck = channel->running && vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_DMA_STUCK);
    if (channel->awaiting_start && overdue) {
        S3C_REPORT_AT(chip, channel->changed_at, S3C_DMA_UNFINISHED,
                      "ZDMA%u is enabled, but CMD in ZDCON%u never starts it", channel->number,
                      channel->number);
    } else if (channel->paused || stuck) {
        S3C_REPORT_AT(chip, channel->changed_at, S3C_DMA_UNFINISHED,
                      "ZDMA%u is %s with %u bytes to go", channel->number,
                      stuck ? "stuck" : "paused", s3c_bits(channel->registers[ZDCCNT], 19, 0));
    }
}
