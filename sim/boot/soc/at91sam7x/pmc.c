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

static const boot_register registers[] = {
    SAM7_TRIPLET(sam7_pmc, scsr, SCER, SCDR, SCSR),
    SAM7_TRIPLET(sam7_pmc, pcsr, PCER, PCDR, PCSR),
    {BOOT_HOLDS, MOR, offsetof(sam7_pmc, mor), UINT32_MAX},
    {BOOT_HOLDS, PLLR, offsetof(sam7_pmc, pllr), UINT32_MAX},
    {BOOT_HOLDS, MCKR, offsetof(sam7_pmc, mckr), UINT32_MAX},
    {.kind = BOOT_IGNORED, .offset = IDR},
    {.kind = BOOT_END_OF_TABLE},
};

static uint64_t selected_hz(const sam7_pmc *pmc)
{
    const uint64_t main_hz = pmc->mor & (MOSCEN | OSCBYPASS) ? CRYSTAL_HZ : 0;
    const uint32_t divider = boot_field(pmc->pllr, 0, 8);
    const uint32_t multiplier = boot_field(pmc->pllr, 16, 11);
    const uint32_t source = boot_field(pmc->mckr, 0, 2);
    uint64_t hz = source == CSS_MAIN ? main_hz : SAM7_SLOW_HZ;
    if (source == CSS_PLL) {
        hz = divider == 0 || multiplier == 0 ? 0 : main_hz * (multiplier + 1) / divider;
    }
    return hz >> boot_field(pmc->mckr, 2, 3);
}

static void follow_clock_settings(boot_machine *machine, sam7_pmc *pmc)
{
    const uint64_t hz = selected_hz(pmc);
    if (hz == 0) {
        SAM7_REPORT(machine, MASTER_CLOCK, "PMC_MCKR selects a clock that is not running");
        return;
    }
    if (hz == pmc->mck.hz) {
        return;
    }
    if (hz > RATED_HZ) {
        SAM7_REPORT(machine, MASTER_CLOCK,
                    "the master clock runs at %.1f MHz, and the chip is rated for 55 MHz",
                    (double)hz / 1e6);
    }
    boot_clock_set(machine, &pmc->mck, (uint32_t)boot_earlier(hz, FASTEST_EMULATED_HZ));
    boot_set_clock(machine, pmc->mck.hz);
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
    return boot_has_reached(machine, time) && !boot_is_stuck(machine, VIT_SIM_FAULT_CLOCK_STUCK)
               ? flag
               : 0;
}

uint32_t sam7_pmc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const sam7_pmc *pmc = state;
    switch (offset) {
    case MCFR:
        return flag_from(machine, pmc->crystal_ready_at, MAINRDY | CRYSTAL_HZ * 16 / SAM7_SLOW_HZ);
    case SR:
        return flag_from(machine, pmc->crystal_ready_at, MOSCS) |
               flag_from(machine, pmc->pll_ready_at, LOCK) | flag_from(machine, 0, MCKRDY | PCKRDY);
    default:
        return boot_table_read(machine, registers, pmc, offset);
    }
}

void sam7_pmc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    sam7_pmc *pmc = state;
    const uint64_t now = boot_now(machine);
    boot_update(machine);
    boot_table_write(machine, registers, pmc, offset, size, value);
    if (!(pmc->scsr & PCK)) {
        pmc->scsr |= PCK;
        boot_sleep(machine);
    }
    if (offset == MOR && !(value & (MOSCEN | OSCBYPASS))) {
        pmc->crystal_ready_at = VIT_SIM_NEVER;
    } else if (offset == MOR && pmc->crystal_ready_at == VIT_SIM_NEVER) {
        pmc->crystal_ready_at = boot_after(now, boot_field(value, 8, 8) * 8, SAM7_SLOW_HZ);
    } else if (offset == PLLR) {
        pmc->pll_ready_at = boot_after(now, boot_field(value, 8, 6), SAM7_SLOW_HZ);
    }
    if (offset == MOR || offset == PLLR || offset == MCKR) {
        follow_clock_settings(machine, pmc);
    }
    boot_update(machine);
    sam7_pwm_update(machine);
}
