/* The interrupt controller. */
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum {
    INTCON = 0x00,
    INTPND = 0x04,
    INTMOD = 0x08,
    INTMSK = 0x0C,
    I_PSLV = 0x10,
    I_PMST = 0x14,
    I_CSLV = 0x18,
    I_CMST = 0x1C,
    I_ISPR = 0x20,
    I_ISPC = 0x24,
    F_ISPC = 0x3C,
};
enum { INTCON_NO_FIQ = 1, INTCON_NO_IRQ = 2, INTCON_NOT_VECTORED = 4 };
enum { GLOBAL_MASK = 1 << EV40_INT_COUNT, ALL_SOURCES = GLOBAL_MASK - 1 };

void ev40_interrupts_reset(ev40_interrupts *interrupts)
{
    *interrupts = (ev40_interrupts){.intcon = INTCON_NO_FIQ | INTCON_NO_IRQ | INTCON_NOT_VECTORED,
                                    .intmsk = GLOBAL_MASK | ALL_SOURCES,
                                    .i_pslv = 0x1B1B1B1B,
                                    .i_pmst = 0x1F1B};
}

uint32_t ev40_interrupts_enabled(const ev40_interrupts *interrupts)
{
    uint32_t lines = (interrupts->intcon & INTCON_NO_IRQ ? 0 : ~interrupts->intmod) |
                     (interrupts->intcon & INTCON_NO_FIQ ? 0 : interrupts->intmod);
    return interrupts->intmsk & GLOBAL_MASK ? 0 : lines & ~interrupts->intmsk & ALL_SOURCES;
}

/* Lower wins. There are four groups of six, then the RTC and the ADC. I_PMST orders the groups, and
 * I_PSLV the first four members of each. */
static unsigned priority_of(const ev40_interrupts *interrupts, unsigned source)
{
    unsigned group = (EV40_INT_EINT0 - source) / 6;
    unsigned member = (EV40_INT_EINT0 - source) % 6;
    if (group == 4) {
        return 6 * group + member;
    }
    unsigned master = interrupts->i_pmst >> (6 - 2 * group) & 3;
    unsigned slave = member < 4 ? interrupts->i_pslv >> (30 - 8 * group - 2 * member) & 3 : member;
    return 6 * master + slave;
}

static uint32_t most_urgent(const ev40_interrupts *interrupts, uint32_t sources)
{
    uint32_t winner = 0;
    unsigned best = EV40_INT_COUNT;
    for (unsigned source = 0; sources >> source != 0; source++) {
        if ((sources >> source & 1) && priority_of(interrupts, source) <= best) {
            best = priority_of(interrupts, source);
            winner = 1U << source;
        }
    }
    return winner;
}

static unsigned request_of(ev40_interrupts *interrupts)
{
    uint32_t active = interrupts->pending & ev40_interrupts_enabled(interrupts);
    uint32_t irqs = active & ~interrupts->intmod;

    /* I_ISPR holds its source until the handler clears or masks it. */
    if (!(interrupts->serving & irqs)) {
        interrupts->serving = most_urgent(interrupts, irqs);
    }
    return (irqs ? BOOT_ARM_IRQ : 0U) | (active & interrupts->intmod ? BOOT_ARM_FIQ : 0U);
}

uint32_t ev40_interrupts_acknowledge(boot_machine *machine, unsigned request)
{
    ev40 *board = boot_state(machine);
    ev40_interrupts *interrupts = &board->interrupts;
    if (request == BOOT_ARM_FIQ) {
        return BOOT_ARM_FIQ_VECTOR;
    }
    interrupts->serving = 0;
    if (!(request_of(interrupts) & BOOT_ARM_IRQ)) {
        return BOOT_ARM_IRQ_VECTOR;
    }

    unsigned source = (unsigned)__builtin_ctz(interrupts->serving);
    bool vectored = !(interrupts->intcon & INTCON_NOT_VECTORED);
    if (board->has_factory_flash) {
        ev40_check_factory_path(machine, source, vectored);
    }
    return vectored ? ev40_vector_of(source) : BOOT_ARM_IRQ_VECTOR;
}

static uint64_t next_interrupt(boot_machine *machine, const ev40 *board, uint32_t sources)
{
    const uint64_t clock = boot_earlier(ev40_timers_next(&board->timers, sources),
                                        ev40_watchdog_next(&board->watchdog, sources));
    return boot_earlier(boot_clock_time_of(&board->system.mclk, clock),
                        boot_earlier(ev40_uarts_next_time(machine, board, sources),
                                     ev40_rtc_next_time(&board->rtc, sources)));
}

void ev40_update(boot_machine *machine)
{
    ev40 *board = boot_state(machine);
    ev40_interrupts *interrupts = &board->interrupts;
    const uint64_t clock = ev40_clock_now(machine, board);
    interrupts->pending |= ev40_timers_advance(&board->timers, clock) |
                           ev40_watchdog_advance(machine, &board->watchdog, clock) |
                           ev40_uarts_advance(machine, board) |
                           ev40_ports_advance(machine, &board->ports) |
                           ev40_rtc_advance(machine, &board->rtc);
    boot_request_interrupt(machine, request_of(interrupts));
    const uint32_t awaited = ev40_interrupts_enabled(interrupts) & ~interrupts->pending;
    boot_update_at(machine, &board->wake_up, next_interrupt(machine, board, awaited));
}

uint32_t ev40_interrupts_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    ev40 *board = state;
    const ev40_interrupts *interrupts = &board->interrupts;

    switch (offset) {
    case INTCON:
        return interrupts->intcon;
    case INTPND:
        boot_update(machine);
        boot_changes_at(machine, next_interrupt(machine, board, ~interrupts->pending));
        return interrupts->pending;
    case INTMOD:
        return interrupts->intmod;
    case INTMSK:
        return interrupts->intmsk;
    case I_PSLV:
    case I_CSLV:
        return interrupts->i_pslv;
    case I_PMST:
    case I_CMST:
        return interrupts->i_pmst;
    case I_ISPR:
        return interrupts->serving;
    case I_ISPC:
    case F_ISPC:
        return 0;
    default:
        return boot_unmodelled_read(machine);
    }
}

void ev40_interrupts_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                           uint32_t value)
{
    (void)size;
    ev40 *board = state;
    ev40_interrupts *interrupts = &board->interrupts;

    boot_update(machine);
    switch (offset) {
    case INTCON:
        interrupts->intcon = value & (INTCON_NO_FIQ | INTCON_NO_IRQ | INTCON_NOT_VECTORED);
        break;
    case INTMOD:
        interrupts->intmod = value & ALL_SOURCES;
        break;
    case INTMSK:
        interrupts->intmsk = value & (GLOBAL_MASK | ALL_SOURCES);
        break;
    case I_PSLV:
        interrupts->i_pslv = value;
        break;
    case I_PMST:
        interrupts->i_pmst = value;
        break;
    case I_ISPC:
    case F_ISPC:
        interrupts->pending &= ~value;
        break;
    default:
        boot_unmodelled_write(machine, value);
    }
    boot_update(machine);
}
