/* What a program can get wrong. */
#include "hal/sim/chips/hd44780/hd44780.h"

#define POWER_UP_NS (15 * VIT_SIM_MS)

enum { USUAL_KHZ = 270, FASTEST_KHZ = 350, FUNCTION_SET = 0x20, GLYPH_BYTES = 8 };

enum {
    RULE_POWER_UP,
    RULE_BUSY,
    RULE_MARGINAL,
    RULE_START_UP,
    RULE_OUT_OF_STEP,
    RULE_DATA_ORDER,
    RULE_PIN_ORDER,
    RULE_DISPLAY_OFF,
    RULE_ONE_LINE,
    RULE_ADDRESS,
    RULE_ROW_ORDER,
    RULE_OFF_SCREEN,
    RULE_TEXT_IN_CGRAM,
    RULE_UNDEFINED,
    RULE_COUNT
};

static const vit_rule rules[RULE_COUNT] = {
    VIT_NOTE(RULE_POWER_UP, "hd44780-power-up",
             "The display is initialised within 15 ms of power-up, while the chip is still "
             "resetting itself.",
             "The first row shows boxes, unless a boot loader or a slow reset adds enough delay.",
             "Wait 50 ms before the first instruction."),
    VIT_RULE(RULE_BUSY, "hd44780-busy", VIT_MIX_UP,
             "A byte arrives while the chip is busy with the previous one.",
             "It is lost. After Clear display, the first characters are missing.",
             "Wait 2 ms after Clear display and Return home, and 50 us after anything else, or "
             "poll the busy flag."),
    VIT_NOTE(RULE_MARGINAL, "hd44780-marginal-wait",
             "A wait is shorter than the data sheet's, though some modules are that fast.",
             "Characters are lost on a module with a slower oscillator.",
             "Wait 2 ms after Clear display and Return home, and 50 us after anything else."),
    VIT_RULE(RULE_START_UP, "hd44780-start-up", VIT_MIX_UP,
             "Bytes are sent as nibbles, but the chip was never switched to 4-bit mode.",
             "Each nibble is interpreted as a byte, so the screen shows boxes or wrong characters.",
             "Start with the single nibbles 3, 3, 3 and 2, with 5 ms after each."),
    VIT_RULE(
        RULE_OUT_OF_STEP, "hd44780-out-of-step", VIT_MIX_UP,
        "On the 4-bit bus, the two nibbles of a byte differ in RS or R/W.",
        "Every byte is assembled from the wrong nibbles, so the screen shows boxes or garbage.",
        "Start with the single nibbles 3, 3, 3 and 2. After that, strobe E twice for each byte, "
        "and for each read of the busy flag."),
    VIT_RULE(RULE_DATA_ORDER, "hd44780-data-order", VIT_BAD_WIRE,
             "The start-up sequence arrives with its data lines or its nibbles in reverse order.",
             "The chip is never initialised, so the first row shows boxes.",
             "Wire D4 to D7 in order, and send the high nibble of each byte first."),
    VIT_RULE(RULE_PIN_ORDER, "hd44780-backpack-pins", VIT_BAD_WIRE,
             "The start-up sequence is for a backpack whose PCF8574 is wired in another order.",
             "The backlight flickers, and the first row shows boxes.",
             "Give the library the pin order of your backpack, or select the panel whose pin order "
             "matches the library's."),
    VIT_RULE(RULE_DISPLAY_OFF, "hd44780-display-off", VIT_SYMPTOM,
             "The display is never turned on after it is initialised.", "The screen stays blank.",
             "Send display control 0Ch."),
    VIT_WARNING(RULE_ONE_LINE, "hd44780-one-line",
                "Text is written to the second line while the chip is in 1-line mode, which is its "
                "default.",
                "Rows 2 and 4 stay blank.",
                "Send function set 28h, or 38h on an 8-bit bus. With LiquidCrystal, call begin."),
    VIT_RULE(RULE_ADDRESS, "hd44780-address", VIT_MISPLACES,
             "Text goes to an address that DDRAM lacks.",
             "It does not show, or appears somewhere else.",
             "Rows 1 and 2 start at 00h and 40h. Rows 3 and 4 start a row's width after them: at "
             "14h and 54h with 20 columns, and at 10h and 50h with 16."),
    VIT_RULE(
        RULE_ROW_ORDER, "hd44780-row-order", VIT_SUSPICION,
        "On a display with four rows, a word runs past the end of row 1 or 2.",
        "It continues two rows further down, because rows 3 and 4 follow rows 1 and 2 in DDRAM.",
        "Set the address for each row: 00h, 40h, 14h and 54h with 20 columns."),
    VIT_NOTE(
        RULE_OFF_SCREEN, "hd44780-off-screen",
        "Text is in a part of DDRAM that is not visible, and the display is never shifted.",
        "It is cut off. A line has 40 characters, and does not wrap at the edge of the screen.",
        "Set the address for each row, and check that --panel has your module's size."),
    VIT_WARNING(
        RULE_TEXT_IN_CGRAM, "hd44780-text-in-cgram",
        "Text follows the definition of a custom character, while the address is still in CGRAM.",
        "The text does not appear, and it corrupts the next custom characters.",
        "Set a DDRAM address after defining a character. With LiquidCrystal, call "
        "setCursor after createChar."),
    VIT_RULE(RULE_UNDEFINED, "hd44780-undefined-character", VIT_SYMPTOM,
             "A code below 10h is on the screen, and that custom character was never defined.",
             "The cell shows noise.",
             "Define it first. Do not print line endings or a string's terminating zero."),
};

const vit_rule_set vit_hd44780_rules = {"HD44780", rules, RULE_COUNT};

#define REPORT(chip, rule, ...) vit_chip_report((chip)->sim, &rules[RULE_##rule], __VA_ARGS__)
#define REPORT_AT(chip, place, rule, ...)                                                          \
    vit_chip_report_at((chip)->sim, place, &rules[RULE_##rule], __VA_ARGS__)

/* ---- The bus ---- */

static bool uses_eight_lines(const hd44780 *chip)
{
    return !chip->four_bit && chip->used_low_lines;
}

bool vit_hd44780_check_timing(hd44780 *chip, vit_byte_kind kind, uint8_t byte)
{
    const uint64_t now = vit_sim_now(chip->sim);
    const uint64_t waited = now - chip->busy_since;
    if (vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_BUSY)) {
        return false;
    }
    if (kind == VIT_DATA && now < POWER_UP_NS) {
        REPORT(chip, POWER_UP, "the init sequence ends only %.1f ms after power-up",
               (double)now / 1e6);
    }
    /* Many programs send the start-up sequence as the bytes 33h and 32h, with no wait between the
     * halves, and they work. Any other half that comes in 8-bit mode has a check of its own. */
    const bool starting =
        !chip->four_bit &&
        (!uses_eight_lines(chip) || (kind == VIT_COMMAND && (byte & 0xE0) == FUNCTION_SET));
    if (waited >= chip->busy_ns || starting) {
        return true;
    }
    const bool lost = waited * FASTEST_KHZ < chip->busy_ns * USUAL_KHZ;
    vit_chip_report(chip->sim, &rules[lost ? RULE_BUSY : RULE_MARGINAL],
                    "%s %02Xh comes %.0f us after %s, which keeps the chip busy for %.0f us",
                    kind == VIT_DATA ? "character" : "instruction", byte, (double)waited / 1e3,
                    chip->executing, (double)chip->busy_ns / 1e3);
    return !lost;
}

static void check_halves(hd44780 *chip, vit_byte_kind kind, uint8_t lines, bool reading)
{
    if (kind != chip->half_kind || reading != chip->half_was_read) {
        REPORT(chip, OUT_OF_STEP,
               "the nibbles are out of step: %s changes between the two halves of a byte",
               kind != chip->half_kind ? "RS" : "R/W");
    } else if (!reading && chip->four_bit_bytes++ == 0 && kind == VIT_COMMAND &&
               (chip->half & 0xF0) == 0x80 && lines >> 4 == 2) {
        REPORT(chip, DATA_ORDER, "function set 28h arrives as 82h: its low nibble is sent first");
    }
}

void vit_hd44780_check_strobe(hd44780 *chip, vit_byte_kind kind, uint8_t lines, bool reading)
{
    enum { REVERSED_START = 0xCCC4, HALVES_TO_BE_SURE = 2 };
    if (chip->has_half) {
        check_halves(chip, kind, lines, reading);
    }
    if (reading || chip->four_bit) {
        return;
    }
    chip->used_low_lines |= vit_chip_bus(chip->sim) == VIT_SIM_PARALLEL && (lines & 0x0F) != 0;
    chip->strobes = (uint16_t)(chip->strobes << 4 | lines >> 4);
    if (!chip->used_low_lines && kind == VIT_COMMAND && chip->strobes == REVERSED_START) {
        REPORT(chip, DATA_ORDER,
               "the start-up nibbles 3, 3, 3, 2 arrive as C, C, C, 4: D4 to D7 are reversed");
    } else if (!chip->used_low_lines && kind == VIT_DATA &&
               ++chip->eight_bit_data == HALVES_TO_BE_SURE) {
        REPORT(
            chip, START_UP,
            "text comes in nibbles, but the chip is in 8-bit mode: the start-up sequence did not "
            "end with a single nibble 2");
    }
}

void vit_hd44780_check_pin_order(hd44780 *chip, const hd44780_backpack *other, uint8_t port)
{
    const uint8_t before = chip->port;
    if (!(before & ~port & other->e) || before & (other->rs | other->rw) ||
        chip->four_bit_bytes > 0) {
        return;
    }
    chip->other_strobes =
        (uint16_t)(chip->other_strobes << 4 | (before << other->data_shift >> 4 & 0x0F));
    /* The last two of the start-up, and the first half of a function set. */
    if ((chip->other_strobes & 0xFFF) == 0x322 && !chip->four_bit) {
        REPORT(chip, PIN_ORDER,
               "these bytes suit a backpack with the pin order %s, as in panel hd44780-16x2%s",
               other->order, other->suffix);
    }
}

/* ---- Text ---- */

static bool exists(const hd44780 *chip, int address)
{
    return chip->two_lines ? address % HD44780_SECOND_LINE < HD44780_LINE_LENGTH
                           : address < HD44780_CHARACTERS;
}

static void check_text(hd44780 *chip, uint8_t byte)
{
    hd44780_run *run = &chip->run;
    const int address = chip->address;
    chip->run_start[address] = run->first_address;
    chip->written_at[address] = vit_chip_place(chip->sim);
    if (byte == ' ') {
        return;
    }
    if (!chip->two_lines && run->first_address >= HD44780_SECOND_LINE &&
        vit_hd44780_cells_down(chip) > 1) {
        REPORT(chip, ONE_LINE, "text goes to address %02Xh, but no function set has chosen 2 lines",
               run->first_address);
    } else if (!exists(chip, address)) {
        REPORT(chip, ADDRESS, "text goes to DDRAM address %02Xh, which is not on any row", address);
    }
    run->splits_word |= vit_hd44780_cells_down(chip) > 2 && run->count > 0 && !chip->was_shifted &&
                        address % HD44780_SECOND_LINE == vit_hd44780_cells_across(chip) &&
                        address > 0 && !chip->decrement && chip->ddram[address - 1] != ' ';
}

void vit_hd44780_check_data(hd44780 *chip, uint8_t byte)
{
    hd44780_run *run = &chip->run;
    if (run->count == 0) {
        *run = (hd44780_run){.place = vit_chip_place(chip->sim),
                             .first_address = chip->address,
                             .glyph_is_plain = true};
    }
    if (!chip->in_cgram) {
        check_text(chip, byte);
    } else {
        chip->defined[chip->address / GLYPH_BYTES] = true;
        run->glyph_is_plain &= run->count >= GLYPH_BYTES || byte < ' ';
        run->letters = byte >= ' ' && byte <= '~' ? run->letters + 1 : 0;
    }
    run->count++;
}

static void check_run(hd44780 *chip)
{
    const hd44780_run *run = &chip->run;
    if (run->count == 0) {
        return;
    }
    if (run->glyph_is_plain && run->letters > 1 && (run->count - run->letters) % GLYPH_BYTES == 0) {
        REPORT_AT(chip, run->place, TEXT_IN_CGRAM,
                  "%u characters of text go to CGRAM, after a custom character's lines",
                  (unsigned)run->letters);
    }
    /* A whole line at once is a fair use of the order. */
    if (run->splits_word && run->count % HD44780_LINE_LENGTH != 0) {
        const int row = run->first_address >= HD44780_SECOND_LINE ? 2 : 1;
        REPORT_AT(chip, run->place, ROW_ORDER,
                  "text from address %02Xh runs past the end of row %d, and continues in row %d",
                  run->first_address, row, row + 2);
    }
}

void vit_hd44780_end_run(hd44780 *chip)
{
    check_run(chip);
    chip->run.count = 0;
}

static void check_shown(hd44780 *chip, int address)
{
    const uint8_t code = chip->ddram[address];
    if (code < HD44780_CUSTOM_CODES && !chip->defined[code % 8]) {
        REPORT_AT(chip, chip->written_at[address], UNDEFINED,
                  "code %02Xh%s shows custom character %d, which was never defined", code,
                  code == '\r' || code == '\n' ? ", a line ending," : "", code % 8);
    }
}

static void check_hidden(hd44780 *chip, int address)
{
    const int start = chip->run_start[address] % HD44780_SECOND_LINE;
    REPORT_AT(chip, chip->written_at[address], OFF_SCREEN,
              "text at address %02Xh lies off the %dx%d screen%s", address,
              vit_hd44780_cells_across(chip), vit_hd44780_cells_down(chip),
              start == 0x14 || start == 0x10 ? ", where a larger one has rows 3 and 4" : "");
}

void vit_hd44780_judge(void *state)
{
    hd44780 *chip = state;
    check_run(chip);
    if (!chip->was_on) {
        REPORT_AT(chip, chip->function_place, DISPLAY_OFF,
                  "the display is off: no display control has turned it on");
        return;
    }
    bool shown[HD44780_ADDRESSES] = {false};
    const int columns = vit_hd44780_cells_across(chip);
    for (int i = 0; i < columns * vit_hd44780_cells_down(chip); i++) {
        const int address = vit_hd44780_address_at(chip, i % columns, i / columns);
        if (address >= 0) {
            shown[address] = true;
            check_shown(chip, address);
        }
    }
    for (int address = 0; address < HD44780_ADDRESSES && !chip->was_shifted; address++) {
        if (!shown[address] && exists(chip, address) && chip->ddram[address] != ' ') {
            check_hidden(chip, address);
            return;
        }
    }
}
