/* UART0 (a PL011) and the mini UART. Whichever has GPIO 14 and 15 is the console. */
#include <inttypes.h>

#include "sim/boot/soc/bcm2835/bcm2835.h"

enum { UART0_HZ = 48000000 };

enum {
    AUX_IRQ = 0x00,
    AUX_ENABLES = 0x04,
    MU_IO = 0x40,
    MU_IER = 0x44,
    MU_IIR = 0x48,
    MU_LCR = 0x4C,
    MU_MCR = 0x50,
    MU_LSR = 0x54,
    MU_CNTL = 0x60,
    MU_STAT = 0x64,
    MU_BAUD = 0x68
};

enum {
    ENABLES_MINI_UART = 1 << 0,
    IER_RECEIVE = 1 << 0, /* the manual has these two the wrong way round */
    IER_TRANSMIT = 1 << 1,
    IIR_FIFOS_ON = 0xC0,
    IIR_NONE = 1,
    IIR_TRANSMIT = 2,
    IIR_RECEIVE = 4,
    LSR_DATA_READY = 1 << 0,
    LSR_IDLE = 1 << 5 | 1 << 6,
    CNTL_RECEIVE = 1 << 0,
    CNTL_TRANSMIT = 1 << 1,
    STAT_DATA_READY = 1 << 0 | 1 << 16, /* the flag, and a fill level of 1 */
    STAT_IDLE = 0x30E,
    CORE_HZ = 250000000
};

enum { BAUD_TOLERANCE_PERCENT = 3 };

/* UART0 is left on, at 115200 baud and 8N1. */
void pi_uarts_reset(pi_uarts *uarts)
{
    *uarts = (pi_uarts){
        .uart0 = {[PL011_IBRD] = 26, [PL011_FBRD] = 3, [PL011_LCR_H] = 0x70, [PL011_CR] = 0x301},
        .cntl = CNTL_RECEIVE | CNTL_TRANSMIT};
}

static bool baud_is_usual(uint64_t baud)
{
    static const uint64_t usual[] = {300,    1200,   2400,   4800,    9600,    19200,
                                     31250,  38400,  57600,  115200,  230400,  250000,
                                     460800, 500000, 921600, 1000000, 2000000, 3000000};
    for (size_t i = 0; i < VIT_COUNT(usual); i++) {
        const uint64_t error = baud > usual[i] ? baud - usual[i] : usual[i] - baud;
        if (error * 100 <= usual[i] * BAUD_TOLERANCE_PERCENT) {
            return true;
        }
    }
    return false;
}

static void transmit(boot_machine *machine, const char *name, bool connected, uint64_t baud,
                     uint32_t value)
{
    if (!connected) {
        boot_report(machine, &pi_rules[PI_RULE_UART_OFF],
                    "%s is written to, but it is off or does not have GPIO 14", name);
        return;
    }
    if (!baud_is_usual(baud)) {
        boot_report(machine, &pi_rules[PI_RULE_UART_BAUD], "%s sends at %" PRIu64 " baud", name,
                    baud);
    }
    vit_sim_board_transmit(boot_board_io(machine), (uint8_t)value);
}

static uint32_t receive(boot_machine *machine, bool waiting)
{
    if (!waiting) {
        return 0;
    }
    const uint8_t byte = boot_take_typed(machine);
    boot_update(machine);
    return byte;
}

static uint32_t uart0_value(boot_machine *machine, uint32_t index, bool typed)
{
    static const boot_uart instant_line;
    const pi_soc *soc = boot_state(machine);
    return boot_pl011_read(machine, soc->uarts.uart0, &instant_line, index,
                           typed && pi_gpio_function(&soc->gpio, PI_RX_PIN) == PI_ALT0);
}

bool pi_uart0_line(boot_machine *machine, bool typed)
{
    return uart0_value(machine, PL011_MIS, typed) != 0;
}

uint32_t pi_uart0_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state, (void)size;
    if (offset / 4 >= PL011_WORDS) {
        return boot_unmodelled_read(machine);
    }
    const size_t typed = boot_typed_count(machine);
    const uint32_t value = uart0_value(machine, offset / 4, typed > 0);
    if (boot_typed_count(machine) != typed) {
        boot_update(machine);
    }
    return value;
}

void pi_uart0_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    pi_soc *soc = state;
    uint32_t *reg = soc->uarts.uart0;
    const uint32_t index = offset / 4;
    const bool sends = boot_pl011_write(reg, index, value);
    if (index == PL011_DR) {
        const uint32_t divisor = boot_pl011_divisor(reg);
        transmit(machine, "UART0", sends && pi_gpio_function(&soc->gpio, PI_TX_PIN) == PI_ALT0,
                 divisor > 0 ? UINT64_C(4) * UART0_HZ / divisor : 0, value);
    } else if (index >= PL011_IBRD && index <= PL011_IMSC) {
        reg[index] = value & UINT16_MAX;
    } else if (index != PL011_RSR && index != PL011_ICR) {
        boot_unmodelled_write(machine, value);
    }
    boot_update(machine);
}

static bool mini_uart_uses(const pi_soc *soc, uint32_t direction, unsigned pin)
{
    return soc->uarts.enables & ENABLES_MINI_UART && soc->uarts.cntl & direction &&
           pi_gpio_function(&soc->gpio, pin) == PI_ALT5;
}

static uint32_t mini_uart_interrupt(const pi_soc *soc, bool typed)
{
    if (typed && mini_uart_uses(soc, CNTL_RECEIVE, PI_RX_PIN) && soc->uarts.ier & IER_RECEIVE) {
        return IIR_RECEIVE;
    }
    return soc->uarts.enables & ENABLES_MINI_UART && soc->uarts.ier & IER_TRANSMIT ? IIR_TRANSMIT
                                                                                   : IIR_NONE;
}

bool pi_aux_line(const pi_soc *soc, bool typed)
{
    return mini_uart_interrupt(soc, typed) != IIR_NONE;
}

static uint32_t *aux_setting(pi_uarts *uarts, uint32_t offset)
{
    switch (offset) {
    case AUX_ENABLES:
        return &uarts->enables;
    case MU_IER:
        return &uarts->ier;
    case MU_LCR:
        return &uarts->lcr;
    case MU_CNTL:
        return &uarts->cntl;
    case MU_BAUD:
        return &uarts->baud;
    default:
        return NULL;
    }
}

uint32_t pi_aux_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    pi_soc *soc = state;
    const bool typed = boot_typed_count(machine) > 0;
    const bool waiting = typed && mini_uart_uses(soc, CNTL_RECEIVE, PI_RX_PIN);
    const uint32_t *setting = aux_setting(&soc->uarts, offset);
    switch (offset) {
    case AUX_IRQ:
        return pi_aux_line(soc, typed);
    case MU_IO:
        return receive(machine, waiting);
    case MU_IIR:
        return IIR_FIFOS_ON | mini_uart_interrupt(soc, typed);
    case MU_LSR:
        return (boot_is_stuck(machine, VIT_SIM_FAULT_UART_STUCK) ? 0U : LSR_IDLE) |
               (waiting ? LSR_DATA_READY : 0U);
    case MU_STAT:
        return STAT_IDLE | (waiting ? STAT_DATA_READY : 0U);
    default:
        return setting ? *setting : boot_unmodelled_read(machine);
    }
}

void pi_aux_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                  uint32_t value)
{
    (void)size;
    pi_soc *soc = state;
    uint32_t *setting = aux_setting(&soc->uarts, offset);
    if (setting) {
        *setting = value & UINT16_MAX;
    } else if (offset == MU_IO) {
        transmit(machine, "the mini UART", mini_uart_uses(soc, CNTL_TRANSMIT, PI_TX_PIN),
                 CORE_HZ / (8 * (soc->uarts.baud + 1)), value);
    } else if (offset != MU_IIR && offset != MU_MCR) {
        boot_unmodelled_write(machine, value);
    }
    boot_update(machine);
}
