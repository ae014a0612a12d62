#include "zdma.h"

#include "registers.h"

#define LONGEST_TRANSFER (ZDICNT_COUNT / ZDMA_BLOCK_SIZE * ZDMA_BLOCK_SIZE)

/* A microsecond a byte is over ten times what a copy takes at 64 MHz. */
#define TIMEOUT_US(size) (UINT32_C(10000) + (size))

/* The first interrupt may be left over from an earlier transfer. */
enum { INTERRUPTS_AWAITED = 2 };

static vit_status await_terminal_count(const vit_hal *hal, uint32_t size)
{
    const vit_registers *port = &hal->registers;
    for (int i = 0; i < INTERRUPTS_AWAITED; i++) {
        vit_status status = port->wait_interrupt(port->context, TIMEOUT_US(size));
        if (status != VIT_OK || (read_register(hal, ZDCCNT0) & ZDICNT_COUNT) == 0) {
            return status;
        }
    }
    return VIT_ERR_TIMEOUT;
}

static vit_status transfer(const vit_hal *hal, uint32_t to, uint32_t from, uint32_t size, bool swap)
{
    /* Block mode cannot swap. */
    uint32_t count =
        ZDICNT_WHOLE_SERVICE | (swap ? ZDICNT_UNIT : ZDICNT_BLOCK) | ZDICNT_INTERRUPT_AT_END | size;

    write_register(hal, ZDISRC0, ZDISRC_WORDS | ZDISRC_INCREMENT | from);
    write_register(hal, ZDIDES0,
                   ZDIDES_OPT_RECOMMENDED | (swap ? ZDIDES_OPT_SWAP : 0) | ZDIDES_INCREMENT | to);
    /* The manual wants EN set by a write of its own. */
    write_register(hal, ZDICNT0, count);
    write_register(hal, ZDICNT0, count | ZDICNT_EN);
    write_register(hal, ZDCON0, ZDCON_START);

    vit_status status = await_terminal_count(hal, size);
    if (status != VIT_OK) {
        write_register(hal, ZDCON0, ZDCON_CANCEL);
    }
    return status;
}

vit_status vit_s3c44b0x_copy(const vit_hal *hal, uint32_t to, uint32_t from, uint32_t size,
                             bool swap)
{
    vit_status status = VIT_OK;
    for (uint32_t done = 0; done < size && status == VIT_OK; done += LONGEST_TRANSFER) {
        uint32_t left = size - done;
        status = transfer(hal, to + done, from + done,
                          left < LONGEST_TRANSFER ? left : LONGEST_TRANSFER, swap);
    }
    return status;
}
