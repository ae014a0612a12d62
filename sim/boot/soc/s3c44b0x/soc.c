/* The memory map, and keeping the devices in step. */
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum {
    REGISTERS = 0x01C00000,
    BANK_1 = 0x02000000,
    BANK_3 = 0x06000000,
    BANK_SIZE = 0x02000000,
    /* The internal SRAM, then the cache's tags and its LRU bits. */
    CACHE_RAM = 0x10000000,
    CACHE_RAM_SIZE = 0x5000,
};

static void panel_interrupt(boot_machine *machine, uint32_t lines)
{
    ev40 *board = boot_state(machine);
    board->interrupts.pending |= lines;
    boot_update(machine);
}

static bool awaits_input(boot_machine *machine)
{
    const uint32_t from_outside =
        1U << (EV40_INT_EINT0 - 1) | 1U << EV40_INT_EINT4567 | 3U << (EV40_INT_URXD0 - 1);
    const ev40 *board = boot_state(machine);
    return (ev40_interrupts_enabled(&board->interrupts) & from_outside) != 0;
}

static void finish(boot_machine *machine)
{
    ev40_system_judge(machine, boot_state(machine));
}

static uint32_t zdma_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state;
    (void)size;
    /* The count moves on between the panel's events. */
    boot_changes_at(machine, boot_now(machine) + 10 * VIT_SIM_US);
    return vit_sim_read_register(boot_panel(machine), S3C_ZDMA + (offset & ~3U)) >>
           8 * (offset % 4);
}

static void zdma_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    (void)state;
    (void)size;
    vit_sim_write_register(boot_panel(machine), S3C_ZDMA + offset, value);
}

static uint32_t lcd_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state;
    (void)size;
    /* So does LINECNT, a line every 20 us or more at any usual frame rate. */
    boot_changes_at(machine, boot_now(machine) + 10 * VIT_SIM_US);
    return vit_sim_read_register(boot_panel(machine), S3C_LCD + (offset & ~3U)) >> 8 * (offset % 4);
}

static void lcd_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                      uint32_t value)
{
    (void)state;
    (void)size;
    vit_sim_write_register(boot_panel(machine), S3C_LCD + offset, value);
}

static const boot_device devices[] = {
    {"cache", 0x01C00000, 0x0C, ev40_cache_read, ev40_cache_write, 0},
    {"bus priority", 0x01C40000, 4, NULL, NULL, 0},
    {"memory controller", 0x01C80000, 4 * EV40_MEMORY_REGISTER_COUNT, ev40_memory_read,
     ev40_memory_write, 0},
    {"UART", 0x01D00000, 0x8000, ev40_uarts_read, ev40_uarts_write, 0},
    {"SIO", 0x01D14000, 0x14, NULL, NULL, 0},
    {"IIS", 0x01D18000, 0x14, NULL, NULL, 0},
    {"port", 0x01D20000, 0x58, ev40_ports_read, ev40_ports_write, 0},
    {"watchdog", 0x01D30000, 0x0C, ev40_watchdog_read, ev40_watchdog_write, 0},
    {"ADC", 0x01D40000, 0x0C, NULL, NULL, 0},
    {"timer", 0x01D50000, 0x50, ev40_timers_read, ev40_timers_write, 0},
    {"IIC", 0x01D60000, 0x10, NULL, NULL, 0},
    {"RTC", 0x01D70000, 0x90, ev40_rtc_read, ev40_rtc_write, 0},
    {"clock", S3C_PLLCON, 0x10, ev40_clock_read, ev40_clock_write, 0},
    {"interrupt controller", 0x01E00000, 0x40, ev40_interrupts_read, ev40_interrupts_write, 0},
    {"ZDMA", S3C_ZDMA, 0x40, zdma_read, zdma_write, 0},
    {"LCD controller", S3C_LCD, 0x48, lcd_read, lcd_write, 0},
    {"BDMA", 0x01F80000, 0x40, NULL, NULL, 0},
    {"7-segment digit's", 0x02140000, 0x40000, NULL, NULL, 0},
    {"keypad", BANK_3, BANK_SIZE, ev40_keypad_read, NULL, 0},
};

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    ev40 *board = boot_state(machine);
    uint8_t *sdram = vit_sim_memory(boot_panel(machine), S3C_SDRAM, S3C_SDRAM_SIZE);
    if (!sdram) {
        return fail(why, "s3cev40 needs one of the s3c44b0x panels");
    }
    boot_add_memory(machine, 0, EV40_FLASH_SIZE, BOOT_FLASH);
    boot_map_memory(machine, S3C_SDRAM, S3C_SDRAM_SIZE, BOOT_RAM, sdram);
    boot_add_memory(machine, CACHE_RAM, CACHE_RAM_SIZE, BOOT_RAM);
    boot_map_registers(machine, REGISTERS, BANK_1 - REGISTERS);
    boot_map_registers(machine, BANK_1, S3C_SDRAM - BANK_1);

    ev40_system_reset(machine, board);
    ev40_interrupts_reset(&board->interrupts);
    ev40_watchdog_reset(&board->watchdog, false);
    ev40_ports_reset(machine, &board->ports);
    ev40_rtc_reset(machine, &board->rtc);
    if (!ev40_load(machine, board, image, why)) {
        return false;
    }
    boot_update(machine);
    return true;
}

const boot_soc boot_soc_s3c44b0x = {
    .name = "s3c44b0x",
    .cpu = &boot_arm7tdmi,
    .flat_address = 0,
    .state_size = sizeof(ev40),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &ev40_rule_set,
    .power_up = power_up,
    .acknowledge = ev40_interrupts_acknowledge,
    .panel_interrupt = panel_interrupt,
    .update = ev40_update,
    .awaits_input = awaits_input,
    .finish = finish,
};
