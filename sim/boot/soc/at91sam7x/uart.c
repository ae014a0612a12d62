/* The debug unit and the USARTs, which share their basic registers. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum {
    CR = 0x00,
    MR = 0x04,
    IER = 0x08,
    IDR = 0x0C,
    IMR = 0x10,
    SR = 0x14,
    RHR = 0x18,
    THR = 0x1C,
    BRGR = 0x20,
    RTOR = 0x24,
    TTGR = 0x28,
    CIDR = 0x40
};
enum {
    RSTRX = 1 << 2,
    RSTTX = 1 << 3,
    RXEN = 1 << 4,
    RXDIS = 1 << 5,
    TXEN = 1 << 6,
    TXDIS = 1 << 7
};
enum { RXRDY = 1 << 0, TXRDY = 1 << 1, ENDTX = 1 << 4, TXEMPTY = 1 << 9, TXBUFE = 1 << 11 };
enum { CHIP_ID = 0x275B0940, CLOCKS_A_BIT = 16, BITS_A_BYTE = 10 };

static uint64_t byte_cycles(const sam7_uart *uart)
{
    return (uint64_t)boot_field(uart->brgr, 0, 16) * CLOCKS_A_BIT * BITS_A_BYTE;
}

static bool runs(boot_machine *machine, const sam7_uart *uart)
{
    return sam7_is_clocked(machine, uart->id) && byte_cycles(uart) != 0;
}

/* The holding register is free once only the last byte is left, in the shifter. */
static bool has_drained(boot_machine *machine, const sam7_uart *uart, unsigned left)
{
    return uart->transmitting &&
           boot_now(machine) >= boot_uart_drains_at(machine, &uart->line, left);
}

static void transmit(boot_machine *machine, sam7_uart *uart, uint8_t byte)
{
    const sam7 *chip = sam7_of(machine);
    const char *obstacle = NULL;
    if (!uart->transmitting || !runs(machine, uart)) {
        obstacle = "has no clock, no baud rate or no TXEN";
    } else if (!has_drained(machine, uart, 1)) {
        obstacle = "is not ready: TXRDY is low";
    } else {
        obstacle =
            sam7_pin_serves(&chip->pioa, uart->tx_pin, 'A') ? NULL : "does not have its TXD pin";
        boot_uart_send(machine, &uart->line, boot_duration(byte_cycles(uart), chip->pmc.mck.hz),
                       byte, uart->on_socket && !obstacle);
    }
    if (obstacle) {
        SAM7_REPORT(machine, UART_SILENT, "a byte is written to %s, which %s",
                    uart->id == SAM7_SYS ? "the DBGU" : "a USART", obstacle);
    }
}

static bool has_received(boot_machine *machine, const sam7_uart *uart)
{
    return uart->on_socket && uart->receiving && runs(machine, uart) &&
           boot_typed_count(machine) > 0;
}

static uint32_t status_of(boot_machine *machine, const sam7_uart *uart)
{
    const sam7_pdc_channel *pdc = &uart->pdc.transmit;
    return (has_received(machine, uart) ? RXRDY : 0U) |
           (has_drained(machine, uart, 1) ? TXRDY : 0U) |
           (has_drained(machine, uart, 0) ? TXEMPTY : 0U) | (pdc->running ? 0U : ENDTX) |
           (pdc->count + pdc->next_count == 0 ? TXBUFE : 0U);
}

void sam7_uart_update(boot_machine *machine, void *uart)
{
    sam7_uart *port = uart;
    while (sam7_pdc_is_ready(&port->pdc.transmit) && runs(machine, port) &&
           (status_of(machine, port) & TXRDY)) {
        transmit(machine, port, (uint8_t)sam7_pdc_fetch(machine, &port->pdc.transmit, 1));
    }

    sam7_aic *aic = &sam7_of(machine)->aic;
    bool line = (status_of(machine, port) & port->imr) != 0;
    if (port->id == SAM7_SYS) {
        aic->dbgu_line = line;
        line |= aic->pit_line;
    }
    sam7_aic_set_line(machine, port->id, line);

    const uint64_t next = boot_uart_drains_at(machine, &port->line, !has_drained(machine, port, 1));
    boot_set_timer(machine, &port->timer, boot_now(machine) < next ? next : VIT_SIM_NEVER,
                   sam7_uart_update, port);
}

static uint32_t receive(boot_machine *machine, sam7_uart *uart)
{
    if (has_received(machine, uart)) {
        uart->rhr = boot_take_typed(machine);
        /* The line falls between bytes, which an edge-triggered interrupt needs. */
        uart->receiving = false;
        sam7_uart_update(machine, uart);
        uart->receiving = true;
        boot_update(machine);
    }
    return uart->rhr;
}

uint32_t sam7_uart_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_uart *uart = state;
    if (offset >= SAM7_PDC_OFFSET) {
        return sam7_pdc_read(machine, &uart->pdc, offset);
    }
    switch (offset) {
    case MR:
        return uart->mr;
    case IMR:
        return uart->imr;
    case SR:
        return status_of(machine, uart);
    case RHR:
        return receive(machine, uart);
    case BRGR:
        return uart->brgr;
    default:
        if (offset == CIDR && uart->id == SAM7_SYS) {
            return CHIP_ID;
        }
        return offset < BRGR ? 0 : boot_unmodelled_read(machine);
    }
}

static void write_control(sam7_uart *uart, uint32_t value)
{
    uart->receiving = !(value & RXDIS) && ((uart->receiving && !(value & RSTRX)) || (value & RXEN));
    uart->transmitting =
        !(value & TXDIS) && ((uart->transmitting && !(value & RSTTX)) || (value & TXEN));
}

void sam7_uart_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    (void)size;
    sam7_uart *uart = state;
    if (offset >= SAM7_PDC_OFFSET) {
        sam7_pdc_write(machine, &uart->pdc, offset, value);
    } else if (offset == CR) {
        write_control(uart, value);
    } else if (offset == MR) {
        uart->mr = value;
    } else if (offset == IER || offset == IDR) {
        uart->imr = offset == IER ? uart->imr | value : uart->imr & ~value;
    } else if (offset == THR) {
        transmit(machine, uart, (uint8_t)value);
    } else if (offset == BRGR) {
        uart->brgr = value;
    } else if (value != 0 || (offset != RTOR && offset != TTGR)) {
        boot_unmodelled_write(machine, value);
    }
    sam7_uart_update(machine, uart);
}
