/* Solomon's gray and colour OLED controllers: SSD1327 (data sheet 1.8), SSD1322 (1.2), SSD1331
 * (1.2) and SSD1351 (0.10). They write through a window as the LCDs do, but each address command
 * moves the pointer, and nothing else does. The commands that they share come first, then each
 * chip's.
 *
 * Pins: RES#, CS#, D/C#, SCLK and SDIN; the 8080 bus; on the SSD1327, I2C.
 *
 * The RAM's columns are counted here from the panel's left, whichever segment that is.
 *
 * Not modelled:
 * - the gray scale tables, the currents, the pre-charge and the colour balance
 * - reads, the wider parallel buses and the GPIO pins
 * - the time that the SSD1331 takes to draw
 * - what the SSD1322's panel shows without the dual COM mode
 * - scrolling of a range of columns, and that scrolling moves the RAM itself */
#include "hal/sim/chips/colour_lcd/lcd.h"

enum { REVERSED_COMS = 0x10, DUAL_COM = 0x10, LEAST_MULTIPLEX = 16 };

#define ASSUMED_FRAME_NS (10 * VIT_SIM_MS)

typedef struct solomon_variant {
    vit_lcd_variant lcd;
    int lines; /* that the panel has */
    /* Re-map (A0h): its value after a reset, for an upright picture, and where its bits are. */
    uint8_t reset_remap, upright;
    uint8_t column_bit, order_bit, vertical_bit, split_bit, swap_bit;
    vit_lcd_format depths[4]; /* by its top two bits */
    uint8_t normal_mode;      /* which of A4h to A7h shows the RAM */
    uint8_t reset_offset;
    bool dual_com, needs_master_configuration;
} solomon_variant;

static const solomon_variant *variant_of(const vit_lcd *chip)
{
    return (const solomon_variant *)chip->variant;
}

static uint8_t parameter(const vit_lcd *chip, size_t index)
{
    return chip->call.bytes[1 + index];
}

/* The address registers have as many bits as the RAM needs. */
static vit_lcd_range address_range(const vit_lcd *chip, int size, int pixels)
{
    int addresses = size / pixels, mask = addresses > 64 ? 0x7F : 0x3F;
    int last = parameter(chip, 1) & mask;
    return (vit_lcd_range){(parameter(chip, 0) & mask) * pixels,
                           (last + (last != addresses)) * pixels - 1};
}

static void set_columns(vit_lcd *chip)
{
    chip->reg.columns = address_range(chip, chip->size.columns, vit_lcd_address_pixels(chip));
    vit_lcd_write_from(chip, chip->reg.columns.first, chip->write.row);
}

static void set_rows(vit_lcd *chip)
{
    chip->reg.rows = address_range(chip, chip->size.rows, 1);
    vit_lcd_write_from(chip, chip->write.column, chip->reg.rows.first);
}

static void apply_remap(vit_lcd *chip, uint8_t remap)
{
    const solomon_variant *variant = variant_of(chip);
    vit_lcd_registers *reg = &chip->reg;
    unsigned changed = remap ^ variant->upright;
    chip->solomon.remap = remap;
    reg->mirror_columns = changed & variant->column_bit;
    reg->flip_lines = changed & REVERSED_COMS;
    reg->rows_first = remap & variant->vertical_bit;
    reg->format = variant->depths[remap >> 6];
    bool other_order = changed & variant->order_bit;
    reg->swap_on_write = other_order && !chip->variant->gray;
    /* The SSD1327 re-maps its columns a byte at a time, and the SSD1322 a pixel at a time. */
    reg->reverse_nibbles = other_order != (reg->format == VIT_LCD_GRAY && reg->mirror_columns);
    chip->write.held = 0;
}

static void set_remap(vit_lcd *chip)
{
    if (chip->call.count == 1) {
        apply_remap(chip, parameter(chip, 0));
        chip->history.direction = chip->call.place;
    } else {
        chip->solomon.dual_com = parameter(chip, 1) & DUAL_COM;
    }
}

static void move_rows(vit_lcd *chip, int *setting)
{
    int value = parameter(chip, 0) % chip->size.rows;
    chip->history.scrolled |= chip->history.picture_bytes > 0 && value != *setting;
    chip->solomon.rows_place = chip->call.place;
    *setting = value;
}

static void set_multiplex(vit_lcd *chip)
{
    int rows = parameter(chip, 0) % chip->size.rows + 1;
    chip->solomon.multiplex = rows < LEAST_MULTIPLEX ? chip->solomon.multiplex : rows;
    chip->solomon.rows_place = chip->call.place;
}

static void set_mode(vit_lcd *chip)
{
    uint8_t opcode = chip->call.bytes[0];
    vit_lcd_registers *reg = &chip->reg;
    vit_lcd_set_inverted(chip, opcode == 0xA7);
    chip->history.polarity_chosen = reg->inverted;
    reg->all_on = opcode == 0xA5;
    reg->all_off = !reg->all_on && !reg->inverted && opcode != variant_of(chip)->normal_mode;
    chip->solomon.mode_place = chip->call.place;
    vit_decoder_list(&chip->call, "%s",
                     reg->all_on     ? "all on"
                     : reg->all_off  ? "all off"
                     : reg->inverted ? "inverse"
                                     : "normal");
}

static void set_lock(vit_lcd *chip)
{
    uint8_t key = parameter(chip, 0);
    if (key >> 4 == 0xB) {
        chip->solomon.extended = key & 1;
    } else {
        chip->solomon.locked = key & 4;
    }
}

/* The SSD1351's marked commands wait for FDh B1h. */
static void set_extended_offset(vit_lcd *chip)
{
    if (chip->solomon.extended) {
        move_rows(chip, &chip->solomon.offset);
    }
}

static void set_up_scroll(vit_lcd *chip)
{
    static const int gray_frames[] = {6, 32, 64, 256, 3, 4, 5, 2};
    static const int colour_frames[] = {6, 10, 100, 200};
    vit_solomon_scroll *scroll = &chip->solomon.scroll;
    const uint8_t *bytes = chip->call.bytes;
    if (chip->variant->gray) {
        *scroll = (vit_solomon_scroll){.rows = {bytes[2], bytes[4]},
                                       .columns_a_step = bytes[0] == 0x26 ? 2 : -2,
                                       .frames_a_step = gray_frames[bytes[3] & 7]};
        return;
    }
    bool ssd1351 = bytes[0] == 0x96;
    *scroll = (vit_solomon_scroll){.rows = {bytes[2], bytes[2] + bytes[3] - 1},
                                   .columns_a_step = !ssd1351           ? bytes[1]
                                                     : bytes[1] >= 0x40 ? -1
                                                                        : bytes[1] > 0,
                                   .rows_a_step = ssd1351 ? 0 : bytes[4],
                                   .frames_a_step = colour_frames[bytes[5] & 3]};
}

static void switch_scroll(vit_lcd *chip)
{
    chip->reg.scrolling = chip->call.bytes[0] & 1 && chip->solomon.scroll.frames_a_step > 0;
    chip->solomon.scroll.since = chip->call.place.time;
}

static int scrolled_by(const vit_lcd *chip, int each_step, int size)
{
    const vit_solomon_scroll *scroll = &chip->solomon.scroll;
    if (!chip->reg.scrolling || scroll->frames_a_step == 0) {
        return 0;
    }
    uint64_t steps = (vit_sim_now(chip->sim) - scroll->since) /
                     (ASSUMED_FRAME_NS * (uint64_t)scroll->frames_a_step);
    return (int)(steps % (uint64_t)size) * (size + each_step) % size;
}

static int column_shift(const vit_lcd *chip, int row)
{
    const vit_solomon_scroll *scroll = &chip->solomon.scroll;
    int step = chip->reg.mirror_columns ? -scroll->columns_a_step : scroll->columns_a_step;
    return row < scroll->rows.first || row > scroll->rows.last
               ? 0
               : scrolled_by(chip, step % chip->size.columns, chip->size.columns);
}

VIT_ACTION(set_start_line, move_rows(chip, &chip->solomon.start_line))
VIT_ACTION(set_offset, move_rows(chip, &chip->solomon.offset))
VIT_ACTION(display_off, chip->reg.on = false)
VIT_ACTION(display_on, chip->reg.on = true)
VIT_ACTION(set_contrast, chip->solomon.contrast = parameter(chip, chip->call.count / 2))
VIT_ACTION(set_master_current, chip->solomon.master_current = parameter(chip, 0) & 0x0F)
VIT_ACTION(set_regulator, chip->solomon.supplied = parameter(chip, 0) & 1)
VIT_ACTION(set_master_configuration, chip->solomon.supplied = !(parameter(chip, 0) & 1))
VIT_ACTION(partial_on, chip->reg.partial = true;
           chip->solomon.partial = ((vit_lcd_range){parameter(chip, 0), parameter(chip, 1)}))
VIT_ACTION(partial_off, chip->reg.partial = false)
VIT_ACTION(set_fill, chip->solomon.fill = parameter(chip, 0) & 1;
           chip->solomon.reverse_copy = parameter(chip, 0) & 0x10)

/* A working driver sends the parameters of B1h, B3h and BEh as commands, where they are lost. */
static const vit_command commands[] = {
    VIT_ROW(0x15, "Set Column Address", 2, set_columns, "%u to %u", VIT_NO_SURPLUS),
    VIT_ROW(0x75, "Set Row Address", 2, set_rows, "%u to %u", VIT_NO_SURPLUS),
    VIT_ROW(0xA0, "Set Re-map", 1, set_remap, "%02Xh"),
    VIT_ROW(0xA1, "Set Display Start Line", 1, set_start_line, "%u"),
    VIT_ROW(0xA2, "Set Display Offset", 1, set_offset, "%u"),
    VIT_ROW(VIT_OPCODES(0xA4, 0xA7), "Set Display Mode", 0, set_mode),
    VIT_ROW(0xAB, "Function Selection", 1, set_regulator, "%02Xh"),
    VIT_ROW(0xAE, "Set Display OFF", 0, display_off),
    VIT_ROW(0xAF, "Set Display ON", 0, display_on),
    VIT_ROW(0xB1, "Set Phase Length", 1, NULL, "%02Xh", 0, 1),
    VIT_ROW(0xB3, "Set Front Clock Divider", 1, NULL, "%02Xh", 0, 1),
    VIT_ROW(0xB5, "Set GPIO", 1, NULL, "%02Xh"),
    VIT_ROW(0xB6, "Set Second Pre-charge Period", 1, NULL, "%u clocks"),
    VIT_ROW(0xB9, "Select Linear Gray Scale Table", 0, NULL),
    VIT_ROW(0xBB, "Set Pre-charge Voltage", 1, NULL, "%02Xh"),
    VIT_ROW(0xBE, "Set VCOMH", 1, NULL, "%02Xh", 0, 1),
    VIT_ROW(0xFD, "Set Command Lock", 1, set_lock, "%02Xh"),
    VIT_END_OF_TABLE,
};

static const vit_command ssd1327_commands[] = {
    VIT_ROW(VIT_OPCODES(0x26, 0x27), "Horizontal Scroll Setup", 7, set_up_scroll),
    VIT_ROW(0x2E, "Deactivate Scroll", 0, switch_scroll),
    VIT_ROW(0x2F, "Activate Scroll", 0, switch_scroll),
    VIT_ROW(0x81, "Set Contrast Control", 1, set_contrast, "%u"),
    VIT_ROW(VIT_OPCODES(0x84, 0x86), "NOP", 0, NULL),
    VIT_ROW(0xA8, "Set MUX Ratio", 1, set_multiplex, "%u + 1 rows"),
    VIT_ROW(0xB2, "NOP", 0, NULL),
    VIT_ROW(0xB8, "Set Gray Scale Table", 15, NULL),
    VIT_ROW(0xBB, "NOP", 0, NULL),
    VIT_ROW(0xBC, "Set Pre-charge Voltage", 1, NULL, "%02Xh"),
    VIT_ROW(0xD5, "Function Selection B", 1, NULL, "%02Xh"),
    VIT_END_OF_TABLE,
};

static const vit_command ssd1322_commands[] = {
    VIT_ROW(0x00, "Enable Gray Scale Table", 0, NULL),
    VIT_ROW(0x5C, "Write RAM", VIT_PIXELS, NULL),
    VIT_ROW(0x5D, "Read RAM", VIT_REPLY, NULL),
    VIT_ROW(0xA0, "Set Re-map", 2, set_remap, "%02Xh %02Xh", VIT_EACH, 1),
    VIT_ROW(0xA8, "Enable Partial Display", 2, partial_on, "rows %u to %u"),
    VIT_ROW(0xA9, "Exit Partial Display", 0, partial_off),
    VIT_ROW(0xB4, "Display Enhancement A", 2, NULL, "%02Xh %02Xh"),
    VIT_ROW(0xB8, "Set Gray Scale Table", 15, NULL),
    VIT_ROW(0xC1, "Set Contrast Current", 1, set_contrast, "%u"),
    VIT_ROW(0xC7, "Master Contrast Current Control", 1, set_master_current, "%u"),
    VIT_ROW(0xCA, "Set MUX Ratio", 1, set_multiplex, "%u + 1 rows"),
    VIT_ROW(0xD1, "Display Enhancement B", 2, NULL, "%02Xh %02Xh"),
    VIT_END_OF_TABLE,
};

static const vit_command ssd1331_commands[] = {
    VIT_ROW(0x21, "Draw Line", 7, vit_ssd1331_draw_line, "from %u,%u to %u,%u"),
    VIT_ROW(0x22, "Draw Rectangle", 10, vit_ssd1331_draw_rectangle, "from %u,%u to %u,%u"),
    VIT_ROW(0x23, "Copy", 6, vit_ssd1331_copy, "from %u,%u to %u,%u"),
    VIT_ROW(0x24, "Dim Window", 4, vit_ssd1331_dim, "from %u,%u to %u,%u"),
    VIT_ROW(0x25, "Clear Window", 4, vit_ssd1331_clear, "from %u,%u to %u,%u"),
    VIT_ROW(0x26, "Fill Enable", 1, set_fill, "%02Xh"),
    VIT_ROW(0x27, "Continuous Scrolling Setup", 5, set_up_scroll),
    VIT_ROW(0x2E, "Deactivate Scrolling", 0, switch_scroll),
    VIT_ROW(0x2F, "Activate Scrolling", 0, switch_scroll),
    VIT_ROW(0x81, "Set Contrast for Color A", 1, NULL, "%u"),
    VIT_ROW(0x82, "Set Contrast for Color B", 1, set_contrast, "%u"),
    VIT_ROW(0x83, "Set Contrast for Color C", 1, NULL, "%u"),
    VIT_ROW(0x87, "Master Current Control", 1, set_master_current, "%u"),
    VIT_ROW(VIT_OPCODES(0x8A, 0x8C), "Set Second Pre-charge Speed", 1, NULL, "%u"),
    VIT_ROW(0xA8, "Set Multiplex Ratio", 1, set_multiplex, "%u + 1 rows"),
    VIT_ROW(0xAB, "Dim Mode Setting", 5, NULL),
    VIT_ROW(0xAC, "Set Display ON in Dim Mode", 0, display_on),
    VIT_ROW(0xAD, "Set Master Configuration", 1, set_master_configuration, "%02Xh"),
    VIT_ROW(0xB0, "Power Save Mode", 1, NULL, "%02Xh"),
    VIT_ROW(0xB8, "Set Gray Scale Table", 32, NULL),
    VIT_ROW(VIT_OPCODES(0xBC, 0xBD), "NOP", 0, NULL),
    VIT_ROW(0xE3, "NOP", 0, NULL),
    VIT_END_OF_TABLE,
};

static const vit_command ssd1351_commands[] = {
    VIT_ROW(0x5C, "Write RAM", VIT_PIXELS, NULL),
    VIT_ROW(0x5D, "Read RAM", VIT_REPLY, NULL),
    VIT_ROW(0x96, "Horizontal Scroll", 5, set_up_scroll),
    VIT_ROW(0x9E, "Stop Moving", 0, switch_scroll),
    VIT_ROW(0x9F, "Start Moving", 0, switch_scroll),
    VIT_ROW(0xA2, "Set Display Offset", 1, set_extended_offset, "%u", VIT_MARKED),
    VIT_ROW(0xAD, "NOP", 0, NULL),
    VIT_ROW(0xB0, "NOP", 0, NULL),
    VIT_ROW(0xB2, "Display Enhancement", 3, NULL),
    VIT_ROW(0xB4, "Set Segment Low Voltage", 3, NULL),
    VIT_ROW(0xB8, "Set Gray Scale Table", 63, NULL),
    VIT_ROW(0xC1, "Set Contrast Current", 3, set_contrast, "%u, %u and %u", VIT_MARKED),
    VIT_ROW(0xC7, "Master Contrast Current Control", 1, set_master_current, "%u"),
    VIT_ROW(0xCA, "Set MUX Ratio", 1, set_multiplex, "%u + 1 rows"),
    VIT_ROW(0xD1, "NOP", 0, NULL),
    VIT_ROW(0xE3, "NOP", 0, NULL),
    VIT_END_OF_TABLE,
};

static void reset(vit_lcd *chip)
{
    const solomon_variant *variant = variant_of(chip);
    vit_lcd_registers *reg = &chip->reg;
    chip->solomon = (vit_solomon){.multiplex = chip->size.rows,
                                  .offset = variant->reset_offset,
                                  .contrast = 0x80,
                                  .master_current = 0x0F,
                                  .supplied = !variant->needs_master_configuration};
    reg->awake = true;
    reg->columns.last = chip->size.columns - 1;
    reg->rows.last = chip->size.rows - 1;
    for (int level = 0; level < 8; level++) {
        reg->table[0][level] = reg->table[1][level] = (uint8_t)(level * 255 / 7);
        reg->table[2][level % 4] = (uint8_t)(level % 4 * 255 / 3);
    }
    apply_remap(chip, variant->reset_remap);
}

static bool is_locked(vit_lcd *chip, const char *what, uint8_t byte)
{
    if (chip->solomon.locked) {
        VIT_LCD_REPORT_AT(chip, vit_chip_place(chip->sim), VIT_SOLOMON_LOCKED,
                          "%s %02Xh is ignored, since Set Command Lock (FDh 16h) is active", what,
                          byte);
    }
    return chip->solomon.locked;
}

static bool is_unlocking(const vit_lcd *chip)
{
    return vit_decoder_waits(&chip->call) && chip->call.bytes[0] == 0xFD;
}

static void take_command(void *state, uint8_t byte)
{
    vit_lcd *chip = state;
    if (byte != 0xFD && !is_unlocking(chip) && is_locked(chip, "command", byte)) {
        return;
    }
    vit_lcd_take_command(chip, byte);
    if (chip->call.row && chip->call.row->flags & VIT_MARKED && !chip->solomon.extended) {
        VIT_LCD_REPORT(chip, VIT_SOLOMON_NOT_EXTENDED,
                       "%s (%02Xh) is ignored, since no Set Command Lock (FDh B1h) came before it",
                       chip->call.row->name, byte);
    }
}

static void take_data(void *state, const uint8_t *bytes, size_t count)
{
    vit_lcd *chip = state;
    if (count == 0 || (!is_unlocking(chip) && is_locked(chip, "data", bytes[0]))) {
        return;
    }
    uint64_t before = chip->history.picture_bytes;
    vit_lcd_take_data(chip, bytes, count);
    if (chip->reg.scrolling && chip->history.picture_bytes > before) {
        VIT_LCD_REPORT_AT(chip, chip->write.place, VIT_SOLOMON_SCROLLING,
                          "RAM is written while the chip is scrolling");
    }
}

static void i2c_start(void *state, bool reading)
{
    (void)reading;
    ((vit_lcd *)state)->solomon.control.phase = VIT_FIRST_CONTROL;
}

static size_t i2c_write(void *state, const uint8_t *bytes, size_t count)
{
    vit_lcd *chip = state;
    vit_decoder_take_i2c(&chip->call, &chip->solomon.control,
                         &vit_lcd_rules[VIT_SOLOMON_CONTROL_BYTE], bytes, count);
    return count;
}

static bool ends_write(uint8_t opcode)
{
    return opcode == 0x15 || opcode == 0x75 || opcode == 0xA0;
}

static bool splits_coms(const vit_lcd *chip)
{
    return chip->solomon.remap & variant_of(chip)->split_bit;
}

static bool swaps_coms(const vit_lcd *chip)
{
    return chip->solomon.remap & variant_of(chip)->swap_bit;
}

/* Modules are built so that the reversed scan is upright. */
static int scan(const vit_lcd *chip, int line)
{
    const vit_solomon *reg = &chip->solomon;
    int lines = variant_of(chip)->lines, rows = chip->size.rows;
    int com = chip->reg.flip_lines ? line - (rows - lines) : lines - 1 - line;
    if (com < 0) {
        return VIT_LCD_BLANK;
    }
    int pad = chip->panel->com_alternative ? com / 2 + com % 2 * (rows / 2) : com;
    pad = (pad + (swaps_coms(chip) ? rows / 2 : 0)) % rows;
    com = splits_coms(chip) ? pad % (rows / 2) * 2 + pad / (rows / 2) : pad;
    int row = ((chip->reg.flip_lines ? com : reg->multiplex - 1 - com) + reg->offset + rows) % rows;
    if (row >= reg->multiplex ||
        (chip->reg.partial && (row < reg->partial.first || row > reg->partial.last))) {
        return VIT_LCD_BLANK;
    }
    return (row + reg->start_line + scrolled_by(chip, reg->scroll.rows_a_step, rows)) % rows;
}

static uint8_t contrast(const void *state)
{
    const vit_solomon *reg = &((const vit_lcd *)state)->solomon;
    return (uint8_t)(reg->contrast * (reg->master_current + 17) / 32);
}

static void check_rows(vit_lcd *chip)
{
    const solomon_variant *variant = variant_of(chip);
    const vit_solomon *reg = &chip->solomon;
    if (splits_coms(chip) != chip->panel->com_alternative || swaps_coms(chip) ||
        reg->dual_com != variant->dual_com) {
        vit_mix_up_swallowed(&chip->call, 0xA0);
        VIT_LCD_REPORT_AT(chip, chip->history.direction, VIT_SOLOMON_COM_LAYOUT,
                          "Set Re-map (A0h) has the wrong COM %s; this panel is upright with "
                          "%02Xh%s",
                          reg->dual_com != variant->dual_com ? "mode" : "layout", variant->upright,
                          variant->dual_com ? " 11h" : "");
    }
    bool rolls = chip->size.rows == variant->lines;
    if (reg->multiplex < chip->panel->height ||
        (reg->multiplex > variant->lines && !chip->reg.flip_lines)) {
        VIT_LCD_REPORT_AT(chip, reg->rows_place, VIT_SOLOMON_ROWS,
                          "the multiplex ratio drives %d rows, but the panel has %d",
                          reg->multiplex, chip->panel->height);
    } else if (!chip->history.scrolled && chip->panel->height == variant->lines &&
               (reg->offset + (rolls ? reg->start_line : 0)) % chip->size.rows != 0) {
        VIT_LCD_REPORT_AT(chip, reg->rows_place, VIT_SOLOMON_ROWS,
                          "Display Offset (A2h) %d and Start Line (A1h) %d move the picture%s",
                          reg->offset, reg->start_line,
                          variant->reset_offset && !reg->extended
                              ? ": A2h keeps its reset value until FDh B1h unlocks it"
                              : "");
    }
}

/* With the wrong order, the pixels of each column address are mirrored, which adds edges. */
static void check_nibble_order(vit_lcd *chip)
{
    enum { FEWEST_EDGES = 32 };
    int last = vit_lcd_address_pixels(chip) - 1, edges[2] = {0};
    for (int i = 1; i < chip->size.columns * chip->size.rows; i++) {
        const uint32_t *ram = chip->ram;
        if (ram[i] & ram[i - 1] & VIT_LCD_WRITTEN) {
            edges[0] += ram[i] != ram[i - 1];
            edges[1] += ram[i ^ last] != ram[(i - 1) ^ last];
        }
    }
    if (edges[0] >= FEWEST_EDGES && 4 * edges[1] < 3 * edges[0]) {
        VIT_LCD_REPORT_AT(chip, chip->history.direction, VIT_SOLOMON_NIBBLE_ORDER,
                          "the picture seems to have the other nibble order: Set Re-map (A0h) "
                          "%02Xh would make it smoother than %02Xh",
                          chip->solomon.remap ^ variant_of(chip)->order_bit, chip->solomon.remap);
    }
}

static void check(vit_lcd *chip)
{
    const solomon_variant *variant = variant_of(chip);
    const vit_solomon *reg = &chip->solomon;
    const vit_lcd_history *history = &chip->history;
    if (!chip->reg.on) {
        vit_mix_up_swallowed(&chip->call, 0xAF);
    } else if (!reg->supplied) {
        VIT_LCD_REPORT_AT(chip, history->lit, VIT_SOLOMON_SUPPLY, "the display is on, but %s",
                          variant->needs_master_configuration
                              ? "Set Master Configuration (ADh 8Eh) has not selected the supply"
                              : "Function Selection (ABh) has turned the VDD regulator off");
    }
    if (chip->reg.all_on || chip->reg.all_off) {
        VIT_LCD_REPORT_AT(chip, reg->mode_place, VIT_SOLOMON_DISPLAY_MODE,
                          "Set Display Mode holds all pixels %s; the %s shows its RAM with %02Xh",
                          chip->reg.all_on ? "on" : "off", chip->panel->chip->name,
                          variant->normal_mode);
    }
    check_rows(chip);
    if (vit_lcd_writes_mirrored(chip) && history->mirrored_pixels > history->upright_pixels) {
        VIT_LCD_REPORT_AT(chip, history->direction, VIT_SOLOMON_MIRRORED,
                          "Set Re-map (A0h) %02Xh gives a mirrored picture on this panel; %02Xh "
                          "would not",
                          reg->remap, reg->remap ^ REVERSED_COMS);
    }
    if (chip->variant->gray) {
        check_nibble_order(chip);
    }
}

/* The chips */

#define TERMS(write_command, normal)                                                               \
    .terms = &(const vit_lcd_terms)                                                                \
    {                                                                                              \
        .display_on = "Set Display ON (AFh)", .invert_on = "Inverse Display (A7h)",                \
        .invert_off = "Normal Display (" normal ")", .format = "Set Re-map (A0h)",                 \
        .direction = "Set Re-map (A0h)", .columns = "Set Column Address (15h)",                    \
        .rows = "Set Row Address (75h)", .write = (write_command)                                  \
    }
#define MODEL(columns, rows, ...)                                                                  \
    .lcd = {.sizes = {{columns, rows}},                                                            \
            .oled = true,                                                                          \
            .reset = reset,                                                                        \
            .ends_write = ends_write,                                                              \
            .scan = scan,                                                                          \
            .column_shift = column_shift,                                                          \
            .check = check,                                                                        \
            __VA_ARGS__}
#define EVERY_DEPTH(format) .depths = {format, format, format, format}

static const solomon_variant ssd1327 = {
    MODEL(128, 128, .ram_bits = 4, .gray = true, TERMS("the data", "A4h")),
    .lines = 128,
    .upright = 0x51,
    .column_bit = 0x01,
    .order_bit = 0x02,
    .vertical_bit = 0x04,
    .split_bit = 0x40,
    EVERY_DEPTH(VIT_LCD_GRAY),
    .normal_mode = 0xA4};
static const solomon_variant ssd1322 = {
    MODEL(480, 128, .ram_bits = 4, .gray = true, TERMS("Write RAM (5Ch)", "A6h")),
    .lines = 64,
    .upright = 0x14,
    .column_bit = 0x02,
    .order_bit = 0x04,
    .vertical_bit = 0x01,
    .split_bit = 0x20,
    EVERY_DEPTH(VIT_LCD_GRAY_WORDS),
    .normal_mode = 0xA6,
    .dual_com = true};
static const solomon_variant ssd1331 = {
    MODEL(96, 64, .ram_bits = 6, TERMS("the data", "A4h")),
    .lines = 64,
    .reset_remap = 0x40,
    .upright = 0x72,
    .swap_bit = 0x08,
    .column_bit = 0x02,
    .order_bit = 0x04,
    .vertical_bit = 0x01,
    .split_bit = 0x20,
    .depths = {VIT_LCD_332, VIT_LCD_565, VIT_LCD_666_LOW, VIT_LCD_666_LOW},
    .normal_mode = 0xA4,
    .needs_master_configuration = true};
static const solomon_variant ssd1351 = {
    MODEL(128, 128, .ram_bits = 6, TERMS("Write RAM (5Ch)", "A6h")),
    .lines = 128,
    .reset_remap = 0x40,
    .upright = 0x74,
    .column_bit = 0x02,
    .order_bit = 0x04,
    .vertical_bit = 0x01,
    .split_bit = 0x20,
    .depths = {VIT_LCD_565, VIT_LCD_565, VIT_LCD_666_LOW, VIT_LCD_666_LOW},
    .normal_mode = 0xA6,
    .reset_offset = 0x60};

/* After the clock limit comes the fastest clock that popular libraries use. The last arguments are
 * the chip's own part of its signature. */
#define OLED(id, title, columns, rows, clock_hz, usual_hz, more_buses, framing, ...)               \
    const vit_chip_class vit_chip_##id = {                                                         \
        .name = (title),                                                                           \
        .variant = &(id),                                                                          \
        .commands = &(const vit_command_set){framing,                                              \
                                             {id##_commands, commands},                            \
                                             {0x15, 0x75, 0xA0, 0xB3, __VA_ARGS__}},               \
        .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_PARALLEL) | (more_buses),         \
        .max_clock_hz = (clock_hz),                                                                \
        .known_good_hz = (usual_hz),                                                               \
        .min_byte_ns = (uint32_t)(8 * VIT_SIM_S / (clock_hz)),                                     \
        .reset_pulse_ns = 2000,                                                                    \
        VIT_LCD_SCREEN(columns, rows),                                                             \
        .command = take_command,                                                                   \
        .data = take_data,                                                                         \
        .i2c_start = i2c_start,                                                                    \
        .i2c_write = i2c_write,                                                                    \
        .contrast = contrast}

OLED(ssd1327, "SSD1327", 128, 128, 10000000, 20000000,
     VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_I2C), VIT_PARAMETERS_AS_COMMANDS, 0xBC, 0xD5);
OLED(ssd1322, "SSD1322", 480, 128, 10000000, 20000000, VIT_BUS_BIT(VIT_SIM_SPI9),
     VIT_PARAMETERS_AS_DATA, 0x5C, 0xCA, 0xB4, 0xC1);
OLED(ssd1331, "SSD1331", 96, 64, 6666666, 40000000, 0, VIT_PARAMETERS_AS_COMMANDS, 0xAD, 0x87,
     0x82);
OLED(ssd1351, "SSD1351", 128, 128, 20000000, 40000000, VIT_BUS_BIT(VIT_SIM_SPI9),
     VIT_PARAMETERS_AS_DATA, 0x5C, 0xCA, 0xB4, 0xC1);
