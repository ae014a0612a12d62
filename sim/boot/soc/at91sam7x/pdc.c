/* Peripheral DMA Controller: a receive and a transmit channel, each with a buffer and a next one.
 */
#include <inttypes.h>

#include "sim/boot/soc/at91sam7x/sam7.h"

/* The transmit channel's registers lie 8 bytes above the receive channel's. */
enum {
    RPR = 0x100,
    RCR = 0x104,
    RNPR = 0x110,
    RNCR = 0x114,
    TRANSMIT = 8,
    PTCR = 0x120,
    PTSR = 0x124
};
enum { RXTEN = 1 << 0, RXTDIS = 1 << 1, TXTEN = 1 << 8, TXTDIS = 1 << 9, COUNT_MASK = 0xFFFF };

static void take_next_buffer(sam7_pdc_channel *channel)
{
    if (channel->count == 0 && channel->next_count != 0) {
        channel->pointer = channel->next_pointer;
        channel->count = channel->next_count;
        channel->next_count = 0;
    }
}

uint32_t sam7_pdc_read(boot_machine *machine, sam7_pdc *pdc, uint32_t offset)
{
    const sam7_pdc_channel *channel = offset & TRANSMIT ? &pdc->transmit : &pdc->receive;
    switch (offset & ~(uint32_t)TRANSMIT) {
    case RPR:
        return channel->pointer;
    case RCR:
        return channel->count;
    case RNPR:
        return channel->next_pointer;
    case RNCR:
        return channel->next_count;
    case PTCR:
        return 0;
    case PTSR:
        return (pdc->receive.enabled ? RXTEN : 0U) | (pdc->transmit.enabled ? TXTEN : 0U);
    default:
        return boot_unmodelled_read(machine);
    }
}

void sam7_pdc_write(boot_machine *machine, sam7_pdc *pdc, uint32_t offset, uint32_t value)
{
    sam7_pdc_channel *channel = offset & TRANSMIT ? &pdc->transmit : &pdc->receive;
    switch (offset & ~(uint32_t)TRANSMIT) {
    case RPR:
        channel->pointer = value;
        break;
    case RCR:
        channel->count = value & COUNT_MASK;
        channel->running = channel->count != 0;
        break;
    case RNPR:
        channel->next_pointer = value;
        break;
    case RNCR:
        channel->next_count = value & COUNT_MASK;
        channel->running |= channel->next_count != 0;
        break;
    case PTCR:
        pdc->receive.enabled = !(value & RXTDIS) && (pdc->receive.enabled || (value & RXTEN));
        pdc->transmit.enabled = !(value & TXTDIS) && (pdc->transmit.enabled || (value & TXTEN));
        break;
    default:
        boot_unmodelled_write(machine, value);
        break;
    }
    if (pdc->receive.enabled) {
        take_next_buffer(&pdc->receive);
    }
    if (pdc->transmit.enabled) {
        take_next_buffer(&pdc->transmit);
    }
}

bool sam7_pdc_is_ready(const sam7_pdc_channel *channel)
{
    return channel->enabled && channel->count != 0;
}

/* The bytes of the next element, or NULL. */
static uint8_t *step(boot_machine *machine, sam7_pdc_channel *channel, uint32_t size)
{
    uint8_t *bytes = boot_memory(machine, channel->pointer & ~(size - 1), size);
    if (!bytes || channel->pointer % size != 0) {
        SAM7_REPORT(machine, PDC_ADDRESS,
                    "the PDC moves a %" PRIu32 "-byte element at 0x%08" PRIX32 ", which is %s",
                    size, channel->pointer, bytes ? "misaligned" : "outside memory");
    }
    channel->pointer += size;
    if (--channel->count == 0) {
        channel->running = false;
        take_next_buffer(channel);
    }
    return bytes;
}

uint32_t sam7_pdc_fetch(boot_machine *machine, sam7_pdc_channel *channel, uint32_t size)
{
    const uint8_t *bytes = step(machine, channel, size);
    return bytes ? boot_little_endian(bytes, size) : 0;
}

void sam7_pdc_store(boot_machine *machine, sam7_pdc_channel *channel, uint32_t size, uint32_t value)
{
    const bool in_sram = channel->pointer >= SAM7_SRAM ||
                         (channel->pointer < SAM7_FLASH && sam7_of(machine)->system.remapped);
    uint8_t *bytes = step(machine, channel, size);
    if (bytes && in_sram) {
        boot_store_little_endian(bytes, size, value);
    }
}
