/* USART1 to USART3, UART4 and UART5. All of them print on the console, and what is typed goes to
 * the first whose receiver is on. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { SR = 0x00, DR = 0x04 };
/* The flags. CR1 has their interrupt enable bits in the same places. */
enum { IDLE = 1 << 4, RXNE = 1 << 5, TC = 1 << 6, TXE = 1 << 7, FLAGS = IDLE | RXNE | TC | TXE };
enum { RE = 1 << 2, TE = 1 << 3, UE = 1 << 13, DMAR = 1 << 6, DMAT = 1 << 7 };
enum { BITS_A_BYTE = 10, SMALLEST_DIVIDER = 16 };

static const struct {
    const char *name;
    uint8_t slot, irq, transmit_channel, receive_channel;
    uint8_t remap_shift, remap_bits, transmit_pins[4];
} models[STM32_USARTS] = {
    {"USART1", STM32_APB2 + 14, 37, 4, 5, 2, 1, {PA(9), PB(6)}},
    {"USART2", 17, 38, 7, 6, 3, 1, {PA(2), PD(5)}},
    {"USART3", 18, 39, 2, 3, 4, 2, {PB(10), PC(10), PB(10), PD(8)}},
    {"UART4", 19, 52, 12, 10, 0, 0, {PC(10)}},
    {"UART5", 20, 53, 0, 0, 0, 0, {PC(12)}},
};

static const boot_register registers[] = {
    {BOOT_HOLDS, 0x08, offsetof(stm32_usart, brr), 0xFFFF},
    {BOOT_HOLDS, 0x0C, offsetof(stm32_usart, cr1), 0x3FFC},
    {BOOT_HOLDS, 0x10, offsetof(stm32_usart, cr2), 0x7F6F},
    {BOOT_HOLDS, 0x14, offsetof(stm32_usart, cr3), 0x07FF},
    {BOOT_HOLDS, 0x18, offsetof(stm32_usart, gtpr), 0xFFFF},
    {.kind = BOOT_END_OF_TABLE},
};

static bool is_on(const stm32_usart *usart, uint32_t half)
{
    return (usart->cr1 & (UE | half)) == (UE | half);
}

static uint64_t byte_ns(const stm32 *chip, const stm32_usart *usart)
{
    return boot_duration(BITS_A_BYTE * boot_later(usart->brr, SMALLEST_DIVIDER),
                         chip->rcc.pclk_hz[models[usart - chip->usart].slot / 32]);
}

static void send(boot_machine *machine, stm32_usart *usart, uint8_t byte)
{
    const stm32 *chip = stm32_of(machine);
    const ptrdiff_t unit = usart - chip->usart;
    const unsigned pin = models[unit].transmit_pins[boot_field(
        chip->afio.mapr, models[unit].remap_shift, models[unit].remap_bits)];
    if (!stm32_is_alternate(chip, pin)) {
        STM32_REPORT(machine, CONSOLE_PIN,
                     "%s sends, but P%c%u is not an alternate-function output", models[unit].name,
                     'A' + pin / STM32_PORT_PINS, pin % STM32_PORT_PINS);
    }
    boot_uart_send(machine, &usart->line, byte_ns(chip, usart), byte,
                   stm32_is_alternate(chip, pin));
    usart->tc_cleared = false;
}

static const stm32_usart *listener(const stm32 *chip)
{
    for (const stm32_usart *usart = chip->usart; usart < chip->usart + STM32_USARTS; usart++) {
        if (is_on(usart, RE)) {
            return usart;
        }
    }
    return NULL;
}

/* Returns when there may be more to do. */
static uint64_t receive(boot_machine *machine, stm32_usart *usart)
{
    const stm32 *chip = stm32_of(machine);
    const ptrdiff_t unit = usart - chip->usart;
    const bool is_due = boot_now(machine) >= usart->next_byte_at;
    const bool has_more = boot_typed_count(machine) > 0 && usart == listener(chip);
    if (is_due && has_more && !usart->rxne) {
        usart->dr = boot_take_typed(machine);
        usart->rxne = usart->expects_idle = true;
        usart->next_byte_at = boot_now(machine) + byte_ns(chip, usart);
    } else if (is_due && !has_more && usart->expects_idle) {
        usart->idle = true;
        usart->expects_idle = false;
    }
    if (usart->rxne && usart->cr3 & DMAR) {
        usart->rxne = !stm32_dma_deliver(machine, models[unit].receive_channel,
                                         stm32_address_of(models[unit].slot) + DR, usart->dr);
    }
    return boot_now(machine) < usart->next_byte_at ? usart->next_byte_at : VIT_SIM_NEVER;
}

static bool has_drained(boot_machine *machine, const stm32_usart *usart, unsigned left)
{
    return boot_now(machine) >= boot_uart_drains_at(machine, &usart->line, left);
}

static uint32_t status(boot_machine *machine, const stm32_usart *usart)
{
    return (has_drained(machine, usart, 1) ? TXE : 0U) |
           (has_drained(machine, usart, 0) && !usart->tc_cleared ? TC : 0U) |
           (usart->rxne ? RXNE : 0U) | (usart->idle ? IDLE : 0U);
}

static void advance(boot_machine *machine, void *state)
{
    stm32 *chip = stm32_of(machine);
    stm32_usart *usart = state;
    const ptrdiff_t unit = usart - chip->usart;
    uint32_t word = 0;
    while (usart->cr3 & DMAT && is_on(usart, TE) && has_drained(machine, usart, 1) &&
           stm32_dma_fetch(machine, models[unit].transmit_channel,
                           stm32_address_of(models[unit].slot) + DR, &word)) {
        send(machine, usart, (uint8_t)word);
    }
    uint64_t next = receive(machine, usart);
    if (!has_drained(machine, usart, 0)) {
        next = boot_earlier(next, boot_uart_drains_at(machine, &usart->line,
                                                      has_drained(machine, usart, 1) ? 0 : 1));
    }
    stm32_set_irq(machine, models[unit].irq, status(machine, usart) & usart->cr1 & FLAGS);
    boot_set_timer(machine, &chip->usart_alarms[unit], next, advance, usart);
}

void stm32_usart_update(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    for (size_t unit = 0; unit < STM32_USARTS; unit++) {
        const bool resets = stm32_is_in_reset(chip, models[unit].slot);
        if (resets) {
            chip->usart[unit] = (stm32_usart){0};
        }
        if (resets || chip->usart[unit].cr1 & UE) {
            advance(machine, &chip->usart[unit]);
        }
    }
}

bool stm32_usart_awaits_input(const stm32 *chip)
{
    const stm32_usart *usart = listener(chip);
    return usart && (usart->cr1 & (RXNE | IDLE) || usart->cr3 & DMAR);
}

uint32_t stm32_usart_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    stm32_usart *usart = state;
    if (offset / 4 == SR / 4) {
        return status(machine, usart) >> offset % 4 * 8;
    }
    if (offset / 4 != DR / 4) {
        return boot_table_read(machine, registers, usart, offset);
    }
    const uint32_t byte = usart->dr;
    if (usart->rxne || usart->idle) {
        usart->rxne = usart->idle = false;
        boot_makes_progress(machine);
        advance(machine, usart);
    }
    return byte >> offset % 4 * 8;
}

void stm32_usart_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    stm32_usart *usart = state;
    if (offset / 4 == SR / 4) {
        const uint32_t kept = boot_merge(FLAGS, offset, size, value);
        usart->tc_cleared |= !(kept & TC) && has_drained(machine, usart, 0);
        usart->rxne &= (kept & RXNE) != 0;
    } else if (offset / 4 != DR / 4) {
        boot_table_write(machine, registers, usart, offset, size, value);
    } else if (is_on(usart, TE)) {
        send(machine, usart, (uint8_t)value);
    }
    advance(machine, usart);
}
