#include "sim/boot/parts/parts.h"

enum { BUSY = 8, RXFE = 0x10, TXFF = 0x20, TXFE = 0x80, FEN = 0x10, DEPTH = 32 };
enum { UARTEN = 1, TXE = 0x100, RXE = 0x200, RX_INTERRUPTS = 0x50 };

static bool is_on(const uint32_t *reg, uint32_t direction)
{
    return (reg[PL011_CR] & (UARTEN | direction)) == (UARTEN | direction);
}

static bool has_drained(boot_machine *machine, const boot_uart *line, unsigned left)
{
    return boot_has_reached(machine, boot_uart_drains_at(machine, line, left));
}

uint32_t boot_pl011_divisor(const uint32_t *reg)
{
    return reg[PL011_IBRD] % 0x10000 * 64 + reg[PL011_FBRD] % 64;
}

uint32_t boot_pl011_read(boot_machine *machine, const uint32_t *reg, const boot_uart *line,
                         uint32_t index, bool is_typed_at)
{
    const bool has_byte = is_typed_at && is_on(reg, RXE);
    if (index == PL011_DR) {
        return has_byte ? boot_take_typed(machine) : 0;
    }
    if (index == PL011_FR) {
        return (has_byte ? 0U : RXFE) | (has_drained(machine, line, 0) ? 0U : BUSY) |
               (has_drained(machine, line, 1) ? TXFE : 0U) |
               (has_drained(machine, line, reg[PL011_LCR_H] & FEN ? DEPTH : 1) ? 0U : TXFF);
    }
    if (index != PL011_RIS && index != PL011_MIS) {
        return reg[index];
    }
    /* RIS holds the transmit flag from a write until ICR clears it. It shows once there is room. */
    const uint32_t raw =
        (has_byte ? RX_INTERRUPTS : 0U) | (has_drained(machine, line, 1) ? reg[PL011_RIS] : 0);
    return index == PL011_MIS ? raw & reg[PL011_IMSC] : raw;
}

bool boot_pl011_write(uint32_t *reg, uint32_t index, uint32_t value)
{
    const bool sends = index == PL011_DR && is_on(reg, TXE);
    if (sends) {
        reg[PL011_RIS] = PL011_TX_INTERRUPT;
    } else if (index == PL011_ICR) {
        reg[PL011_RIS] &= ~value;
    }
    return sends;
}
