/* UART1, with a terminal at 38400 baud on pins 11 and 12. */
#include <inttypes.h>

#include "sim/boot/soc/pic32mx/pic32.h"

enum { MODE = 0x00, STA = 0x10, TXREG = 0x20, RXREG = 0x30, BRG = 0x40 };
enum { MODE_ON = 1 << 15, MODE_BRGH = 1 << 3 };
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

static uint64_t character_ns(const micromite *board)
{
    return boot_duration(BITS_A_CHARACTER * clocks_a_bit(&board->uart), board->system.pbclk_hz);
}

/* When the FIFO behind the shift register has room again. */
static uint64_t room_at(const micromite *board)
{
    uint64_t backlog = FIFO_DEPTH * character_ns(board);
    return board->uart.sent_at > backlog ? board->uart.sent_at - backlog : 0;
}

static bool is_enabled(const micromite *board, uint32_t direction)
{
    return (board->uart.mode & MODE_ON) && (board->uart.sta & direction) &&
           !board->system.secondary_oscillator;
}

static bool has_received(boot_machine *machine, const micromite *board)
{
    return is_enabled(board, STA_URXEN) && pic_u1rx_source(board) == U1RX_FROM_RA4 &&
           boot_board_io(machine)->typed_count > 0;
}

static uint32_t status(boot_machine *machine, const micromite *board)
{
    uint64_t now = boot_now(machine);
    bool full = now < room_at(board);
    bool sending = now < board->uart.sent_at;
    if (sending) {
        boot_changes_at(machine, full ? room_at(board) : board->uart.sent_at);
    }
    return board->uart.sta | STA_RIDLE | (full ? STA_UTXBF : 0U) | (sending ? 0U : STA_TRMT) |
           (has_received(machine, board) ? STA_URXDA : 0U);
}

static void transmit(boot_machine *machine, micromite *board, uint8_t byte)
{
    pic_uart *uart = &board->uart;
    uint64_t now = boot_now(machine);
    if (!is_enabled(board, STA_UTXEN) || pic_pin_function(board, PIN_TX) != FUNCTION_U1TX) {
        PIC_REPORT(machine, CONSOLE, "U1TXREG is written, but UART1 does not drive RB4 (pin 11)");
        return;
    }
    if (now < room_at(board)) {
        PIC_REPORT(machine, CONSOLE, "U1TXREG is written while UTXBF is set");
        return;
    }
    uint32_t baud = board->system.pbclk_hz / clocks_a_bit(uart);
    if (baud < TERMINAL_BAUD - BAUD_TOLERANCE || baud > TERMINAL_BAUD + BAUD_TOLERANCE) {
        PIC_REPORT(machine, CONSOLE, "U1BRG gives %" PRIu32 " baud", baud);
    }
    uart->sent_at = (now > uart->sent_at ? now : uart->sent_at) + character_ns(board);
    vit_sim_board_transmit(boot_board_io(machine), byte);
}

uint32_t pic_uart_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    micromite *board = state;
    switch (offset - offset % SFR_SIZE) {
    case MODE:
        return pic_sfr_read(machine, board->uart.mode, offset);
    case STA:
        return pic_sfr_read(machine, status(machine, board), offset);
    case BRG:
        return pic_sfr_read(machine, board->uart.brg, offset);
    default:
        if (offset != RXREG || !has_received(machine, board)) {
            return 0;
        }
        boot_makes_progress(machine);
        return (uint32_t)vit_sim_board_receive(boot_board_io(machine));
    }
}

void pic_uart_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    micromite *board = state;
    pic_uart *uart = &board->uart;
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
        transmit(machine, board, (uint8_t)value);
        break;
    default:
        break;
    }
}
