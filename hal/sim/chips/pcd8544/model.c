/* The Philips PCD8544, after its specification of 1999-04-12.
 *
 * Pins: SCE, SCLK, SDIN, D/C and RES. Every instruction is one byte, and nothing can be read.
 *
 * Not modelled:
 * - the undefined registers between power-up and the first reset: they start as after one
 * - the temperature coefficient, and the current drawn in power-down
 * - clones with more RAM, or with commands of their own */
#include <inttypes.h>

#include "hal/sim/chips/mix_ups.h"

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
    /* The data sheet leaves these to the panel. They come from the values in public drivers. */
    FAINTEST_VOP = 16,
    USUAL_VOP = 60,
    DARKEST_VOP = 112,
    LOWEST_BIAS = 2,
    HIGHEST_BIAS = 5
};

enum {
    RULE_POWER_DOWN,
    RULE_DISPLAY_MODE,
    RULE_VOP,
    RULE_OVERVOLTAGE,
    RULE_BIAS,
    RULE_INSTRUCTION_SET,
    RULE_RESERVED,
    RULE_ADDRESS,
    RULE_OVERRUN,
    RULE_STALE_ADDRESS,
    RULE_UNWRITTEN,
    RULE_COUNT
};

static const vit_rule rules[RULE_COUNT] = {
    VIT_WARNING(RULE_POWER_DOWN, "pcd8544-power-down",
                "The run ends in power-down mode, which is the chip's state after a reset.",
                "The panel stays blank, whatever the RAM holds.",
                "Send a function set with PD clear (20h)."),
    VIT_WARNING(RULE_DISPLAY_MODE, "pcd8544-display-mode",
                "The run ends with display control set to blank, as a reset leaves it, or to all "
                "segments on.",
                "The panel is all clear or all dark, whatever the RAM holds.",
                "Send display control 0Ch, in the basic instruction set."),
    VIT_WARNING(RULE_VOP, "pcd8544-vop",
                "The drive voltage is off, or far from what the panel needs.",
                "The picture is too faint to see, or all dark.",
                "Send 21h, a VOP of about B0h to C8h, a bias of 13h or 14h, then 20h."),
    VIT_NOTE(RULE_OVERVOLTAGE, "pcd8544-overvoltage",
             "VOP asks for more than the 8.5 V that the data sheet allows.",
             "The generator cannot go much higher, and some modules need such a value.",
             "Keep the VOP instruction at DAh or below if the picture is dark enough."),
    VIT_WARNING(RULE_BIAS, "pcd8544-bias", "The bias system is far from the one for 48 rows.",
                "The picture is faint, or clear pixels turn gray.",
                "Send 13h or 14h in the extended instruction set."),
    VIT_RULE(
        RULE_INSTRUCTION_SET, "pcd8544-instruction-set", VIT_MIX_UP,
        "A display control, bias or Y address instruction came in the wrong instruction set, and "
        "was not sent again in the right one.",
        "The setting is lost. In the extended set, X addresses change the contrast instead.",
        "Send 21h before VOP, bias and temperature, and 20h before addresses and display control."),
    VIT_NOTE(RULE_RESERVED, "pcd8544-reserved",
             "An instruction is reserved in the set that is selected.", "There is no known effect.",
             "Remove it, unless it is picture data that was sent with D/C low."),
    VIT_RULE(RULE_ADDRESS, "pcd8544-address", VIT_MISPLACES,
             "Data went to an X address above 83 or a Y address above 5.",
             "The data sheet does not say where it is stored.",
             "Y counts banks of eight rows, from 0 to 5, and X columns from 0 to 83."),
    VIT_RULE(RULE_OVERRUN, "pcd8544-overrun", VIT_MISPLACES,
             "A block of data wrapped around the entire RAM and ended in the middle of it.",
             "The excess overwrites the start of the picture.",
             "A frame is 504 bytes: 6 banks of 84."),
    VIT_RULE(RULE_STALE_ADDRESS, "pcd8544-stale-address", VIT_MISPLACES,
             "A whole frame starts at the address where earlier data ended.",
             "The picture is shifted, and wraps around.",
             "Send 80h and 40h before each frame, and pulse reset at the start: the address "
             "survives a restart of the processor."),
    VIT_RULE(RULE_UNWRITTEN, "pcd8544-unwritten", VIT_SYMPTOM,
             "The panel shows RAM that was never written. A reset does not clear it.",
             "Those pixels are noise, or left over from the last program.",
             "Send 504 zeros once, before turning the display on."),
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
    bool x_placed, y_placed; /* since the last data */
    vit_place function_place, display_place, address_place, vop_place, bias_place;
    lost_instruction lost[SETTING_COUNT];
} registers;

typedef struct vit_model {
    vit_sim *sim;
    vit_decoder call;
    registers reg;
    uint8_t ram[BANKS][COLUMNS];
    bool written[BANKS][COLUMNS];
    /* The data since the last instruction. */
    uint64_t run, zeros; /* and how many zeros it ends with */
    vit_place run_place;
    uint64_t idle_before; /* vit_chip_idle_time at its latest byte */
    bool wrap_changed;
    bool began_inside; /* where earlier data had left the address */
    bool varied;
    uint8_t latest;
} pcd8544;

#define REPORT(chip, place, rule, ...)                                                             \
    vit_chip_report_at((chip)->sim, place, &rules[RULE_##rule], __VA_ARGS__)

static void power_up(void *state, vit_sim *sim)
{
    pcd8544 *chip = state;
    chip->sim = sim;
    vit_decoder_init(&chip->call, sim, chip);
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

static int millivolts(const registers *reg)
{
    return reg->vop > 0 ? VLCD_BASE_MV + reg->vop * VLCD_STEP_MV : 0;
}

/* Whole frames one after another are a fair use of the wrap. */
static void end_run(pcd8544 *chip)
{
    if (chip->run > RAM_SIZE && chip->run % RAM_SIZE != 0 && chip->wrap_changed) {
        REPORT(chip, chip->run_place, OVERRUN,
               "%" PRIu64 " data bytes in a row overrun the RAM's 504 and wrap around", chip->run);
    }
    if (chip->run == RAM_SIZE && chip->began_inside && chip->varied) {
        REPORT(chip, chip->run_place, STALE_ADDRESS,
               "a whole frame starts at X address %u and Y address %u, where earlier data left "
               "the pointer, as after a restart in mid-frame",
               chip->reg.x, chip->reg.y);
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
    bool basic = which == DISPLAY_CONTROL || which == Y_ADDRESS;
    if (lost->byte != 0) {
        REPORT(chip, lost->place, INSTRUCTION_SET,
               "instruction %02Xh belongs to the %s set, but the last function set chose H = %d",
               lost->byte, basic ? "basic" : "extended", basic);
        lost->byte = 0;
    }
}

static void set_function(pcd8544 *chip)
{
    registers *reg = &chip->reg;
    reg->power_down = chip->call.bytes[0] & 4;
    reg->vertical = chip->call.bytes[0] & 2;
    reg->extended = chip->call.bytes[0] & 1;
    reg->function_place = chip->call.place;
    vit_decoder_list(&chip->call, "%s, %s addressing, %s instructions",
                     reg->power_down ? "power down" : "active",
                     reg->vertical ? "vertical" : "horizontal",
                     reg->extended ? "extended" : "basic");
}

static void set_display(pcd8544 *chip)
{
    static const char *const modes[] = {[0] = "blank",
                                        [DISPLAY_E] = "all segments on",
                                        [DISPLAY_D] = "normal",
                                        [DISPLAY_D | DISPLAY_E] = "inverse"};
    chip->reg.display = chip->call.bytes[0] & (DISPLAY_D | DISPLAY_E);
    chip->reg.display_place = chip->call.place;
    vit_decoder_list(&chip->call, "%s", modes[chip->reg.display]);
}

static void set_address(pcd8544 *chip)
{
    bool x = chip->call.bytes[0] & 0x80;
    uint8_t address = chip->call.bytes[0] & (x ? 0x7F : 7);
    *(x ? &chip->reg.x : &chip->reg.y) = address;
    *(x ? &chip->reg.x_placed : &chip->reg.y_placed) = true;
    chip->reg.address_place = chip->call.place;
    vit_decoder_list(&chip->call, "%s %u", x ? "column" : "bank", address);
}

static void set_bias(pcd8544 *chip)
{
    chip->reg.bias = chip->call.bytes[0] & 7;
    chip->reg.bias_place = chip->call.place;
    vit_decoder_list(&chip->call, "1/%d", 11 - chip->reg.bias);
}

static void set_vop(pcd8544 *chip)
{
    chip->reg.vop = chip->call.bytes[0] & 0x7F;
    chip->reg.vop_place = chip->call.place;
    vit_decoder_list(&chip->call, "%u, %d mV", chip->reg.vop, millivolts(&chip->reg));
}

VIT_ACTION(set_temperature,
           vit_decoder_list(&chip->call, "coefficient %d", chip->call.bytes[0] & 3))

static const vit_command either_set[] = {
    VIT_ROW(0x00, "NOP", 0, NULL, "no operation"),
    VIT_ROW(VIT_OPCODES(0x20, 0x27), "Function set", 0, set_function),
    VIT_END_OF_TABLE,
};

static const vit_command basic_set[] = {
    VIT_ROW(VIT_OPCODES(0x08, 0x09), "Display control", 0, set_display),
    VIT_ROW(VIT_OPCODES(0x0C, 0x0D), "Display control", 0, set_display),
    VIT_ROW(VIT_OPCODES(0x40, 0x47), "Set Y address", 0, set_address),
    VIT_ROW(VIT_OPCODES(0x80, 0xFF), "Set X address", 0, set_address),
    VIT_END_OF_TABLE,
};

static const vit_command extended_set[] = {
    VIT_ROW(VIT_OPCODES(0x04, 0x07), "Temperature control", 0, set_temperature),
    VIT_ROW(VIT_OPCODES(0x10, 0x17), "Bias system", 0, set_bias),
    VIT_ROW(VIT_OPCODES(0x80, 0xFF), "Set VOP", 0, set_vop),
    VIT_END_OF_TABLE,
};

static const vit_command_set commands = {VIT_TWO_INSTRUCTION_SETS,
                                         {either_set, basic_set, extended_set},
                                         {0x21, 0x20, VIT_OPCODES(0x13, 0x14), 0x0C}};

static void take_command(void *state, uint8_t byte)
{
    pcd8544 *chip = state;
    vit_decoder *call = &chip->call;
    registers *reg = &chip->reg;
    end_run(chip);
    if (!vit_decoder_start(call, byte)) {
        vit_decoder_list(call, "reserved");
        REPORT(chip, call->place, RESERVED, "instruction %02Xh is reserved", byte);
        return;
    }
    if (!vit_command_in(either_set, byte)) {
        call->row = vit_command_in(reg->extended ? extended_set : basic_set, byte);
        if (byte < 0x80) {
            *lost_like(reg, byte) = (lost_instruction){call->row ? 0 : byte, call->place};
        }
    }
    if (!call->row) {
        vit_decoder_list(call, "reserved in this instruction set");
        REPORT(chip, call->place, RESERVED, "instruction %02Xh is reserved while H is %d", byte,
               reg->extended);
    }
    vit_decoder_run(call);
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
    chip->varied |= chip->run++ > 0 && byte != chip->latest;
    chip->latest = byte;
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
    chip->idle_before = vit_chip_idle_time(chip->sim);
    if (chip->run == 0) {
        chip->run_place = vit_chip_place(chip->sim);
        chip->began_inside = (reg->x > 0 && !reg->x_placed) || (reg->y > 0 && !reg->y_placed);
        chip->varied = reg->x_placed = reg->y_placed = false;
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

static bool ram_pixel(const pcd8544 *chip, int column, int row)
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
        bool set = reg->display & DISPLAY_D && ram_pixel(chip, column, panel->row_offset + y);
        bool driven = is_driven(reg) && set != (reg->display & DISPLAY_E);
        pixels[i] = driven != panel->inverted ? 0x000000 : 0xFFFFFF;
    }
}

static void render_ram(void *state)
{
    const pcd8544 *chip = state;
    uint32_t *pixels = vit_chip_canvas(chip->sim, COLUMNS, BANKS * BANK_ROWS);
    for (int i = 0; pixels && i < RAM_SIZE * BANK_ROWS; i++) {
        pixels[i] = ram_pixel(chip, i % COLUMNS, i / COLUMNS) ? 0x000000 : 0xFFFFFF;
    }
}

static uint8_t contrast(const void *state)
{
    int level = 128 + 2 * (((const pcd8544 *)state)->reg.vop - USUAL_VOP);
    return (uint8_t)(level > 255 ? 255 : level);
}

static void check_drive(pcd8544 *chip)
{
    const registers *reg = &chip->reg;
    if (reg->vop == 0) {
        REPORT(chip, reg->vop_place, VOP,
               "VOP is 0, as after a reset: the voltage generator is off, so there is no contrast");
    } else if (reg->vop < FAINTEST_VOP) {
        REPORT(chip, reg->vop_place, VOP, "Set VOP %u gives only %d mV, too little contrast",
               reg->vop, millivolts(reg));
    } else if (reg->vop > DARKEST_VOP) {
        REPORT(chip, reg->vop_place, VOP, "Set VOP %u asks for %d mV, which turns every pixel dark",
               reg->vop, millivolts(reg));
    } else if (reg->vop > HIGHEST_VOP) {
        REPORT(chip, reg->vop_place, OVERVOLTAGE, "Set VOP %u asks for %d mV", reg->vop,
               millivolts(reg));
    }
    if (reg->bias < LOWEST_BIAS || reg->bias > HIGHEST_BIAS) {
        REPORT(chip, reg->bias_place, BIAS, "the bias system is %u, and 48 rows need 3", reg->bias);
    }
}

static void check_packing(const pcd8544 *chip)
{
    const bool vertical = chip->reg.vertical;
    uint8_t bytes[RAM_SIZE];
    for (int i = 0; i < RAM_SIZE; i++) {
        bytes[i] = vertical ? chip->ram[i % BANKS][i / BANKS] : chip->ram[i / COLUMNS][i % COLUMNS];
    }
    vit_mix_up_check_packing(chip->sim, chip->run_place,
                             vertical ? VIT_PACKED_IN_COLUMNS : VIT_PACKED_IN_PAGES, bytes, COLUMNS,
                             BANKS * BANK_ROWS);
}

static void check(void *state)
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
    check_drive(chip);
    int unwritten = 0;
    for (int i = 0; i < RAM_SIZE; i++) {
        unwritten += !chip->written[i / COLUMNS][i % COLUMNS];
    }
    if (unwritten > 0 && is_driven(reg) && reg->display & DISPLAY_D) {
        REPORT(chip, reg->display_place, UNWRITTEN,
               "%d of the RAM's 504 bytes are visible but were never written", unwritten);
    }
    if (unwritten == 0) {
        check_packing(chip);
    }
    /* A run may be stopped in the middle of a frame. */
    if (vit_chip_stream_has_paused(chip->sim, chip->idle_before)) {
        end_run(chip);
    }
}

static const vit_chip_class chip_class = {
    .name = "PCD8544",
    .state_size = sizeof(pcd8544),
    .commands = &commands,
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
    .check = check,
};

static const vit_panel_spec panels[] = {{
    .name = "pcd8544-84x48",
    .summary = "Nokia 5110 LCD",
    .chip = &chip_class,
    .width = COLUMNS,
    .height = BANKS * BANK_ROWS,
    .screen = VIT_SCREEN_MONO_LCD,
    .dark_tint = 0x1E2A22,
    .light_tint = 0xA9BE9C,
}};

static const vit_rule_set rule_set = {"PCD8544", rules, RULE_COUNT};

const vit_chip_family vit_family_pcd8544 = {panels, VIT_COUNT(panels), &rule_set};
