/* The two PL011 UARTs. UART0 is the console, until a USB serial port takes over its input. */
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

static uint64_t byte_ns(const rp2040 *chip, const rp_block *block)
{
    return boot_duration((uint64_t)boot_pl011_divisor(block->reg) * 10 / 4, chip->peripheral_hz);
}

static uint32_t value_of(rp2040 *chip, const rp_block *block, uint32_t index)
{
    const bool is_typed_at =
        block->unit == 0 && chip->usb.out_pipe == 0 && boot_typed_count(chip->machine) > 0;
    return boot_pl011_read(chip->machine, block->reg, &chip->uarts[block->unit], index,
                           is_typed_at);
}

static void update(rp2040 *chip, rp_block *block)
{
    const uint32_t enabled = block->reg[PL011_IMSC];
    const uint64_t room_at = boot_uart_drains_at(chip->machine, &chip->uarts[block->unit], 1);
    const bool waits = enabled & PL011_TX_INTERRUPT && room_at > boot_now(chip->machine);
    const uint64_t pace = byte_ns(chip, block);
    rp_dma_set_pace(chip, RP_DREQ_UART + 2 * block->unit, pace != VIT_SIM_NEVER ? pace : 0);
    rp_update_at(chip, block, waits ? room_at : VIT_SIM_NEVER);
    rp_set_line(chip, RP_IRQ_UART + block->unit,
                enabled != 0 && value_of(chip, block, PL011_MIS) != 0);
}

static uint32_t read_uart(rp2040 *chip, rp_block *block, uint32_t index)
{
    const uint32_t value = value_of(chip, block, index);
    if (index == PL011_DR) {
        update(chip, block);
    }
    return value;
}

static void remember(rp2040 *chip, char byte)
{
    if (chip->echo_length == RP_ECHO_SIZE) {
        chip->echo_length /= 2;
        memcpy(chip->echo, chip->echo + chip->echo_length, chip->echo_length);
    }
    chip->echo[chip->echo_length++] = byte;
}

static void write_uart(rp2040 *chip, rp_block *block, const rp_write *write)
{
    if (boot_pl011_write(block->reg, write->index, write->ones)) {
        const bool to_console = block->unit == 0 && chip->gpio.pins.users[RP_USE_UART] != 0;
        boot_uart_send(chip->machine, &chip->uarts[block->unit], byte_ns(chip, block),
                       (uint8_t)write->ones, to_console);
        if (to_console) {
            remember(chip, (char)write->ones);
        }
    }
}

static void reset(rp2040 *chip, rp_block *block)
{
    block->reg[PL011_CR] = 0x300;
    block->reg[PL011_IFLS] = 0x12;
    chip->uarts[block->unit] = (boot_uart){0};
}

const rp_kind rp_uart = {.reset = reset, .read = read_uart, .write = write_uart, .update = update};
