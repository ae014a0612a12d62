/* The EID005 card: latches for the display's lines, the keypad, and the way to the clock. */
#include "sim/boot/soc/mc68332/mc68332.h"

/* Unconfirmed: the clock's index and data registers, and that its enable is in CONTROL. */
enum { RTC_INDEX = 0, RTC_DATA = 1, RTC_OPEN = 0x01 };
enum { LCD_LINES = 3, LCD_DATA = 4, KEYPAD = 5, KEY_STATUS = 6, CONTROL = 7 };
enum { RD = 0x01, WR = 0x02, CE = 0x04, LINES_IDLE = 0xEF, FLOATING_BUS = 0xFF };
enum { LINES_PORT, DATA_PORT };

/* The latches ctrlaff and dbaff, as C0 to C7 and D0 to D7. */
const boot_pinout eid005_pinout = {
    .prefix = "",
    .port_letters = "CD",
    .port_width = 8,
    .existing = {0xFF, 0xFF},
    .rules = {[VIT_WIRE_BOTH_STROBES] = &eid005_rules[EID_RULE_BOTH_STROBES],
              [VIT_WIRE_DC_HOLD_TIME] = &eid005_rules[EID_RULE_HOLD_TIME],
              [BOOT_FAULT_FONT_PIN] = &eid005_rules[EID_RULE_FONT_PIN]},
};

/* As the matrix lies on the card's lines: rows from bit 4 up, and columns from bit 0 up. */
static const uint8_t keys_by_line[16] = {
    0xF, 0xB, 0x0, 0xA, 0xE, 0x9, 0x8, 0x7, 0xD, 0x6, 0x5, 0x4, 0xC, 0x3, 0x2, 0x1,
};

static bool is_reading(const eid005_card *card)
{
    return (card->lcd_lines & (CE | RD | WR)) == WR;
}

static void drive_lcd(boot_machine *machine, const eid005_card *card)
{
    boot_set_port(machine, LINES_PORT, &(boot_port){.driven = 0xFF, .high = card->lcd_lines});
    boot_set_port(machine, DATA_PORT,
                  &(boot_port){.driven = is_reading(card) ? 0 : 0xFF, .high = card->lcd_data});
}

void eid005_card_power_up(boot_machine *machine, eid005_card *card)
{
    card->lcd_lines = LINES_IDLE;
    card->keypad = (vit_sim_key_matrix){.board = boot_board_io(machine), .layout = keys_by_line};
    card->rtc.board = boot_board_io(machine);
    drive_lcd(machine, card);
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
        if (is_reading(card)) {
            boot_makes_progress(machine);
            return boot_read_port(machine, DATA_PORT);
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
    case LCD_DATA:
        *(offset == LCD_LINES ? &card->lcd_lines : &card->lcd_data) = byte;
        drive_lcd(machine, card);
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
