/* Power Management Controller: the master clock and the peripherals' clocks. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum {
    SCER = 0x00,
    SCDR = 0x04,
    SCSR = 0x08,
    PCER = 0x10,
    PCDR = 0x14,
    PCSR = 0x18,
    MOR = 0x20,
    MCFR = 0x24,
    PLLR = 0x2C,
    MCKR = 0x30,
    IDR = 0x64,
    SR = 0x68
};
enum { PCK = 1 << 0, MOSCEN = 1 << 0, OSCBYPASS = 1 << 1, MAINRDY = 1 << 16 };
enum { MOSCS = 1 << 0, LOCK = 1 << 2, MCKRDY = 1 << 3, PCKRDY = 0xF << 8 };
enum { CSS_MAIN = 1, CSS_PLL = 3 };
enum { CRYSTAL_HZ = 18432000, RATED_HZ = 55000000, FASTEST_EMULATED_HZ = 250000000 };

uint64_t sam7_cycles(boot_machine *machine)
{
    const sam7_pmc *pmc = &sam7_of(machine)->pmc;
    const uint64_t now = boot_now(machine);
    return pmc->cycles_then +
           (now > pmc->changed_at ? boot_ticks(now - pmc->changed_at, pmc->mck_hz) : 0);
}

uint64_t sam7_time_of(boot_machine *machine, uint64_t cycle)
{
    const sam7_pmc *pmc = &sam7_of(machine)->pmc;
    if (cycle == SAM7_NEVER) {
        return VIT_SIM_NEVER;
    }
    return boot_after(pmc->changed_at, cycle > pmc->cycles_then ? cycle - pmc->cycles_then : 0,
                      pmc->mck_hz);
}

bool sam7_is_clocked(boot_machine *machine, unsigned id)
{
    return id == SAM7_SYS || (sam7_of(machine)->pmc.pcsr & sam7_bit(id));
}

static uint64_t selected_hz(const sam7_pmc *pmc)
{
    const uint64_t main_hz = pmc->mor & (MOSCEN | OSCBYPASS) ? CRYSTAL_HZ : 0;
    const uint32_t divider = sam7_field(pmc->pllr, 0, 8);
    const uint32_t multiplier = sam7_field(pmc->pllr, 16, 11);
    const uint32_t source = sam7_field(pmc->mckr, 0, 2);
    uint64_t hz = source == CSS_MAIN ? main_hz : SAM7_SLOW_HZ;
    if (source == CSS_PLL) {
        hz = divider == 0 || multiplier == 0 ? 0 : main_hz * (multiplier + 1) / divider;
    }
    return hz >> sam7_field(pmc->mckr, 2, 3);
}

static void follow_clock_settings(boot_machine *machine, sam7_pmc *pmc)
{
    const uint64_t hz = selected_hz(pmc);
    if (hz == 0) {
        boot_report(machine, &sam7_rules[SAM7_RULE_MASTER_CLOCK],
                    "PMC_MCKR selects a clock that is not running");
        return;
    }
    if (hz == pmc->mck_hz) {
        return;
    }
    if (hz > RATED_HZ) {
        boot_report(machine, &sam7_rules[SAM7_RULE_MASTER_CLOCK],
                    "the master clock runs at %.1f MHz, and the chip is rated for 55 MHz",
                    (double)hz / 1e6);
    }
    pmc->cycles_then = sam7_cycles(machine);
    pmc->changed_at = boot_now(machine);
    pmc->mck_hz = hz < FASTEST_EMULATED_HZ ? (uint32_t)hz : FASTEST_EMULATED_HZ;
    boot_set_clock(machine, pmc->mck_hz);
    sam7_check_flash_speed(machine);
}

void sam7_pmc_reset(boot_machine *machine, bool set_up_by_debugger)
{
    static const sam7_pmc after_reset = {.scsr = PCK,
                                         .pllr = 0x3F00,
                                         .crystal_ready_at = VIT_SIM_NEVER,
                                         .pll_ready_at = VIT_SIM_NEVER};
    static const sam7_pmc at_48_mhz = {.scsr = PCK, .mor = 0x0601, .pllr = 0x00481C0E, .mckr = 7};
    sam7_pmc *pmc = &sam7_of(machine)->pmc;
    *pmc = set_up_by_debugger ? at_48_mhz : after_reset;
    follow_clock_settings(machine, pmc);
}

static uint32_t flag_from(boot_machine *machine, uint64_t time, uint32_t flag)
{
    if (boot_now(machine) >= time) {
        return flag;
    }
    boot_changes_at(machine, time);
    return 0;
}

uint32_t sam7_pmc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const sam7_pmc *pmc = state;
    switch (offset) {
    case SCSR:
        return pmc->scsr;
    case PCSR:
        return pmc->pcsr;
    case MOR:
        return pmc->mor;
    case MCFR:
        return flag_from(machine, pmc->crystal_ready_at, MAINRDY | CRYSTAL_HZ * 16 / SAM7_SLOW_HZ);
    case PLLR:
        return pmc->pllr;
    case MCKR:
        return pmc->mckr;
    case SR:
        return flag_from(machine, pmc->crystal_ready_at, MOSCS) |
               flag_from(machine, pmc->pll_ready_at, LOCK) | MCKRDY | PCKRDY;
    default:
        return boot_unmodelled_read(machine);
    }
}

static void write_oscillator(boot_machine *machine, sam7_pmc *pmc, uint32_t value)
{
    if (!(value & (MOSCEN | OSCBYPASS))) {
        pmc->crystal_ready_at = VIT_SIM_NEVER;
    } else if (pmc->crystal_ready_at == VIT_SIM_NEVER) {
        pmc->crystal_ready_at =
            boot_after(boot_now(machine), sam7_field(value, 8, 8) * 8, SAM7_SLOW_HZ);
    }
    pmc->mor = value;
}

void sam7_pmc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    sam7_pmc *pmc = state;
    sam7_update_all(machine);
    switch (offset) {
    case SCER:
        pmc->scsr |= value;
        break;
    case SCDR:
        pmc->scsr &= ~value | PCK;
        if (value & PCK) {
            boot_sleep(machine);
        }
        break;
    case PCER:
        pmc->pcsr |= value;
        break;
    case PCDR:
        pmc->pcsr &= ~value;
        break;
    case MOR:
        write_oscillator(machine, pmc, value);
        break;
    case PLLR:
        pmc->pllr = value;
        pmc->pll_ready_at = boot_after(boot_now(machine), sam7_field(value, 8, 6), SAM7_SLOW_HZ);
        break;
    case MCKR:
        pmc->mckr = value;
        break;
    case IDR:
        break;
    default:
        boot_unmodelled_write(machine, value);
        break;
    }
    if (offset == MOR || offset == PLLR || offset == MCKR) {
        follow_clock_settings(machine, pmc);
    }
    sam7_update_all(machine);
    sam7_connector_follow_pins(machine);
}
