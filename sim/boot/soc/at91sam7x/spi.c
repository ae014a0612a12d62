/* Serial Peripheral Interface in master mode. Words take the time that the registers say, and are
 * worked through whenever something looks, or every few dozen. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum {
    CR = 0x00,
    MR = 0x04,
    RDR = 0x08,
    TDR = 0x0C,
    SR = 0x10,
    IER = 0x14,
    IDR = 0x18,
    IMR = 0x1C,
    CSR0 = 0x30,
    CSR_END = 0x40
};
enum { SPIEN = 1 << 0, SPIDIS = 1 << 1, SWRST = 1 << 7, LASTXFER = 1 << 24 };
enum { MSTR = 1 << 0, PS = 1 << 1, PCSDEC = 1 << 2, LLB = 1 << 7 };
enum { CPOL = 1 << 0, NCPHA = 1 << 1, CSAAT = 1 << 3 };
enum {
    RDRF = 1 << 0,
    TDRE = 1 << 1,
    OVRES = 1 << 3,
    ENDRX = 1 << 4,
    ENDTX = 1 << 5,
    RXBUFF = 1 << 6,
    TXBUFE = 1 << 7,
    TXEMPTY = 1 << 9,
    SPIENS = 1 << 16
};
enum { PTCR = 0x120, TXTDIS = 1 << 9 };
enum { DLYBCT_CYCLES = 32, BATCH_WORDS = 48, VAIN_POLL_LIMIT = 8 };

/* Unconfirmed: whether SPIEN counts beside SWRST. Such code is let through, with a warning. */
static const bool spien_survives_swrst = true;

/* On port A. SPI0 is their peripheral A, and SPI1 their peripheral B. */
static const struct {
    unsigned pins[BOOT_SPI_SELECT], selects[4];
} ports[] = {{{18, 17, 16}, {12, 13, 14, 15}}, {{22, 23, 24}, {21, 25, 26, 29}}};

static uint32_t select_pins(unsigned unit, unsigned pcs)
{
    uint32_t pins = 0;
    for (unsigned line = 0; line < 4; line++) {
        pins |= pcs >> line & 1 ? 0 : boot_bit(ports[unit].selects[line]);
    }
    return pins;
}

static boot_route route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin)
{
    if (pin >= 32 || signal > BOOT_SPI_SELECT) {
        return BOOT_NO_ROUTE;
    }
    return boot_route_if(signal == BOOT_SPI_SELECT ? select_pins(unit, 0) >> pin & 1
                                                   : ports[unit].pins[signal] == pin,
                         sam7_pin_serves(&sam7_of(machine)->pioa, pin, unit == 0 ? 'A' : 'B'));
}

const boot_pinout sam7_pinout = {
    .prefix = "P",
    .port_letters = "AB",
    .port_width = 32,
    .existing = {0x7FFFFFFF, 0x7FFFFFFF},
    .whole_words = true,
    .route = route,
    .rules = {[VIT_WIRE_SELECT_MID_WORD] = &sam7_rules[SAM7_RULE_SPI_CUT],
              [VIT_WIRE_DC_UNDRIVEN] = &sam7_rules[SAM7_RULE_DC_PIN],
              [VIT_WIRE_SPI_MODE] = &sam7_rules[SAM7_RULE_SPI_MODE],
              [VIT_WIRE_WORD_SIZE] = &sam7_rules[SAM7_RULE_SPI_WORD_SIZE],
              [VIT_WIRE_NEVER_SELECTED] = &sam7_rules[SAM7_RULE_SPI_SELECT],
              [BOOT_FAULT_PIN_FUNCTION] = &sam7_rules[SAM7_RULE_SPI_PIN],
              [BOOT_FAULT_OTHER_PINS] = &sam7_rules[SAM7_RULE_SPI_SELECT]},
};

static unsigned pcs_of(const sam7_spi *spi, uint32_t tdr)
{
    return boot_field(spi->mr & PS ? tdr : spi->mr, 16, 4);
}

static uint32_t csr_of(const sam7_spi *spi, unsigned pcs)
{
    const unsigned lowest_zero = (unsigned)__builtin_ctz(~pcs);
    return spi->csr[(spi->mr & PCSDEC ? pcs / 4 : lowest_zero) % 4];
}

static uint32_t element_size(const sam7_spi *spi)
{
    if (spi->mr & PS) {
        return 4;
    }
    return boot_field(csr_of(spi, pcs_of(spi, 0)), 4, 4) == 0 ? 1 : 2;
}

static bool can_send(boot_machine *machine, const sam7_spi *spi)
{
    return spi->enabled && (spi->mr & MSTR) && sam7_is_clocked(machine, spi->id) &&
           !boot_is_stuck(machine, VIT_SIM_FAULT_SPI_STUCK);
}

static void say_why_it_cannot_send(boot_machine *machine, const sam7_spi *spi, const char *action)
{
    if (!boot_link_serves_panel(machine, &spi->link, BOOT_SPI_CLOCK)) {
        return;
    }
    if (!sam7_is_clocked(machine, spi->id)) {
        SAM7_REPORT(machine, SPI_CLOCK, "%s while the clock of SPI%u is off in the PMC", action,
                    spi->link.unit);
    } else if (!spi->enabled) {
        SAM7_REPORT(machine, SPI_DISABLED, "%s while SPI%u is disabled", action, spi->link.unit);
    } else if (!(spi->mr & MSTR)) {
        SAM7_REPORT(machine, SPI_SLAVE, "%s while SPI%u is a slave", action, spi->link.unit);
    }
}

static void start_word(boot_machine *machine, sam7_spi *spi, uint64_t at)
{
    sam7_word *word = &spi->word;
    const unsigned pcs = pcs_of(spi, spi->tdr);
    const bool selected_already = spi->holds_select && pcs == word->pcs;
    const uint32_t csr = csr_of(spi, pcs);
    *word = (sam7_word){.data = spi->tdr,
                        .csr = csr,
                        .pcs = pcs,
                        .pc = spi->sender_pc,
                        .bits = 8 + boot_field(csr, 4, 4),
                        .divider = boot_field(csr, 8, 8)};
    const uint32_t dlybs = boot_field(csr, 16, 8);
    word->start = at + (selected_already ? 0 : dlybs != 0 ? dlybs : word->divider / 2);
    word->last_bit = word->start + word->bits * (word->divider != 0 ? word->divider : 1);
    word->end = word->last_bit + DLYBCT_CYCLES * boot_field(csr, 24, 8);
    if (!selected_already) {
        /* Without a decoder, only the lowest of the lines that PCS names is active. */
        spi->link.selects =
            select_pins(spi->link.unit, spi->mr & PCSDEC ? pcs : ~(~pcs & (pcs + 1)));
    }
    boot_link_start(machine, &spi->link);
    spi->tdr_full = false;
    spi->shifter = SAM7_SHIFTING;
    spi->holds_select = true;
    if (spi->enabled_with_reset) {
        spi->enabled_with_reset = false;
        SAM7_REPORT(machine, SPI_RESET_ENABLE,
                    "SPI%u was enabled by the same write to SPI_CR that reset it", spi->link.unit);
    }
}

static uint32_t exchange(boot_machine *machine, const sam7_spi *spi)
{
    const sam7_word *word = &spi->word;
    const vit_place sent = {sam7_time_of(machine, word->start), word->pc};
    if (word->divider == 0 && boot_link_selects_panel(machine, &spi->link)) {
        SAM7_REPORT(machine, SPI_DIVIDER, "SCBR is 0 in SPI_CSR");
        return UINT32_MAX;
    }
    const uint32_t hz = sam7_of(machine)->pmc.mck.hz;
    const vit_spi_format format = {.bits = word->bits,
                                   .mode =
                                       (word->csr & CPOL ? 2U : 0) | (word->csr & NCPHA ? 0 : 1U),
                                   .clock_hz = hz / (word->divider != 0 ? word->divider : 1),
                                   .word_ns = (word->end - word->start) * VIT_SIM_S / hz};
    return boot_send_word(machine, &spi->link, sent, &format, word->data);
}

static void finish_word(boot_machine *machine, sam7_spi *spi)
{
    const sam7_word *word = &spi->word;
    spi->shifter = SAM7_SHIFTER_PAUSING;
    const uint32_t received = exchange(machine, spi);
    spi->link.sending = false;
    spi->rdr = (spi->mr & LLB ? word->data : received) & (boot_bit(word->bits) - 1);
    if (sam7_pdc_is_ready(&spi->pdc.receive)) {
        sam7_pdc_store(machine, &spi->pdc.receive, element_size(spi), spi->rdr);
    } else {
        spi->ovres |= spi->rdrf;
        spi->rdrf = true;
    }
}

static void refill(boot_machine *machine, sam7_spi *spi)
{
    if (!spi->tdr_full && sam7_pdc_is_ready(&spi->pdc.transmit) && can_send(machine, spi)) {
        spi->tdr = sam7_pdc_fetch(machine, &spi->pdc.transmit, element_size(spi));
        spi->tdr_full = true;
    }
}

static uint64_t next_step(const sam7_spi *spi)
{
    if (spi->shifter == SAM7_SHIFTER_IDLE) {
        return BOOT_NO_CYCLE;
    }
    return spi->shifter == SAM7_SHIFTING ? spi->word.last_bit : spi->word.end;
}

static void advance(boot_machine *machine, sam7_spi *spi, uint64_t now)
{
    for (uint64_t free_at = now;;) {
        refill(machine, spi);
        if (spi->shifter == SAM7_SHIFTER_IDLE) {
            if (!spi->tdr_full || !can_send(machine, spi)) {
                spi->holds_select &= (spi->word.csr & CSAAT) != 0;
                return;
            }
            start_word(machine, spi, free_at);
        } else if (next_step(spi) > now) {
            return;
        } else if (spi->shifter == SAM7_SHIFTING) {
            finish_word(machine, spi);
        } else {
            spi->shifter = SAM7_SHIFTER_IDLE;
            free_at = spi->word.end;
        }
    }
}

static uint32_t status_of(boot_machine *machine, const sam7_spi *spi)
{
    const sam7_pdc *pdc = &spi->pdc;
    const bool takes_a_word = spi->enabled && sam7_is_clocked(machine, spi->id) && !spi->tdr_full &&
                              !boot_is_stuck(machine, VIT_SIM_FAULT_SPI_STUCK);
    return (spi->rdrf ? RDRF : 0U) | (takes_a_word ? TDRE : 0U) | (spi->ovres ? OVRES : 0U) |
           (pdc->receive.running ? 0U : ENDRX) | (pdc->transmit.running ? 0U : ENDTX) |
           (pdc->receive.count + pdc->receive.next_count == 0 ? RXBUFF : 0U) |
           (pdc->transmit.count + pdc->transmit.next_count == 0 ? TXBUFE : 0U) |
           (takes_a_word && spi->shifter == SAM7_SHIFTER_IDLE ? TXEMPTY : 0U) |
           (spi->enabled ? SPIENS : 0U);
}

/* While the PDC feeds the port, nothing shows until one of its counts runs out. */
static uint64_t next_visible_change(const sam7_spi *spi)
{
    const sam7_pdc *pdc = &spi->pdc;
    if (spi->shifter == SAM7_SHIFTER_IDLE || !sam7_pdc_is_ready(&pdc->transmit) || (spi->mr & PS) ||
        (spi->imr & (RDRF | OVRES))) {
        return next_step(spi);
    }
    uint32_t words = pdc->transmit.count < BATCH_WORDS ? pdc->transmit.count : BATCH_WORDS;
    if (sam7_pdc_is_ready(&pdc->receive) && pdc->receive.count < words) {
        words = pdc->receive.count;
    }
    return next_step(spi) + (words - 1) * (spi->word.end - spi->word.start);
}

void sam7_spi_update(boot_machine *machine, void *spi)
{
    sam7_spi *port = spi;
    advance(machine, port, sam7_cycles(machine));
    sam7_aic_set_line(machine, port->id, (status_of(machine, port) & port->imr) != 0);
    boot_set_timer(machine, &port->timer, sam7_time_of(machine, next_visible_change(port)),
                   sam7_spi_update, port);
}

static uint32_t read_status(boot_machine *machine, sam7_spi *spi)
{
    const uint32_t status = status_of(machine, spi);
    spi->ovres = false;
    if (!can_send(machine, spi) && spi->vain_polls < VAIN_POLL_LIMIT) {
        boot_makes_progress(machine);
        if (++spi->vain_polls == VAIN_POLL_LIMIT) {
            say_why_it_cannot_send(machine, spi, "SPI_SR is polled");
        }
    }
    return status;
}

static uint32_t read_word(boot_machine *machine, sam7_spi *spi, uint32_t offset)
{
    if (offset >= SAM7_PDC_OFFSET) {
        return sam7_pdc_read(machine, &spi->pdc, offset);
    }
    if (offset >= CSR0 && offset < CSR_END) {
        return spi->csr[(offset - CSR0) / 4];
    }
    switch (offset) {
    case MR:
        return spi->mr;
    case RDR:
        spi->rdrf = false;
        return spi->rdr;
    case SR:
        return read_status(machine, spi);
    case IMR:
        return spi->imr;
    default:
        return 0;
    }
}

uint32_t sam7_spi_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_spi *spi = state;
    advance(machine, spi, sam7_cycles(machine));
    const uint32_t value = read_word(machine, spi, offset & ~3U) >> offset % 4 * 8;
    if (spi->imr != 0) {
        sam7_spi_update(machine, spi);
    }
    return value;
}

static void write_control(sam7_spi *spi, uint32_t value)
{
    if (value & SWRST) {
        *spi = (sam7_spi){.link = spi->link, .id = spi->id, .pdc = spi->pdc, .timer = spi->timer};
        spi->link.sending = false;
    }
    if (value & SPIDIS) {
        spi->enabled = false;
    } else if (value & SPIEN) {
        spi->enabled_with_reset = (value & SWRST) != 0;
        spi->enabled = !spi->enabled_with_reset || spien_survives_swrst;
    }
    if (value & LASTXFER) {
        spi->word.csr &= ~(uint32_t)CSAAT;
    }
}

static void write_data(boot_machine *machine, sam7_spi *spi, uint32_t value)
{
    if (!can_send(machine, spi)) {
        say_why_it_cannot_send(machine, spi, "SPI_TDR is written");
        return;
    }
    if (spi->tdr_full && boot_link_serves_panel(machine, &spi->link, BOOT_SPI_CLOCK)) {
        SAM7_REPORT(machine, SPI_OVERWRITE,
                    "SPI_TDR is written before its last word, %03X, has gone",
                    (unsigned)boot_field(spi->tdr, 0, 16));
    }
    spi->tdr = value;
    spi->tdr_full = true;
}

void sam7_spi_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    sam7_spi *spi = state;
    advance(machine, spi, sam7_cycles(machine));
    spi->vain_polls = 0;
    spi->sender_pc = boot_pc(machine);
    if (offset >= SAM7_PDC_OFFSET) {
        /* One that is set up early may yet be served, but not one that is given up. */
        if (offset == PTCR && (value & TXTDIS)) {
            sam7_spi_judge(machine, spi);
        }
        sam7_pdc_write(machine, &spi->pdc, offset, value);
    } else if (offset >= CSR0 && offset < CSR_END) {
        spi->csr[(offset - CSR0) / 4] = value;
    } else if (offset == CR) {
        write_control(spi, value);
    } else if (offset == MR) {
        spi->mr = value;
    } else if (offset == TDR) {
        write_data(machine, spi, value);
    } else if (offset == IER || offset == IDR) {
        spi->imr = offset == IER ? spi->imr | value : spi->imr & ~value;
    }
    sam7_spi_update(machine, spi);
}

void sam7_spi_judge(boot_machine *machine, const sam7_spi *spi)
{
    if (sam7_pdc_is_ready(&spi->pdc.transmit)) {
        say_why_it_cannot_send(machine, spi, "the PDC has words to send");
    }
}
