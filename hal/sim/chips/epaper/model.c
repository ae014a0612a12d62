/* The commands, the RAM, the refresh and the panels. */
#include <string.h>

#include "hal/sim/chips/epaper/epaper.h"

/* The data sheets leave times to the panel. These are the ones that GxEPD2's sources record. */
enum { ANALOG_ON_MS = 95, ANALOG_OFF_MS = 140, PARTIAL_MS = 360, HEATED_MS = 750, SHORT_MS = 2 };
/* Programs get a faster waveform from the OTP by writing a temperature that no room has. */
enum { HEATED_CELSIUS = 80 };
enum { ENTRY_X_UP = 1, ENTRY_Y_UP = 2, ENTRY_Y_FIRST = 4 };

static void forget_ram(epaper *chip)
{
    vit_chip_noise(chip->ram, sizeof chip->ram);
    memset(chip->written, 0, sizeof chip->written);
}

static void power_up(void *state, vit_sim *sim)
{
    epaper *chip = state;
    chip->sim = sim;
    chip->size = *(const epaper_size *)vit_chip_panel(sim)->chip->variant;
    vit_decoder_init(&chip->call, sim, chip);
    memset(chip->ink, UINT8_MAX, sizeof chip->ink);
    forget_ram(chip);
}

static void reset_registers(epaper *chip)
{
    chip->reg = (epaper_registers){.gates = chip->size.rows,
                                   .entry_mode = ENTRY_X_UP | ENTRY_Y_UP,
                                   .steps = UINT8_MAX,
                                   .x.end = chip->size.columns - 1,
                                   .y.end = chip->size.rows - 1};
}

static void reset(void *state)
{
    epaper *chip = state;
    if (chip->refreshing) {
        vit_epaper_report_cut_refresh(chip);
    }
    vit_decoder_reset(&chip->call);
    reset_registers(chip);
    chip->asleep = chip->ignoring = chip->refreshing = chip->flashing = false;
    chip->busy_until = 0;
}

/* ---- BUSY and the refresh ---- */

static void become_busy(epaper *chip, const char *what, uint64_t nanoseconds)
{
    chip->busy_with = what;
    chip->busy_place = chip->call.place;
    chip->busy_place.time = vit_sim_now(chip->sim);
    chip->busy_until = chip->busy_place.time + nanoseconds;
}

static bool is_stuck(const epaper *chip)
{
    return chip->asleep || vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_BUSY);
}

static bool busy_pin(const void *state)
{
    const epaper *chip = state;
    return is_stuck(chip) || vit_sim_now(chip->sim) < chip->busy_until;
}

static uint64_t outputs_change_at(const void *state)
{
    const epaper *chip = state;
    return busy_pin(chip) && !is_stuck(chip) ? chip->busy_until : VIT_SIM_NEVER;
}

static uint64_t next_event(const void *state)
{
    const epaper *chip = state;
    return chip->refreshing ? chip->busy_until : VIT_SIM_NEVER;
}

static void end_refresh(void *state)
{
    epaper *chip = state;
    const vit_panel_spec *panel = vit_chip_panel(chip->sim);
    memcpy(chip->ink, chip->next_ink, sizeof chip->ink);
    chip->refreshing = chip->flashing = false;
    vit_chip_count_picture(chip->sim, (size_t)panel->width * (size_t)panel->height, 0, 0);
}

/* Returns how long the panel is driven. */
static uint64_t start_refresh(epaper *chip, bool partial)
{
    memcpy(chip->next_ink, chip->ink, sizeof chip->ink);
    for (int i = 0; i < chip->reg.gates * chip->size.columns; i++) {
        const int gate = i / chip->size.columns, column = i % chip->size.columns;
        const uint8_t wanted = vit_epaper_source(chip, EPAPER_NEW, gate, column);
        const uint8_t driven =
            partial ? wanted ^ vit_epaper_source(chip, EPAPER_OLD, gate, column) : UINT8_MAX;
        uint8_t *ink = &chip->next_ink[gate][column];
        *ink = (uint8_t)((*ink & ~driven) | (wanted & driven));
    }
    chip->refreshing = vit_epaper_check_refresh(chip);
    chip->flashing = chip->refreshing && !partial;
    chip->was_refreshed = true;
    chip->changed_since_refresh = false;
    if (partial) {
        memcpy(chip->ram[EPAPER_OLD], chip->ram[EPAPER_NEW], sizeof(epaper_plane));
        memcpy(chip->written[EPAPER_OLD], chip->written[EPAPER_NEW], sizeof(epaper_plane));
    }
    const int full_ms = vit_chip_panel(chip->sim)->refresh_ms - ANALOG_ON_MS - ANALOG_OFF_MS;
    const int otp_ms = partial ? PARTIAL_MS : chip->reg.heated ? HEATED_MS : full_ms;
    return chip->reg.own_waveform_ns ? chip->reg.own_waveform_ns : (uint64_t)otp_ms * VIT_SIM_MS;
}

static void activate(epaper *chip)
{
    epaper_registers *reg = &chip->reg;
    const bool partial = reg->steps & STEP_MODE_2;
    const char *what = !(reg->steps & STEP_DISPLAY) ? "an update with no refresh"
                       : partial                    ? "a partial refresh"
                                                    : "a full refresh";
    uint64_t duration = reg->steps & STEP_ANALOG_ON ? ANALOG_ON_MS * VIT_SIM_MS : 0;
    reg->analog_on |= (reg->steps & STEP_ANALOG_ON) != 0;
    reg->heated &= !(reg->steps & STEP_LOAD_TEMPERATURE);
    if (reg->steps & STEP_LOAD_WAVEFORM) {
        reg->has_waveform = true;
        reg->own_waveform_ns = 0;
    }
    if (reg->steps & STEP_DISPLAY) {
        duration += start_refresh(chip, partial);
    }
    if (reg->steps & STEP_ANALOG_OFF && reg->analog_on) {
        reg->analog_on = false;
        duration += ANALOG_OFF_MS * VIT_SIM_MS;
    }
    become_busy(chip, what, duration > 0 ? duration : SHORT_MS * VIT_SIM_MS);
    vit_decoder_list(&chip->call, "%s, %u ms", what, (unsigned)(duration / VIT_SIM_MS));
}

/* After five tables of voltages come 12 groups of four phases, and then each group's frame rate. */
static void load_waveform(epaper *chip)
{
    enum { GROUPS = 12, TIMINGS = 60, GROUP_SIZE = 7, RATES = 144, RATE_STEP_HZ = 25 };
    const uint8_t *table = chip->call.bytes + 1;
    uint64_t duration = 0;
    for (size_t group = 0; group < GROUPS; group++) {
        const uint8_t *at = table + TIMINGS + group * GROUP_SIZE;
        const int frames =
            ((at[0] + at[1]) * (at[2] + 1) + (at[3] + at[4]) * (at[5] + 1)) * (at[6] + 1);
        const unsigned rate = (unsigned)table[RATES + group / 2] >> (group % 2 ? 0 : 4) & 7U;
        duration += (uint64_t)frames * VIT_SIM_S / RATE_STEP_HZ / (rate > 0 ? rate : 1);
    }
    chip->reg.has_waveform = duration > 0;
    chip->reg.own_waveform_ns = duration;
    vit_decoder_list(&chip->call, "a waveform of %u ms", (unsigned)(duration / VIT_SIM_MS));
}

/* ---- The other commands ---- */

static int parameter(const epaper *chip, size_t index)
{
    return vit_decoder_value(&chip->call, index);
}

static int nine_bits(const epaper *chip, size_t index)
{
    return parameter(chip, index) | (parameter(chip, index + 1) & 1) << 8;
}

static void set_gates(epaper *chip)
{
    const int gates = nine_bits(chip, 0) + 1;
    chip->reg.gates = gates < chip->size.rows ? gates : chip->size.rows;
    chip->reg.scan_upwards = parameter(chip, 2) & 1;
    chip->reg.gates_place = chip->call.place;
    vit_decoder_list(&chip->call, "%d gate lines%s", gates,
                     chip->reg.scan_upwards ? ", upwards" : "");
}

static void enter_sleep(epaper *chip)
{
    const int mode = parameter(chip, 0) & 3;
    chip->asleep = mode != 0;
    chip->sleep_place = chip->call.place;
    if (mode == 3) {
        forget_ram(chip);
    }
}

static void reset_by_command(epaper *chip)
{
    reset_registers(chip);
    become_busy(chip, "SW RESET", SHORT_MS * VIT_SIM_MS);
}

static void set_x_window(epaper *chip)
{
    chip->reg.x.start = parameter(chip, 0) & 0x3F;
    chip->reg.x.end = parameter(chip, 1) & 0x3F;
    chip->reg.address_place = chip->call.place;
}

static void set_y_window(epaper *chip)
{
    chip->reg.y.start = nine_bits(chip, 0);
    chip->reg.y.end = nine_bits(chip, 2);
    chip->reg.address_place = chip->call.place;
    vit_decoder_list(&chip->call, "rows %d to %d", chip->reg.y.start, chip->reg.y.end);
}

/* Stripes or squares, whose sides are 8 pixels times a power of two. */
static void write_pattern(epaper *chip)
{
    const int which = chip->call.bytes[0] == 0x47 ? EPAPER_NEW : EPAPER_OLD;
    const int pattern = parameter(chip, 0);
    for (int i = 0; i < chip->size.rows * chip->size.columns; i++) {
        const int row = i / chip->size.columns, column = i % chip->size.columns;
        const int step = (row >> (3 + (pattern >> 4 & 7))) + (column >> (pattern & 7));
        chip->ram[which][row][column] = (step ^ pattern >> 7) & 1 ? UINT8_MAX : 0;
    }
    memset(chip->written[which], 1, sizeof(epaper_plane));
    become_busy(chip, "writing a pattern", SHORT_MS * VIT_SIM_MS);
}

VIT_ACTION(set_entry_mode, chip->reg.entry_mode = (uint8_t)parameter(chip, 0))
VIT_ACTION(set_temperature, chip->reg.heated = (int8_t)parameter(chip, 0) >= HEATED_CELSIUS)
VIT_ACTION(set_ram_options, chip->reg.ram_options = (uint8_t)parameter(chip, 0))
VIT_ACTION(set_steps, chip->reg.steps = (uint8_t)parameter(chip, 0))
VIT_ACTION(set_x, chip->reg.x.at = parameter(chip, 0) & 0x3F)
VIT_ACTION(set_y, chip->reg.y.at = nine_bits(chip, 0))

static const vit_command table[] = {
    VIT_ROW(0x01, "Driver Output control", 3, set_gates),
    VIT_ROW(0x03, "Gate Driving voltage Control", 1, NULL, NULL, VIT_ONE_MORE),
    VIT_ROW(0x04, "Source Driving voltage Control", 3, NULL, NULL, 0, 2),
    VIT_ROW(0x0C, "Booster Soft start Control", 4, NULL, NULL, 0, 1),
    VIT_ROW(0x10, "Deep Sleep mode", 1, enter_sleep, "%u", 0, 1),
    VIT_ROW(0x11, "Data Entry mode setting", 1, set_entry_mode, "%u"),
    VIT_ROW(0x12, "SW RESET", 0, reset_by_command),
    VIT_ROW(VIT_OPCODES(0x14, 0x15), "Supply Detection", VIT_ANY, NULL),
    VIT_ROW(0x18, "Temperature Sensor Control", 1, NULL, NULL, 0, 1),
    VIT_ROW(0x1A, "Write to temperature register", 2, set_temperature, "%u degrees", VIT_EACH, 1),
    VIT_ROW(0x1B, "Read from temperature register", VIT_REPLY, NULL),
    VIT_ROW(0x1C, "Write to external temperature sensor", 3, NULL),
    VIT_ROW(0x20, "Master Activation", 0, activate),
    VIT_ROW(0x21, "Display Update Control 1", 2, set_ram_options, "%02Xh", VIT_EACH, 1),
    VIT_ROW(0x22, "Display Update Control 2", 1, set_steps, "steps %02Xh"),
    VIT_ROW(0x24, "Write RAM (black and white)", VIT_PIXELS, NULL),
    VIT_ROW(0x26, "Write RAM (red, or the previous picture)", VIT_PIXELS, NULL),
    VIT_ROW(0x27, "Read RAM", VIT_REPLY, NULL),
    VIT_ROW(VIT_OPCODES(0x28, 0x2B), "VCOM Sense and Control", VIT_ANY, NULL),
    VIT_ROW(0x2C, "Write VCOM register", 1, NULL),
    VIT_ROW(VIT_OPCODES(0x2D, 0x2F), "Read option, ID or status", VIT_REPLY, NULL),
    VIT_ROW(0x32, "Write LUT register", 153, load_waveform),
    VIT_ROW(0x37, "Write Register for Display Option", 10, NULL, NULL, 0, 3),
    VIT_ROW(0x3C, "Border Waveform Control", 1, NULL, NULL, 0, 1),
    VIT_ROW(0x3F, "End Option", 1, NULL),
    VIT_ROW(0x41, "Read RAM Option", 1, NULL),
    VIT_ROW(0x44, "Set RAM X address start and end", 2, set_x_window, "bytes %u to %u"),
    VIT_ROW(0x45, "Set RAM Y address start and end", 4, set_y_window),
    VIT_ROW(VIT_OPCODES(0x46, 0x47), "Auto Write RAM for Regular Pattern", 1, write_pattern),
    VIT_ROW(0x4E, "Set RAM X address counter", 1, set_x, "byte %u", VIT_ONE_MORE),
    VIT_ROW(0x4F, "Set RAM Y address counter", 2, set_y, "row %u + 256 x %u", VIT_EACH, 1),
    VIT_ROW(0x7F, "NOP", 0, NULL),
    VIT_END_OF_TABLE,
};

static const vit_command_set commands = {
    VIT_PARAMETERS_AS_DATA, {table}, {0x11, 0x22, 0x24, 0x44, 0x45, 0x4E, 0x4F}};

static void take_command(void *state, uint8_t opcode)
{
    epaper *chip = state;
    vit_epaper_check_length(chip, true);
    chip->ignoring = !vit_epaper_check_command(chip, opcode);
    if (chip->ignoring) {
        vit_decoder_reset(&chip->call);
        vit_chip_explain(chip->sim, &opcode, 1, "ignored while BUSY is high");
        return;
    }
    vit_decoder_start(&chip->call, opcode);
    vit_decoder_run(&chip->call);
}

/* Returns whether it has gone back to the window's start. */
static bool step(epaper_axis *axis, bool up, int mask)
{
    const bool wraps = axis->at == axis->end;
    axis->at = wraps ? axis->start : (axis->at + (up ? 1 : -1)) & mask;
    return wraps;
}

/* Returns whether the RAM held that byte already. */
static bool store(epaper *chip, int which, uint8_t byte)
{
    epaper_registers *reg = &chip->reg;
    const bool x_up = reg->entry_mode & ENTRY_X_UP, y_up = reg->entry_mode & ENTRY_Y_UP;
    bool same = false;
    if (reg->x.at < chip->size.columns && reg->y.at < chip->size.rows) {
        uint8_t *stored = &chip->ram[which][reg->y.at][reg->x.at];
        same = *stored == byte && chip->written[which][reg->y.at][reg->x.at];
        *stored = byte;
        chip->written[which][reg->y.at][reg->x.at] = 1;
    } else {
        vit_epaper_report_address(chip);
    }
    if (reg->entry_mode & ENTRY_Y_FIRST) {
        (void)(step(&reg->y, y_up, 0x1FF) && step(&reg->x, x_up, 0x3F));
    } else {
        (void)(step(&reg->x, x_up, 0x3F) && step(&reg->y, y_up, 0x1FF));
    }
    return same;
}

static void take_data(void *state, const uint8_t *bytes, size_t count)
{
    epaper *chip = state;
    if (chip->ignoring || chip->asleep || !vit_decoder_take(&chip->call, bytes, count)) {
        return;
    }
    const int which = chip->call.bytes[0] == 0x24 ? EPAPER_NEW : EPAPER_OLD;
    size_t unchanged = 0;
    for (size_t i = 0; i < count; i++) {
        unchanged += store(chip, which, bytes[i]);
    }
    if (which == EPAPER_NEW && unchanged < count) {
        chip->changed_since_refresh = true;
        chip->write_place = chip->call.place;
    }
    chip->idle_before = vit_chip_idle_time(chip->sim);
    vit_chip_count_stored(chip->sim, count, unchanged);
}

/* ---- The panels ---- */

#define CHIP(title, size)                                                                          \
    {                                                                                              \
        .name = (title), .state_size = sizeof(epaper), .variant = &(size), .commands = &commands,  \
        .kin = "SSD168x", .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9),          \
        .max_clock_hz = 20000000, .min_byte_ns = 8 * 50, .reset_pulse_ns = 10000,                  \
        .power_up = power_up, .reset = reset, .command = take_command, .data = take_data,          \
        .busy_pin = busy_pin, .outputs_change_at = outputs_change_at, .next_event = next_event,    \
        .run_event = end_refresh, .render = vit_epaper_render,                                     \
        .render_ram = vit_epaper_render_ram, .check = vit_epaper_judge                             \
    }

static const epaper_size ssd1680_ram = {176 / 8, 296}, ssd1681_ram = {200 / 8, 200};
static const vit_chip_class ssd1680 = CHIP("SSD1680", ssd1680_ram),
                            ssd1681 = CHIP("SSD1681", ssd1681_ram);

#define PANEL(class, columns, rows, milliseconds, words)                                           \
    {                                                                                              \
        .name = #class "-" #columns "x" #rows, .summary = (words), .chip = &(class),               \
        .width = (columns), .height = (rows), .refresh_ms = (milliseconds),                        \
        .screen = VIT_SCREEN_EPAPER, .dark_tint = 0x26262B, .light_tint = 0xD9D8D0                 \
    }

static const vit_panel_spec panels[] = {
    PANEL(ssd1680, 122, 250, 2000, "2.13 inch e-paper: Waveshare V3 and V4, WeAct, GDEY0213B74"),
    PANEL(ssd1680, 128, 296, 3150, "2.9 inch e-paper: Waveshare V2, WeAct, GDEM029T94"),
    PANEL(ssd1681, 200, 200, 2500, "1.54 inch e-paper: Waveshare V2, WeAct, GDEH0154D67"),
};

const vit_chip_family vit_family_epaper = {panels, VIT_COUNT(panels), &vit_epaper_rules};
