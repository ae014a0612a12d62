/* SPI1 to SPI3 as masters. */
#include "sim/boot/soc/stm32f103/stm32.h"

enum { CR1 = 0x00, CR2 = 0x04, SR = 0x08, DR = 0x0C };
enum { MSTR = 1 << 2, SPE = 1 << 6, LSBFIRST = 1 << 7, SSI = 1 << 8, SSM = 1 << 9 };
enum { RXONLY = 1 << 10, DFF = 1 << 11, BIDIOE = 1 << 14, BIDIMODE = 1 << 15 };
enum { RXDMAEN = 1 << 0, TXDMAEN = 1 << 1, ERRIE = 1 << 5, RXNEIE = 1 << 6, TXEIE = 1 << 7 };
enum { RXNE = 1 << 0, TXE = 1 << 1, MODF = 1 << 5, OVR = 1 << 6, BSY = 1 << 7 };

/* DMA reads memory when the model catches up, and it does so at least this often. */
enum { LONGEST_BURST = 128 };

static const struct {
    const char *name;
    uint8_t slot, irq, receive_channel; /* the next channel transmits */
} models[STM32_SPIS] = {{"SPI1", STM32_APB2 + 12, 35, 2}, {"SPI2", 14, 36, 4}, {"SPI3", 15, 51, 8}};

static const boot_register registers[] = {
    {BOOT_HOLDS, CR1, offsetof(stm32_spi, cr1), 0xFFFF},
    {BOOT_HOLDS, CR2, offsetof(stm32_spi, cr2), 0xE7},
    {BOOT_HOLDS, 0x10, offsetof(stm32_spi, crcpr), 0xFFFF},
    {.kind = BOOT_IGNORED, .offset = 0x14},
    {.kind = BOOT_IGNORED, .offset = 0x18},
    {.kind = BOOT_IGNORED, .offset = 0x1C},
    {.kind = BOOT_END_OF_TABLE},
};

static bool is_running(const stm32_spi *spi)
{
    return (spi->cr1 & (SPE | MSTR)) == (SPE | MSTR);
}

static bool refill(boot_machine *machine, boot_spi *master, uint32_t *word)
{
    const unsigned unit = master->link.unit;
    return stm32_dma_fetch(machine, models[unit].receive_channel + 1U,
                           stm32_address_of(models[unit].slot) + DR, word);
}

static bool drain(boot_machine *machine, boot_spi *master, uint32_t word)
{
    const unsigned unit = master->link.unit;
    return stm32_dma_deliver(machine, models[unit].receive_channel,
                             stm32_address_of(models[unit].slot) + DR, word);
}

static uint32_t status(const stm32_spi *spi)
{
    const boot_spi *master = &spi->master;
    /* A master that only receives keeps clocking, and hears all ones. */
    const bool listens =
        is_running(spi) && (spi->cr1 & RXONLY || (spi->cr1 & (BIDIMODE | BIDIOE)) == BIDIMODE);
    return (master->received > 0 || listens ? RXNE : 0U) |
           (master->unsent < 2 && !spi->holds_word ? TXE : 0U) | (spi->mode_fault ? MODF : 0U) |
           (master->overflow ? OVR : 0U) | (master->unsent > 0 ? BSY : 0U);
}

static uint32_t words_to_flag(const stm32 *chip, unsigned channel)
{
    const uint32_t words = stm32_dma_words_to_flag(chip, channel);
    return words > 0 && words < LONGEST_BURST ? words : LONGEST_BURST;
}

static void catch_up(boot_machine *machine, void *state)
{
    stm32 *chip = stm32_of(machine);
    stm32_spi *spi = state;
    const unsigned unit = spi->master.link.unit;
    boot_spi_catch_up(machine, &spi->master);
    const uint32_t causes = (spi->cr2 & TXEIE ? TXE : 0U) | (spi->cr2 & RXNEIE ? RXNE : 0U) |
                            (spi->cr2 & ERRIE ? MODF | OVR : 0U);
    const unsigned channel = models[unit].receive_channel;
    const uint64_t words = causes & (TXE | RXNE) ? 1
                                                 : boot_earlier(words_to_flag(chip, channel),
                                                                words_to_flag(chip, channel + 1));
    stm32_set_irq(machine, models[unit].irq, status(spi) & causes);
    boot_set_timer(machine, &chip->spi_alarms[unit],
                   spi->cr2 != 0 ? boot_spi_ends_at(machine, &spi->master, words) : VIT_SIM_NEVER,
                   catch_up, spi);
}

static void follow_settings(boot_machine *machine, stm32_spi *spi)
{
    boot_spi *master = &spi->master;
    const unsigned slot = models[master->link.unit].slot;
    if ((spi->cr1 & (SPE | MSTR | SSM | SSI)) == (SPE | MSTR | SSM)) {
        spi->cr1 &= ~(uint32_t)(SPE | MSTR);
        spi->mode_fault = true;
        if (boot_link_serves_panel(machine, &master->link, BOOT_SPI_CLOCK)) {
            STM32_REPORT(machine, MODE_FAULT,
                         "%s is enabled as a master with SSM set and SSI clear", master->link.name);
        }
    }
    master->format.bits = spi->cr1 & DFF ? 16 : 8;
    master->format.mode = spi->cr1 & 3;
    master->format.lsb_first = spi->cr1 & LSBFIRST;
    boot_spi_set_clock(master, stm32_of(machine)->rcc.pclk_hz[slot / 32],
                       2U << boot_field(spi->cr1, 3, 3));
    /* An assumption: that NSS, given to the port, is low while it runs, even without SSOE. */
    master->link.selects = is_running(spi) || master->unsent > 0 ? UINT32_MAX : 0;
    master->refill = is_running(spi) && spi->cr2 & TXDMAEN ? refill : NULL;
    master->drain = spi->cr2 & RXDMAEN ? drain : NULL;
    if (spi->holds_word && is_running(spi)) {
        spi->holds_word = !boot_spi_write(machine, master, spi->held_word);
    }
    if (master->drain && master->received > 0 &&
        drain(machine, master, master->in[master->first_received % BOOT_SPI_RING])) {
        boot_spi_read(machine, master);
    }
    catch_up(machine, spi);
}

void stm32_spi_update(boot_machine *machine)
{
    enum { CRCPR_AT_RESET = 7 };
    stm32 *chip = stm32_of(machine);
    for (unsigned unit = 0; unit < STM32_SPIS; unit++) {
        stm32_spi *spi = &chip->spi[unit];
        const bool resets = stm32_is_in_reset(chip, models[unit].slot);
        if (resets) {
            *spi = (stm32_spi){
                .master = {.link = {.name = models[unit].name, .unit = unit}, .depth = 1},
                .crcpr = CRCPR_AT_RESET};
        }
        if (resets || spi->cr1 != 0) {
            follow_settings(machine, spi);
        }
    }
}

void stm32_spi_flush(boot_machine *machine)
{
    stm32 *chip = stm32_of(machine);
    if ((chip->spi[0].master.unsent | chip->spi[1].master.unsent | chip->spi[2].master.unsent) ==
        0) {
        return;
    }
    for (stm32_spi *spi = chip->spi; spi < chip->spi + STM32_SPIS; spi++) {
        if (spi->master.unsent > 0) {
            boot_spi_catch_up(machine, &spi->master);
        }
    }
}

uint32_t stm32_spi_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    stm32_spi *spi = state;
    boot_spi *master = &spi->master;
    uint32_t value = 0;
    stm32_wait_for_bridge(machine, models[master->link.unit].slot);
    boot_spi_catch_up(machine, master);
    if (offset / 4 == SR / 4) {
        value = status(spi);
        /* OVR is cleared by reading DR and then SR. */
        master->overflow &= !spi->saw_data;
        spi->saw_data = false;
        boot_changes_at(machine, boot_spi_ends_at(machine, master, 1));
    } else if (offset / 4 == DR / 4) {
        value = master->received == 0 && status(spi) & RXNE ? 0xFFFFU >> (16 - master->format.bits)
                                                            : boot_spi_read(machine, master);
        spi->saw_data = master->overflow;
    } else {
        return boot_table_read(machine, registers, spi, offset);
    }
    if (spi->cr2 & (RXNEIE | ERRIE)) {
        catch_up(machine, spi);
    }
    return value >> offset % 4 * 8;
}

static void send(boot_machine *machine, stm32_spi *spi, uint32_t word)
{
    boot_spi *master = &spi->master;
    if (!is_running(spi)) {
        spi->held_word = word;
        spi->holds_word = true;
    } else if (!boot_spi_write(machine, master, word)) {
        master->out[(master->first_unsent + 1) % BOOT_SPI_RING] = word;
        if (boot_link_selects_panel(machine, &master->link)) {
            STM32_REPORT(machine, SPI_OVERWRITE, "%s_DR is written while TXE is clear",
                         master->link.name);
        }
    }
}

void stm32_spi_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    stm32_spi *spi = state;
    boot_spi_catch_up(machine, &spi->master);
    if (offset / 4 == DR / 4) {
        send(machine, spi, size == 1 ? value * 0x0101 : value & UINT16_MAX);
        if (spi->cr2 != 0) {
            catch_up(machine, spi);
        }
    } else if (offset / 4 != SR / 4) {
        boot_table_write(machine, registers, spi, offset, size, value);
        spi->mode_fault &= offset / 4 != CR1 / 4;
        follow_settings(machine, spi);
    }
}
