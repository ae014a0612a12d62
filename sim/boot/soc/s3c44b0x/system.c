/* The clock generator, and the registers of the cache and the memory controller. */
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum { PLLCON = 0x0, CLKCON = 0x4, CLKSLOW = 0x8, LOCKTIME = 0xC };
enum {
    PLLCON_RESET = 0x38080,
    PLLCON_64_MHZ = 0x38021,
    /* The chip runs from its crystal until PLLCON is written. To the panel, that is 8 / 8. */
    PLLCON_AS_CRYSTAL = 0x00060,
    CLKCON_RESET = 0x7FF8,
    CLKCON_IDLE = 1 << 2,
    /* Faster settings are far beyond the chip's 66 MHz, and would overflow the arithmetic. */
    FASTEST_MCLK_HZ = 1000000000,
};
enum { SYSCFG_RESET = 1, BANKCON6 = 7, BANKCON_SDRAM = 3 << 15 };

static void run_from(boot_machine *machine, ev40 *board, uint32_t pllcon)
{
    const uint32_t hz = (uint32_t)boot_earlier(vit_s3c_master_clock(pllcon), FASTEST_MCLK_HZ);
    boot_clock_set(machine, &board->system.mclk, hz);
    boot_set_clock(machine, hz);
    vit_sim_write_register(boot_panel(machine), S3C_PLLCON, pllcon);
}

void ev40_system_reset(boot_machine *machine, ev40 *board)
{
    board->system = (ev40_system){.pllcon = PLLCON_RESET,
                                  .clkcon = CLKCON_RESET,
                                  .clkslow = 9,
                                  .locktime = 0xFFF,
                                  .cache = {SYSCFG_RESET}};
    run_from(machine, board, PLLCON_AS_CRYSTAL);
}

void ev40_system_prepare(boot_machine *machine, ev40 *board)
{
    static const uint32_t memory[EV40_MEMORY_REGISTER_COUNT] = {
        0x11110102, 0x600,   0x7FFC,   0x7FFC, 0x7FFC, 0x7FFC, 0x7FFC,
        0x18000,    0x18000, 0x860459, 0x10,   0x20,   0x20};
    for (size_t i = 0; i < VIT_COUNT(memory); i++) {
        board->system.memory[i] = memory[i];
    }
    board->system.pllcon = PLLCON_64_MHZ;
    run_from(machine, board, PLLCON_64_MHZ);
}

void ev40_system_judge(boot_machine *machine, const ev40 *board)
{
    if ((board->system.memory[BANKCON6] & BANKCON_SDRAM) != BANKCON_SDRAM) {
        boot_report(machine, &ev40_rules[EV40_RULE_SDRAM], "BANKCON6 was never set up for SDRAM");
    }
}

uint32_t ev40_clock_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    const ev40_system *system = &((ev40 *)state)->system;
    const uint32_t values[] = {system->pllcon, system->clkcon, system->clkslow, system->locktime};
    return values[offset / 4] >> 8 * (offset % 4);
}

void ev40_clock_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    (void)size;
    ev40 *board = state;
    ev40_system *system = &board->system;
    uint32_t gates = value & ~(uint32_t)CLKCON_IDLE;

    switch (offset) {
    case PLLCON:
        system->pllcon = value;
        run_from(machine, board, value);
        boot_update(machine);
        break;
    case CLKCON:
        if (gates != system->clkcon) {
            system->clkcon = gates;
            vit_sim_write_register(boot_panel(machine), S3C_CLKCON, gates);
        }
        if (value & CLKCON_IDLE) {
            boot_sleep(machine);
        }
        break;
    case CLKSLOW:
        system->clkslow = value;
        break;
    case LOCKTIME:
        system->locktime = value;
        break;
    default:
        boot_unmodelled_write(machine, value);
    }
}

uint32_t ev40_cache_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    return ((ev40 *)state)->system.cache[offset / 4];
}

void ev40_cache_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    (void)machine;
    (void)size;
    ((ev40 *)state)->system.cache[offset / 4] = value;
}

uint32_t ev40_memory_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine;
    (void)size;
    return ((ev40 *)state)->system.memory[offset / 4];
}

void ev40_memory_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    (void)machine;
    (void)size;
    ((ev40 *)state)->system.memory[offset / 4] = value;
}
