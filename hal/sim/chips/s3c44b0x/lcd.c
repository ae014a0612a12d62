/* The LCD controller's registers. */
#include "hal/sim/chips/s3c44b0x/state.h"

static const struct {
    const char *name;
    uint32_t writable, reset;
} registers[LCD_REGISTER_COUNT] = {
    [LCDCON1] = {"LCDCON1", 0x003FFFFF, 0},     [LCDCON2] = {"LCDCON2", 0xFFFFFFFF, 0},
    [LCDSADDR1] = {"LCDSADDR1", 0x1FFFFFFF, 0}, [LCDSADDR2] = {"LCDSADDR2", 0x3FFFFFFF, 0},
    [LCDSADDR3] = {"LCDSADDR3", 0x000FFFFF, 0}, [REDLUT] = {"REDLUT", 0xFFFFFFFF, 0},
    [GREENLUT] = {"GREENLUT", 0xFFFFFFFF, 0},   [BLUELUT] = {"BLUELUT", 0x0000FFFF, 0},
    [DP1_2] = {"DP1_2", 0x0000FFFF, 0xA5A5},    [DP4_7] = {"DP4_7", 0x0FFFFFFF, 0xBA5DA65},
    [DP3_5] = {"DP3_5", 0x000FFFFF, 0xA5A5F},   [DP2_3] = {"DP2_3", 0x00000FFF, 0xD6B},
    [DP5_7] = {"DP5_7", 0x0FFFFFFF, 0xEB7B5ED}, [DP3_4] = {"DP3_4", 0x0000FFFF, 0x7DBE},
    [DP4_5] = {"DP4_5", 0x000FFFFF, 0x7EBDF},   [DP6_7] = {"DP6_7", 0x0FFFFFFF, 0x7FDFBFE},
    [LCDCON3] = {"LCDCON3", 0x00000007, 0},     [DITHMODE] = {"DITHMODE", 0x0007FFFF, 0},
};

const char *const vit_s3c_dismode_names[4] = {"4-bit dual scan", "4-bit single scan",
                                              "8-bit single scan", "not defined"};
const char *const vit_s3c_modesel_names[4] = {"monochrome", "4 grays", "16 grays", "colour"};

const char *vit_s3c_lcd_register_name(s3c_lcd_register which)
{
    return registers[which].name;
}

uint32_t vit_s3c_lcd_reset_value(s3c_lcd_register which)
{
    return registers[which].reset;
}

s3c_lcd_setup vit_s3c_lcd_setup(const s3c44b0x *chip)
{
    const uint32_t *lcd = chip->lcd;
    s3c_lcd_setup setup = {
        .clkval = s3c_bits(lcd[LCDCON1], 21, 12),
        .wlh = s3c_bits(lcd[LCDCON1], 11, 10),
        .wdly = s3c_bits(lcd[LCDCON1], 9, 8),
        .dismode = s3c_bits(lcd[LCDCON1], 6, 5),
        .invvd = s3c_bits(lcd[LCDCON1], 1, 1),
        .envid = s3c_bits(lcd[LCDCON1], 0, 0),
        .lineblank = s3c_bits(lcd[LCDCON2], 31, 21),
        .hozval = s3c_bits(lcd[LCDCON2], 20, 10),
        .lineval = s3c_bits(lcd[LCDCON2], 9, 0),
        .modesel = s3c_bits(lcd[LCDSADDR1], 28, 27),
        .lcdbank = s3c_bits(lcd[LCDSADDR1], 26, 21),
        .lcdbaseu = s3c_bits(lcd[LCDSADDR1], 20, 0),
        .bswp = s3c_bits(lcd[LCDSADDR2], 29, 29),
        .lcdbasel = s3c_bits(lcd[LCDSADDR2], 20, 0),
        .offsize = s3c_bits(lcd[LCDSADDR3], 19, 9),
        .pagewidth = s3c_bits(lcd[LCDSADDR3], 8, 0),
    };
    setup.bits_per_pixel = 1U << setup.modesel;
    setup.data_lines = setup.dismode == DISMODE_SINGLE_8 ? 8 : 4;
    setup.line_pixels =
        (setup.hozval + 1) * setup.data_lines / (setup.modesel == MODESEL_COLOUR ? 3 : 1);
    setup.rows = (setup.lineval + 1) * (setup.dismode == DISMODE_DUAL_4 ? 2 : 1);
    setup.line_clocks = 2 * setup.clkval * (setup.hozval + 1) + 4 * (setup.wlh + 1) +
                        4 * (setup.wdly + 1) + setup.lineblank;
    return setup;
}

void vit_s3c_lcd_reset(s3c44b0x *chip)
{
    for (size_t i = 0; i < LCD_REGISTER_COUNT; i++) {
        chip->lcd[i] = registers[i].reset;
        chip->lcd_written[i] = false;
        chip->lcd_at[i] = vit_chip_place(chip->sim);
    }
}

static uint32_t linecnt(const s3c44b0x *chip, const s3c_lcd_setup *setup)
{
    if (!setup->envid || !(chip->clkcon & CLKCON_LCD)) {
        return 0;
    }
    uint64_t elapsed = vit_sim_now(chip->sim) - chip->frame_started_at;
    uint64_t mclk = vit_s3c_master_clock(chip->pllcon);
    uint64_t clocks = elapsed / VIT_SIM_S * mclk + elapsed % VIT_SIM_S * mclk / VIT_SIM_S;
    return setup->lineval - (uint32_t)(clocks / setup->line_clocks % (setup->lineval + 1));
}

static void explain(s3c44b0x *chip, s3c_lcd_register which, const s3c_lcd_setup *now)
{
    vit_sim *sim = chip->sim;
    uint32_t value = chip->lcd[which];
    switch (which) {
    case LCDCON1:
        vit_chip_explain(sim, NULL, 0, "LCDCON1 = %08X: CLKVAL %u, %s, INVVD %d, ENVID %d", value,
                         now->clkval, vit_s3c_dismode_names[now->dismode], now->invvd, now->envid);
        break;
    case LCDCON2:
        vit_chip_explain(sim, NULL, 0, "LCDCON2 = %08X: LINEBLANK %u, HOZVAL %u, LINEVAL %u", value,
                         now->lineblank, now->hozval, now->lineval);
        break;
    case LCDSADDR1:
        vit_chip_explain(sim, NULL, 0, "LCDSADDR1 = %08X: %s, the frame starts at 0x%08X", value,
                         vit_s3c_modesel_names[now->modesel], vit_s3c_scanned_span(now).address);
        break;
    case LCDSADDR2:
        vit_chip_explain(sim, NULL, 0, "LCDSADDR2 = %08X: BSWP %d, MVAL %u, LCDBASEL 0x%X", value,
                         now->bswp, s3c_bits(value, 28, 21), now->lcdbasel);
        break;
    case LCDSADDR3:
        vit_chip_explain(sim, NULL, 0, "LCDSADDR3 = %08X: OFFSIZE %u, PAGEWIDTH %u half-words",
                         value, now->offsize, now->pagewidth);
        break;
    default:
        vit_chip_explain(sim, NULL, 0, "%s = %08X", registers[which].name, value);
    }
}

static void check_change_while_running(s3c44b0x *chip, const s3c_lcd_setup *before,
                                       const s3c_lcd_setup *now)
{
    if (now->lcdbank != before->lcdbank) {
        S3C_REPORT(chip, S3C_LIVE_CHANGE, "LCDBANK changes from 0x%X to 0x%X while ENVID is 1",
                   before->lcdbank, now->lcdbank);
    }
    if (now->pagewidth != before->pagewidth || now->offsize != before->offsize) {
        S3C_REPORT(chip, S3C_LIVE_CHANGE,
                   "LCDSADDR3 changes to PAGEWIDTH %u and OFFSIZE %u while ENVID is 1",
                   now->pagewidth, now->offsize);
    }
    bool moved = now->lcdbaseu != before->lcdbaseu || now->lcdbasel != before->lcdbasel;
    if (moved && now->lineval > 0 && linecnt(chip, now) == 0) {
        S3C_REPORT(chip, S3C_LATE_SCROLL, "%s changes in the last line of a frame (LINECNT is 0)",
                   now->lcdbaseu != before->lcdbaseu ? "LCDBASEU" : "LCDBASEL");
    }
}

void vit_s3c_lcd_write(s3c44b0x *chip, s3c_lcd_register which, uint32_t value)
{
    s3c_lcd_setup before = vit_s3c_lcd_setup(chip);
    chip->lcd[which] = value & registers[which].writable;
    chip->lcd_at[which] = vit_chip_place(chip->sim);
    s3c_lcd_setup now = vit_s3c_lcd_setup(chip);

    explain(chip, which, &now);
    /* Working programs set ENVID first: until each register has a value, there is no picture for a
     * change to disturb. */
    if (!before.envid) {
        chip->frame_started_at = vit_sim_now(chip->sim);
    } else if (chip->lcd_written[which]) {
        check_change_while_running(chip, &before, &now);
    }
    chip->lcd_written[which] = true;
}

uint32_t vit_s3c_lcd_read(const s3c44b0x *chip, s3c_lcd_register which)
{
    if (which != LCDCON1) {
        return chip->lcd[which];
    }
    s3c_lcd_setup setup = vit_s3c_lcd_setup(chip);
    return chip->lcd[LCDCON1] | linecnt(chip, &setup) << 22;
}
