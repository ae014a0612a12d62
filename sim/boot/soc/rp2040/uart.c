/* The two PL011 UARTs. UART0 is the console, until a USB serial port takes over its input. */
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { DR, FR = 6, IBRD = 9, FBRD, LCR_H, CR, IFLS, IMSC, RIS, MIS, ICR, DEPTH = 32 };
enum { BUSY = 8, RXFE = 0x10, TXFF = 0x20, TXFE = 0x80, FEN = 0x10 };
enum { SENDS = 0x101, RECEIVES = 0x201, RX_INTERRUPTS = 0x50, TX_INTERRUPT = 0x20 };

/* Ten bits of 16 clocks each, with a divisor in 64ths. */
static uint64_t byte_ns(const rp2040 *chip, const rp_block *block)
{
    const uint64_t divisor = block->reg[IBRD] % 0x10000 * 64 + block->reg[FBRD] % 64;
    return boot_duration(divisor * 10 / 4, chip->peripheral_hz);
}

static bool has_byte(rp2040 *chip, const rp_block *block)
{
    return block->unit == 0 && (block->reg[CR] & RECEIVES) == RECEIVES && chip->usb.out_pipe == 0 &&
           boot_typed_count(chip->machine) > 0;
}

static uint64_t drains_at(rp2040 *chip, const rp_block *block, unsigned left)
{
    return boot_uart_drains_at(chip->machine, &chip->uarts[block->unit], left);
}

/* RIS holds the transmit flag from a write until ICR clears it. It shows once there is room. */
static uint32_t raw_interrupts(rp2040 *chip, const rp_block *block)
{
    const bool has_room = boot_has_reached(chip->machine, drains_at(chip, block, 1));
    return (has_byte(chip, block) ? RX_INTERRUPTS : 0U) | (has_room ? block->reg[RIS] : 0);
}

static void update(rp2040 *chip, rp_block *block)
{
    const uint64_t room_at = drains_at(chip, block, 1);
    const bool waits = block->reg[IMSC] & TX_INTERRUPT && room_at > boot_now(chip->machine);
    const uint64_t pace = byte_ns(chip, block);
    rp_dma_set_pace(chip, RP_DREQ_UART + 2 * block->unit, pace != VIT_SIM_NEVER ? pace : 0);
    rp_update_at(chip, block, waits ? room_at : VIT_SIM_NEVER);
    rp_set_line(chip, RP_IRQ_UART + block->unit,
                block->reg[IMSC] != 0 && (raw_interrupts(chip, block) & block->reg[IMSC]));
}

static uint32_t read_uart(rp2040 *chip, rp_block *block, uint32_t index)
{
    boot_machine *machine = chip->machine;
    if (index == DR) {
        const uint32_t byte = has_byte(chip, block) ? boot_take_typed(machine) : 0;
        update(chip, block);
        return byte;
    }
    if (index == FR) {
        const unsigned depth = block->reg[LCR_H] & FEN ? DEPTH : 1;
        return (has_byte(chip, block) ? 0U : RXFE) |
               (boot_has_reached(machine, drains_at(chip, block, 0)) ? 0U : BUSY) |
               (boot_has_reached(machine, drains_at(chip, block, 1)) ? TXFE : 0U) |
               (boot_has_reached(machine, drains_at(chip, block, depth)) ? 0U : TXFF);
    }
    return index == RIS   ? raw_interrupts(chip, block)
           : index == MIS ? raw_interrupts(chip, block) & block->reg[IMSC]
                          : block->reg[index];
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
    if (write->index == DR && (block->reg[CR] & SENDS) == SENDS) {
        const bool to_console = block->unit == 0 && chip->gpio.pins.users[RP_USE_UART] != 0;
        boot_uart_send(chip->machine, &chip->uarts[block->unit], byte_ns(chip, block),
                       (uint8_t)write->ones, to_console);
        block->reg[RIS] = TX_INTERRUPT;
        if (to_console) {
            remember(chip, (char)write->ones);
        }
    } else if (write->index == ICR) {
        block->reg[RIS] &= ~write->ones;
    }
}

static void reset(rp2040 *chip, rp_block *block)
{
    block->reg[CR] = 0x300;
    block->reg[IFLS] = 0x12;
    chip->uarts[block->unit] = (boot_uart){0};
}

const rp_kind rp_uart = {.reset = reset, .read = read_uart, .write = write_uart, .update = update};
