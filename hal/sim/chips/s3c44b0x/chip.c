/* Decoding addresses, and the panels. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"

enum {
    CRYSTAL_HZ = 8000000,
    PLLCON_64_MHZ = 0x38021,
    CLKCON_ALL_ON = 0x7FF8,
    ZDMA_SPACING = 0x20,
    /* The SoC's other registers are the board's business. */
    REGISTERS_START = 0x01C00000,
};

uint32_t vit_s3c_master_clock(uint32_t pllcon)
{
    return CRYSTAL_HZ * (s3c_bits(pllcon, 19, 12) + 8) /
           ((s3c_bits(pllcon, 9, 4) + 2) << s3c_bits(pllcon, 1, 0));
}

static s3c_glass glass_of(const vit_panel_spec *panel)
{
    if (panel->glass == VIT_GLASS_COLOUR_LCD) {
        return (s3c_glass){.dismode = DISMODE_SINGLE_8, .colour = true};
    }
    return (s3c_glass){.dismode = panel->dual_scan ? DISMODE_DUAL_4 : DISMODE_SINGLE_4};
}

static void power_up(void *state, vit_sim *sim)
{
    s3c44b0x *chip = state;
    chip->sim = sim;
    chip->glass = glass_of(vit_chip_panel(sim));
    vit_s3c_sdram_power_up(sim);
}

static void reset(void *state)
{
    s3c44b0x *chip = state;
    chip->pllcon = PLLCON_64_MHZ;
    chip->clkcon = CLKCON_ALL_ON;
    chip->pcond = PCOND_LCD;
    chip->picture_copy.size = chip->short_copy.count = 0;
    chip->copy_was_shown = false;
    vit_s3c_lcd_reset(chip);
    for (unsigned n = 0; n < ZDMA_CHANNELS; n++) {
        vit_s3c_zdma_reset(&chip->zdma[n], n);
    }
}

static void catch_up(void *state)
{
    s3c44b0x *chip = state;
    for (unsigned n = 0; n < ZDMA_CHANNELS; n++) {
        vit_s3c_zdma_catch_up(chip, &chip->zdma[n]);
    }
}

static uint64_t next_event(const void *state)
{
    const s3c44b0x *chip = state;
    uint64_t first = vit_s3c_zdma_next_event(chip, &chip->zdma[0]);
    uint64_t second = vit_s3c_zdma_next_event(chip, &chip->zdma[1]);
    return first < second ? first : second;
}

/* The index of the register at that address among `count` from `first`, or -1. */
static int index_among(uint32_t address, uint32_t first, uint32_t count)
{
    return address % 4 == 0 && address - first < 4 * count ? (int)((address - first) / 4) : -1;
}

static uint32_t zdma_number(uint32_t address)
{
    return address / ZDMA_SPACING % ZDMA_CHANNELS;
}

static int zdma_index(uint32_t address)
{
    return index_among(address, S3C_ZDMA + ZDMA_SPACING * zdma_number(address),
                       ZDMA_REGISTER_COUNT);
}

static void write_outside(s3c44b0x *chip, uint32_t address, uint32_t value)
{
    if (address == S3C_PLLCON) {
        chip->pllcon = value;
        vit_chip_explain(chip->sim, NULL, 0, "PLLCON = %08X: MCLK %u kHz", value,
                         vit_s3c_master_clock(value) / 1000);
    } else if (address == S3C_CLKCON) {
        chip->clkcon = value;
        chip->clkcon_at = vit_chip_place(chip->sim);
        vit_chip_explain(chip->sim, NULL, 0, "CLKCON = %08X", value);
    } else if (address == S3C_PCOND) {
        chip->pcond = s3c_bits(value, 15, 0);
        chip->pcond_at = vit_chip_place(chip->sim);
        vit_chip_explain(chip->sim, NULL, 0, "PCOND = %08X", value);
    } else if (address >= REGISTERS_START && address < S3C_ZDMA) {
        vit_chip_explain(chip->sim, NULL, 0, "0x%08X = %08X: another peripheral", address, value);
    } else {
        S3C_REPORT(chip, S3C_REGISTER,
                   "0x%08X is no register of the LCD controller or ZDMA that can be written",
                   address);
    }
}

static void write_register(void *state, uint32_t address, uint32_t value)
{
    s3c44b0x *chip = state;
    int lcd = index_among(address, S3C_LCD, LCD_REGISTER_COUNT);
    int zdma = zdma_index(address);

    catch_up(chip);
    if (lcd >= 0) {
        vit_s3c_lcd_write(chip, (s3c_lcd_register)lcd, value);
    } else if (zdma >= 0 && zdma <= ZDICNT) {
        vit_s3c_zdma_write(chip, &chip->zdma[zdma_number(address)], (s3c_zdma_register)zdma, value);
    } else {
        write_outside(chip, address, value);
    }
}

static uint32_t read_register(void *state, uint32_t address)
{
    s3c44b0x *chip = state;
    int lcd = index_among(address, S3C_LCD, LCD_REGISTER_COUNT);
    int zdma = zdma_index(address);

    catch_up(chip);
    if (lcd >= 0) {
        return vit_s3c_lcd_read(chip, (s3c_lcd_register)lcd);
    }
    if (zdma >= 0) {
        return vit_s3c_zdma_read(&chip->zdma[zdma_number(address)], (s3c_zdma_register)zdma);
    }
    return 0;
}

static void render(void *state)
{
    catch_up(state);
    vit_s3c_paint_glass(state);
}

static void render_ram(void *state)
{
    catch_up(state);
    vit_s3c_paint_virtual_screen(state);
}

static void judge(void *state)
{
    s3c44b0x *chip = state;
    catch_up(chip);
    for (unsigned n = 0; n < ZDMA_CHANNELS; n++) {
        vit_s3c_zdma_judge(chip, &chip->zdma[n]);
    }
    vit_s3c_lcd_judge(chip);
}

static const vit_chip_class s3c44b0x_class = {
    .name = "S3C44B0X",
    .state_size = sizeof(s3c44b0x),
    .buses = VIT_BUS_BIT(VIT_SIM_REGISTERS),
    .min_byte_ns = 32,
    .memory_address = S3C_SDRAM,
    .memory_size = S3C_SDRAM_SIZE,
    .power_up = power_up,
    .reset = reset,
    .write_register = write_register,
    .read_register = read_register,
    .next_event = next_event,
    .run_event = catch_up,
    .render = render,
    .render_ram = render_ram,
    .judge = judge,
};

#define GRAY_PANEL(panel_name, text)                                                               \
    .name = (panel_name), .summary = (text), .chip = &s3c44b0x_class, .width = 320, .height = 240, \
    .glass = VIT_GLASS_MONO_LCD, .dark_tint = 0x1C2430, .light_tint = 0xD5DED2

static const vit_panel_spec panels[] = {
    {GRAY_PANEL("s3c44b0x-320x240", "the S3CEV40's STN glass, in 16 grays")},
    {GRAY_PANEL("s3c44b0x-320x240-4gray", "the same glass in 4 grays")},
    {GRAY_PANEL("s3c44b0x-320x240-mono", "the same glass in monochrome")},
    {GRAY_PANEL("s3c44b0x-320x240-dual", "a dual-scan STN glass, in 16 grays"), .dual_scan = true},
    {
        .name = "s3c44b0x-320x240-color",
        .summary = "an 8-bit colour STN glass, in 256 colours",
        .chip = &s3c44b0x_class,
        .width = 320,
        .height = 240,
        .glass = VIT_GLASS_COLOUR_LCD,
        .dark_tint = 0x101018,
        .light_tint = 0xF0F0E8,
    },
};

static const vit_rule_set rules = {"S3C44B0X LCD controller and ZDMA", vit_s3c_rules,
                                   S3C_RULE_COUNT};

const vit_chip_family vit_family_s3c44b0x = {panels, VIT_COUNT(panels), &rules};
