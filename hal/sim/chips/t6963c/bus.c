/* The chip's side of the bus: status, being busy, operands and auto mode. */
#include <inttypes.h>

#include "hal/sim/chips/t6963c/rules.h"
#include "hal/sim/chips/t6963c/t6963c.h"

enum {
    STA0_COMMAND_READY = 0x01,
    STA1_DATA_READY = 0x02,
    STA2_AUTO_READ_READY = 0x04,
    STA3_AUTO_WRITE_READY = 0x08,
    STA5_OPERATING = 0x20,
    STA6_PEEK_FAILED = 0x40,
    STA7_BLINK_SHOWN = 0x80
};

enum { BYTE_CLOCKS = 16, RESET_CLOCKS = 5, BUS_CYCLE_NS = 200, SUSPICIOUS_POLLS = 5000 };

#define CLOCKS_NS(clocks) ((clocks)*VIT_SIM_S / T6963C_OSCILLATOR_HZ)

static void power_up(void *model, vit_sim *sim)
{
    t6963c *chip = model;
    chip->sim = sim;
    chip->panel = vit_chip_panel(sim);
    vit_chip_noise(chip->ram, sizeof chip->ram);
}

static void reset(void *model)
{
    t6963c *chip = model;
    if (chip->display.value & (SHOW_TEXT | SHOW_GRAPHICS)) {
        chip->display_reset = true;
        chip->display.place = vit_chip_place(chip->sim);
    }
    chip->display.value = 0;
    chip->auto_mode = AUTO_OFF;
    chip->operand_count = 0;
    chip->read_latch_full = false;
    chip->peek_failed = false;
    chip->busy_until = 0;
}

static uint64_t ready_at(const void *model)
{
    const t6963c *chip = model;
    return chip->busy_until;
}

static bool is_busy(const t6963c *chip)
{
    return vit_sim_now(chip->sim) < chip->busy_until ||
           vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_BUSY);
}

static void stay_busy(t6963c *chip, unsigned clocks)
{
    chip->busy_until = vit_sim_now(chip->sim) + CLOCKS_NS(clocks);
}

/* Whether the chip takes a transfer that starts now. */
static bool accepts(t6963c *chip, const char *what, uint8_t byte)
{
    const bool checked = chip->ready_polls > 0;
    chip->ready_polls = 0;
    if (is_busy(chip)) {
        const uint64_t now = vit_sim_now(chip->sim);
        vit_chip_report(chip->sim, RULE(BUSY),
                        "%s (0x%02X) is lost: the status is busy for another %" PRIu64 " ns", what,
                        byte, chip->busy_until > now ? chip->busy_until - now : 0);
        vit_chip_explain(chip->sim, &byte, 1, "%s, lost: the chip is busy", what);
        return false;
    }
    if (!checked) {
        vit_chip_report(chip->sim, RULE(NO_STATUS), "%s (0x%02X) comes with no STATUS CHECK", what,
                        byte);
    }
    stay_busy(chip, BYTE_CLOCKS);
    return true;
}

static void write_command(void *model, uint8_t opcode)
{
    t6963c *chip = model;
    if (accepts(chip, vit_t6963c_command_name(opcode), opcode)) {
        stay_busy(chip, vit_t6963c_execute(chip, opcode));
    }
}

static void latch_operand(t6963c *chip, uint8_t byte)
{
    if (chip->operand_count == 0) {
        chip->first_operand = vit_chip_place(chip->sim);
    }
    if (chip->operand_count >= sizeof chip->operands) {
        vit_chip_explain_run(chip->sim, chip->operands, 1, "data that no command takes");
    }
    if (chip->operand_count < UINT32_MAX) {
        chip->operand_count++;
    }
    chip->operands[0] = chip->operands[1];
    chip->operands[1] = byte;
}

static void write_data(void *model, const uint8_t *bytes, size_t count)
{
    t6963c *chip = model;
    for (const uint8_t *byte = bytes; byte < bytes + count; byte++) {
        if (!accepts(chip, "a data write", *byte)) {
            continue;
        }
        if (chip->auto_mode == AUTO_WRITE) {
            vit_chip_explain_run(chip->sim, byte, 1, "auto write data");
            vit_t6963c_store(chip, chip->address_pointer.value++, *byte);
        } else if (chip->auto_mode == AUTO_READ) {
            vit_chip_explain_run(chip->sim, byte, 1, "data written in auto read, ignored");
            vit_chip_report(chip->sim, RULE(AUTO_DIRECTION),
                            "data 0x%02X is written after DATA AUTO READ (0xB1)", *byte);
        } else {
            latch_operand(chip, *byte);
        }
    }
}

static uint8_t read_status(t6963c *chip)
{
    unsigned status = STA5_OPERATING;
    status |= chip->peek_failed ? STA6_PEEK_FAILED : 0U;
    status |= vit_t6963c_blink_shown(chip) ? STA7_BLINK_SHOWN : 0U;
    if (is_busy(chip)) {
        return (uint8_t)status;
    }
    status |= STA0_COMMAND_READY | STA1_DATA_READY;
    status |= chip->auto_mode == AUTO_READ ? STA2_AUTO_READ_READY : 0U;
    status |= chip->auto_mode == AUTO_WRITE ? STA3_AUTO_WRITE_READY : 0U;
    if (chip->ready_polls < SUSPICIOUS_POLLS && ++chip->ready_polls == SUSPICIOUS_POLLS) {
        vit_chip_report(chip->sim, RULE(ENDLESS_POLL),
                        "STATUS READ has answered 0x%02X, ready, %d times in a row", status,
                        SUSPICIOUS_POLLS);
    }
    return (uint8_t)status;
}

static uint8_t read_data(t6963c *chip)
{
    if (!accepts(chip, "a data read", chip->read_latch)) {
        return chip->read_latch;
    }
    if (chip->auto_mode == AUTO_READ) {
        chip->read_latch = vit_t6963c_fetch(chip, chip->address_pointer.value++);
    } else if (chip->auto_mode == AUTO_WRITE) {
        vit_chip_report(chip->sim, RULE(AUTO_DIRECTION),
                        "data is read after DATA AUTO WRITE (0xB0)");
    } else if (!chip->read_latch_full) {
        vit_chip_report(chip->sim, RULE(STALE_READ), "data is read with no DATA READ before it");
    }
    chip->read_latch_full = false;
    vit_chip_explain_run(chip->sim, &chip->read_latch, 1, "data read");
    return chip->read_latch;
}

static uint8_t read_bus(void *model, vit_byte_kind kind)
{
    return kind == VIT_COMMAND ? read_status(model) : read_data(model);
}

static bool any_sent(const bool sent[256], unsigned first, unsigned last)
{
    while (first < last && !sent[first]) {
        first++;
    }
    return sent[first];
}

/* Other chips' parameters travel as commands and can mimic these, but such streams also hold low
 * opcodes, which a T6963C lacks. */
static bool recognises(const bool sent[256])
{
    const bool lays_out_a_layer = (sent[0x40] && sent[0x41]) || (sent[0x42] && sent[0x43]);
    return lays_out_a_layer && sent[0x24] && any_sent(sent, 0x94, 0x9F) &&
           !any_sent(sent, 0x00, 0x20);
}

const vit_chip_class vit_t6963c_model = {
    .name = "T6963C",
    .state_size = sizeof(t6963c),
    .buses = VIT_BUS_BIT(VIT_SIM_PARALLEL),
    .min_byte_ns = BUS_CYCLE_NS,
    .reset_pulse_ns = CLOCKS_NS(RESET_CLOCKS),
    .power_up = power_up,
    .reset = reset,
    .command = write_command,
    .data = write_data,
    .command_when_high = true,
    .read = read_bus,
    .ready_at = ready_at,
    .render = vit_t6963c_render,
    .render_ram = vit_t6963c_render_ram,
    .judge = vit_t6963c_judge,
    .recognises = recognises,
};
