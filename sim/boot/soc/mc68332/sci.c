/* The 68332's asynchronous serial port. The terminal is patient: it sends a character only when the
 * one before has been read, so the receiver never overruns. */
#include <inttypes.h>

#include "sim/boot/soc/mc68332/mc68332.h"

enum { SCCR0 = 0, SCCR1 = 2, SCSR = 4, SCDR = 6 };
enum { SCBR = 0x1FFF, PARITY = 0x0400, NINE_BITS = 0x0200, TE = 0x0008, RE = 0x0004 };
enum { TDRE = 0x0100, TC = 0x0080, RDRF = 0x0040 };

/* Unconfirmed: that the monitor leaves the port running at this rate. */
enum { TERMINAL_BAUD = 9600, MONITOR_SCBR = 55, TOLERANCE_PERCENT = 4 };

void eid210_sci_power_up(eid210_sci *sci)
{
    *sci = (eid210_sci){.sccr0 = MONITOR_SCBR, .sccr1 = TE | RE};
}

static uint64_t clocks_per_bit(const eid210_sci *sci)
{
    return UINT64_C(32) * (sci->sccr0 & SCBR);
}

static uint64_t after_character(const eid210 *board, uint64_t start)
{
    const unsigned bits = board->sci.sccr1 & NINE_BITS ? 11 : 10;
    return boot_after(start, bits * clocks_per_bit(&board->sci), eid210_clock_hz(&board->sim));
}

static void receive(boot_machine *machine, eid210 *board)
{
    eid210_sci *sci = &board->sci;
    if (sci->receiver_full || !(sci->sccr1 & RE) || clocks_per_bit(sci) == 0 ||
        !boot_has_reached(machine, sci->next_byte_at)) {
        return;
    }
    if (boot_typed_count(machine) > 0) {
        sci->received = boot_take_typed(machine);
        sci->receiver_full = true;
        sci->next_byte_at = after_character(board, boot_now(machine));
    }
}

static uint16_t read_status(boot_machine *machine, eid210 *board)
{
    eid210_sci *sci = &board->sci;
    receive(machine, board);
    sci->receive_armed = sci->receiver_full;
    sci->transmit_armed = boot_has_reached(machine, boot_uart_drains_at(machine, &sci->line, 1));
    return (sci->transmit_armed ? TDRE : 0) |
           (boot_has_reached(machine, boot_uart_drains_at(machine, &sci->line, 0)) ? TC : 0) |
           (sci->receiver_full ? RDRF : 0);
}

uint16_t eid210_sci_read(boot_machine *machine, eid210 *board, uint32_t offset)
{
    eid210_sci *sci = &board->sci;
    if (offset == SCSR) {
        return read_status(machine, board);
    }
    if (offset != SCDR) {
        return offset == SCCR0 ? sci->sccr0 : sci->sccr1;
    }
    if (sci->receive_armed) {
        sci->receiver_full = sci->receive_armed = false;
        boot_makes_progress(machine);
    }
    return sci->received;
}

static void check_format(boot_machine *machine, const eid210 *board)
{
    const uint64_t baud = eid210_clock_hz(&board->sim) / clocks_per_bit(&board->sci);
    const uint64_t error = baud > TERMINAL_BAUD ? baud - TERMINAL_BAUD : TERMINAL_BAUD - baud;
    if (error * 100 > (uint64_t)TERMINAL_BAUD * TOLERANCE_PERCENT ||
        (board->sci.sccr1 & (PARITY | NINE_BITS))) {
        boot_report(machine, &eid005_rules[EID_RULE_SCI_FORMAT],
                    "the SCI sends at %" PRIu64 " baud, with SCCR1 0x%04X", baud, board->sci.sccr1);
    }
}

static void transmit(boot_machine *machine, eid210 *board, uint8_t byte)
{
    eid210_sci *sci = &board->sci;
    const bool running = (sci->sccr1 & TE) && clocks_per_bit(sci) != 0;
    if (!running || !sci->transmit_armed) {
        boot_report(machine, &eid005_rules[EID_RULE_SCI_LOST], "0x%02X is written to SCDR %s", byte,
                    running ? "with no check of TDRE" : "while the transmitter is off");
        return;
    }
    check_format(machine, board);
    sci->transmit_armed = false;
    boot_uart_send(machine, &sci->line, after_character(board, 0), byte, true);
}

void eid210_sci_write(boot_machine *machine, eid210 *board, uint32_t offset, uint16_t value,
                      uint16_t lanes)
{
    eid210_sci *sci = &board->sci;
    if (offset == SCCR0) {
        sci->sccr0 = eid210_merge(sci->sccr0, value, lanes) & SCBR;
    } else if (offset == SCCR1) {
        sci->sccr1 = eid210_merge(sci->sccr1, value, lanes);
    } else if (offset == SCDR && (lanes & 0x00FF)) {
        transmit(machine, board, (uint8_t)value);
    }
}
