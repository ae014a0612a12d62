/* The 68332's System Integration Module: the clock and the periodic interrupt timer. */
#include <inttypes.h>

#include "sim/boot/soc/mc68332/mc68332.h"

enum { SIMCR = 0x00, SYNCR = 0x04, SYPCR = 0x20, PICR = 0x22, PITR = 0x24, SWSR = 0x26 };
enum { SIMCR_MM = 0x0040, SIMCR_IARB = 0x000F, SYNCR_LOCKED = 0x0008, PITR_PTP = 0x0100 };
enum { CRYSTAL_HZ = 32768, FASTEST_GRADE_HZ = 25166000, SPURIOUS_VECTOR = 24 };

/* Unconfirmed: that the monitor doubles the clock to 16.8 MHz. The rest are reset values. */
enum { MONITOR_SYNCR = 0x7F00, RESET_SIMCR = 0x00CF, RESET_PICR = 0x000F };

uint32_t eid210_clock_hz(const eid210_sim *sim)
{
    const unsigned w = sim->syncr >> 15;
    const unsigned x = sim->syncr >> 14 & 1U;
    const unsigned y = sim->syncr >> 8 & 0x3FU;
    return CRYSTAL_HZ * 4 * (y + 1) << (2 * w + x);
}

void eid210_sim_power_up(boot_machine *machine, eid210_sim *sim)
{
    *sim = (eid210_sim){.simcr = RESET_SIMCR, .syncr = MONITOR_SYNCR, .picr = RESET_PICR};
    boot_set_clock(machine, eid210_clock_hz(sim));
}

static unsigned pit_level(const eid210_sim *sim)
{
    return sim->picr >> 8 & 7U;
}

static void end_period(boot_machine *machine, void *state);

/* The counter takes PITR's value only here, as a period starts. */
static void load_counter(boot_machine *machine, eid210_sim *sim)
{
    const uint64_t cycles = (uint64_t)(sim->pitr & 0xFF) * 4 * (sim->pitr & PITR_PTP ? 512 : 1);
    if (!sim->pit_running) {
        sim->pit_started_at = boot_now(machine);
        sim->pit_cycles = 0;
    }
    sim->pit_running = cycles != 0 && !boot_is_stuck(machine, VIT_SIM_FAULT_TIMER_STUCK);
    sim->pit_cycles += cycles;
    if (sim->pit_running) {
        boot_set_timer(machine, &sim->pit,
                       boot_after(sim->pit_started_at, sim->pit_cycles, CRYSTAL_HZ), end_period,
                       sim);
    }
}

static void end_period(boot_machine *machine, void *state)
{
    eid210_sim *sim = state;
    boot_request_interrupt(machine, pit_level(sim));
    sim->pit_pending = pit_level(sim) != 0;
    load_counter(machine, sim);
}

uint32_t eid210_sim_acknowledge(boot_machine *machine, unsigned level)
{
    eid210_sim *sim = &((eid210 *)boot_state(machine))->sim;
    sim->pit_pending = false;
    boot_request_interrupt(machine, 0);
    if (!(sim->simcr & SIMCR_IARB)) {
        boot_report(machine, &eid005_rules[EID_RULE_NO_ARBITRATION],
                    "no module answers the level %u interrupt", level);
        return SPURIOUS_VECTOR;
    }
    return sim->picr & 0xFFU;
}

uint16_t eid210_sim_read(boot_machine *machine, eid210 *board, uint32_t offset)
{
    switch (offset) {
    case SIMCR:
        return board->sim.simcr;
    case SYNCR:
        return board->sim.syncr |
               (boot_is_stuck(machine, VIT_SIM_FAULT_CLOCK_STUCK) ? 0 : SYNCR_LOCKED);
    case PICR:
        return board->sim.picr;
    case PITR:
        return board->sim.pitr;
    case SYPCR:
    case SWSR:
        return 0;
    default:
        return (uint16_t)boot_unmodelled_read(machine);
    }
}

static void set_clock(boot_machine *machine, eid210_sim *sim, uint16_t syncr)
{
    sim->syncr = syncr;
    boot_set_clock(machine, eid210_clock_hz(sim));
    if (eid210_clock_hz(sim) > FASTEST_GRADE_HZ) {
        boot_report(machine, &eid005_rules[EID_RULE_OVERCLOCK],
                    "SYNCR 0x%04X selects %" PRIu32 " Hz", syncr, eid210_clock_hz(sim));
    }
}

void eid210_sim_write(boot_machine *machine, eid210 *board, uint32_t offset, uint16_t value,
                      uint16_t lanes)
{
    eid210_sim *sim = &board->sim;
    switch (offset) {
    case SIMCR:
        /* MM and SYPCR take one write after reset, which was the monitor's. */
        sim->simcr = eid210_merge(sim->simcr, value, lanes) | SIMCR_MM;
        break;
    case SYNCR:
        set_clock(machine, sim, eid210_merge(sim->syncr, value, lanes));
        break;
    case PICR:
        sim->picr = eid210_merge(sim->picr, value, lanes) & 0x07FF;
        boot_request_interrupt(machine, sim->pit_pending ? pit_level(sim) : 0);
        break;
    case PITR:
        sim->pitr = eid210_merge(sim->pitr, value, lanes) & 0x01FF;
        if (!sim->pit_running) {
            load_counter(machine, sim);
        }
        break;
    case SYPCR:
    case SWSR:
        boot_write_is_idle(machine);
        break;
    default:
        boot_unmodelled_write(machine, value & lanes);
        break;
    }
}
