/* The two UARTs. Both print to the console, and a typed byte goes to whichever reads it first. */
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum {
    ULCON = 0x00,
    UCON = 0x04,
    UFCON = 0x08,
    UMCON = 0x0C,
    UTRSTAT = 0x10,
    UERSTAT = 0x14,
    UFSTAT = 0x18,
    UMSTAT = 0x1C,
    UTXH = 0x20,
    URXH = 0x24,
    UBRDIV = 0x28,
    UART_SPACING = 0x4000,
};
enum { UCON_RX_MODE = 3, UCON_TX_MODE = 3 << 2, UCON_RX_LEVEL = 1 << 8, UCON_TX_LEVEL = 1 << 9 };
enum { UCON_RX_BY_CPU = 1, UCON_TX_BY_CPU = 1 << 2 };
enum { UFCON_FIFO = 1, UFCON_RESETS = 6, FIFO_SIZE = 16, UMSTAT_CLEAR_TO_SEND = 1 };
enum { UTRSTAT_RECEIVED = 1, UTRSTAT_BUFFER_EMPTY = 2, UTRSTAT_ALL_SENT = 4 };
enum { UFSTAT_TX_FULL = 1 << 9 };

static uint64_t clocks_a_byte(const ev40_uart *uart)
{
    uint32_t data_bits = 5 + (uart->ulcon & 3);
    uint32_t stop_bits = 1 + (uart->ulcon >> 2 & 1);
    uint32_t parity_bits = uart->ulcon >> 5 & 1;
    return (uint64_t)16 * (uart->ubrdiv + 1) * (1 + data_bits + parity_bits + stop_bits);
}

/* The bytes not yet sent, with the one in the shifter. */
static uint32_t unsent(boot_machine *machine, const ev40_uart *uart)
{
    uint32_t count = 0;
    while (count <= FIFO_SIZE &&
           boot_now(machine) < boot_uart_drains_at(machine, &uart->line, count)) {
        count++;
    }
    return count;
}

static uint32_t waiting_bytes(boot_machine *machine, const ev40_uart *uart)
{
    size_t typed = uart->ucon & UCON_RX_MODE ? boot_typed_count(machine) : 0;
    return typed < FIFO_SIZE ? (uint32_t)typed : FIFO_SIZE;
}

static bool will_interrupt_for_tx(const ev40_uart *uart)
{
    return (uart->ucon & UCON_TX_MODE) == UCON_TX_BY_CPU &&
           (uart->owes_tx_pulse || (uart->ucon & UCON_TX_LEVEL));
}

uint32_t ev40_uarts_advance(boot_machine *machine, ev40 *board)
{
    uint32_t raised = 0;
    for (unsigned n = 0; n < EV40_UART_COUNT; n++) {
        ev40_uart *uart = &board->uarts[n];
        if (will_interrupt_for_tx(uart) && unsent(machine, uart) <= 1) {
            uart->owes_tx_pulse = false;
            raised |= 1U << (EV40_INT_UTXD0 - n);
        }
        /* The typist waits for each interrupt to be cleared, so that none is lost. */
        bool cleared = !(board->interrupts.pending >> (EV40_INT_URXD0 - n) & 1);
        if ((uart->ucon & UCON_RX_MODE) == UCON_RX_BY_CPU && waiting_bytes(machine, uart) > 0 &&
            cleared && (!uart->announced_rx || (uart->ucon & UCON_RX_LEVEL))) {
            uart->announced_rx = true;
            raised |= 1U << (EV40_INT_URXD0 - n);
        }
    }
    return raised;
}

uint64_t ev40_uarts_next_time(boot_machine *machine, const ev40 *board, uint32_t sources)
{
    uint64_t next = VIT_SIM_NEVER;
    for (unsigned n = 0; n < EV40_UART_COUNT; n++) {
        if (will_interrupt_for_tx(&board->uarts[n]) && (sources >> (EV40_INT_UTXD0 - n) & 1)) {
            next = boot_earlier(next, boot_uart_drains_at(machine, &board->uarts[n].line, 1));
        }
    }
    return next;
}

static uint32_t read_status(boot_machine *machine, const ev40_uart *uart, uint32_t which)
{
    uint32_t sending = unsent(machine, uart);
    uint32_t queued = sending > 0 ? sending - 1 : 0;
    uint32_t waiting = waiting_bytes(machine, uart);

    if (sending > 0) {
        boot_changes_at(machine, boot_uart_drains_at(machine, &uart->line, queued));
    }
    if (which == UTRSTAT) {
        return (waiting > 0 ? UTRSTAT_RECEIVED : 0U) | (queued == 0 ? UTRSTAT_BUFFER_EMPTY : 0U) |
               (sending == 0 ? UTRSTAT_ALL_SENT : 0U);
    }
    if (!(uart->ufcon & UFCON_FIFO)) {
        return 0;
    }
    /* Typing is not paced, so the receive FIFO is kept one short of full and never overruns. */
    return (waiting < FIFO_SIZE ? waiting : FIFO_SIZE - 1U) |
           (queued < FIFO_SIZE ? queued << 4 : UFSTAT_TX_FULL);
}

static uint32_t receive(boot_machine *machine, ev40 *board, ev40_uart *uart)
{
    if (waiting_bytes(machine, uart) > 0) {
        uart->received = boot_take_typed(machine);
        for (unsigned n = 0; n < EV40_UART_COUNT; n++) {
            board->uarts[n].announced_rx = false;
        }
        boot_update(machine);
    }
    return uart->received;
}

static void transmit(boot_machine *machine, const ev40 *board, ev40_uart *uart, uint8_t byte)
{
    uint32_t room = uart->ufcon & UFCON_FIFO ? FIFO_SIZE : 1;
    if ((uart->ucon & UCON_TX_MODE) && unsent(machine, uart) <= room) {
        boot_uart_send(machine, &uart->line,
                       boot_duration(clocks_a_byte(uart), board->system.mclk.hz), byte, true);
        uart->owes_tx_pulse = true;
    }
}

static uint32_t *setting_at(ev40_uart *uart, uint32_t which)
{
    switch (which) {
    case ULCON:
        return &uart->ulcon;
    case UCON:
        return &uart->ucon;
    case UFCON:
        return &uart->ufcon;
    case UMCON:
        return &uart->umcon;
    case UBRDIV:
        return &uart->ubrdiv;
    default:
        return NULL;
    }
}

uint32_t ev40_uarts_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    ev40 *board = state;
    ev40_uart *uart = &board->uarts[offset / UART_SPACING];
    uint32_t which = offset % UART_SPACING;
    const uint32_t *setting = setting_at(uart, which);

    switch (which) {
    case UTRSTAT:
    case UFSTAT:
        return read_status(machine, uart, which);
    case UERSTAT:
        return 0;
    case UMSTAT:
        return UMSTAT_CLEAR_TO_SEND;
    case URXH:
        return receive(machine, board, uart);
    default:
        return setting ? *setting : boot_unmodelled_read(machine);
    }
}

void ev40_uarts_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    (void)size;
    ev40 *board = state;
    ev40_uart *uart = &board->uarts[offset / UART_SPACING];
    uint32_t which = offset % UART_SPACING;
    uint32_t *setting = setting_at(uart, which);

    boot_update(machine);
    if (which == UTXH) {
        transmit(machine, board, uart, (uint8_t)value);
    } else if (setting) {
        *setting = value & UINT16_MAX & ~(which == UFCON ? UFCON_RESETS : 0U);
    } else {
        boot_unmodelled_write(machine, value);
    }
    boot_update(machine);
}
