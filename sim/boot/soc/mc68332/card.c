/* The EID005 card: latches for the display's lines, the keypad, and the way to the clock. */
#include "sim/boot/soc/mc68332/mc68332.h"

/* Unconfirmed: the clock's index and data registers, and that its enable is in CONTROL. */
enum { RTC_INDEX = 0, RTC_DATA = 1, RTC_OPEN = 0x01 };
enum { LCD_LINES = 3, LCD_DATA = 4, KEYPAD = 5, KEY_STATUS = 6, CONTROL = 7 };
enum { RD = 0x01, WR = 0x02, CE = 0x04, CD = 0x08, FS = 0x10, LINES_IDLE = 0xEF };
enum { FLOATING_BUS = 0xFF, STROBE_NS = 120 };

/* As the matrix lies on the card's lines: rows from bit 4 up, and columns from bit 0 up. */
static const uint8_t keys_by_line[16] = {
    0xF, 0xB, 0x0, 0xA, 0xE, 0x9, 0x8, 0x7, 0xD, 0x6, 0x5, 0x4, 0xC, 0x3, 0x2, 0x1,
};

void eid005_card_power_up(boot_machine *machine, eid005_card *card)
{
    card->lcd_lines = LINES_IDLE;
    card->keypad = (vit_sim_key_matrix){.board = boot_board_io(machine), .layout = keys_by_line};
    card->rtc.board = boot_board_io(machine);
    vit_sim_set_bus(boot_panel(machine), VIT_SIM_PARALLEL, 0, STROBE_NS);
}

static bool strobes(uint8_t lines, unsigned line)
{
    return (lines & (CE | RD | WR)) == ((RD | WR) & ~line);
}

static vit_byte_kind kind_of(uint8_t lines)
{
    return lines & CD ? VIT_COMMAND : VIT_DATA;
}

/* The status is live for as long as the strobe lasts, but a strobe moves only one byte of data. */
static uint8_t read_lcd(boot_machine *machine, eid005_card *card)
{
    if (!card->lcd_was_read || kind_of(card->lcd_lines) == VIT_COMMAND) {
        card->lcd_data_in = vit_sim_read(boot_panel(machine), kind_of(card->lcd_lines));
        boot_makes_progress(machine);
    }
    card->lcd_was_read = true;
    return card->lcd_data_in;
}

static void end_strobe(boot_machine *machine, eid005_card *card, uint8_t next_lines)
{
    const uint8_t lines = card->lcd_lines;
    const int font_width = lines & FS ? 6 : 8;
    const vit_panel_spec *panel = vit_chip_panel(boot_board_io(machine)->sim);
    if ((lines ^ next_lines) & CD) {
        boot_report(machine, &eid005_rules[EID_RULE_HOLD_TIME],
                    "ctrlaff goes from 0x%02X straight to 0x%02X", lines, next_lines);
    }
    if (font_width != panel->font_width) {
        boot_report(machine, &eid005_rules[EID_RULE_FONT_PIN],
                    "ctrlaff 0x%02X selects the %dx8 font, and the panel has %dx8", lines,
                    font_width, panel->font_width);
    }
    if (strobes(lines, WR)) {
        vit_sim_write(boot_panel(machine), kind_of(lines), &card->lcd_data_out, 1);
    } else if (!card->lcd_was_read) {
        read_lcd(machine, card);
    }
    card->lcd_was_read = false;
}

static void set_lcd_lines(boot_machine *machine, eid005_card *card, uint8_t lines)
{
    if ((lines & (CE | RD | WR)) == 0) {
        boot_report(machine, &eid005_rules[EID_RULE_BOTH_STROBES], "ctrlaff is set to 0x%02X",
                    lines);
    }
    const bool was_strobing = strobes(card->lcd_lines, RD) || strobes(card->lcd_lines, WR);
    if (was_strobing && ((card->lcd_lines ^ lines) & (CE | RD | WR))) {
        end_strobe(machine, card, lines);
    }
    card->lcd_lines = lines;
}

static bool is_byte_access(boot_machine *machine, uint32_t offset, unsigned size)
{
    if (size != 1) {
        boot_report(machine, &eid005_rules[EID_RULE_CARD_WIDTH],
                    "a %u-byte access at offset %u of the card", size, (unsigned)offset);
    }
    return size == 1;
}

static bool rtc_is_open(boot_machine *machine, const eid005_card *card)
{
    if (!(card->control & RTC_OPEN)) {
        boot_report(machine, &eid005_rules[EID_RULE_RTC_CLOSED],
                    "the clock is accessed while reg_ctrl is 0x%02X", card->control);
    }
    return card->control & RTC_OPEN;
}

static uint8_t read_rtc(boot_machine *machine, eid005_card *card)
{
    const uint8_t value = vit_sim_ds14285_read(&card->rtc, boot_now(machine), card->rtc_index);
    boot_changes_at(machine, vit_sim_ds14285_next_change(&card->rtc, card->rtc_index));
    return value;
}

uint32_t eid005_card_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    eid005_card *card = state;
    if (!is_byte_access(machine, offset, size)) {
        return UINT32_MAX;
    }
    switch (offset) {
    case RTC_DATA:
        return rtc_is_open(machine, card) ? read_rtc(machine, card) : FLOATING_BUS;
    case LCD_LINES:
        return card->lcd_lines;
    case LCD_DATA:
        if (strobes(card->lcd_lines, RD)) {
            return read_lcd(machine, card);
        }
        boot_report(machine, &eid005_rules[EID_RULE_NO_STROBE],
                    "dbaff is read while ctrlaff is 0x%02X", card->lcd_lines);
        return FLOATING_BUS;
    case KEYPAD:
        return ~((unsigned)card->keypad.selected_rows << 4 |
                 vit_sim_key_matrix_columns(&card->keypad));
    case KEY_STATUS:
        return vit_sim_key_matrix_columns(&card->keypad) != 0;
    case CONTROL:
        return card->control;
    default:
        return boot_unmodelled_read(machine);
    }
}

void eid005_card_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    eid005_card *card = state;
    const uint8_t byte = (uint8_t)value;
    if (!is_byte_access(machine, offset, size)) {
        return;
    }
    switch (offset) {
    case RTC_INDEX:
        card->rtc_index = rtc_is_open(machine, card) ? byte : card->rtc_index;
        break;
    case RTC_DATA:
        if (rtc_is_open(machine, card)) {
            vit_sim_ds14285_write(&card->rtc, boot_now(machine), card->rtc_index, byte);
        }
        break;
    case LCD_LINES:
        set_lcd_lines(machine, card, byte);
        break;
    case LCD_DATA:
        card->lcd_data_out = byte;
        break;
    case KEYPAD:
        card->keypad.selected_rows = (uint8_t)~byte >> 4;
        break;
    case CONTROL:
        card->control = byte;
        break;
    default:
        boot_unmodelled_write(machine, value);
        break;
    }
}
