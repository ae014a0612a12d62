/* The Philips PCD8544, after its specification of 1999-04-12.
 *
 * Pins: SCE, SCLK, SDIN, D/C and RES. Every instruction is one byte, and nothing can be read.
 *
 * Not modelled:
 * - the undefined registers between power-up and the first reset: they start as after one
 * - the temperature coefficient, and the current drawn in power-down
 * - clones with more RAM, or with commands of their own */
#include <inttypes.h>

#include "hal/sim/chips/pcd8544/rules.h"
#include "hal/sim/stream.h"

enum {
    COLUMNS = 84,
    BANKS = 6,
    BANK_ROWS = 8,
    RAM_SIZE = COLUMNS * BANKS,
    DISPLAY_D = 0x04,
    DISPLAY_E = 0x01,
    /* VLCD is 3.06 V and 0.06 V a step, so 90 steps reach the limit of 8.5 V. */
    VLCD_BASE_MV = 3060,
    VLCD_STEP_MV = 60,
    HIGHEST_VOP = 90,
    /* The data sheet leaves these to the glass. They come from the values in public drivers. */
    FAINTEST_VOP = 16,
    USUAL_VOP = 60,
    LOWEST_BIAS = 2,
    HIGHEST_BIAS = 5
};

/* An instruction that came in the wrong set, and has not been sent again in the right one. */
typedef struct lost_instruction {
    uint8_t byte; /* 0 for none */
    vit_place place;
} lost_instruction;

typedef enum setting { DISPLAY_CONTROL, Y_ADDRESS, BIAS, TEMPERATURE, SETTING_COUNT } setting;

typedef struct registers {
    bool power_down, vertical, extended;
    uint8_t display, x, y, vop, bias;
    vit_place function_place, display_place, address_place, vop_place, bias_place;
    lost_instruction lost[SETTING_COUNT];
} registers;

typedef struct pcd8544 {
    vit_sim *sim;
    registers reg;
    uint8_t ram[BANKS][COLUMNS];
    bool written[BANKS][COLUMNS];
    /* The data since the last instruction. */
    uint64_t run, zeros; /* and how many zeros it ends with */
    vit_place run_place;
    uint64_t idle_before; /* idle_time at its latest byte */
    bool wrap_changed;
} pcd8544;

#define REPORT(chip, place, rule, ...)                                                             \
    vit_chip_report_at((chip)->sim, place, &vit_pcd8544_rules[VIT_PCD8544_##rule], __VA_ARGS__)

static void power_up(void *state, vit_sim *sim)
{
    pcd8544 *chip = state;
    chip->sim = sim;
    vit_chip_noise(chip->ram, sizeof chip->ram);
}

static void reset(void *state)
{
    pcd8544 *chip = state;
    vit_place now = vit_chip_place(chip->sim);
    chip->reg = (registers){.power_down = true,
                            .function_place = now,
                            .display_place = now,
                            .vop_place = now,
                            .bias_place = now};
    chip->run = chip->zeros = 0;
    chip->wrap_changed = false;
}

static uint64_t idle_time(const pcd8544 *chip)
{
    return vit_sim_now(chip->sim) - vit_sim_statistics(chip->sim)->busy_ns;
}

static int millivolts(const registers *reg)
{
    return reg->vop > 0 ? VLCD_BASE_MV + reg->vop * VLCD_STEP_MV : 0;
}

static bool is_basic(uint8_t byte)
{
    return byte >= 0x80 || (byte & 0xF8) == 0x40 || (byte & 0xFA) == 0x08;
}

static bool is_extended(uint8_t byte)
{
    return byte >= 0x80 || (byte & 0xF8) == 0x10 || (byte & 0xFC) == 0x04;
}

static void run_basic(pcd8544 *chip, uint8_t byte, vit_place place)
{
    static const char *const modes[] = {[0] = "blank",
                                        [DISPLAY_E] = "all segments on",
                                        [DISPLAY_D] = "normal",
                                        [DISPLAY_D | DISPLAY_E] = "inverse"};
    registers *reg = &chip->reg;
    if (byte >= 0x80) {
        reg->x = byte & 0x7F;
        reg->address_place = place;
        vit_chip_explain(chip->sim, &byte, 1, "Set X address: column %u", reg->x);
    } else if (byte >= 0x40) {
        reg->y = byte & 7;
        reg->address_place = place;
        vit_chip_explain(chip->sim, &byte, 1, "Set Y address: bank %u", reg->y);
    } else {
        reg->display = byte & (DISPLAY_D | DISPLAY_E);
        reg->display_place = place;
        vit_chip_explain(chip->sim, &byte, 1, "Display control: %s", modes[reg->display]);
    }
}

static void run_extended(pcd8544 *chip, uint8_t byte, vit_place place)
{
    registers *reg = &chip->reg;
    if (byte >= 0x80) {
        reg->vop = byte & 0x7F;
        reg->vop_place = place;
        vit_chip_explain(chip->sim, &byte, 1, "Set VOP: %u, %d mV", reg->vop, millivolts(reg));
    } else if (byte >= 0x10) {
        reg->bias = byte & 7;
        reg->bias_place = place;
        vit_chip_explain(chip->sim, &byte, 1, "Bias system: 1/%d", 11 - reg->bias);
    } else {
        vit_chip_explain(chip->sim, &byte, 1, "Temperature control: coefficient %d", byte & 3);
    }
}

/* Whole frames one after another are a fair use of the wrap. */
static void end_run(pcd8544 *chip)
{
    if (chip->run > RAM_SIZE && chip->run % RAM_SIZE != 0 && chip->wrap_changed) {
        REPORT(chip, chip->run_place, OVERRUN,
               "%" PRIu64 " data bytes in a row overrun the RAM's 504 and wrap round", chip->run);
    }
    chip->run = chip->zeros = 0;
    chip->wrap_changed = false;
}

/* For the instructions below 80h, which only one of the two sets has. */
static lost_instruction *lost_like(registers *reg, uint8_t byte)
{
    return &reg->lost[byte >= 0x40   ? Y_ADDRESS
                      : byte >= 0x10 ? BIAS
                      : byte >= 0x08 ? DISPLAY_CONTROL
                                     : TEMPERATURE];
}

static void report_lost(pcd8544 *chip, setting which)
{
    lost_instruction *lost = &chip->reg.lost[which];
    bool basic = is_basic(lost->byte);
    if (lost->byte != 0) {
        REPORT(chip, lost->place, INSTRUCTION_SET,
               "instruction %02Xh belongs to the %s set, but the last function set chose H = %d",
               lost->byte, basic ? "basic" : "extended", basic);
        lost->byte = 0;
    }
}

static void take_command(void *state, uint8_t byte)
{
    pcd8544 *chip = state;
    registers *reg = &chip->reg;
    vit_place place = vit_chip_place(chip->sim);
    end_run(chip);
    if (byte < 0x80 && (reg->extended ? is_extended(byte) : is_basic(byte))) {
        lost_like(reg, byte)->byte = 0;
    }
    if (byte == 0) {
        vit_chip_explain(chip->sim, &byte, 1, "NOP: no operation");
    } else if ((byte & 0xF8) == 0x20) {
        reg->power_down = byte & 4;
        reg->vertical = byte & 2;
        reg->extended = byte & 1;
        reg->function_place = place;
        vit_chip_explain(chip->sim, &byte, 1, "Function set: %s, %s addressing, %s instructions",
                         reg->power_down ? "power down" : "active",
                         reg->vertical ? "vertical" : "horizontal",
                         reg->extended ? "extended" : "basic");
    } else if (reg->extended && is_extended(byte)) {
        run_extended(chip, byte, place);
    } else if (!reg->extended && is_basic(byte)) {
        run_basic(chip, byte, place);
    } else if (is_basic(byte) || is_extended(byte)) {
        vit_chip_explain(chip->sim, &byte, 1, "reserved in this instruction set");
        REPORT(chip, place, RESERVED, "instruction %02Xh is reserved while H is %d", byte,
               reg->extended);
        *lost_like(reg, byte) = (lost_instruction){byte, place};
    } else {
        vit_chip_explain(chip->sim, &byte, 1, "reserved");
        REPORT(chip, place, RESERVED, "instruction %02Xh is reserved", byte);
    }
}

/* Returns whether the address wrapped. */
static bool step(uint8_t *address, int size)
{
    *address = *address + 1 < size ? (uint8_t)(*address + 1) : 0;
    return *address == 0;
}

/* Small programs clear the RAM, and then draw from where the address has wrapped to. */
static void count_byte(pcd8544 *chip, uint8_t byte)
{
    chip->run++;
    chip->zeros = byte == 0 ? chip->zeros + 1 : 0;
    if (chip->zeros == RAM_SIZE) {
        chip->wrap_changed = false;
        end_run(chip);
    }
}

static void take_data(void *state, const uint8_t *bytes, size_t count)
{
    pcd8544 *chip = state;
    registers *reg = &chip->reg;
    size_t unchanged = 0;
    chip->idle_before = idle_time(chip);
    if (chip->run == 0) {
        chip->run_place = vit_chip_place(chip->sim);
    }
    report_lost(chip, Y_ADDRESS);
    for (size_t i = 0; i < count; i++) {
        if (reg->x < COLUMNS && reg->y < BANKS) {
            bool same = chip->written[reg->y][reg->x] && chip->ram[reg->y][reg->x] == bytes[i];
            unchanged += same;
            chip->wrap_changed |= chip->run >= RAM_SIZE && !same;
            chip->ram[reg->y][reg->x] = bytes[i];
            chip->written[reg->y][reg->x] = true;
        } else {
            REPORT(chip, reg->address_place, ADDRESS,
                   "data went to X address %u and Y address %u, which is out of range", reg->x,
                   reg->y);
        }
        if (reg->vertical) {
            (void)(step(&reg->y, BANKS) && step(&reg->x, COLUMNS));
        } else {
            (void)(step(&reg->x, COLUMNS) && step(&reg->y, BANKS));
        }
        count_byte(chip, bytes[i]);
    }
    vit_chip_explain_run(chip->sim, bytes, count, "pixels");
    vit_chip_count_picture(chip->sim, count * BANK_ROWS, count, unchanged);
}

static bool ram_dot(const pcd8544 *chip, int column, int row)
{
    return column < COLUMNS && row < BANKS * BANK_ROWS &&
           chip->ram[row / BANK_ROWS][column] >> row % BANK_ROWS & 1;
}

static bool is_driven(const registers *reg)
{
    return !reg->power_down && reg->vop > 0;
}

static void render(void *state)
{
    const pcd8544 *chip = state;
    const registers *reg = &chip->reg;
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    uint32_t *pixels = vit_chip_canvas(chip->sim, panel->width, panel->height);
    for (int i = 0; pixels && i < panel->width * panel->height; i++) {
        int x = i % panel->width, y = i / panel->width;
        int column = panel->column_offset + (panel->mirrored ? panel->width - 1 - x : x);
        bool set = reg->display & DISPLAY_D && ram_dot(chip, column, panel->row_offset + y);
        bool driven = is_driven(reg) && set != (reg->display & DISPLAY_E);
        pixels[i] = driven != panel->inverted ? 0x000000 : 0xFFFFFF;
    }
}

static void render_ram(void *state)
{
    const pcd8544 *chip = state;
    uint32_t *pixels = vit_chip_canvas(chip->sim, COLUMNS, BANKS * BANK_ROWS);
    for (int i = 0; pixels && i < RAM_SIZE * BANK_ROWS; i++) {
        pixels[i] = ram_dot(chip, i % COLUMNS, i / COLUMNS) ? 0x000000 : 0xFFFFFF;
    }
}

static uint8_t contrast(const void *state)
{
    int level = 128 + 2 * (((const pcd8544 *)state)->reg.vop - USUAL_VOP);
    return (uint8_t)(level > 255 ? 255 : level);
}

static void judge_drive(pcd8544 *chip)
{
    const registers *reg = &chip->reg;
    if (reg->vop == 0) {
        REPORT(chip, reg->vop_place, VOP,
               "VOP is 0, as after a reset: the voltage generator is off, so there is no contrast");
    } else if (reg->vop < FAINTEST_VOP) {
        REPORT(chip, reg->vop_place, VOP, "Set VOP %u gives only %d mV, too little contrast",
               reg->vop, millivolts(reg));
    } else if (reg->vop > HIGHEST_VOP) {
        REPORT(chip, reg->vop_place, OVERVOLTAGE, "Set VOP %u asks for %d mV", reg->vop,
               millivolts(reg));
    }
    if (reg->bias < LOWEST_BIAS || reg->bias > HIGHEST_BIAS) {
        REPORT(chip, reg->bias_place, BIAS, "the bias system is %u, and 48 rows need 3", reg->bias);
    }
}

static void judge(void *state)
{
    pcd8544 *chip = state;
    const registers *reg = &chip->reg;
    report_lost(chip, DISPLAY_CONTROL);
    report_lost(chip, BIAS);
    if (reg->power_down) {
        REPORT(chip, reg->function_place, POWER_DOWN,
               "the chip is in power-down mode: no function set has cleared PD");
    }
    if (!(reg->display & DISPLAY_D)) {
        REPORT(chip, reg->display_place, DISPLAY_MODE, "display control is set to %s",
               reg->display ? "all segments on" : "blank, so the display is off");
    }
    judge_drive(chip);
    int unwritten = 0;
    for (int i = 0; i < RAM_SIZE; i++) {
        unwritten += !chip->written[i / COLUMNS][i % COLUMNS];
    }
    if (unwritten > 0 && is_driven(reg) && reg->display & DISPLAY_D) {
        REPORT(chip, reg->display_place, UNWRITTEN,
               "%d of the RAM's 504 bytes show but were never written", unwritten);
    }
    /* A run may be stopped in the middle of a frame. */
    if (vit_chip_stream_is_whole(chip->sim) ||
        (int64_t)(idle_time(chip) - chip->idle_before) >= (int64_t)VIT_SIM_MS) {
        end_run(chip);
    }
}

static bool recognises(const bool sent[256])
{
    /* Both instruction sets, a usual bias and normal mode. An SSD1306's stream may have all these
     * among its parameters, but then it has its own "display on" too. */
    return sent[0x21] && sent[0x20] && (sent[0x13] || sent[0x14]) && sent[0x0C] &&
           !(sent[0xAF] && (sent[0xA8] || sent[0xAE]) && sent[0xD5]) && !sent[0x2C] && !sent[0x5C];
}

static const vit_chip_class chip_class = {
    .name = "PCD8544",
    .state_size = sizeof(pcd8544),
    .buses = VIT_BUS_BIT(VIT_SIM_SPI4),
    .max_clock_hz = 4000000,
    .known_good_hz = 8000000,
    .min_byte_ns = 8 * 250,
    .reset_pulse_ns = 100,
    .power_up = power_up,
    .reset = reset,
    .command = take_command,
    .data = take_data,
    .render = render,
    .render_ram = render_ram,
    .contrast = contrast,
    .judge = judge,
    .recognises = recognises,
};

static const vit_panel_spec panels[] = {{
    .name = "pcd8544-84x48",
    .summary = "Nokia 5110 LCD",
    .chip = &chip_class,
    .width = COLUMNS,
    .height = BANKS * BANK_ROWS,
    .glass = VIT_GLASS_MONO_LCD,
    .dark_tint = 0x1E2A22,
    .light_tint = 0xA9BE9C,
}};

static const vit_rule_set rules = {"PCD8544", vit_pcd8544_rules, VIT_PCD8544_RULE_COUNT};

const vit_chip_family vit_family_pcd8544 = {panels, VIT_COUNT(panels), &rules};
