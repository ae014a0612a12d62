#include <vitrine/bcm2835_mailbox.h>

#define MAILBOX0_READ UINT32_C(0x2000B880)
#define MAILBOX0_STATUS UINT32_C(0x2000B898)
#define MAILBOX1_WRITE UINT32_C(0x2000B8A0)
#define MAILBOX1_STATUS UINT32_C(0x2000B8B8)

#define STATUS_FULL UINT32_C(0x80000000)
#define STATUS_EMPTY UINT32_C(0x40000000)
#define CHANNEL_MASK UINT32_C(0xF)

#define TIMEOUT_US UINT32_C(1000000)
/* Most replies take microseconds and vertical sync milliseconds, so the pause between polls grows.
 */
enum { FIRST_PAUSE_US = 8, LONGEST_PAUSE_US = 512 };
/* A mailbox holds 8 words, but QEMU 7.2 sends 32 stray ones before a reply on channel 1. */
enum { STRAY_WORD_LIMIT = 256 };

static uint32_t read_register(const vit_hal *hal, uint32_t address)
{
    return hal->registers.read(hal->registers.context, address);
}

/* Adds the pauses to *waited_us, so that several waits can share the time-out. */
static vit_status wait_until_clear(const vit_hal *hal, uint32_t address, uint32_t bit,
                                   uint32_t *waited_us)
{
    uint32_t pause_us = FIRST_PAUSE_US;
    while (read_register(hal, address) & bit) {
        if (*waited_us >= TIMEOUT_US) {
            return VIT_ERR_TIMEOUT;
        }
        hal->time.delay_us(hal->time.context, pause_us);
        *waited_us += pause_us;
        if (pause_us < LONGEST_PAUSE_US) {
            pause_us *= 2;
        }
    }
    return VIT_OK;
}

static vit_status check(const vit_hal *hal, unsigned channel, uint32_t data)
{
    if (!hal->registers.read || !hal->registers.write) {
        return VIT_ERR_NO_DEVICE;
    }
    return channel > CHANNEL_MASK || (data & CHANNEL_MASK) != 0 ? VIT_ERR_ARGUMENT : VIT_OK;
}

vit_status vit_bcm2835_mailbox_write(const vit_hal *hal, unsigned channel, uint32_t data)
{
    uint32_t waited_us = 0;
    vit_status status = check(hal, channel, data);
    if (status == VIT_OK) {
        status = wait_until_clear(hal, MAILBOX1_STATUS, STATUS_FULL, &waited_us);
    }
    if (status == VIT_OK) {
        hal->registers.write(hal->registers.context, MAILBOX1_WRITE, data | channel);
    }
    return status;
}

vit_status vit_bcm2835_mailbox_read(const vit_hal *hal, unsigned channel, uint32_t *data)
{
    vit_status status = check(hal, channel, 0);
    if (status != VIT_OK) {
        return status;
    }
    uint32_t waited_us = 0;
    for (int strays = 0; strays < STRAY_WORD_LIMIT; strays++) {
        status = wait_until_clear(hal, MAILBOX0_STATUS, STATUS_EMPTY, &waited_us);
        if (status != VIT_OK) {
            return status;
        }
        uint32_t word = read_register(hal, MAILBOX0_READ);
        if ((word & CHANNEL_MASK) == channel) {
            *data = word & ~CHANNEL_MASK;
            return VIT_OK;
        }
    }
    return VIT_ERR_TIMEOUT;
}

static vit_status drain(const vit_hal *hal)
{
    for (int strays = 0; strays < STRAY_WORD_LIMIT; strays++) {
        if (read_register(hal, MAILBOX0_STATUS) & STATUS_EMPTY) {
            return VIT_OK;
        }
        (void)read_register(hal, MAILBOX0_READ);
    }
    return VIT_ERR_TIMEOUT;
}

vit_status vit_bcm2835_mailbox_call(const vit_hal *hal, unsigned channel, uint32_t data,
                                    uint32_t *reply)
{
    vit_status status = check(hal, channel, data);
    if (status == VIT_OK) {
        status = drain(hal);
    }
    if (status == VIT_OK) {
        status = vit_bcm2835_mailbox_write(hal, channel, data);
    }
    return status == VIT_OK ? vit_bcm2835_mailbox_read(hal, channel, reply) : status;
}
