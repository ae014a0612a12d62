#include "sim/boot/parts/parts.h"

enum { BLOCK_BYTES = 512 };

void boot_spi_set_clock(boot_spi *spi, uint32_t source_hz, uint32_t divider)
{
    spi->format.clock_hz = divider != 0 ? source_hz / divider : 0;
    spi->format.word_ns = spi->format.clock_hz != 0
                              ? boot_duration((uint64_t)spi->format.bits * divider, source_hz)
                              : 0;
}

static void queue(boot_machine *machine, boot_spi *spi, uint32_t word)
{
    if (spi->unsent == 0) {
        spi->began = boot_now(machine);
        boot_link_start(machine, &spi->link);
    }
    spi->out[(spi->first_unsent + spi->unsent++) % BOOT_SPI_RING] = word;
}

static void refill(boot_machine *machine, boot_spi *spi)
{
    uint32_t word = 0;
    while (spi->refill && spi->unsent <= spi->depth && spi->refill(machine, spi, &word)) {
        queue(machine, spi, word);
    }
}

/* DMA refills the FIFO before the last word leaves it, so its words follow without a gap. */
static uint32_t take_word(boot_machine *machine, boot_spi *spi)
{
    const uint32_t word = spi->out[spi->first_unsent++ % BOOT_SPI_RING];
    uint32_t next = 0;
    spi->unsent--;
    spi->began += spi->format.word_ns;
    if (spi->refill && spi->refill(machine, spi, &next)) {
        spi->out[(spi->first_unsent + spi->unsent++) % BOOT_SPI_RING] = next;
    }
    return word;
}

static void receive(boot_machine *machine, boot_spi *spi, uint32_t word)
{
    if (spi->drain && spi->drain(machine, spi, word)) {
        return;
    }
    if (spi->received >= spi->depth) {
        spi->overflow = true;
    } else {
        spi->in[(spi->first_received + spi->received++) % BOOT_SPI_RING] = word;
    }
}

/* Words of one or two whole bytes go to the panel together. */
static bool goes_in_blocks(const boot_spi *spi)
{
    return (spi->format.bits == 8 || spi->format.bits == 16) && !spi->format.lsb_first;
}

static size_t take_bytes(boot_machine *machine, boot_spi *spi, uint8_t *bytes)
{
    const unsigned size = spi->format.bits / 8;
    const uint32_t word = take_word(machine, spi);
    bytes[0] = (uint8_t)(word >> 8);
    bytes[size - 1] = (uint8_t)word;
    return size;
}

/* They ended where the present word began. */
static void deliver(boot_machine *machine, const boot_spi *spi, const uint8_t *bytes, size_t count,
                    uint8_t *answers)
{
    const unsigned size = spi->format.bits / 8;
    const vit_place sent = {spi->began - count / size * spi->format.word_ns, spi->pc};
    vit_spi_format format = spi->format;
    format.word_ns /= size;
    boot_send_block(machine, &spi->link, sent, &format, bytes, count, answers);
}

static void send_block(boot_machine *machine, boot_spi *spi, uint64_t words)
{
    const unsigned size = spi->format.bits / 8;
    uint8_t bytes[BLOCK_BYTES];
    uint8_t answers[BLOCK_BYTES];
    size_t count = 0;
    do {
        count += take_bytes(machine, spi, bytes + count);
    } while (--words > 0 && spi->unsent > 0 && count < BLOCK_BYTES);
    deliver(machine, spi, bytes, count, answers);
    for (size_t at = 0; at < count && (spi->drain || !spi->overflow || at == 0); at += size) {
        receive(machine, spi, size == 1 ? answers[at] : answers[at] * 256U + answers[at + 1]);
    }
}

void boot_spi_catch_up(boot_machine *machine, boot_spi *spi)
{
    const vit_spi_format *format = &spi->format;
    const uint64_t now = boot_now(machine);
    if (spi->held_count > 0) {
        const size_t count = spi->held_count;
        spi->held_count = 0;
        deliver(machine, spi, spi->held, count, NULL);
    }
    while (spi->unsent > 0 && boot_spi_ends_at(machine, spi, 1) <= now) {
        const bool several = spi->unsent > 1 && spi->began + 2 * format->word_ns <= now;
        if (several && goes_in_blocks(spi)) {
            send_block(machine, spi, (now - spi->began) / format->word_ns);
        } else {
            const vit_place sent = {spi->began, spi->pc};
            const uint32_t word = take_word(machine, spi);
            receive(machine, spi, boot_send_word(machine, &spi->link, sent, format, word));
        }
    }
    spi->link.sending = spi->unsent > 0;
    refill(machine, spi);
}

void boot_spi_hold_ended(boot_machine *machine, boot_spi *spi)
{
    const uint64_t now = boot_now(machine);
    while (spi->unsent > 0 && spi->began + spi->format.word_ns <= now) {
        const bool may_hold =
            spi->held_count > 0 ? spi->held_count < sizeof spi->held
                                : goes_in_blocks(spi) && boot_spi_ends_at(machine, spi, 1) <= now &&
                                      boot_pin_of(machine, VIT_WIRE_MISO) == VIT_NO_PIN;
        if (spi->unsent == 1 || !may_hold) {
            boot_spi_catch_up(machine, spi);
            return;
        }
        spi->held_count += take_bytes(machine, spi, spi->held + spi->held_count);
        receive(machine, spi, boot_bit(spi->format.bits) - 1);
    }
}

bool boot_spi_write(boot_machine *machine, boot_spi *spi, uint32_t word)
{
    if (spi->unsent > spi->depth) {
        return false;
    }
    spi->pc = boot_pc(machine);
    queue(machine, spi, word);
    return true;
}

uint32_t boot_spi_read(boot_machine *machine, boot_spi *spi)
{
    if (spi->received > 0) {
        spi->received--;
        spi->first_received++;
        boot_makes_progress(machine);
    }
    return spi->in[(spi->first_received - 1) % BOOT_SPI_RING];
}

void boot_spi_clear(boot_spi *spi)
{
    spi->held_count = spi->unsent = spi->received = 0;
    spi->overflow = spi->link.sending = false;
}
