/* The memory controller, the reset controller and the watchdog. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum { MC_RCR = 0x00, MC_FMR = 0x60, MC_FSR = 0x68, RCB = 1 << 0, FRDY = 1 << 0, GPNVM2 = 1 << 10 };
enum { RSTC_CR = 0x00, RSTC_SR = 0x04, RSTC_MR = 0x08, PROCRST = 1 << 0, NRSTL = 1 << 16 };
enum { WDT_CR = 0x00, WDT_MR = 0x04, WDRSTT = 1 << 0, WDRSTEN = 1 << 13, WDDIS = 1 << 15 };
enum {
    KEY = 0xA5,
    WDT_MR_AFTER_RESET = 0x3FFF2FFF,
    WDT_PRESCALER = 128,
    UNAIDED_FLASH_HZ = 30000000
};

static void map_boot_memory(boot_machine *machine, const sam7_system *system)
{
    if (system->remapped) {
        boot_map_memory(machine, 0, SAM7_SRAM_SIZE, BOOT_RAM, system->sram);
    } else {
        boot_map_memory(machine, 0, SAM7_FLASH_SIZE, BOOT_FLASH, system->flash);
    }
}

static uint32_t wait_states(const sam7_system *system)
{
    return boot_field(system->fmr, 8, 2);
}

void sam7_system_reset(boot_machine *machine, bool set_up_by_debugger)
{
    sam7_system *system = &sam7_of(machine)->system;
    system->wdt_mr = set_up_by_debugger ? WDDIS : WDT_MR_AFTER_RESET;
    system->wdt_locked = set_up_by_debugger;
    system->fmr = set_up_by_debugger ? 0x003C0100 : 0;
    boot_set_flash_wait_states(machine, wait_states(system));
    map_boot_memory(machine, system);
}

void sam7_check_flash_speed(boot_machine *machine)
{
    const sam7 *chip = sam7_of(machine);
    if (chip->pmc.mck.hz > UNAIDED_FLASH_HZ && wait_states(&chip->system) == 0) {
        SAM7_REPORT(machine, FLASH_SPEED, "FWS in MC_FMR is 0 at %.1f MHz", chip->pmc.mck.hz / 1e6);
    }
}

uint32_t sam7_mc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    const sam7_system *system = state;
    if (offset == MC_FMR) {
        return system->fmr;
    }
    if (offset == MC_FSR) {
        return FRDY | GPNVM2;
    }
    return offset == MC_RCR ? 0 : boot_unmodelled_read(machine);
}

void sam7_mc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    (void)size;
    sam7_system *system = state;
    if (offset == MC_FMR) {
        system->fmr = value;
        boot_set_flash_wait_states(machine, wait_states(system));
        sam7_check_flash_speed(machine);
    } else if (offset != MC_RCR) {
        boot_unmodelled_write(machine, value);
    } else if (value & RCB) {
        system->remapped = !system->remapped;
        map_boot_memory(machine, system);
    }
}

uint32_t sam7_rstc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    const sam7_system *system = state;
    if (offset == RSTC_SR) {
        return NRSTL;
    }
    return offset == RSTC_MR ? system->rstc_mr : 0;
}

static bool has_key(uint32_t value)
{
    return boot_field(value, 24, 8) == KEY;
}

void sam7_rstc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    (void)size;
    sam7_system *system = state;
    if (offset == RSTC_MR && has_key(value)) {
        system->rstc_mr = boot_field(value, 0, 24);
    } else if (offset == RSTC_CR && has_key(value) && (value & PROCRST)) {
        SAM7_REPORT(machine, RESET, "PROCRST is written to RSTC_CR");
    }
}

static bool watchdog_can_reset(const sam7_system *system)
{
    return (system->wdt_mr & (WDDIS | WDRSTEN)) == WDRSTEN;
}

static uint64_t watchdog_period(const sam7_system *system)
{
    return boot_duration((boot_field(system->wdt_mr, 0, 12) + 1) * WDT_PRESCALER, SAM7_SLOW_HZ);
}

/* Nothing is reset, so looking back at each restart does as well as a timer. */
static void restart_watchdog(boot_machine *machine, sam7_system *system)
{
    if (watchdog_can_reset(system) &&
        boot_now(machine) - system->wdt_restarted_at > watchdog_period(system)) {
        SAM7_REPORT(machine, WATCHDOG, "the watchdog was not restarted within its %.0f ms",
                    (double)watchdog_period(system) / (double)VIT_SIM_MS);
    }
    system->wdt_restarted_at = boot_now(machine);
}

void sam7_judge_watchdog(boot_machine *machine)
{
    sam7_system *system = &sam7_of(machine)->system;
    if (watchdog_can_reset(system) && !system->wdt_fed && !system->wdt_locked) {
        SAM7_REPORT(machine, WATCHDOG,
                    "the watchdog runs from reset, and was never disabled or restarted");
    } else {
        restart_watchdog(machine, system);
    }
}

uint32_t sam7_wdt_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    return offset == WDT_MR ? ((const sam7_system *)state)->wdt_mr : 0;
}

void sam7_wdt_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    sam7_system *system = state;
    if (offset == WDT_CR && has_key(value) && (value & WDRSTT)) {
        restart_watchdog(machine, system);
        system->wdt_fed = true;
        boot_write_is_idle(machine);
    } else if (offset == WDT_MR && !system->wdt_locked) {
        restart_watchdog(machine, system);
        system->wdt_mr = value;
        system->wdt_locked = true;
    }
}
