/* The two chips, and the glasses that are sold on them. */
#include "hal/sim/chips/ssd1306/oled.h"

static void power_up(void *state, vit_sim *sim)
{
    oled *chip = state;
    chip->sim = sim;
    chip->panel = vit_chip_panel(sim);
    chip->kind = *(const oled_kind *)chip->panel->chip->variant;
    chip->columns = chip->kind == SH1106 ? SH1106_COLUMNS : SSD1306_COLUMNS;

    uint8_t noise[OLED_PAGES][SH1106_COLUMNS];
    vit_chip_noise(noise, sizeof noise);
    for (size_t page = 0; page < OLED_PAGES; page++) {
        for (size_t segment = 0; segment < SH1106_COLUMNS; segment++) {
            chip->ram[page][segment].bits = noise[page][segment];
        }
    }
}

/* RAM keeps its contents. */
static void reset(void *state)
{
    oled *chip = state;
    vit_oled_catch_up(chip);
    if (chip->reg.display_on) {
        chip->was_reset_while_on = true;
        chip->reset_place = vit_chip_place(chip->sim);
    }
    bool sh1106 = chip->kind == SH1106;
    chip->reg = (oled_registers){
        .pump_on = sh1106,
        .com_alternative = true,
        .contrast = sh1106 ? 0x80 : 0x7F,
        .multiplex = OLED_ROWS,
        .divider = 1,
        .oscillator = sh1106 ? 5 : 8,
        .phase1 = 2,
        .phase2 = 2,
        .mode = MODE_PAGE,
        .column_end = chip->columns - 1,
        .page_end = OLED_PAGES - 1,
        .scroll = {.area_rows = OLED_ROWS},
    };
}

/* Drivers send either chip much the same set-up, so both answer alike here. The model tells them
 * apart by what the stream does to the picture. */
static bool recognises(const bool sent[256])
{
    return sent[0xAF] && (sent[0xDA] || sent[0xD5]) && (sent[0xA8] || sent[0x8D]);
}

#define OLED_CLASS                                                                                 \
    .state_size = sizeof(oled),                                                                    \
    .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_I2C),     \
    .power_up = power_up, .reset = reset, .command = vit_oled_command, .data = vit_oled_data,      \
    .i2c_start = vit_oled_i2c_start, .i2c_write = vit_oled_i2c_write, .read = vit_oled_read,       \
    .render = vit_oled_render, .render_ram = vit_oled_render_ram, .contrast = vit_oled_contrast,   \
    .judge = vit_oled_judge, .recognises = recognises

static const vit_chip_class ssd1306 = {
    .name = "SSD1306",
    .variant = &(const oled_kind){SSD1306},
    .max_clock_hz = 10000000,
    .min_byte_ns = 800,
    .reset_pulse_ns = 3000,
    OLED_CLASS,
};

static const vit_chip_class sh1106 = {
    .name = "SH1106",
    .variant = &(const oled_kind){SH1106},
    .max_clock_hz = 4000000,
    .known_good_hz = 8000000, /* what the drivers for MMBasic use */
    .min_byte_ns = 2000,
    .reset_pulse_ns = 10000,
    OLED_CLASS,
};

#define OLED_MODULE .i2c_address = 0x3C, .glass = VIT_GLASS_OLED, .dark_tint = 0x04060A

enum { BLUE_GLOW = 0x6CD4FF, WHITE_GLOW = 0xE6F4FF };

static const vit_panel_spec panels[] = {
    {.name = "ssd1306-128x64",
     .summary = "0.96-inch OLED",
     .chip = &ssd1306,
     .width = 128,
     .height = 64,
     .com_alternative = true,
     .light_tint = BLUE_GLOW,
     OLED_MODULE},
    {.name = "ssd1306-128x32",
     .summary = "0.91-inch OLED",
     .chip = &ssd1306,
     .width = 128,
     .height = 32,
     .light_tint = WHITE_GLOW,
     OLED_MODULE},
    {.name = "ssd1306-64x48",
     .summary = "0.66-inch OLED",
     .chip = &ssd1306,
     .width = 64,
     .height = 48,
     .column_offset = 32,
     .com_alternative = true,
     .light_tint = BLUE_GLOW,
     OLED_MODULE},
    {.name = "ssd1306-72x40",
     .summary = "0.42-inch OLED",
     .chip = &ssd1306,
     .width = 72,
     .height = 40,
     .column_offset = 28,
     .com_alternative = true,
     .light_tint = WHITE_GLOW,
     OLED_MODULE},
    {.name = "sh1106-128x64",
     .summary = "1.3-inch OLED",
     .chip = &sh1106,
     .width = 128,
     .height = 64,
     .column_offset = 2,
     .com_alternative = true,
     .light_tint = WHITE_GLOW,
     OLED_MODULE},
};

static const vit_rule_set rules = {"SSD1306 and SH1106", vit_oled_rules, OLED_RULE_COUNT};

const vit_chip_family vit_family_ssd1306 = {panels, VIT_COUNT(panels), &rules};
