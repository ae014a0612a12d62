/* UART1, with a terminal at 38400 baud on pins 11 and 12. */
#include <inttypes.h>

#include "sim/boot/soc/pic32mx/pic32.h"

enum { MODE = 0x00, STA = 0x10, TXREG = 0x20, RXREG = 0x30, BRG = 0x40 };
enum { MODE_BRGH = 1 << 3 };
enum {
    STA_URXEN = 1 << 12,
    STA_UTXEN = 1 << 10,
    STA_UTXBF = 1 << 9,
    STA_TRMT = 1 << 8,
    STA_RIDLE = 1 << 4,
    STA_URXDA = 1 << 0,
    STA_WRITABLE = 0x01FFFCE0
};
enum { FIFO_DEPTH = 8, BITS_A_CHARACTER = 10, TERMINAL_BAUD = 38400, BAUD_TOLERANCE = 1200 };
enum { FUNCTION_U1TX = 1, U1RX_FROM_RA4 = 2 };

static uint32_t clocks_a_bit(const pic_uart *uart)
{
    return (uart->mode & MODE_BRGH ? 4 : 16) * (uart->brg + 1);
}

/* Whether the FIFO behind the shift register has no more than that. */
static bool has_drained(boot_machine *machine, const pic_uart *uart, unsigned left)
{
    return boot_has_reached(machine, boot_uart_drains_at(machine, &uart->line, left));
}

static bool is_enabled(const pic32 *chip, uint32_t direction)
{
    return (chip->uart.mode & PIC_ON) && (chip->uart.sta & direction) &&
           !chip->system.secondary_oscillator;
}

static bool has_received(boot_machine *machine, const pic32 *chip)
{
    return is_enabled(chip, STA_URXEN) && chip->pps[PPS_U1RXR] == U1RX_FROM_RA4 &&
           boot_typed_count(machine) > 0;
}

static uint32_t status(boot_machine *machine, const pic32 *chip)
{
    return chip->uart.sta | STA_RIDLE |
           (has_drained(machine, &chip->uart, FIFO_DEPTH) ? 0U : STA_UTXBF) |
           (has_drained(machine, &chip->uart, 0) ? STA_TRMT : 0U) |
           (has_received(machine, chip) ? STA_URXDA : 0U);
}

static void transmit(boot_machine *machine, pic32 *chip, uint8_t byte)
{
    pic_uart *uart = &chip->uart;
    if (!is_enabled(chip, STA_UTXEN) || pic_pin_function(chip, RB(4)) != FUNCTION_U1TX) {
        PIC_REPORT(machine, CONSOLE, "U1TXREG is written, but UART1 does not drive RB4 (pin 11)");
        return;
    }
    if (!has_drained(machine, uart, FIFO_DEPTH)) {
        PIC_REPORT(machine, CONSOLE, "U1TXREG is written while UTXBF is set");
        return;
    }
    uint32_t baud = chip->system.pbclk.hz / clocks_a_bit(uart);
    if (baud < TERMINAL_BAUD - BAUD_TOLERANCE || baud > TERMINAL_BAUD + BAUD_TOLERANCE) {
        PIC_REPORT(machine, CONSOLE, "U1BRG gives %" PRIu32 " baud", baud);
    }
    boot_uart_send(machine, &uart->line,
                   boot_duration(BITS_A_CHARACTER * clocks_a_bit(uart), chip->system.pbclk.hz),
                   byte, true);
}

uint32_t pic_uart_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pic32 *chip = state;
    switch (offset - offset % SFR_SIZE) {
    case MODE:
        return pic_sfr_read(machine, chip->uart.mode, offset);
    case STA:
        return pic_sfr_read(machine, status(machine, chip), offset);
    case BRG:
        return pic_sfr_read(machine, chip->uart.brg, offset);
    default:
        return offset == RXREG && has_received(machine, chip) ? boot_take_typed(machine) : 0;
    }
}

void pic_uart_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    pic32 *chip = state;
    pic_uart *uart = &chip->uart;
    switch (offset - offset % SFR_SIZE) {
    case MODE:
        uart->mode = pic_sfr_write(uart->mode, offset, size, value);
        break;
    case STA:
        uart->sta = pic_sfr_write(uart->sta, offset, size, value) & STA_WRITABLE;
        break;
    case BRG:
        uart->brg = pic_sfr_write(uart->brg, offset, size, value) & UINT16_MAX;
        break;
    case TXREG:
        transmit(machine, chip, (uint8_t)value);
        break;
    default:
        break;
    }
}
