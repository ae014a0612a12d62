/* The Raspberry Pi's memory map, its mailbox, and the state in which the GPU starts the ARM. */
#include <inttypes.h>
#include <string.h>

#include "hal/sim/chips/bcm2835/bcm2835.h"
#include "sim/boot/cpu/unicorn_cores.h"
#include "sim/boot/soc/bcm2835/bcm2835.h"

enum {
    PERIPHERALS = 0x20000000,
    PERIPHERALS_SIZE = 0x01000000,
    MAILBOX = PERIPHERALS + 0xB880,
    PI_2_PERIPHERALS = 0x3F000000,
    ATAGS_ADDRESS = 0x100,
    BUS_ALIASES = 4
};

#define PI_4_PERIPHERALS UINT32_C(0xFE000000)

/* Assumptions: the machine id in r1, and the speed. The core runs at 700 MHz, but with the data
 * cache off it mostly waits for RAM, so its instructions are timed as at a slower clock. */
enum { MACHINE_BCM2708 = 3138, EFFECTIVE_CPU_HZ = 100000000 };

static void check_width(boot_machine *machine, uint32_t offset, unsigned size)
{
    if (size != 4) {
        boot_report(machine, &pi_rules[PI_RULE_ACCESS_SIZE],
                    "a %u-byte access to the mailbox register at 0x%08" PRIX32, size,
                    MAILBOX + offset);
    }
}

static uint32_t mailbox_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state;
    check_width(machine, offset, size);
    vit_sim *panel = boot_panel(machine);
    const gpu *chip = vit_sim_chip(panel);
    const size_t waiting = chip->reply_count;
    const uint32_t value = vit_sim_read_register(panel, MAILBOX + offset);
    if (chip->reply_count != waiting) {
        boot_makes_progress(machine);
        pi_update_interrupts(machine);
    }
    return value;
}

static void mailbox_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                          uint32_t value)
{
    (void)state;
    check_width(machine, offset, size);
    vit_sim_write_register(boot_panel(machine), MAILBOX + offset, value);
    pi_update_interrupts(machine);
}

static const boot_device devices[] = {
    {"system timer", PERIPHERALS + 0x3000, 0x1C, pi_system_timer_read, pi_system_timer_write, 0},
    {"mailbox", MAILBOX, 0x40, mailbox_read, mailbox_write, 0},
    {"interrupt", PERIPHERALS + 0xB200, 0x28, pi_interrupts_read, pi_interrupts_write, 0},
    {"ARM timer", PERIPHERALS + 0xB400, 0x24, pi_arm_timer_read, pi_arm_timer_write, 0},
    {"GPIO", PERIPHERALS + 0x200000, 0xB4, pi_gpio_read, pi_gpio_write, 0},
    {"UART0", PERIPHERALS + 0x201000, 0x90, pi_uart0_read, pi_uart0_write, 0},
    {"AUX", PERIPHERALS + 0x215000, 0x100, pi_aux_read, pi_aux_write, 0},
    {"DMA", PERIPHERALS + 0x7000, 0x1000, pi_dma_read, pi_dma_write, 0},
    {"Pi 2", PI_2_PERIPHERALS, PERIPHERALS_SIZE, pi_later_model_read, pi_later_model_write, 0},
    {"Pi 4", PI_4_PERIPHERALS, PERIPHERALS_SIZE, pi_later_model_read, pi_later_model_write, 0},
    {.name = "power manager", .address = PERIPHERALS + 0x100000, .size = 0x1000},
    {.name = "clock manager", .address = PERIPHERALS + 0x101000, .size = 0x2000},
    {.name = "random number", .address = PERIPHERALS + 0x104000, .size = 0x1000},
    {.name = "PCM", .address = PERIPHERALS + 0x203000, .size = 0x1000},
    {.name = "SPI0", .address = PERIPHERALS + 0x204000, .size = 0x1000},
    {.name = "BSC0", .address = PERIPHERALS + 0x205000, .size = 0x1000},
    {.name = "PWM", .address = PERIPHERALS + 0x20C000, .size = 0x1000},
    {.name = "EMMC", .address = PERIPHERALS + 0x300000, .size = 0x1000},
    {.name = "BSC1", .address = PERIPHERALS + 0x804000, .size = 0x1000},
    {.name = "USB", .address = PERIPHERALS + 0x980000, .size = 0x20000},
    {.name = "V3D", .address = PERIPHERALS + 0xC00000, .size = 0x1000},
};

static void on_store_to_alias(boot_machine *machine, uint32_t address)
{
    pi_soc *soc = boot_state(machine);
    /* With the MMU on this is a virtual address, which may mean anything. */
    if (!soc->used_bus_address && !boot_arm_mmu_is_on(machine)) {
        boot_report(machine, &vit_gpu_rules[RULE_UNMASKED_ADDRESS],
                    "the ARM stores to 0x%08" PRIX32 ", a bus address", address);
    }
    soc->used_bus_address = true;
}

/* An assumption: that the chip ignores the top two address bits, as programs for it expect. */
static bool map_ram(boot_machine *machine, uint8_t *ram)
{
    for (uint32_t alias = 0; alias < BUS_ALIASES; alias++) {
        boot_map_memory(machine, alias << GPU_ALIAS_SHIFT, GPU_RAM_SIZE, BOOT_RAM, ram);
    }
    return boot_arm_watch_stores(machine, GPU_L2_ALIAS, UINT32_MAX);
}

static void write_atags(uint8_t *ram)
{
    enum { CORE = 0x54410001, MEM = 0x54410002, CMDLINE = 0x54410009, LINE_WORDS = 16 };
    static const char line[LINE_WORDS * 4] = "bcm2708.boardrev=0xe console=ttyAMA0,115200";
    /* Each is its length in words, its tag and its values. The zeros that follow end the list. */
    static const uint32_t words[] = {5, CORE,           0,      0, 0, 4, MEM, GPU_ARM_RAM_SIZE,
                                     0, 2 + LINE_WORDS, CMDLINE};
    for (size_t i = 0; i < sizeof words; i++) {
        ram[ATAGS_ADDRESS + i] = (uint8_t)(words[i / 4] >> (i % 4 * 8));
    }
    memcpy(ram + ATAGS_ADDRESS + sizeof words, line, sizeof line);
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    uint8_t *ram = vit_sim_memory(boot_board_io(machine)->sim, 0, GPU_RAM_SIZE);
    if (!ram || !map_ram(machine, ram)) {
        return fail(why, "cannot set up the memory of raspberry-pi, which needs the panel bcm2835");
    }
    boot_map_registers(machine, PERIPHERALS, PERIPHERALS_SIZE);
    boot_map_registers(machine, PI_2_PERIPHERALS, PERIPHERALS_SIZE);
    boot_map_registers(machine, PI_4_PERIPHERALS, PERIPHERALS_SIZE);
    boot_set_clock(machine, EFFECTIVE_CPU_HZ);

    pi_soc *soc = boot_state(machine);
    pi_arm_timer_reset(&soc->arm_timer);
    pi_gpio_reset(&soc->gpio);
    pi_uarts_reset(&soc->uarts);

    write_atags(ram);
    boot_arm_set_register(machine, BOOT_ARM_R1, MACHINE_BCM2708);
    boot_arm_set_register(machine, BOOT_ARM_R2, ATAGS_ADDRESS);
    return pi_start_kernel(machine, image, why);
}

static void on_late_reply(boot_machine *machine, uint32_t lines)
{
    (void)lines;
    pi_update_interrupts(machine);
}

const boot_soc boot_soc_bcm2835 = {
    .name = "bcm2835",
    .cpu = &boot_arm1176,
    .flat_address = PI_KERNEL_ADDRESS,
    .state_size = sizeof(pi_soc),
    .devices = devices,
    .device_count = VIT_COUNT(devices),
    .rules = &pi_rule_set,
    .power_up = power_up,
    .watched_store = on_store_to_alias,
    .undefined_instruction = pi_undefined_instruction,
    .finish = pi_check_parked,
    .panel_interrupt = on_late_reply,
    .update = pi_update_interrupts,
    .awaits_input = pi_awaits_input,
};
